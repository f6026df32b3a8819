import type { Netlist } from "../netlist/netlist.ts";

/** A sum of products, or its complement, over literals: twice a netlist's signal, plus 1 if complemented. */
export interface Term {
  readonly products: readonly (readonly number[])[];
  readonly inverted: boolean;
}

/**
 * A table may have this many marks for each literal in it. A sparser sum is split, to keep its size linear.
 */
const MARKS_PER_LITERAL = 64;

/** No table this small is split. */
const SMALL_TABLE = 1 << 16;

/** The most inputs of one XOR node, whose cubes double with each. */
const XOR_WIDTH = 6;

export function constantTerm(value: boolean): Term {
  return { products: value ? [[]] : [], inverted: false };
}

/** A term's value if it has no literal. */
export function constantOfTerm({ products, inverted }: Term): boolean | undefined {
  return products.some((product) => product.length > 0) ? undefined : products.length > 0 !== inverted;
}

export function signalTerm(signal: number): Term {
  return { products: [[2 * signal]], inverted: false };
}

export function notTerm({ products, inverted }: Term): Term {
  if (inverted || products.length > 1 || products[0]?.length > 1) return { products, inverted: !inverted };
  return products[0]?.length === 1
    ? { products: [[products[0][0] ^ 1]], inverted }
    : constantTerm(!products[0]);
}

/**
 * Turns expressions into gates: one for a sum of products, and an unnamed one for each part nested deeper.
 */
export class TermBuilder {
  /** The line to which new gates are credited. */
  line = 0;
  readonly #netlist: Netlist;

  constructor(netlist: Netlist) {
    this.#netlist = netlist;
  }

  and(terms: readonly Term[]): Term {
    if (terms.length === 1) return terms[0];
    const product: number[] = [];
    for (const term of terms) {
      if (term.inverted || term.products.length !== 1) product.push(this.#literal(term));
      else for (const literal of term.products[0]) product.push(literal);
    }
    return { products: [product], inverted: false };
  }

  or(terms: readonly Term[]): Term {
    if (terms.length === 1) return terms[0];
    return {
      products: terms.flatMap((term) => term.inverted ? [[this.#literal(term)]] : term.products),
      inverted: false,
    };
  }

  xor(terms: readonly Term[]): Term {
    if (terms.length === 1) return terms[0];
    const queue = terms.map((term) => this.#literal(term));
    let at = 0;
    for (; queue.length - at > XOR_WIDTH; at += 2) queue.push(this.#literal(parity(queue.slice(at, at + 2))));
    return parity(queue.slice(at));
  }

  /** `select ? high : low` */
  mux(select: Term, high: Term, low: Term): Term {
    const chooser = this.shared(select);
    return this.or([this.and([chooser, high]), this.and([notTerm(chooser), low])]);
  }

  /** The term as one literal, for using it more than once. */
  shared(term: Term): Term {
    return { products: [[this.#literal(term)]], inverted: false };
  }

  /** A signal that carries the term. */
  signal(term: Term): number {
    const literal = this.#literal(term);
    return literal % 2 === 0 ? literal / 2 : this.#addGate({ products: [[literal]], inverted: false });
  }

  /** Makes the term the driver of a signal. */
  drive(signal: number, { products, inverted }: Term): void {
    const pins = new Map<number, number>();
    let literals = 0;
    for (const product of products) {
      literals += product.length;
      for (const literal of product) if (!pins.has(literal >> 1)) pins.set(literal >> 1, pins.size);
    }
    if (products.length > 1 && products.length * pins.size > SMALL_TABLE + MARKS_PER_LITERAL * literals) {
      const none = products.map((product) => this.#literal({ products: [product], inverted: false }) ^ 1);
      return this.drive(signal, { products: [none], inverted: !inverted });
    }
    const cubes: string[] = [];
    for (const product of products) {
      const marks = new Array<string>(pins.size).fill("-");
      const isSatisfiable = product.every((literal) => {
        const pin = pins.get(literal >> 1)!, earlier = marks[pin];
        marks[pin] = literal & 1 ? "0" : "1";
        return earlier === "-" || earlier === marks[pin];
      });
      if (isSatisfiable) cubes.push(marks.join(""));
    }
    this.#netlist.addGate(signal, [...pins.keys()], { cubes, onSet: !inverted }, this.line);
  }

  #literal(term: Term): number {
    const { products, inverted } = term;
    return !inverted && products.length === 1 && products[0].length === 1
      ? products[0][0]
      : 2 * this.#addGate(term);
  }

  #addGate(term: Term): number {
    const signal = this.#netlist.addSignal(undefined, this.line);
    this.drive(signal, term);
    return signal;
  }
}

function parity(literals: number[]): Term {
  const products: number[][] = [];
  for (let point = 0; point < 2 ** literals.length; point++) {
    const ones = literals.reduce((sum, _, k) => sum + (point >> k & 1), 0);
    if (ones % 2 === 1) products.push(literals.map((literal, k) => literal ^ (~point >> k & 1)));
  }
  return { products, inverted: false };
}

/**
 * The gate `and`, `nand`, `or`, `nor`, `xor`, `xnor`, `buf` or `not` over some terms, as one cube where it
 * can be.
 */
export function gateTerm(terms: TermBuilder, gate: string, inputs: readonly Term[]): Term {
  const isOr = gate === "or" || gate === "nor";
  const term = gate[0] === "x" ? terms.xor(inputs) : terms.and(isOr ? inputs.map(notTerm) : inputs);
  return /^(nand|or|xnor|not)$/.test(gate) ? notTerm(term) : term;
}
