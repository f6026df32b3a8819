import { popCount } from "@logos-stream/aig/unstable";
import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import type { Blend } from "./affinity.ts";
import { VACANT } from "./coded_table.ts";
import { faceOfCode, facesMeet, faceText, onesOf, parseFace } from "./faces.ts";

/** More moves than this for each state no longer improve the cover. */
const MOVES_PER_STATE = 500;
/** The first temperature, as a share of a state's typical weight. */
const HOT = 0.4;

/** Rates codes by a {@linkcode Blend}. It is a guess at the number of terms, and far quicker than counting them. */
export class Estimate {
  /** The total closeness of a typical state, which is the scale of a move's cost. */
  readonly scale: number;
  /** Per state, one of its codes. The owner keeps them up to date. */
  readonly codes: Int32Array;
  readonly #blend: Blend;
  /** The closeness matrix, summed along each row. */
  readonly #cumulative: Float64Array;

  constructor(blend: Blend) {
    const count = blend.entries.length;
    let sum = 0;
    this.#blend = blend;
    this.#cumulative = blend.closeness.map((weight, k) => sum = weight + (k % count === 0 ? 0 : sum));
    this.scale = blend.closeness.reduce((total, weight) => total + weight) / count;
    this.codes = new Int32Array(count);
  }

  /** The rise in cost if a state takes a code, whose owner `other`, unless it is vacant, takes the state's own. */
  rise(state: number, code: number, other: number): number {
    const own = this.#riseOf(state, code, other);
    return other === VACANT ? own : own + this.#riseOf(other, this.codes[state], state);
  }

  /** A random state, by its closeness to the given one. */
  partnerOf(state: number, random: Random): number {
    const count = this.codes.length, row = state * count;
    const draw = random.fraction() * this.#cumulative[row + count - 1];
    let partner = 0;
    while (partner < count - 1 && this.#cumulative[row + partner] <= draw) partner++;
    return partner;
  }

  #riseOf(state: number, to: number, ignored: number): number {
    const { closeness, dominance, entries } = this.#blend, codes = this.codes;
    const count = codes.length, from = codes[state];
    let rise = entries[state] * (popCount(to) - popCount(from));
    for (let other = 0; other < count; other++) {
      if (other === ignored) continue;
      const code = codes[other], at = state * count + other;
      rise += closeness[at] * (popCount(to ^ code) - popCount(from ^ code)) +
        dominance[at] * (+((code & ~to) !== 0) - +((code & ~from) !== 0)) +
        dominance[other * count + state] * (+((to & ~code) !== 0) - +((from & ~code) !== 0));
    }
    return rise;
  }
}

/** Anneals disjoint codes by their {@linkcode Estimate}. Only pinned states, which stay, may have cubes. */
export function embed(
  start: string[],
  isPinned: boolean[],
  blend: Blend,
  budget: Budget,
  random: Random,
): string[] {
  const estimate = new Estimate(blend), { codes } = estimate, faces = start.map(parseFace);
  const bits = start[0].length, all = (1 << bits) - 1, count = start.length;
  const owners = Int32Array.from(
    { length: all + 1 },
    (_, code) => faces.findIndex((face) => facesMeet(face, faceOfCode(code, all))),
  );
  codes.set(faces.map(onesOf));
  const moves = Math.min(MOVES_PER_STATE * count, budget.remaining / count);
  for (let move = 0; move < moves && budget.spend(count); move++) {
    const state = random.below(count), old = codes[state], left = 1 - move / moves;
    const code = random.below(2) ? old ^ 1 << random.below(bits) : random.word() & all, other = owners[code];
    if (isPinned[state] || other === state || other !== VACANT && isPinned[other]) continue;
    if (estimate.rise(state, code, other) > HOT * estimate.scale * left * left * random.fraction()) continue;
    owners[old] = other;
    owners[code] = state;
    codes[state] = code;
    if (other !== VACANT) codes[other] = old;
  }
  return start.map((code, state) => isPinned[state] ? code : faceText(faceOfCode(codes[state], all), bits));
}
