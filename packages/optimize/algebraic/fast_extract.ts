import { hashPair, popCount } from "@logos-stream/mbd-core/unstable";
import {
  compareProducts,
  distinctProducts,
  hasLiterals,
  multiplyProducts,
  type Product,
  type Sum,
  withoutLiterals,
} from "@logos-stream/decompose/unstable";
import type { Budget } from "@logos-stream/mbd-core/unstable";
import { DivisorTable, NONE } from "./divisor_table.ts";

/** Pairing takes quadratic time, so a longer sum is cut into groups whose cubes pair among themselves. */
const MAX_GROUP = 1000;

interface Cube {
  literals: Product;
  /** Bit `literal % 32` of each literal. */
  signature: number;
  /** The variable whose sum holds the cube. */
  owner: number;
  /** The cubes with which this one may pair, itself among them while it is live. */
  group: Cube[];
  live: boolean;
}

function signatureOf(literals: Product): number {
  return literals.reduce((signature, literal) => signature | 1 << literal, 0);
}

class Extraction {
  readonly #table = new DivisorTable();
  readonly #cubes: Cube[] = [];
  /** Per literal, the cubes that have it or once had it. */
  readonly #holders = new Map<number, Cube[]>();
  readonly #onlyLeft = new Int32Array(3);
  readonly #onlyRight = new Int32Array(3);
  readonly #budget: Budget;
  #variables: number;

  constructor(sums: ReadonlyMap<number, Sum>, variables: number, budget: Budget) {
    this.#variables = variables;
    this.#budget = budget;
    for (const [owner, sum] of sums) this.#define(owner, sum);
  }

  run(): Map<number, Sum> {
    while (!this.#budget.exhausted) {
      const best = this.#table.takeBest();
      if (!best) break;
      this.#extract(best);
    }
    const products = new Map<number, Product[]>();
    for (const { owner, literals, live } of this.#cubes) {
      if (live && !products.get(owner)?.push(literals)) products.set(owner, [literals]);
    }
    return new Map(Array.from(products, ([owner, sum]) => [owner, distinctProducts(sum)]));
  }

