import {
  constantOfTerm,
  constantTerm,
  gateTerm,
  notTerm,
  signalTerm,
  type Term,
  type TermBuilder,
} from "../expression/terms.ts";
import type { Tokens } from "../expression/tokens.ts";
import { bitOf, type Constant, lutCubes, MAX_LUT_INPUTS, parseConstant } from "../netlist/constants.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { quote } from "../text/source.ts";
import type { Scope } from "./scope.ts";
import { expect, unsupported } from "./syntax.ts";

/**
 * An expression, whose gates are made only for the bits that are asked for. A bit beyond `width` is what
 * Verilog computes in a wider context, where the operands are extended before any operator applies.
 */
export interface Value {
  width: number;
  bit(index: number): Term;
}

/** How tightly each binary operator binds. Only a register's conditions may compare. */
const LEVELS = new Map(
  Object.entries({ "||": 0, "&&": 1, "|": 2, "^": 3, "~^": 3, "^~": 3, "&": 4, "==": 5, "!=": 5 }),
);
const COMPARING = 5;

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

export function isNumber(token: string): boolean {
  return token[0] === "'" || token[0] >= "0" && token[0] <= "9";
}

/** Reads the expressions of `assign`: bitwise, logical and reducing operators, `?:`, and concatenation. */
export class ExpressionParser {
  /** Collects the signals that expressions read, while it is set. */
  reads: number[][] | undefined;
  readonly #tokens: Tokens;
  readonly #scope: Scope;
  readonly #terms: TermBuilder;
  readonly #netlist: Netlist;
  #mayCompare = false;
  #hasUnknown = false;

  constructor(tokens: Tokens, scope: Scope, terms: TermBuilder, netlist: Netlist) {
    this.#tokens = tokens;
    this.#scope = scope;
    this.#terms = terms;
    this.#netlist = netlist;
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

  /** Reads the condition of an `if`, as a literal: twice a signal, plus 1 if it is complemented. */
  readCondition(): number {
    this.#mayCompare = true;
    const value = this.read();
    this.#mayCompare = false;
    return this.#terms.shared(this.#reduce("or", value).bit(0)).products[0][0];
  }

  /** Reads a number that holds no `z`. */
  readConstant(): Constant {
    const tokens = this.#tokens;
    if (!isNumber(tokens.peek())) throw unsupported(tokens, "a constant");
    const constant = parseConstant(tokens.peek());
    if (!constant || constant.digits.includes("z")) throw unsupported(tokens, "a whole number without z");
    tokens.take();
    this.#scope.checkWidth(constant.width);
    this.#scope.allowance.addOperand();
    return constant;
  }

  /** Reads operators that bind at least as tightly as `loosest`. Each level of nesting costs few frames. */
  #binary(loosest: number): Value {
    const tokens = this.#tokens;
    let value = this.#unary();
    for (let level; (level = LEVELS.get(tokens.peek()) ?? -1) >= loosest;) {
      if (level === COMPARING && !this.#mayCompare) break;
      const symbol = tokens.peek();
      const operands = [value];
      let inverts = false;
      do {
        inverts = inverts !== tokens.take().includes("~");
        operands.push(this.#binary(level + 1));
      } while (level !== COMPARING && LEVELS.get(tokens.peek()) === level);
      if (level === COMPARING) {
        if (LEVELS.get(tokens.peek()) === level) throw unsupported(tokens, "one comparison");
        value = this.#compare(operands[0], operands[1], symbol === "==");
      } else {
        const isLogical = symbol === "&&" || symbol === "||";
        value = this.#combine(
          symbol,
          isLogical ? operands.map((each) => this.#reduce("or", each)) : operands,
          inverts,
        );
      }
    }
    return value;
  }

  /** A comparison of one bit with a constant is that bit or its complement, as a reset's edge must be. */
  #compare(left: Value, right: Value, wantsEqual: boolean): Value {
    const agree = (k: number): Term => {
      const pair = [left.bit(k), right.bit(k)];
      const fixed = pair.findIndex((term) => constantOfTerm(term) !== undefined);
      if (fixed < 0) return notTerm(this.#terms.xor(pair));
      return constantOfTerm(pair[fixed]) ? pair[1 - fixed] : notTerm(pair[1 - fixed]);
    };
    return this.#reduce(wantsEqual ? "and" : "nand", {
      width: Math.max(left.width, right.width),
      bit: agree,
    });
  }

