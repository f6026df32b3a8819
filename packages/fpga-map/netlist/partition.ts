import { mapLiteral } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import { NetlistBuilder } from "./builder.ts";
import { firstLut, type Netlist } from "./netlist.ts";

/** Some LUTs of a netlist, as a netlist of their own. */
export interface Part {
  readonly netlist: Netlist;
  /** The node of the whole behind each input and each output of the part. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

/** A node with more users than this says little about which of them belong together. */
const MAX_TELLING_FANOUT = 64;

/**
 * Sorts the LUTs topologically into groups of `size`. Of the LUTs whose fanins are placed, the next is always
 * one that brings the fewest new inputs to its group.
 */
function groupLuts(netlist: Netlist, size: number, random: Random): number[][] {
  const first = firstLut(netlist), count = first + netlist.luts.length;
  const faninsOf = (node: number): readonly number[] => netlist.luts[node - first].fanins;
  const fanouts: number[][] = Array.from({ length: count }, () => []), waiting = new Int32Array(count);
  const nodes = random.shuffle(netlist.luts.map((_, k) => first + k));
  for (const node of nodes) {
    for (const fanin of faninsOf(node)) {
      fanouts[fanin].push(node);
      if (fanin >= first) waiting[node]++;
    }
  }
  // Offers go stale when a LUT is placed, which sets its `waiting` to -1.
  const ready = nodes.filter((node) => waiting[node] === 0), groups: number[][] = [];
  const known = new Int32Array(count);
  let offers: number[][] = [];
  const offer = (node: number): void => {
    if (waiting[node] !== 0) return;
    (offers[faninsOf(node).filter((fanin) => known[fanin] !== groups.length).length] ??= []).push(node);
  };
  const takeFrom = (list: number[] = []): number | undefined => {
    while (list.length > 0 && waiting[list[list.length - 1]] < 0) list.pop();
    return list.pop();
  };
  for (let placed = 0; placed < nodes.length; placed++) {
    if (placed % size === 0) {
      groups.push([]);
      offers = [];
    }
    let node: number | undefined;
    for (let k = 0; k < offers.length && node === undefined; k++) node = takeFrom(offers[k]);
    node ??= takeFrom(ready)!;
    waiting[node] = -1;
    groups[groups.length - 1].push(node);
    for (const fanout of fanouts[node]) if (--waiting[fanout] === 0) ready.push(fanout);
    for (const signal of [...faninsOf(node), node]) {
      if (known[signal] === groups.length) continue;
      known[signal] = groups.length;
      if (fanouts[signal].length <= Math.max(size, MAX_TELLING_FANOUT)) fanouts[signal].forEach(offer);
    }
  }
  return groups;
}

/** Cuts a netlist into parts of equal size, at most `maxLuts`. A part reads only those before it. */
export function partition(netlist: Netlist, maxLuts: number, random: Random): Part[] {
  const first = firstLut(netlist), { luts } = netlist;
  const groups = groupLuts(netlist, Math.ceil(luts.length / Math.ceil(luts.length / maxLuts)), random);
  const groupOf = new Int32Array(first + luts.length).fill(-1), exported = new Uint8Array(groupOf.length);
  groups.forEach((group, k) => group.forEach((node) => groupOf[node] = k));
  for (const output of netlist.outputs) exported[output >> 1] = 1;
  luts.forEach(({ fanins }, k) => {
    for (const fanin of fanins) if (groupOf[fanin] !== groupOf[first + k]) exported[fanin] = 1;
  });
  const images = new Int32Array(groupOf.length);
  return groups.map((group, k) => {
    const read = new Set(group.flatMap((node) => luts[node - first].fanins));
    const inputs = [...read].filter((node) => groupOf[node] !== k);
    const outputs = group.filter((node) => exported[node]), builder = new NetlistBuilder(inputs.length);
    inputs.forEach((node, position) => images[node] = 2 * (position + 1));
    for (const node of group) {
      const { fanins, table } = luts[node - first];
      images[node] = builder.add(fanins.map((fanin) => images[fanin]), table);
    }
    return { netlist: builder.finish(outputs.map((node) => images[node])), inputs, outputs };
  });
}

/** Puts a partitioned netlist together again, with `replacements[k]` in the place of part `k`. */
export function reassemble(
  whole: Netlist,
  parts: readonly Part[],
  replacements: readonly Netlist[],
): Netlist {
  const builder = new NetlistBuilder(whole.inputCount);
  const images = new Int32Array(firstLut(whole) + whole.luts.length);
  images.set(builder.sources());
  parts.forEach(({ inputs, outputs }, k) => {
    const literals = builder.append(replacements[k], inputs.map((node) => images[node]));
    outputs.forEach((node, position) => images[node] = literals[position]);
  });
  return builder.finish(whole.outputs.map((output) => mapLiteral(images, output)));
}
