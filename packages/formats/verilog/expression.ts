import {
  constantTerm,
  gateTerm,
  notTerm,
  signalTerm,
  type Term,
  type TermBuilder,
} from "../expression/terms.ts";
import type { Tokens } from "../expression/tokens.ts";
import { quote } from "../text/source.ts";
import type { Scope } from "./scope.ts";
import { expect } from "./syntax.ts";

/**
 * An expression, whose gates are made only for the bits that are asked for. A bit beyond `width` is what
 * Verilog computes in a wider context, where the operands are extended before any operator applies.
 */
export interface Value {
  width: number;
  bit(index: number): Term;
}

/** The binary operators, the loosest first. */
const LEVELS = [["||"], ["&&"], ["|"], ["^", "~^", "^~"], ["&"]];

/** The gate by which each prefix operator reduces a vector to a bit. */
const REDUCTIONS = new Map(
  Object.entries({
    "!": "nor",
    "&": "and",
    "|": "or",
    "^": "xor",
    "~&": "nand",
    "~|": "nor",
    "~^": "xnor",
    "^~": "xnor",
  }),
);

const BITS_PER_DIGIT: Record<string, number> = { b: 1, o: 3, h: 4 };

/** The width of a number that states none. */
const INTEGER_WIDTH = 32;

/** Reads the expressions of `assign`: bitwise, logical and reducing operators, `?:`, and concatenation. */
export class ExpressionParser {
  readonly #tokens: Tokens;
  readonly #scope: Scope;
  readonly #terms: TermBuilder;

  constructor(tokens: Tokens, scope: Scope, terms: TermBuilder) {
    this.#tokens = tokens;
    this.#scope = scope;
    this.#terms = terms;
  }

  read(): Value {
    const tokens = this.#tokens, condition = this.#binary(0);
    if (!tokens.accept("?")) return condition;
    const select = this.#reduce("or", condition), high = tokens.nested(() => this.read());
    expect(tokens, ":");
    const low = tokens.nested(() => this.read());
    const bit = (k: number): Term => this.#terms.mux(select.bit(0), high.bit(k), low.bit(k));
    return { width: Math.max(high.width, low.width), bit };
  }

  #binary(level: number): Value {
    if (level === LEVELS.length) return this.#unary();
    const tokens = this.#tokens, operators = LEVELS[level], first = this.#binary(level + 1);
    if (!operators.includes(tokens.peek())) return first;
    let operands = [first], inverts = false;
    while (operators.includes(tokens.peek())) {
      inverts = inverts !== tokens.take().includes("~");
      operands.push(this.#binary(level + 1));
    }
    const [symbol] = operators, terms = this.#terms;
    if (symbol.length === 2) operands = operands.map((operand) => this.#reduce("or", operand));
    const combine = symbol[0] === "&" ? terms.and : symbol[0] === "|" ? terms.or : terms.xor;
    return {
      width: operands.reduce((widest, { width }) => Math.max(widest, width), 0),
      bit(k): Term {
        const term = combine.call(terms, operands.map((operand) => operand.bit(k)));
        return inverts ? notTerm(term) : term;
      },
    };
  }

  #unary(): Value {
    const tokens = this.#tokens, token = tokens.peek(), reduction = REDUCTIONS.get(token);
    if (token === "~" || reduction) {
      tokens.take();
      const operand = tokens.nested(() => this.#unary());
      if (reduction) return this.#reduce(reduction, operand);
      return { width: operand.width, bit: (k) => notTerm(operand.bit(k)) };
    }
    if (tokens.accept("(")) {
      const value = tokens.nested(() => this.read());
      expect(tokens, ")");
      return value;
    }
    if (tokens.accept("{")) return tokens.nested(() => this.#concatenation());
    if (token[0] === "'" || token[0] >= "0" && token[0] <= "9") return this.#number();
    const signals = this.#scope.readReference();
    return {
      width: signals.length,
      bit: (k) => k < signals.length ? signalTerm(signals[k]) : constantTerm(false),
    };
  }

  #reduce(gate: string, { width, bit }: Value): Value {
    let result: Term | undefined;
    const compute = (): Term =>
      this.#terms.shared(gateTerm(this.#terms, gate, Array.from({ length: width }, (_, k) => bit(k))));
    return { width: 1, bit: (k) => k === 0 ? result ??= compute() : constantTerm(false) };
  }

  /** What follows a `{`. */
  #concatenation(): Value {
    const tokens = this.#tokens, parts: Value[] = [];
    let copies = 1, width = 0;
    if (tokens.peek(1) === "{" && /^\d/.test(tokens.peek())) {
      copies = this.#scope.readNumber();
      parts.push(this.#unary());
    } else do parts.push(this.read()); while (tokens.accept(","));
    expect(tokens, "}");
    for (const part of parts) width += part.width;
    this.#scope.checkWidth(width * copies);
    let bits: Term[] | undefined;
    const expand = (): Term[] =>
      parts.toReversed().flatMap((part) =>
        Array.from({ length: part.width }, (_, k) => this.#terms.shared(part.bit(k)))
      );
    return {
      width: width * copies,
      bit: (k) => k < width * copies ? (bits ??= expand())[k % width] : constantTerm(false),
    };
  }

  #number(): Value {
    const tokens = this.#tokens, { line } = tokens, token = tokens.take();
    const [, size = "", base = "d", digits] =
      /^(?:(\d*)'([bodh]))?([\da-fx]+)$/.exec(token.toLowerCase().replace(/[\s_]/g, "")) ?? [];
    const known = digits?.replaceAll("x", "0"), radix = 2 ** BITS_PER_DIGIT[base] || 10;
    if (!known || /^0+$/.test(size) || [...known].some((digit) => parseInt(digit, 16) >= radix)) {
      throw tokens.error(`expected an unsigned constant without z, found ${quote(token)}`, 1);
    }
    if (known !== digits) tokens.source.warn(`the x in ${quote(token)} reads as 0`, line);
    const width = size ? Number(size) : INTEGER_WIDTH;
    this.#scope.checkWidth(Math.max(width, known.length));
    const binary = BigInt((base === "d" ? "" : base === "h" ? "0x" : `0${base}`) + known).toString(2);
    return { width, bit: (k) => constantTerm(k < width && binary[binary.length - 1 - k] === "1") };
  }
}