  #combine(symbol: string, operands: Value[], inverts: boolean): Value {
    const terms = this.#terms;
    const combine = symbol[0] === "&" ? terms.and : symbol[0] === "|" ? terms.or : terms.xor;
    return {
      width: operands.reduce((widest, { width }) => Math.max(widest, width), 0),
      bit(k): Term {
        const bits: Term[] = [];
        for (const operand of operands) bits.push(operand.bit(k));
        const term = combine.call(terms, bits);
        return inverts ? notTerm(term) : term;
      },
    };
  }

  #unary(mayShift = true): Value {
    const tokens = this.#tokens, token = tokens.peek(), reduction = REDUCTIONS.get(token);
    if (token === "~" || reduction) {
      tokens.take();
      const operand = tokens.nested(() => this.#unary(false));
      if (reduction) return this.#reduce(reduction, operand);
      return { width: operand.width, bit: (k) => notTerm(operand.bit(k)) };
    }
    if (tokens.accept("(")) {
      const value = tokens.nested(() => this.read());
      expect(tokens, ")");
      return value;
    }
    if (tokens.accept("{")) return tokens.nested(() => this.#concatenation());
    return isNumber(token) ? this.#number(mayShift) : this.#reference();
  }

  /** An operand whose bits are at hand. Extending a signed one would need the sign of the whole expression. */
  #operand(width: number, isSigned: boolean, bitAt: (index: number) => Term): Value {
    const bit = (k: number): Term => {
      this.#scope.allowance.spend(1);
      if (k < width) return bitAt(k);
      if (isSigned) throw unsupported(this.#tokens, "signed operands as wide as the result");
      return constantTerm(false);
    };
    return { width, bit };
  }

  #reference(): Value {
    const tokens = this.#tokens;
    const { signed } = this.#scope;
    const isSigned = signed.size > 0 && tokens.peek(1) !== "[" &&
      signed.has(tokens.peek().replace(/^\\/, ""));
    const signals = this.#scope.readReference();
    this.reads?.push(signals);
    return this.#operand(signals.length, isSigned, (k) => signalTerm(signals[k]));
  }

  #reduce(gate: string, { width, bit }: Value): Value {
    let result: Term | undefined;
    const compute = (): Term => {
      const bits: Term[] = [];
      for (let k = 0; k < width; k++) bits.push(bit(k));
      const term = gateTerm(this.#terms, gate, bits);
      const constant = constantOfTerm(term);
      return constant === undefined ? this.#terms.shared(term) : constantTerm(constant);
    };
    return this.#operand(1, false, () => result ??= compute());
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
    this.#scope.allowance.addOperand();
    const bits: Term[] = [];
    return this.#operand(width * copies, false, (k) => {
      for (let part; (part = parts.pop());) {
        for (let at = 0; at < part.width; at++) bits.push(this.#terms.shared(part.bit(at)));
      }
      return bits[k % width];
    });
  }

  #number(mayShift: boolean): Value {
    const tokens = this.#tokens;
    const { line } = tokens;
    const token = tokens.peek();
    const constant = this.readConstant();
    const isOne = (bit: number): boolean => bitOf(constant, bit) === "1";
    if (constant.digits.includes("x") && !this.#hasUnknown) {
      this.#hasUnknown = true;
      tokens.source.warn(`the x in ${quote(token)}, like any other in this module, reads as 0`, line);
    }
    const isNegative = constant.signed && isOne(constant.width - 1);
    if (!mayShift || tokens.peek() !== ">>" || isNegative) {
      return this.#operand(constant.width, isNegative, (k) => constantTerm(isOne(k)));
    }
    // A constant that is shifted by some signals is how Yosys writes a look-up table.
    tokens.take();
    const amount = tokens.nested(() => this.#unary(false));
    if (amount.width > MAX_LUT_INPUTS) throw unsupported(tokens, `a shift by at most ${MAX_LUT_INPUTS} bits`);
    let fanins: number[] | undefined;
    return this.#operand(constant.width, false, (k) => {
      this.#scope.allowance.spend(2 ** amount.width);
      fanins ??= Array.from({ length: amount.width }, (_, at) => this.#terms.signal(amount.bit(at)));
      const output = this.#netlist.addSignal(undefined, line);
      const cubes = lutCubes(fanins.length, (point) => isOne(point + k));
      this.#netlist.addGate(output, [...fanins], { cubes, onSet: true }, line);
      return signalTerm(output);
    });
  }
}
