import {
  bitAt,
  cofactor,
  flipVariable,
  mapLiteral,
  notTable,
  shrinkToSupport,
  swapVariables,
  tableKey,
  tabulate,
  type TruthTable,
} from "@logos-stream/aig/unstable";
import { firstLut, type Lut, type Netlist } from "./netlist.ts";

/** A function of literals as a LUT whose fanins ascend, are distinct, are not constant and all matter. */
export function plainLut(literals: readonly number[], source: TruthTable): Lut {
  const nodes = literals.map((literal) => literal >> 1);
  let table: TruthTable = source.slice();
  for (let k = 0; k < nodes.length; k++) {
    if (literals[k] & 1) flipVariable(table, k);
    for (let at = k; at > 0 && nodes[at - 1] > nodes[at]; at--) {
      swapVariables(table, at - 1, at);
      nodes[at] = nodes[at - 1];
      nodes[at - 1] = literals[k] >> 1;
    }
  }
  for (let k = nodes.length - 1; k >= 0; k--) {
    if (nodes[k] === 0) table = cofactor(table, k, false);
    else if (k > 0 && nodes[k] === nodes[k - 1]) table = tieToPrevious(table, nodes.length, k);
  }
  const shrunk = shrinkToSupport(table, nodes.length);
  return { fanins: shrunk.support.map((k) => nodes[k]), table: shrunk.table };
}

function tieToPrevious(table: TruthTable, variables: number, k: number): TruthTable {
  return tabulate(variables, (minterm) => bitAt(table, minterm & ~(1 << k) | minterm << 1 & 1 << k) === 1);
}

/** The literal that a LUT of one fanin or none amounts to. */
export function wireLiteral(lut: Lut): number {
  return 2 * (lut.fanins[0] ?? 0) + (lut.table[0] & 1);
}

/** Builds a netlist that has no wire, inverter, duplicate or unused node among its LUTs. */
export class NetlistBuilder {
  readonly #inputCount: number;
  readonly #luts: Lut[] = [];
  readonly #known = new Map<string, number>();

  constructor(inputCount: number) {
    this.#inputCount = inputCount;
  }

  /** The literals of the constant and the inputs, by node, for the caller to extend. */
  sources(): number[] {
    return Array.from({ length: this.#inputCount + 1 }, (_, node) => 2 * node);
  }

  /** Adds a function of `literals`, and returns its literal. */
  add(literals: readonly number[], source: TruthTable): number {
    const lut = plainLut(literals, source);
    if (lut.fanins.length < 2) return wireLiteral(lut);
    const flip = lut.table[0] & 1, table = flip ? notTable(lut.table) : lut.table;
    const key = `${lut.fanins} ${tableKey(table)}`;
    let node = this.#known.get(key);
    if (node === undefined) {
      node = this.#inputCount + this.#luts.push({ fanins: lut.fanins, table });
      this.#known.set(key, node);
    }
    return 2 * node + flip;
  }

  /** Adds a whole netlist over the literals `inputs`, and returns the literals of its outputs. */
  append(netlist: Netlist, inputs: readonly number[]): number[] {
    const images = [0, ...inputs];
    for (const lut of netlist.luts) {
      images.push(this.add(lut.fanins.map((fanin) => images[fanin]), lut.table));
    }
    return netlist.outputs.map((output) => mapLiteral(images, output));
  }

  /** The netlist of the LUTs that `outputs` depend on. */
  finish(outputs: readonly number[]): Netlist {
    return pruneNetlist({ inputCount: this.#inputCount, luts: this.#luts, outputs });
  }
}

function pruneNetlist(netlist: Netlist): Netlist {
  const first = firstLut(netlist), used = new Uint8Array(first + netlist.luts.length);
  for (const output of netlist.outputs) used[output >> 1] = 1;
  for (let node = used.length - 1; node >= first; node--) {
    if (used[node]) { for (const fanin of netlist.luts[node - first].fanins) used[fanin] = 1; }
  }
  if (!used.includes(0, first)) return netlist;
  const images = new Int32Array(used.length).map((_, node) => 2 * node), luts: Lut[] = [];
  netlist.luts.forEach(({ fanins, table }, k) => {
    if (!used[first + k]) return;
    images[first + k] = 2 * (first + luts.length);
    luts.push({ fanins: fanins.map((fanin) => images[fanin] >> 1), table });
  });
  return { ...netlist, luts, outputs: netlist.outputs.map((output) => mapLiteral(images, output)) };
}
