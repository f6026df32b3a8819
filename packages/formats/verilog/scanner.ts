import type { Scanner } from "../expression/tokens.ts";
import { isWordCode } from "./syntax.ts";

const TOKEN =
  /\\\S*|"[^"\\]*(\\.[^"\\]*)*"|(\d+\s*)?'s?[a-z]\s*[\w?]+|\d[\d_]*(\.\d+)?(e[-+]?\d+)?|~[&|^]|\^~|&&|\|\||<=|[=!]==?|<<|>>|`\w+/iy;

/** The directives that say nothing about the logic. The first kind takes the rest of its line. */
const HARMLESS_LINE = /`(line|pragma|begin_keywords)\b/y;
const HARMLESS =
  /`((timescale(\s*\d+\s*[munpf]?s\s*\/?){2}|(default_nettype|unconnected_drive|default_decay_time|default_trireg_strength)\s+\w+)|(resetall|(end)?celldefine|nounconnected_drive|end_keywords|(no)?suppress_faults|(en|dis)able_portfaults|delay_mode_\w+)\b)/y;

const CONDITIONAL = /`(?:(ifdef|ifndef|elsif|define|undef)\s+(\w+)|(else|endif)\b)/y;

/** Where a branch of `ifdef` stands: being read, yet to be found, or over. */
type Branch = "taken" | "sought" | "passed";

/** Cuts Verilog into tokens. Attributes, directives and the branches of `ifdef` not taken count as comments. */
export class VerilogScanner {
  /** The attributes that wait for their token, and those of the statement's tokens by position. */
  #attributes = "";
  readonly #attached = new Map<number, string>();
  #position = 0;
  #closer = "";
  readonly #defined = new Set<string>();
  readonly #branches: Branch[] = [];
  #isActive = true;

  /** Hears that the next token is the first of a statement. */
  startStatement(): void {
    this.#position = 0;
    if (this.#attached.size > 0) this.#attached.clear();
  }

  /** The values of the attributes before a token of the statement. One that states none is 1. */
  attributesAt(position: number): Map<string, string> | undefined {
    const entries = this.#attached.get(position)?.replace(/"[^"]*"/g, '""').split(",").map((entry) =>
      entry.split("=")
    );
    return entries && new Map(entries.map(([name, value = "1"]) => [name.trim(), value.trim()]));
  }

  readonly scan: Scanner = (text, at) => {
    if (this.#closer) return -this.#endOfComment(text, at);
    const end = this.#endOfToken(text, at);
    if (end < 0 || !this.#isActive) return -Math.abs(end);
    if (this.#attributes) this.#attached.set(this.#position, this.#attributes);
    this.#attributes = "";
    this.#position++;
    return end;
  };

  #endOfToken(text: string, at: number): number {
    const first = text[at];
    if (isWordCode(text.charCodeAt(at)) && first > "9") {
      while (isWordCode(text.charCodeAt(++at)));
      return at;
    }
    if (first === ";" || first === ",") return at + 1;
    const second = text[at + 1];
    if (first === "/" && second === "/") return -text.length;
    if (second === "*" && (first === "/" || first === "(" && text[at + 2] !== ")")) {
      this.#closer = first === "/" ? "*/" : "*)";
      return -this.#endOfComment(text, at + 2);
    }
    const directive = first === "`" ? this.#endOfDirective(text, at) : undefined;
    if (directive !== undefined) return -directive;
    TOKEN.lastIndex = at;
    // A string that does not end takes its line, which is then not searched again from each later quote.
    return TOKEN.test(text) ? TOKEN.lastIndex : first === '"' ? text.length : at + 1;
  }

  #endOfComment(text: string, at: number): number {
    const found = text.indexOf(this.#closer, at);
    if (this.#closer === "*)" && this.#isActive) {
      this.#attributes += found < 0 ? `${text.slice(at)} ` : `${text.slice(at, found)},`;
    }
    if (found < 0) return text.length;
    this.#closer = "";
    return found + 2;
  }

  #endOfDirective(text: string, at: number): number | undefined {
    HARMLESS_LINE.lastIndex = HARMLESS.lastIndex = CONDITIONAL.lastIndex = at;
    if (HARMLESS_LINE.test(text)) return text.length;
    if (HARMLESS.test(text)) return HARMLESS.lastIndex;
    const [, withName, name, alone] = CONDITIONAL.exec(text) ?? [];
    const keyword = withName ?? alone;
    if (!keyword) return undefined;
    const branches = this.#branches;
    const holds = keyword === "else" || this.#defined.has(name) !== (keyword === "ifndef");
    if (keyword === "define" || keyword === "undef") {
      if (this.#isActive) this.#defined[keyword === "define" ? "add" : "delete"](name);
      return keyword === "define" ? text.length : CONDITIONAL.lastIndex;
    }
    if (keyword === "endif") branches.pop();
    else if (keyword.startsWith("if")) branches.push(!this.#isActive ? "passed" : holds ? "taken" : "sought");
    else branches.push(branches.pop() !== "sought" ? "passed" : holds ? "taken" : "sought");
    this.#isActive = (branches.at(-1) ?? "taken") === "taken";
    return CONDITIONAL.lastIndex;
  }
}
