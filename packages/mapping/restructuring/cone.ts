import { type TruthTable, variableTable, wordCount } from "@logos-stream/aig/unstable";
import { firstGate, type Gates, isBox, type Netlist, PIN_BITS } from "@logos-stream/netlist/unstable";

/** The fanins of a node. */
export function faninsOf(netlist: Gates, node: number): Int32Array {
  return netlist.fanins.subarray(node << PIN_BITS, (node << PIN_BITS) + netlist.faninCounts[node]);
}

/** The table of a gate. */
export function tableOf(netlist: Gates, node: number): TruthTable {
  return netlist.tables.subarray(node << PIN_BITS, (node << PIN_BITS) + wordCount(netlist.faninCounts[node]));
}

/** Whether a node is a gate with a known function. */
export function isLogic(netlist: Netlist, node: number): boolean {
  return node >= firstGate(netlist) && !isBox(netlist, node);
}

/** The leaves of a gate's cone after it has taken in its latest leaf as often as `maxLeaves` allows. */
export function criticalCut(
  netlist: Netlist,
  root: number,
  arrivals: Float64Array,
  maxLeaves: number,
): number[] {
  let leaves = [...new Set(faninsOf(netlist, root))];
  for (let step = 0; step < 2 * maxLeaves; step++) {
    const latest = leaves.reduce((best, leaf) => arrivals[leaf] > arrivals[best] ? leaf : best);
    if (!isLogic(netlist, latest)) break;
    const wider = new Set([...leaves, ...faninsOf(netlist, latest)]);
    wider.delete(latest);
    if (wider.size > maxLeaves) break;
    leaves = [...wider];
  }
  return leaves;
}

/** A gate's function of the leaves of a small cone. */
export function coneTable(netlist: Netlist, root: number, leaves: readonly number[]): TruthTable {
  const words = wordCount(leaves.length);
  const tables = new Map(leaves.map((leaf, k) => [leaf, variableTable(k, leaves.length)]));
  const tableAt = (node: number): TruthTable => {
    if (node < 2) return new Int32Array(words).fill(-node);
    if (tables.has(node)) return tables.get(node)!;
    const pins = [...faninsOf(netlist, node)].map(tableAt);
    const own = tableOf(netlist, node);
    const valueOf = (word: number, minterm: number, variables: number): number => {
      if (variables <= 5) {
        const bits = own[minterm >> 5] >> minterm << 32 - (1 << variables) >> 32 - (1 << variables);
        if (bits === 0 || bits === -1) return bits;
      }
      const low = valueOf(word, minterm, variables - 1);
      return low ^
        (low ^ valueOf(word, minterm | 1 << variables - 1, variables - 1)) & pins[variables - 1][word];
    };
    tables.set(node, new Int32Array(words).map((_, word) => valueOf(word, 0, pins.length)));
    return tables.get(node)!;
  };
  return tableAt(root);
}
