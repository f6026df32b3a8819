import type { Random } from "@logos-stream/mbd-core/unstable";
import { Heap } from "./heap.ts";
import { FIRST_INPUT, firstGate, type Netlist, nodeCount, PIN_BITS, readersOf } from "./netlist.ts";

/** A signal with more readers than this says little about which of them belong together. */
const MAX_TELLING_FANOUT = 200;
/** The most by which chance changes a gate's ties, so that the borders move from one round to the next. */
const NOISE = 0.3;

/**
 * Sorts gates into `count` groups of equal size. A group grows by the gate with the strongest ties to it, where a
 * signal that few gates share is a strong tie. Without `isMember`, all gates are sorted.
 */
export function groupGates(
  netlist: Netlist,
  count: number,
  random: Random,
  isMember?: Uint8Array,
): number[][] {
  const { fanins, faninCounts } = netlist;
  const { starts, readers } = readersOf(netlist);
  const isLeft = isMember?.slice() ?? new Uint8Array(nodeCount(netlist)).fill(1);
  isLeft.fill(0, 0, firstGate(netlist));
  const seeds: number[] = [];
  isLeft.forEach((left, node) => left && seeds.push(node));
  random.shuffle(seeds);
  const size = Math.ceil(seeds.length / count);
  const groups: number[][] = [];
  const ties = new Float64Array(isLeft.length);
  // Per node, the last group that has ties to it, and the last that has its signal.
  const tiedTo = new Int32Array(isLeft.length);
  const sharedWith = new Int32Array(isLeft.length);
  const heap = new Heap();

  const tie = (node: number, strength: number): void => {
    if (isLeft[node] === 0) return;
    if (tiedTo[node] !== groups.length) ties[node] = 0;
    tiedTo[node] = groups.length;
    ties[node] += strength * (1 + NOISE * random.fraction());
    heap.push(node, -ties[node]);
  };
  const share = (signal: number): void => {
    const fanout = starts[signal + 1] - starts[signal];
    if (sharedWith[signal] === groups.length || fanout > MAX_TELLING_FANOUT) return;
    sharedWith[signal] = groups.length;
    tie(signal, 1 / Math.sqrt(fanout));
    for (let at = starts[signal]; at < starts[signal + 1]; at++) tie(readers[at], 1 / fanout);
  };

  for (let placed = 0, total = seeds.length; placed < total; placed++) {
    let node = 0;
    while (isLeft[node] === 0) node = heap.size > 0 ? heap.pop() : seeds.pop()!;
    if (placed % size === 0) {
      groups.push([]);
      heap.size = 0;
    }
    isLeft[node] = 0;
    groups[groups.length - 1].push(node);
    share(node);
    for (let k = 0; k < faninCounts[node]; k++) share(fanins[node << PIN_BITS | k]);
  }
  return groups;
}

/** The sets of gates that hang together, through each other or through the inputs that they read. */
export function components(netlist: Netlist): number[][] {
  const leaders = new Int32Array(nodeCount(netlist)).map((_, node) => node);
  const leaderOf = (node: number): number => {
    while (leaders[node] !== node) node = leaders[node] = leaders[leaders[node]];
    return node;
  };
  for (let node = firstGate(netlist); node < leaders.length; node++) {
    for (let k = 0; k < netlist.faninCounts[node]; k++) {
      const fanin = netlist.fanins[node << PIN_BITS | k];
      if (fanin >= FIRST_INPUT) leaders[leaderOf(fanin)] = node;
    }
  }
  const members = new Map<number, number[]>();
  for (let node = firstGate(netlist); node < leaders.length; node++) {
    if (!members.get(leaderOf(node))?.push(node)) members.set(leaderOf(node), [node]);
  }
  return [...members.values()];
}
