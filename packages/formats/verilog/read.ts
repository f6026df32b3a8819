import type { Network } from "@logos-stream/mbd-core";
import { Tokens } from "../expression/tokens.ts";
import { buildNetwork } from "../netlist/build.ts";
import { readHierarchy } from "../netlist/hierarchy.ts";
import type { Gate, Netlist } from "../netlist/netlist.ts";
import { type Annotations, readAnnotation } from "../text/annotations.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { ModuleReader } from "./module.ts";
import { verilogScanner } from "./syntax.ts";

/** Reads one design: a top module and the modules that it needs. */
export function* readVerilog(source: Source): Reading<Network> {
  const tokens = new Tokens(source, verilogScanner()), notesOf = new Map<Netlist, string[][]>();
  const top = yield* readHierarchy(source, "module", function* () {
    const notes: string[][] = [];
    tokens.onComment = (text) => /^\/\/\s*\./.test(text) && notes.push(text.slice(2).trim().split(/\s+/));
    const module = yield* readModule(tokens);
    if (module) notesOf.set(module, notes);
    return module;
  });
  if (tokens.lineHasMore) throw source.error("the next design must start on a new line");

  const found: Annotations = { latches: [] };
  for (const words of notesOf.get(top)!) {
    if (words[0] === ".inputs") top.inputs = arranged(top, top.inputs, words.slice(1));
    else if (words[0] === ".outputs") top.outputs = arranged(top, top.outputs, words.slice(1));
    else if (words[0] === ".clock") hideClock(top, words[1], words[2] === "implicit");
    else readAnnotation(words, found);
  }
  return { ...buildNetwork(top), ...(found.stateCodes ? { stateCodes: found.stateCodes } : {}) };
}

function endsStatement(token: string): boolean {
  return token === ";" || token.length > 2 && /^(begin|end|endmodule)$/i.test(token);
}

function* readModule(tokens: Tokens): Reading<Netlist | undefined> {
  // Where keywords are in lower case, `End` is a name.
  let isLast = (token: string): boolean => token === ";";
  if (!(yield* tokens.fetch(isLast))) return undefined;
  const { line } = tokens, name = tokens.peek(1);
  isLast = tokens.peek() === "module"
    ? (token) => token === ";" || token === "endmodule" || token === "begin" || token === "end"
    : endsStatement;
  const reader = new ModuleReader(tokens);
  while (yield* tokens.fetch(isLast)) {
    const module = reader.readStatement();
    if (module) return module;
  }
  throw tokens.source.error(`module ${quote(name)} is cut short: it has no endmodule`, line);
}

/** The ports in the order that a comment gives, unless an edit has left it naming other ports. */
function arranged({ names }: Netlist, ports: number[], order: string[]): number[] {
  const byName = new Map(ports.map((signal) => [names[signal], signal]));
  const fits = order.length === ports.length && new Set(order).size === ports.length &&
    order.every((name) => byName.has(name));
  return fits ? order.map((name) => byName.get(name)!) : ports;
}

/**
 * Takes out of the inputs a clock that is one only because Verilog needs it to be, unless logic now reads
 * it.
 */
function hideClock(top: Netlist, name: string, implicit: boolean): void {
  const clock = top.inputs.find((signal) => top.names[signal] === name);
  if (clock === undefined || top.registers.some(({ next }) => next === clock)) return;
  if (top.gates.some((signal) => (top.drivers[signal] as Gate).fanins.includes(clock))) return;
  top.inputs = top.inputs.filter((signal) => signal !== clock);
  for (const register of implicit ? top.registers : []) {
    if (register.clock !== clock) continue;
    register.clock = undefined;
    if (register.type === "re") register.type = undefined;
  }
}
