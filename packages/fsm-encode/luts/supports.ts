import { lowestBit, popCount } from "@logos-stream/mbd-core/unstable";
import { intersects } from "../cubes.ts";
import { range, type Row, type Table, UNSPECIFIED } from "../table.ts";

/** The estimate looks at every set of state bits and every two states, so it serves small machines alone. */
export const MAX_SUPPORT_BITS = 6;
export const MAX_SUPPORT_STATES = 24;
/** The outputs that it watches, which share a word with the next-state bits. */
const MAX_OUTPUTS = 24;
/** A variable that only one pair of rows needs counts as this much less, which leads the search towards none. */
const NEAR_MISS = 0.4;
/** The tables that a function takes for each variable beyond those of the first, when that has four. */
const TABLES_PER_VARIABLE = 1.2;
/** Among functions that fit one table, a narrower one leaves more room for sharing. */
const PIN_COST = 0.1;

/** Rows that some variables must tell apart: the outputs in which they differ, and their pairs of next states. */
interface Contrast {
  outputs: number;
  targets: Int32Array;
}

function contrastOf(pairs: [Row, Row][]): Contrast {
  const targets = new Map<string, number[]>();
  let outputs = 0;
  for (const [p, q] of pairs) {
    for (let k = 0; k < Math.min(MAX_OUTPUTS, p.outputs.length); k++) {
      if (!intersects(p.outputs[k], q.outputs[k])) outputs |= 1 << k;
    }
    if (p.to === q.to || p.to === UNSPECIFIED || q.to === UNSPECIFIED) continue;
    const pair = [Math.min(p.to, q.to), Math.max(p.to, q.to)];
    targets.set(pair.join(), pair);
  }
  return { outputs, targets: Int32Array.from([...targets.values()].flat()) };
}

function pairsOf(left: Row[], right: Row[], meet: (a: string, b: string) => boolean): [Row, Row][] {
  return left.flatMap((p) => right.filter((q) => meet(p.inputs, q.inputs)).map((q): [Row, Row] => [p, q]));
}

/**
 * Guesses the look-up tables of an encoded table from the number of variables that each output and next-state bit needs.
 * Function `k` is next-state bit `k`, and the outputs follow.
 */
export class SupportEstimate {
  /** The work of one {@linkcode rate}. */
  readonly work: number;
  readonly #bits: number;
  readonly #lutSize: number;
  readonly #functions: number;
  /** Per state and each earlier one, their rows that meet. */
  readonly #between: Contrast[][];
  /** Per input and state, its rows that only this input keeps apart. */
  readonly #across: Contrast[][];
  /** Per set of state bits and function, the pairs of states that it could not tell apart without those bits. */
  readonly #clashes: Int32Array;
  readonly #needs: Int32Array;
  readonly #supports: Float64Array;

  constructor({ rows, inputCount, outputCount }: Table, bits: number, lutSize: number) {
    const without = (cube: string, input: number): string => cube.slice(0, input) + cube.slice(input + 1);
    this.#bits = bits;
    this.#lutSize = lutSize;
    this.#functions = bits + Math.min(MAX_OUTPUTS, outputCount);
    this.#between = rows.map((own, state) =>
      rows.slice(0, state).map((other) => contrastOf(pairsOf(own, other, intersects)))
    );
    this.#across = range(inputCount).map((input) =>
      rows.map((own) =>
        contrastOf(pairsOf(own, own, (a, b) => intersects(without(a, input), without(b, input))))
      )
        .filter(({ outputs, targets }) => outputs !== 0 || targets.length > 0)
    );
    this.#clashes = new Int32Array(this.#functions << bits);
    this.#needs = new Int32Array(this.#functions);
    this.#supports = new Float64Array(this.#functions);
    this.work = [...this.#between, ...this.#across].flat().reduce(
      (sum, { targets }) => sum + this.#functions + targets.length,
      bits * this.#clashes.length,
    );
  }

  /** About how many tables the codes take. */
  rate(codes: Int32Array): number {
    this.#countStateBits(codes);
    this.#countInputs(codes);
    let tables = 0;
    for (const support of this.#supports) {
      const beyond = Math.max(0, support - this.#lutSize) * 4 / this.#lutSize;
      tables += Math.min(1, Math.max(0, support - 1)) + PIN_COST * support + TABLES_PER_VARIABLE * beyond;
    }
    return tables;
  }

  /** Counts one more in `counts`, from `offset` on, for each function that a contrast's rows give two values. */
  #tally({ outputs, targets }: Contrast, codes: Int32Array, counts: Int32Array, offset: number): void {
    let functions = outputs << this.#bits;
    for (let k = 0; k < targets.length; k += 2) functions |= codes[targets[k]] ^ codes[targets[k + 1]];
    for (; functions !== 0; functions &= functions - 1) counts[offset + lowestBit(functions)]++;
  }

  #countStateBits(codes: Int32Array): void {
    const bits = this.#bits;
    const width = this.#functions;
    const clashes = this.#clashes.fill(0);
    const supports = this.#supports.fill(bits);
    for (let a = 1; a < codes.length; a++) {
      for (let b = 0; b < a; b++) {
        this.#tally(this.#between[a][b], codes, clashes, (codes[a] ^ codes[b]) * width);
      }
    }
    for (let bit = 1; bit < 1 << bits; bit <<= 1) {
      for (let set = bit; set < 1 << bits; set = set + 1 | bit) {
        for (let k = 0; k < width; k++) clashes[set * width + k] += clashes[(set ^ bit) * width + k];
      }
    }
    for (let set = 1; set < 1 << bits; set++) {
      const size = popCount(set);
      for (let k = 0; k < width; k++) {
        supports[k] = Math.min(supports[k], bits - size * dispensability(clashes[set * width + k]));
      }
    }
  }

  #countInputs(codes: Int32Array): void {
    for (const contrasts of this.#across) {
      const needs = this.#needs.fill(0);
      for (const contrast of contrasts) this.#tally(contrast, codes, needs, 0);
      for (let k = 0; k < needs.length; k++) this.#supports[k] += 1 - dispensability(needs[k]);
    }
  }
}

/** From 0 to 1, how nearly a function can do without variables that it needs in `uses` places. */
function dispensability(uses: number): number {
  return uses === 0 ? 1 : NEAR_MISS / uses;
}
