import { type Aig, PriorityCuts, referenceCounts } from "@logos-stream/aig/unstable";
import { type CellNetlist, type Goal, inverterOf, PINS } from "../cell_netlist.ts";
import { Matcher } from "./matcher.ts";
import { type Match, matchOf, Selection, WIRE_AREA } from "./selection.ts";

/** How many leaves a cut may have, and how many cuts and matches a node keeps. */
interface Breadth {
  cutSize: number;
  cutLimit: number;
  matchLimit: number;
}

const THOROUGH: Breadth = { cutSize: PINS, cutLimit: 16, matchLimit: 16 };
/** Five leaves fit one word, and few cells of an irregular circuit use more. */
const QUICK: Breadth = { cutSize: 5, cutLimit: 8, matchLimit: 4 };
/** Ranks the cuts that no cell matches, which may still be part of one that does, after all others. */
const UNMATCHED = 1e12;
/** A wider cut that no cell matches is hardly ever part of one that does. */
const MAX_UNMATCHED_LEAVES = 4;

/** Covers a graph, with its structural choices if it has any, by matching cuts in both phases. */
export function coverGraph(
  { aig, nextChoice }: { aig: Aig; nextChoice?: Int32Array },
  goal: Goal,
  isThorough: boolean,
): CellNetlist {
  const { matchLimit, ...breadth } = isThorough ? THOROUGH : QUICK, fanouts = referenceCounts(aig);
  const cuts = new PriorityCuts(aig, { ...breadth, nextChoice, ranksByFunction: true }),
    matcher = new Matcher();
  // A signal is a literal of the graph.
  const selection = new Selection(Int32Array.from({ length: 2 * aig.size }, (_, k) => fanouts[k >> 1]), goal);
  for (const input of aig.inputs()) selection.offer(input + 1, [matchOf(inverterOf(input))]);

  const wiringsOf = (cut: number) => matcher.match(cuts.table(cut), cuts.size(cut));
  const rank = (cut: number): number => {
    let flow = 0, level = 0;
    for (let k = 0; k < cuts.size(cut); k++) {
      const leaf = 2 * cuts.leaf(cut, k);
      flow += WIRE_AREA + Math.min(selection.flowOf(leaf), selection.flowOf(leaf + 1));
      level = Math.max(level, Math.min(selection.delayCostOf(leaf), selection.delayCostOf(leaf + 1)));
    }
    if (wiringsOf(cut)[0].length > 0) return flow + level;
    return cuts.size(cut) > MAX_UNMATCHED_LEAVES ? Infinity : flow + level + UNMATCHED;
  };
  for (let node = aig.firstAnd; node < aig.size; node++) {
    cuts.update(node, rank);
    const matches: Match[][] = [[], []];
    for (let place = 0; place < cuts.count(node); place++) {
      const cut = cuts.cut(node, place);
      const literalOf = (signal: number): number =>
        signal < 2 ? signal : 2 * cuts.leaf(cut, (signal >> 1) - 1) + (signal & 1);
      wiringsOf(cut).forEach((wirings, phase) => {
        for (const pins of wirings) matches[phase].push(matchOf(pins.map(literalOf)));
      });
    }
    // The two fanins always make a match, whichever cuts were kept.
    const a = aig.fanin0(node), b = aig.fanin1(node);
    matches[0].push(matchOf([0, a, b, 0, 0, 0, 0, 0]));
    matches[1].push(matchOf([1, a ^ 1, b, 0, 0, 0, 0, 0]));
    matches.forEach((list, phase) => selection.offer(2 * node + phase, list, matchLimit));
    selection.linkPhases(2 * node, 2 * node + 1);
  }
  selection.improve(aig.outputs);
  return selection.toNetlist(aig.inputs(), aig.outputs);
}
