import { MAX_LINE_BYTES, MAX_NESTING } from "../limits.ts";
import { quote, type Source } from "../text/source.ts";
import { evaluateExpr } from "./expr.ts";
import { type Command, type Piece, TclParser } from "./tcl.ts";

/** Text, or a list. */
export type Value = string | string[];

/** Ends a command of which some part is not understood. It becomes a warning. */
export class Unsupported extends Error {}

export function textOf(value: Value): string {
  return typeof value === "string" ? value : value.join(" ");
}

export function listOf(value: Value): string[] {
  return typeof value === "string" ? value.match(/[^\s{}]+/g) ?? [] : value;
}

/** The arguments of one command. */
export class Call {
  readonly name: string;
  readonly #options = new Map<string, Value>();
  readonly operands: Value[] = [];
  readonly #source: Source;
  readonly #line: number;

  /** `usage` lists the options, with `=` after those that take a value, and then the operands. */
  constructor([name, ...words]: Value[], usage: string, source: Source, line: number) {
    this.name = textOf(name);
    this.#source = source;
    this.#line = line;
    const known = usage.split(" ").filter((word) => word.startsWith("-"));
    for (let at = 0; at < words.length; at++) {
      const word = words[at];
      if (typeof word !== "string" || !/^-[a-z]/i.test(word) || usage === "...") {
        this.operands.push(word);
        continue;
      }
      const exact = known.filter((option) => option.replace("=", "") === word);
      const found = exact.length > 0 ? exact : known.filter((option) => option.startsWith(word));
      if (found.length !== 1) throw this.error(`there is no option ${quote(word)}`, word);
      if (found[0].endsWith("=") && ++at === words.length) throw this.error(`${word} needs a value`, word);
      const option = found[0].replace(/^-|=$/g, "");
      const earlier = this.#options.get(option);
      const isList = earlier !== undefined && (option === "from" || option === "to");
      this.#options.set(option, isList ? [...listOf(earlier), ...listOf(words[at])] : words[at]);
    }
    const wanted = usage.split(" ").filter((word) => /^[A-Z]/.test(word));
    const missing = wanted[this.operands.length];
    if (missing && !missing.endsWith("?")) throw this.error(`the ${missing.toLowerCase()} must be given`);
    const extra = usage.endsWith("...") ? undefined : this.operands[wanted.length];
    if (extra !== undefined) throw this.error(`${quote(textOf(extra))} is one argument too many`);
  }

  has(option: string): boolean {
    return this.#options.has(option);
  }

  value(option: string): Value | undefined {
    return this.#options.get(option);
  }

  text(option: string): string | undefined {
    return this.has(option) ? textOf(this.#options.get(option)!) : undefined;
  }

  /** A value as a number of at least `least`. */
  number(value: Value, least = -Infinity): number {
    const text = textOf(value).trim();
    const number = Number(text || NaN);
    if (Number.isFinite(number) && number >= least) return number;
    throw this.error(`expected a number${least === 0 ? " of 0 or more" : ""}, found ${quote(text)}`, text);
  }

  error(cause: string, word?: string): Error {
    return this.#source.error(`${this.name}: ${cause}`, this.#line, word);
  }

  warn(cause: string): void {
    this.#source.warn(`${this.name}: ${cause}`, this.#line);
  }
}

/** A command's usage, as {@linkcode Call} takes it, and what it does. */
export type Definition = [usage: string, run: (call: Call) => Value | void];

/** The part of Tcl that constraint files use: variables, arithmetic and lists. */
export class Interpreter {
  readonly #source: Source;
  readonly #definitions: Map<string, Definition>;
  readonly #variables = new Map<string, Value>();
  #depth = 0;

  constructor(source: Source, definitions: Record<string, Definition>) {
    this.#source = source;
    const set: Definition = ["...", (call) => {
      const [name, value] = call.operands;
      if (call.operands.length !== 2) throw call.error("expected a name and a value");
      this.#variables.set(textOf(name), value);
      return value;
    }];
    this.#definitions = new Map(Object.entries({ ...LIST_COMMANDS, ...definitions, set }));
  }

