import { notTable, tabulate } from "@logos-stream/aig/unstable";
import { buildFromParts, type Move, type Realize, type Workspace } from "./move.ts";
import { overLiterals, type PartialFunction } from "./partial.ts";
import { type RatedSet, searchSets } from "./set_search.ts";

/** Sets of selecting variables that are kept of each size. */
const BEAM_WIDTH = 2;
/** More selecting variables than this seldom leave few enough cofactors to pay for the search. */
const MAX_SELECTS = 5;
/** The multiplexer on top may have this many more inputs than a block, and is then decomposed in turn. */
const EXCESS_INPUTS = 2;

function cofactorLimit(f: PartialFunction, selects: number, space: Workspace): number {
  if (selects === 1) return 2;
  return Math.min(space.maxInputs + EXCESS_INPUTS, f.signals.length - 1) - selects;
}

function expand(f: PartialFunction, { set, size }: RatedSet, space: Workspace, realize: Realize): number {
  const { chart } = space;
  chart.load(f);
  chart.bind(set, size);
  const count = chart.classify("up-to-complement", 1 << size), choices = chart.classOf.slice(0, 1 << size);
  const cofactors = Array.from({ length: count }, (_, index) => chart.classFunction(index, f.signals));
  const selects = chart.order.slice(chart.freeCount).map((variable) => 2 * f.signals[variable]);
  const top = tabulate(size + count, (minterm) => {
    const choice = choices[minterm & (1 << size) - 1];
    return ((choice < 0 ? 0 : minterm >> size + (choice >> 1)) & 1) !== (choice & 1);
  });
  return buildFromParts(
    space,
    realize,
    count,
    (index) => cofactors[index],
    (literals) => overLiterals([...selects, ...literals], top, notTable(top)),
  );
}

/**
 * Shannon expansions on one or more variables. Cofactors that are constant cost nothing, and those that are
 * compatible, or complements, are built once. There is always a move among these.
 */
export function expansionMoves(f: PartialFunction, space: Workspace): Move[] {
  const { chart, maxInputs } = space;
  chart.load(f);
  return searchSets({
    variables: f.signals.length,
    firstSize: 1,
    lastSize: Math.min(maxInputs - 1, MAX_SELECTS),
    width: BEAM_WIDTH,
    rate(set, size): number {
      const limit = cofactorLimit(f, size, space);
      chart.bind(set, size);
      const count = chart.classify("up-to-complement", limit);
      if (count > limit) return Infinity;
      let estimate = Math.max(1, (size + count - 1) / (maxInputs - 1)) + space.random.fraction() / 100;
      for (let index = 0; index < count; index++) estimate += space.estimate(chart.essentialCount(index));
      return estimate;
    },
  }).map((selects) => ({ estimate: selects.rating, apply: (realize) => expand(f, selects, space, realize) }));
}
