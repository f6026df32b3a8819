import { foldForm, substitute } from "@logos-stream/decompose/unstable";
import type { SumNetwork } from "./sum_network.ts";
import { formNode, type SumNode } from "./sum_node.ts";

/** A node grows no longer than this. Each further node costs one literal, and keeps the file readable. */
const MAX_PRODUCTS = 64;
/** Nor does it grow beyond this many literals, which keeps the time linear on a long chain. */
const MAX_LITERALS = 100;
/** Nor beyond this many fanins, unless it is to be taken apart again. BLIF splits a wider one, and not along its factors. */
const MAX_FANINS = 12;
/** Collapsing a node into more readers than this never pays. */
const MAX_READERS = 8;
/** Literals that may vanish in a collapse, as products merge, beyond the count of uses. */
const HOPE = 2;

function usesOf(signal: number, { form }: SumNode): number {
  return foldForm(
    form,
    (literal) => +(literal >> 1 === signal),
    (_, uses) => uses.reduce((a, b) => a + b, 0),
  );
}

function tryCollapse(network: SumNetwork, signal: number, maxGrowth: number, maxFanins: number): void {
  const node = network.nodes[signal], readers = [...network.readers[signal]];
  if (!node || network.outputsOf.has(signal) || readers.length > MAX_READERS) return;
  const before = readers.map((reader) => network.nodes[reader]!), after: SumNode[] = [];
  if (before.some(({ cost }) => cost + node.cost > MAX_LITERALS)) return;
  const uses = before.reduce((uses, reader) => uses + usesOf(signal, reader), 0);
  if (uses * (node.cost - 1) - node.cost > maxGrowth + HOPE) return;
  let growth = -node.cost;
  for (const reader of before) {
    const form = substitute(reader.form, (fanin) => fanin === signal ? node.form : 2 * fanin);
    const collapsed = formNode(form, MAX_PRODUCTS);
    if (!collapsed || collapsed.fanins.length > Math.max(maxFanins, reader.fanins.length)) return;
    growth += collapsed.cost - reader.cost;
    after.push(collapsed);
  }
  if (growth > maxGrowth) return;
  // A reader that feeds another may fall out of use when that one is replaced.
  readers.forEach((reader, k) => network.nodes[reader] && network.replace(reader, after[k]));
}

/** Collapses each node into its readers where that adds at most `maxGrowth` factored literals. */
export function eliminate(network: SumNetwork, maxGrowth: number): void {
  const maxFanins = maxGrowth > 0 ? Infinity : MAX_FANINS;
  // Sure gains go first, since a collapse that gains nothing can leave a node too long for one that would.
  for (const [maxReaders, growth] of [[1, -1], [MAX_READERS, -1], [MAX_READERS, maxGrowth]]) {
    for (const signal of network.order()) {
      if (network.readers[signal].size <= maxReaders) tryCollapse(network, signal, growth, maxFanins);
    }
  }
}