  /** Runs the whole source. */
  run(): void {
    const source = this.#source;
    const lines: string[] = [];
    while (source.advance()) lines.push(source.text.trimEnd());
    for (const command of new TclParser(lines.join("\n"), source, 1).commands()) {
      try {
        this.#depth = 0;
        this.#execute(command);
      } catch (error) {
        if (!(error instanceof Unsupported)) throw error;
        source.warn(`${error.message} is not supported, so this command has no effect`, command.line);
      }
    }
  }

  #execute({ words, line }: Command): Value {
    const fail = (cause: string): Error => this.#source.error(cause, line);
    if (++this.#depth > MAX_NESTING) throw fail(`this is over the limit of ${MAX_NESTING} levels deep`);
    const name = textOf(this.#substitute(words[0], line));
    const definition = this.#definitions.get(name);
    if (!definition && name !== "expr") throw new Unsupported(quote(name));
    const values = words.slice(1).map((word) => this.#substitute(word, line));
    let result: Value;
    if (definition) {
      result = definition[1](new Call([name, ...values], definition[0], this.#source, line)) ?? "";
    } else {
      const pieces = new TclParser(values.map(textOf).join(" "), this.#source, line).whole();
      result = evaluateExpr(textOf(this.#substitute(pieces, line)), fail);
    }
    this.#depth--;
    return result;
  }

  #substitute(pieces: Piece[], line: number): Value {
    let size = 0;
    const values = pieces.map((piece) => {
      const value = this.#valueOf(piece, line);
      size += value.length;
      if (size <= MAX_LINE_BYTES) return value;
      throw this.#source.error(`a value may have at most ${MAX_LINE_BYTES} characters`, line);
    });
    return values.length === 1 ? values[0] : values.map(textOf).join("");
  }

  #valueOf(piece: Piece, line: number): Value {
    if (typeof piece === "string") return piece;
    if ("commands" in piece) return piece.commands.map((command) => this.#execute(command)).at(-1) ?? "";
    const value = this.#variables.get(piece.variable);
    if (value !== undefined) return value;
    throw this.#source.error(`the variable ${quote(piece.variable)} is not set`, line, `$${piece.variable}`);
  }
}

function indexOf(call: Call, list: string[], value: Value): number {
  return value === "end" ? list.length - 1 : call.number(value);
}

const concatenate: Definition = ["...", ({ operands }) => operands.flatMap(listOf)];

/** The ways in which files say "all inputs but the clock". */
const LIST_COMMANDS: Record<string, Definition> = {
  list: concatenate,
  concat: concatenate,
  llength: ["LIST", ({ operands }) => String(listOf(operands[0]).length)],
  lindex: ["LIST INDEX", (call) => {
    const list = listOf(call.operands[0]);
    return list[indexOf(call, list, call.operands[1])];
  }],
  lsearch: ["-all -exact -inline -not LIST ITEM", (call) => {
    const list = listOf(call.operands[0]);
    const item = textOf(call.operands[1]);
    const places = [...list.keys()].filter((k) => (list[k] === item) !== call.has("not"));
    const found = places.map((k) => call.has("inline") ? list[k] : String(k));
    return call.has("all") ? found : found[0] ?? (call.has("inline") ? "" : "-1");
  }],
  lreplace: ["LIST FIRST LAST ...", (call) => {
    const list = listOf(call.operands[0]);
    const [first, last] = call.operands.slice(1, 3).map((value) => indexOf(call, list, value));
    const added = call.operands.slice(3).flatMap(listOf);
    return list.slice(0, Math.max(first, 0)).concat(added, list.slice(Math.max(last + 1, first, 0)));
  }],
  remove_from_collection: ["LIST ITEMS", ({ operands }) => {
    const removed = new Set(listOf(operands[1]));
    return listOf(operands[0]).filter((item) => !removed.has(item));
  }],
};