  #define(owner: number, sum: Sum): void {
    let group: Cube[] = [];
    for (const literals of sum) {
      if (group.length === MAX_GROUP) group = [];
      const cube = { literals, signature: signatureOf(literals), owner, group, live: true };
      this.#cubes.push(cube);
      for (const literal of literals) this.#hold(literal, cube);
      this.#countWithin(literals, literals, 1);
      this.#countBetween(cube, 1);
      group.push(cube);
    }
  }

  #hold(literal: number, cube: Cube): void {
    if (!this.#holders.get(literal)?.push(cube)) this.#holders.set(literal, [cube]);
  }

  /** Counts the pairs among `literals` that have a member in `changed`, which is a part of them. */
  #countWithin(literals: Product, changed: Product, sign: number): void {
    if (!this.#budget.spend(changed.length * literals.length)) return;
    for (const a of changed) {
      for (const b of literals) {
        if (a < b) this.#table.add(a, b, NONE, NONE, sign);
        else if (b < a && changed !== literals && !changed.includes(b)) {
          this.#table.add(b, a, NONE, NONE, sign);
        }
      }
    }
  }

  #countBetween(cube: Cube, sign: number): void {
    if (!this.#budget.spend(cube.group.length)) return;
    for (const other of cube.group) {
      // Each bit in which the signatures differ is a literal of the divisor, which has at most four.
      if (other === cube || popCount(cube.signature ^ other.signature) > 4) continue;
      this.#countPair(cube.literals, other.literals, sign);
    }
  }

  /** Counts the divisor that two cubes make if each has one or two literals that the other lacks. */
  #countPair(left: Product, right: Product, sign: number): void {
    if (Math.abs(left.length - right.length) > 1) return;
    const p = this.#onlyLeft, q = this.#onlyRight;
    let i = 0, j = 0, pCount = 0, qCount = 0;
    while (i < left.length || j < right.length) {
      if (j === right.length || (i < left.length && left[i] < right[j])) p[pCount++] = left[i++];
      else if (i === left.length || right[j] < left[i]) q[qCount++] = right[j++];
      else {
        i++;
        j++;
      }
      if (pCount > 2 || qCount > 2) return;
    }
    if (pCount === 0 || qCount === 0) return;
    const saving = sign * (left.length + qCount - 1);
    if (pCount < qCount || (pCount === qCount && p[0] < q[0])) {
      this.#countDivisor(p[0], pCount > 1 ? p[1] : NONE, q[0], qCount > 1 ? q[1] : NONE, saving);
    } else this.#countDivisor(q[0], qCount > 1 ? q[1] : NONE, p[0], pCount > 1 ? p[1] : NONE, saving);
  }

  /** Files `a + c` under its complement, and an XNOR under the XOR. */
  #countDivisor(a: number, b: number, c: number, d: number, saving: number): void {
    if (d !== NONE) {
      const isXnor = a === (c ^ 1) && b === (d ^ 1) && (b & 1) === 0;
      this.#table.add(a, isXnor ? d : b, c, isXnor ? b : d, saving);
    } else if (a !== (c ^ 1)) this.#table.add(a ^ 1, c ^ 1, NONE, NONE, saving);
  }

  #extract([a, b, c, d]: number[]): void {
    const variable = this.#variables++, first = b === NONE ? [a] : [a, b];
    if (c === NONE) {
      this.#substitutePairs([a ^ 1], [b ^ 1], 2 * variable + 1);
      for (const cube of this.#cubesWith(first)) this.#substitute(cube, first, 2 * variable);
    } else {
      this.#substitutePairs(first, [c, d], 2 * variable);
      if (a === (c ^ 1) && b === (d ^ 1)) this.#substitutePairs([a, d], [c, b], 2 * variable + 1);
    }
    this.#define(variable, c === NONE ? [first] : [first, [c, d]]);
  }

  #cubesWith(part: Product): Cube[] {
    const [holders] = part.map((literal) => this.#holders.get(literal) ?? []).sort((x, y) =>
      x.length - y.length
    );
    this.#budget.spend(holders.length);
    return holders.filter((cube) => cube.live && hasLiterals(cube.literals, part));
  }

  /** Turns each `base * first + base * second` into `base * literal`. */
  #substitutePairs(first: Product, second: Product, literal: number): void {
    const keyOf = (cube: Cube, part: Product): number =>
      withoutLiterals(cube.literals, part).reduce(hashPair, hashPair(cube.owner, 1)) >> 2;
    const partners = new Map(this.#cubesWith(second).map((cube) => [keyOf(cube, second), cube]));
    for (const cube of this.#cubesWith(first)) {
      const partner = partners.get(keyOf(cube, first));
      if (!cube.live || !partner?.live || partner === cube || partner.group !== cube.group) continue;
      if (!hasLiterals(partner.literals, second)) continue;
      const base = withoutLiterals(cube.literals, first);
      if (compareProducts(base, withoutLiterals(partner.literals, second)) !== 0) continue;
      this.#countWithin(partner.literals, partner.literals, -1);
      this.#countBetween(partner, -1);
      partner.live = false;
      partner.group.splice(partner.group.indexOf(partner), 1);
      this.#substitute(cube, first, literal);
    }
  }

  #substitute(cube: Cube, part: Product, literal: number): void {
    const literals = multiplyProducts(withoutLiterals(cube.literals, part), [literal]);
    if (!literals) return;
    this.#countWithin(cube.literals, part, -1);
    this.#countBetween(cube, -1);
    cube.literals = literals;
    cube.signature = signatureOf(literals);
    this.#hold(literal, cube);
    this.#countWithin(literals, [literal], 1);
    this.#countBetween(cube, 1);
  }
}

/**
 * Extracts the one- and two-cube divisors of up to four literals that save most, one after another
 * (Rajski and Vasudevamurthy, 1992).
 *
 * `sums` defines some of the variables below `variables`, each by at least one product. The result defines
 * the same ones and, from `variables` on, the divisors. It is acyclic, but in no particular order.
 */
export function fastExtract(
  sums: ReadonlyMap<number, Sum>,
  variables: number,
  budget: Budget,
): Map<number, Sum> {
  return new Extraction(sums, variables, budget).run();
}
