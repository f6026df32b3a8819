import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import type { Blend } from "./affinity.ts";
import { VACANT } from "./coded_table.ts";
import { Estimate } from "./estimate.ts";
import { faceOfCode, facesMeet, faceText, onesOf, parseFace } from "./faces.ts";

/** More moves than this for each pair of states hardly improve the cover. */
const MOVES_PER_PAIR = 200;
/** What a move costs on average, in the units of the search on codes. */
const MOVE_WORK = 20;
/** The first temperature, as a share of a state's typical weight. */
const HOT = 1.2;

/** Anneals disjoint codes by their {@linkcode Estimate}. Only pinned states, which stay, may have cubes. */
export function embed(
  start: string[],
  isPinned: boolean[],
  blend: Blend,
  budget: Budget,
  random: Random,
): string[] {
  const bits = start[0].length, all = (1 << bits) - 1, count = start.length;
  const estimate = new Estimate(blend, bits), { codes } = estimate, faces = start.map(parseFace);
  const owners = new Int32Array(all + 1).map((_, code) =>
    faces.findIndex((face) => facesMeet(face, faceOfCode(code, all)))
  );
  faces.forEach((face, state) => estimate.set(state, onesOf(face)));
  const moves = Math.min(MOVES_PER_PAIR * count * count, budget.remaining / MOVE_WORK);
  for (let move = 0; move < moves && budget.spend(MOVE_WORK); move++) {
    const state = random.below(count), old = codes[state], left = 1 - move / moves;
    const code = codes[move & 1 ? state : estimate.partnerOf(state, random)] ^ 1 << random.below(bits);
    const other = owners[code];
    if (isPinned[state] || other === state || other !== VACANT && isPinned[other]) continue;
    if (estimate.rise(state, code, other) > HOT * estimate.scale * left * left * random.fraction()) continue;
    owners[old] = other;
    owners[code] = state;
    estimate.set(state, code);
    if (other !== VACANT) estimate.set(other, old);
  }
  return start.map((code, state) => isPinned[state] ? code : faceText(faceOfCode(codes[state], all), bits));
}
