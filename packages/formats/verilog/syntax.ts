import type { Tokens } from "../expression/tokens.ts";
import { quote, type Source } from "../text/source.ts";

/** The reserved words of Verilog and SystemVerilog, and three that Icarus Verilog adds. */
const KEYWORDS = `accept_on alias always always_comb always_ff always_latch and assert assign assume automatic
before begin bind bins binsof bit bool break buf bufif0 bufif1 byte case casex casez cell chandle checker class
clocking cmos config const constraint context continue cover covergroup coverpoint cross deassign default
defparam design disable dist do edge else end endcase endchecker endclass endclocking endconfig endfunction
endgenerate endgroup endinterface endmodule endpackage endprimitive endprogram endproperty endsequence
endspecify endtable endtask enum event eventually expect export extends extern final first_match for force
foreach forever fork forkjoin function generate genvar global highz0 highz1 if iff ifnone ignore_bins
illegal_bins implements implies import incdir include initial inout input inside instance int integer
interconnect interface intersect join join_any join_none large let liblist library local localparam logic
longint macromodule matches medium modport module nand negedge nettype new nexttime nmos nor noshowcancelled
not notif0 notif1 null or output package packed parameter pmos posedge primitive priority program property
protected pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase
randsequence rcmos real realtime ref reg reject_on release repeat restrict return rnmos rpmos rtran rtranif0
rtranif1 s_always s_eventually s_nexttime s_until s_until_with scalared sequence shortint shortreal
showcancelled signed small soft solve specify specparam static string strong strong0 strong1 struct super
supply0 supply1 sync_accept_on sync_reject_on table tagged task this throughout time timeprecision timeunit
tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union unique unique0 unsigned until
until_with untyped use uwire var vectored virtual void wait wait_order wand weak weak0 weak1 while wildcard
wire with within wone wor wreal xnor xor`;

let keywords: Set<string> | undefined;

export function isKeyword(word: string): boolean {
  return (keywords ??= new Set(KEYWORDS.split(/\s/))).has(word);
}

/**
 * A name that an escaped identifier can hold, and in which no preprocessor sees a macro, string or comment.
 */
export function spellIdentifier(name: string): string {
  return name.replace(/[^!-~]|[`"\\]|\/(?=[/*])/g, "_") || "_";
}

/** A spelled name as an identifier, escaped if need be. */
export function identifier(name: string): string {
  return /^[A-Za-z_][\w$]*$/.test(name) && !isKeyword(name) ? name : `\\${name} `;
}

export function isWordCode(code: number): boolean {
  return code >= 97 ? code <= 122 || code > 127 : code >= 65 ? code <= 90 || code === 95 : code === 36 ||
    code >= 48 && code <= 57;
}

/** Whether a token is an identifier or a keyword. */
export function isWord(token: string): boolean {
  return token[0] === "\\" ? token.length > 1 : isWordCode(token.charCodeAt(0)) && token[0] > "9";
}

/** Takes an identifier, and returns it without its escape. */
export function takeName(tokens: Tokens, expected: string): string {
  if (!isWord(tokens.peek())) throw unsupported(tokens, expected);
  const token = tokens.take();
  return token[0] === "\\" ? token.slice(1) : token;
}

function withAdvice(cause: string, source: Source): string {
  const file = /^[\w./-]+$/.test(source.file) ? source.file : "design.v";
  return `${cause}. Only structural Verilog is read; for other Verilog, run ` +
    `yosys -p "synth -flatten -auto-top; dffunmap; write_blif design.blif" ${file}`;
}

/** The error for a next token that structural Verilog does not allow, with the way around it. */
export function unsupported(tokens: Tokens, expected: string): Error {
  const found = tokens.peek();
  if (found === "") return tokens.unexpected(expected);
  return tokens.error(withAdvice(`expected ${expected}, found ${quote(found)}`, tokens.source));
}

/** The same for something that starts on an earlier line. */
export function unsupportedAt(source: Source, cause: string, line: number): Error {
  return source.error(withAdvice(cause, source), line);
}

/** Takes the token that structural Verilog needs next. */
export function expect(tokens: Tokens, token: string): void {
  if (!tokens.accept(token)) throw unsupported(tokens, quote(token));
}
