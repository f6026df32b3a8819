import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import type { Blend } from "./affinity.ts";
import { VACANT } from "./coded_table.ts";
import { Estimate } from "./estimate.ts";
import { faceOfCode, facesMeet, faceText, onesOf, parseFace } from "./faces.ts";

/** More work than this for each pair of states hardly improves the cover. */
const WORK_PER_PAIR = 4000;
/** What a proposal costs, in the units of the search on codes. */
export const MOVE_WORK = 20;
/** The first temperature, as a share of a state's typical weight. */
const HOT = 0.8;

/**
 * Anneals disjoint codes by their {@linkcode Estimate}, and by a `surcharge` in units of a state's typical weight.
 * Only pinned states, which stay, may have cubes.
 */
export function embed(
  start: string[],
  isPinned: boolean[],
  blend: Blend,
  budget: Budget,
  random: Random,
  surcharge?: (codes: Int32Array) => number,
): string[] {
  const bits = start[0].length, all = (1 << bits) - 1, count = start.length;
  const estimate = new Estimate(blend, bits), { codes } = estimate, faces = start.map(parseFace);
  const owners = new Int32Array(all + 1).map((_, code) =>
    faces.findIndex((face) => facesMeet(face, faceOfCode(code, all)))
  );
  faces.forEach((face, state) => estimate.set(state, onesOf(face)));
  const end = budget.spent + Math.min(WORK_PER_PAIR * count * count, budget.remaining),
    span = end - budget.spent;
  const scale = estimate.scale || 1;
  const trial = new Int32Array(count);
  let charged = surcharge?.(codes) ?? 0;
  for (let move = 0; budget.spent < end && budget.spend(MOVE_WORK); move++) {
    const state = random.below(count), old = codes[state], left = (end - budget.spent) / span;
    const code = codes[move & 1 ? state : estimate.partnerOf(state, random)] ^ 1 << random.below(bits);
    const other = owners[code];
    if (isPinned[state] || other === state || other !== VACANT && isPinned[other]) continue;
    let charge = 0;
    if (surcharge) {
      trial.set(codes);
      trial[state] = code;
      if (other !== VACANT) trial[other] = old;
      charge = surcharge(trial);
    }
    const rise = estimate.rise(state, code, other) + scale * (charge - charged);
    if (rise > HOT * scale * left * left * random.fraction()) continue;
    charged = charge;
    budget.spend(2 * count);
    owners[old] = other;
    owners[code] = state;
    estimate.set(state, code);
    if (other !== VACANT) estimate.set(other, old);
  }
  return start.map((code, state) => isPinned[state] ? code : faceText(faceOfCode(codes[state], all), bits));
}
