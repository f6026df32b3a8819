import type { Network } from "@logos-stream/mbd-core";
import { Tokens } from "../expression/tokens.ts";
import { type ModelReader, readHierarchy } from "../netlist/hierarchy.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { buildWithNotes } from "../netlist/notes.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { ModuleReader } from "./module.ts";
import { VerilogScanner } from "./scanner.ts";
import { Allowance } from "./scope.ts";

/** Reads a design, which is a top module and the modules that it needs, or all those of a named file. */
export function* readVerilog(source: Source): Reading<(() => Network)[]> {
  const tops = yield* readHierarchy(source, new Modules(source));
  return tops.map((top) => () => buildWithNotes(top()));
}

function endsStatement(token: string): boolean {
  return token === ";" || token === "endmodule" || token === "begin" || token === "end";
}

class Modules implements ModelReader<Netlist> {
  readonly noun = "module";
  readonly #scanner = new VerilogScanner();
  readonly #tokens: Tokens;
  readonly #allowance: Allowance;
  /** The modules after which their line goes on. */
  readonly #sharingLines = new Set<Netlist>();
  #notes: string[][] = [];
  /** True if the tokens hold what follows the last module, because its name was asked for. */
  #isAhead = false;

  constructor(source: Source) {
    this.#tokens = new Tokens(source, this.#scanner.scan);
    this.#allowance = new Allowance(this.#tokens);
    this.#tokens.onComment = (text) =>
      /^\/\/\s*\./.test(text) && this.#notes.push(text.slice(2).trim().split(/\s+/));
  }

  *nextName(): Reading<string | undefined> {
    const tokens = this.#tokens;
    if (!this.#isAhead) {
      // What is no module may be another format, which has no semicolon to stop at.
      let count = 0;
      yield* this.#fetch((token) => token === ";" || count++ === 0 && token.toLowerCase() !== "module");
    }
    this.#isAhead = true;
    return tokens.peek().toLowerCase() === "module" ? tokens.peek(1).replace(/^\\/, "") : undefined;
  }

  *read(): Reading<Netlist | undefined> {
    const tokens = this.#tokens;
    const name = yield* this.nextName();
    this.#isAhead = false;
    if (tokens.peek() === "") return undefined;
    const { line } = tokens;
    // Where keywords are in lower case, `End` is a name.
    const isLast = tokens.peek() === "module"
      ? endsStatement
      : (token: string) => endsStatement(token.toLowerCase());
    const reader = new ModuleReader(tokens, this.#allowance, this.#scanner);
    while (yield* this.#fetch(isLast)) {
      const module = reader.readStatement();
      if (!module) continue;
      for (const note of this.#notes.splice(0)) module.notes.push(note);
      if (!/^\s*($|\/[/*]|`)/.test(tokens.restOfLine)) this.#sharingLines.add(module);
      return module;
    }
    throw tokens.source.error(`module ${quote(name!)} is cut short: it has no endmodule`, line);
  }

  endWith(module: Netlist): void {
    if (!this.#sharingLines.has(module)) return;
    throw module.source.error("the next design must start on a new line", module.lastLine);
  }

  #fetch(isLast: (token: string) => boolean): Reading<boolean> {
    this.#scanner.startStatement();
    return this.#tokens.fetch(isLast);
  }
}
