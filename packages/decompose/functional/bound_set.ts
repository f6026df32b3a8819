import { bitAt, popCount, type TruthTable, variableTable } from "@logos-stream/aig/unstable";
import { MAX_BOUND, MAX_CLASSES } from "./chart.ts";
import { Classes } from "./classes.ts";
import { encodeBoundSet, type Encoding } from "./encoding.ts";
import type { Move, Workspace } from "./move.ts";
import type { PartialFunction } from "./partial.ts";
import { type RatedSet, searchSets } from "./set_search.ts";

/** Bound sets of this size are tried even where a block is smaller; their code bits are decomposed in turn. */
const MIN_LARGEST_BOUND = 5;
/** Bound sets that are kept of each size. */
const BEAM_WIDTH = 4;
/** The fanins of at most this many existing blocks are tried as bound sets. */
const MAX_SEEDS = 8;
/** At most this many existing blocks are tried as code bits of one bound set. */
const MAX_REUSED = 12;

/** A function of the bound variables that costs nothing: one of them, or an existing block. */
export interface KnownSignal {
  readonly signal: number;
  readonly table: TruthTable;
}

const cellSets = new Int32Array(1 << MAX_BOUND);

function bitsFor(colours: number): number {
  return 32 - Math.clz32(colours - 1);
}

/** Adds known signals one by one, each time the one that leaves the least to encode, and lists every stage. */
function shareSignals(classes: Classes, known: readonly KnownSignal[], size: number, space: Workspace) {
  const stages = [{
    shared: [] as KnownSignal[],
    bits: bitsFor(classes.colour(classes.ofColumn.reduce((set, index) => set | 1 << index, 0))),
  }];
  const cells = new Uint8Array(classes.ofColumn.length);
  for (let depth = 0; depth < size - 1 && stages[depth].bits > 0; depth++) {
    const { shared } = stages[depth];
    let best = known[0], bestRating = Infinity, bestColours = 0;
    for (const candidate of known) {
      if (shared.includes(candidate)) continue;
      classes.gather(cells, depth, candidate.table, cellSets);
      let most = 0, squares = 0;
      for (let cell = 0; cell < 2 << depth; cell++) {
        const colours = classes.colour(cellSets[cell]);
        most = Math.max(most, colours);
        squares += colours * (colours - 1);
      }
      const rating = 1000 * bitsFor(most) + squares + space.random.fraction();
      if (rating < bestRating) [best, bestRating, bestColours] = [candidate, rating, most];
    }
    space.budget.spend(known.length * 6 * cells.length);
    for (let column = 0; column < cells.length; column++) cells[column] |= bitAt(best.table, column) << depth;
    stages.push({ shared: [...shared, best], bits: bitsFor(bestColours) });
  }
  return stages;
}

/** The ways to replace a bound set by fewer signals, each with fewer new code bits than the one before. */
function encodingsOf(
  f: PartialFunction,
  { set, size }: RatedSet,
  reusable: number[],
  space: Workspace,
): Encoding[] {
  const { chart, blocks, budget } = space;
  chart.bind(set, size);
  const classes = Classes.of(chart);
  if (!classes) return [];
  const bound = chart.order.slice(chart.freeCount), signals = bound.map((variable) => f.signals[variable]);
  const reused = reusable.filter((signal) =>
    blocks.block(signal).fanins.every((fanin) => signals.includes(fanin))
  );
  const known = [
    ...signals.map((signal, k) => ({ signal, table: variableTable(k, size) })),
    ...reused.slice(0, MAX_REUSED).map((signal) => ({
      signal,
      table: blocks.tableOf(2 * signal, signals, budget),
    })),
  ];
  budget.spend(1000);
  return shareSignals(classes, known, size, space)
    .filter(({ shared, bits }, k, all) => shared.length + bits < size && (k === 0 || bits < all[k - 1].bits))
    .map(({ shared, bits }) => ({ bound, classes, shared, bits }));
}

/** Finds bound sets with few classes, starting also from the fanins of existing blocks. */
function findBoundSets(f: PartialFunction, reusable: number[], space: Workspace): RatedSet[] {
  const { chart, blocks, random, maxInputs } = space,
    variables = f.signals.length,
    seeded = new Set<number>();
  const lastSize = Math.min(variables - 1, MAX_BOUND, Math.max(maxInputs, MIN_LARGEST_BOUND));
  for (const signal of reusable) {
    const set = blocks.block(signal).fanins.reduce((set, fanin) => set | 1 << f.signals.indexOf(fanin), 0);
    if (seeded.size < MAX_SEEDS && set & set - 1 && popCount(set) <= lastSize) seeded.add(set);
  }
  const seeds: number[][] = [];
  for (const set of seeded) (seeds[popCount(set)] ??= []).push(set);
  const found = searchSets({
    variables,
    firstSize: 2,
    lastSize,
    width: BEAM_WIDTH,
    seeds,
    rate(set, size, worst): number {
      const limit = Math.min(MAX_CLASSES, Math.floor(worst));
      chart.bind(set, size);
      const count = chart.classify("compatible", limit);
      return count > limit ? Infinity : count + random.fraction();
    },
  });
  const promising = found.filter(({ set, size, rating }, k) =>
    !seeded.has(set) && Math.floor(rating) <= 1 << size - 1 &&
    (size === maxInputs || size === lastSize || found[k - 1]?.size !== size)
  );
  return [...promising, ...Array.from(seeded, (set) => ({ set, size: popCount(set), rating: 0 }))];
}

/**
 * Moves that replace a bound set by a shorter code for the classes of its columns (Curtis, 1962). Bound
 * variables and existing blocks may serve as code bits, which makes the decomposition non-disjoint, and shares
 * subfunctions between outputs. Disjoint-support and symmetric structure show as sets with few classes.
 */
export function boundSetMoves(f: PartialFunction, space: Workspace): Move[] {
  const reusable = space.random.shuffle(space.blocks.within(f.signals, space.budget))
    .filter((signal) => !f.signals.includes(signal));
  space.chart.load(f);
  return findBoundSets(f, reusable, space).flatMap((set) => encodingsOf(f, set, reusable, space))
    .map((encoding) => {
      const { bound, shared, bits } = encoding, left = f.signals.length - bound.length + shared.length + bits;
      return {
        kinds: bits === 1 && shared.length === 0 ? ["disjoint"] : [],
        estimate: bits * space.estimate(bound.length) + space.estimate(left),
        apply: (realize) => encodeBoundSet(f, encoding, space, realize),
      };
    });
}
