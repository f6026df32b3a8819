/** The most fanins of a gate. Its table then has as many words, so one offset serves both. */
export const MAX_FANINS = 8;
/** A pin is its gate's number shifted left by this, plus its position. */
export const PIN_BITS = 3;
/** Nodes 0 and 1 are the constants of those values. */
export const FIRST_INPUT = 2;

/**
 * Gates, in arrays that are indexed by node, or by pin for `fanins` and `tables`.
 *
 * A gate's kind says what the target builds it from. A negative kind marks a box: a signal whose function is unknown
 * and whose fanins only delay it. A box keeps the delay from each pin, as a 32-bit float, in place of a table.
 */
export interface Gates {
  readonly faninCounts: Uint8Array;
  readonly fanins: Int32Array;
  /** Variable `k` of a gate's function is its pin `k`. */
  readonly tables: Int32Array;
  readonly kinds: Int32Array;
}

/** A mapped circuit as plain data: the constants, the inputs, and then the gates, fanins first. */
export interface Netlist extends Gates {
  readonly inputCount: number;
  /** The node behind each output. */
  readonly outputs: Int32Array;
}

/** What a technology's gates cost, and how long they take. */
export interface Costs {
  /**
   * Whether a gate computes any function of its pins, as a look-up table does. Its kind is then its number of pins,
   * which go from the fastest to the slowest, and it takes in inverters and constants for nothing.
   */
  readonly programmable: boolean;
  /** Whether a gate that only repeats its fanin is a buffer, which stays, and not a wire. */
  readonly hasBuffers?: boolean;
  area(kind: number): number;
  /** The time from a pin to the gate's output. */
  delay(kind: number, pin: number): number;
}

/** Room for `count` nodes. */
export function emptyGates(count: number): Gates {
  return {
    faninCounts: new Uint8Array(count),
    fanins: new Int32Array(count << PIN_BITS),
    tables: new Int32Array(count << PIN_BITS),
    kinds: new Int32Array(count),
  };
}

/** A copy with room for exactly `count` nodes. */
export function resizedGates(gates: Gates, count: number): Gates {
  const resized = emptyGates(count);
  resized.faninCounts.set(gates.faninCounts.subarray(0, count));
  resized.fanins.set(gates.fanins.subarray(0, count << PIN_BITS));
  resized.tables.set(gates.tables.subarray(0, count << PIN_BITS));
  resized.kinds.set(gates.kinds.subarray(0, count));
  return resized;
}

/** The number of nodes, with the constants and the inputs. */
export function nodeCount(gates: Gates): number {
  return gates.kinds.length;
}

/** The number of the first gate. */
export function firstGate(netlist: { readonly inputCount: number }): number {
  return FIRST_INPUT + netlist.inputCount;
}

/** The number of gates, boxes included. */
export function gateCount(netlist: Netlist): number {
  return nodeCount(netlist) - firstGate(netlist);
}

export function isBox(gates: Gates, node: number): boolean {
  return gates.kinds[node] < 0;
}

const FLOAT = new Float32Array(1);
const FLOAT_BITS = new Int32Array(FLOAT.buffer);

/** A box's delay as the word that stands for it in a table. */
export function encodeDelay(delay: number): number {
  FLOAT[0] = delay;
  return FLOAT_BITS[0];
}

/** The time from a pin of a gate or a box to its output. */
export function pinDelay(gates: Gates, costs: Costs, pin: number): number {
  const kind = gates.kinds[pin >> PIN_BITS];
  if (kind >= 0) return costs.delay(kind, pin & MAX_FANINS - 1);
  FLOAT_BITS[0] = gates.tables[pin];
  return FLOAT[0];
}

/** The gates' areas, summed. Boxes have none. */
export function areaOf(netlist: Netlist, costs: Costs): number {
  let area = 0;
  for (let node = firstGate(netlist); node < nodeCount(netlist); node++) {
    if (!isBox(netlist, node)) area += costs.area(netlist.kinds[node]);
  }
  return area;
}

/** The number of pins in use. */
export function pinCount(netlist: Netlist): number {
  return netlist.faninCounts.reduce((sum, count) => sum + count, 0);
}

/** Every node's readers: those of node `n` are `readers[starts[n]]` up to `readers[starts[n + 1]]`. */
export function readersOf(netlist: Netlist): { starts: Int32Array; readers: Int32Array } {
  const { fanins, faninCounts } = netlist;
  const count = nodeCount(netlist);
  const starts = new Int32Array(count + 1);
  for (let node = firstGate(netlist); node < count; node++) {
    for (let k = 0; k < faninCounts[node]; k++) starts[fanins[node << PIN_BITS | k]]++;
  }
  for (let node = 0; node < count; node++) starts[node + 1] += starts[node];
  const readers = new Int32Array(starts[count]);
  for (let node = firstGate(netlist); node < count; node++) {
    for (let k = 0; k < faninCounts[node]; k++) readers[--starts[fanins[node << PIN_BITS | k]]] = node;
  }
  return { starts, readers };
}
