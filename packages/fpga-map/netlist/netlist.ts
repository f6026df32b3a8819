import type { TruthTable } from "@logos-stream/aig/unstable";

/** A look-up table. Variable `k` of its function is the node `fanins[k]`. */
export interface Lut {
  readonly fanins: readonly number[];
  readonly table: TruthTable;
}

/**
 * The mapper's working form of a result, as plain data. Nodes and literals are numbered as in an `Aig`:
 * node 0 is the constant 0, the inputs follow, then the LUTs in topological order. An output may be
 * complemented, because a LUT's phase can be chosen last.
 */
export interface Netlist {
  readonly inputCount: number;
  readonly luts: readonly Lut[];
  /** One literal per output. */
  readonly outputs: readonly number[];
}

/** The number of the first LUT. */
export function firstLut(netlist: Netlist): number {
  return netlist.inputCount + 1;
}

/** The LUTs that the hardware needs: an inverted input costs one, as does a second phase of a LUT. */
export function lutCount(netlist: Netlist): number {
  const literals = new Set(netlist.outputs);
  let count = netlist.luts.length;
  for (const literal of literals) {
    if (literal === 1 || (literal & 1) === 0) continue;
    if (literal >> 1 < firstLut(netlist) || literals.has(literal ^ 1)) count++;
  }
  return count;
}

/** The number of LUT inputs in use. */
export function edgeCount(netlist: Netlist): number {
  return netlist.luts.reduce((edges, lut) => edges + lut.fanins.length, 0);
}

/** The level of a LUT or cell over `fanins`. */
export function levelAbove(levels: Int32Array, fanins: readonly number[]): number {
  let latest = 0;
  for (let k = 0; k < fanins.length; k++) latest = Math.max(latest, levels[fanins[k]]);
  return latest + 1;
}

/** Per node, the most LUTs on a path to it. */
export function lutLevels(netlist: Netlist): Int32Array {
  const first = firstLut(netlist), levels = new Int32Array(first + netlist.luts.length);
  netlist.luts.forEach((lut, k) => levels[first + k] = levelAbove(levels, lut.fanins));
  return levels;
}

/** The most LUTs on a path to an output. */
export function lutDepth(netlist: Netlist): number {
  const levels = lutLevels(netlist);
  const levelOf = (literal: number): number => Math.max(levels[literal >> 1], literal > 1 ? literal & 1 : 0);
  return netlist.outputs.reduce((depth, literal) => Math.max(depth, levelOf(literal)), 0);
}
