import { sopToTable, tableKey } from "@logos-stream/aig/unstable";
import type { LogicNode, Network } from "@logos-stream/mbd-core";

/** Gates up to this wide are told apart by function, and wider ones by their cubes. */
const TABLE_INPUTS = 8;
/** How often a type of gate counts as used if the netlist has none. */
const UNSEEN = 0.5;

/** Equal for gates of the same type. */
export function typeKey(gate: LogicNode): string {
  const width = gate.fanins.length;
  return `${width} ${width <= TABLE_INPUTS ? tableKey(sopToTable(gate, width)) : [gate.onSet, gate.cubes]}`;
}

/** An implementation's structure, and what its own habits say about a gate that it should have had. */
export class Netlist {
  readonly network: Network;
  /** Per signal, the signals of the gates that read it. */
  readonly fanouts: readonly number[][];
  /** Per signal, its number before any gate was replaced. */
  readonly origins: readonly number[];
  readonly #types: Map<string, { example: LogicNode; count: number }>;

  /** A netlist that comes from a `parent` keeps its habits. */
  constructor(network: Network, parent?: Netlist, origins?: readonly number[]) {
    const { inputs, nodes } = network;
    const fanouts = Array.from({ length: inputs.length + nodes.length }, (): number[] => []);
    nodes.forEach((node, k) => node.fanins.forEach((fanin) => fanouts[fanin].push(inputs.length + k)));
    this.network = network;
    this.fanouts = fanouts;
    this.origins = origins ?? [...fanouts.keys()];
    this.#types = parent ? parent.#types : new Map();
    for (const gate of parent ? [] : nodes) {
      const key = typeKey(gate);
      const type = this.#types.get(key) ?? { example: gate, count: 0 };
      type.count++;
      this.#types.set(key, type);
    }
  }

  gate(signal: number): LogicNode {
    return this.network.nodes[signal - this.network.inputs.length];
  }

  get signalCount(): number {
    return this.fanouts.length;
  }

  /** A signal's name: its own, that of an output that it drives, or one made from its number. */
  nameOf(signal: number): string {
    const { inputs, outputs, nodes, drivers } = this.network;
    return inputs[signal] ?? nodes[signal - inputs.length].name ?? outputs[drivers.indexOf(signal)] ??
      `n${this.origins[signal]}`;
  }

  /** One gate of each type that has `width` inputs. */
  typesOfWidth(width: number): LogicNode[] {
    return [...this.#types.values()].map((type) => type.example).filter((gate) =>
      gate.fanins.length === width
    );
  }

  /** How much more often the other gates have the type of `changed` than that of `gate`. */
  familiarity(changed: LogicNode, gate: LogicNode): number {
    const own = typeKey(gate);
    const uses = (key: string): number => UNSEEN + (this.#types.get(key)?.count ?? 0) - (key === own ? 1 : 0);
    return uses(typeKey(changed)) / uses(own);
  }

  /** Per signal, 1 if it depends on `signal` or is that one. The gate cannot read these without a loop. */
  downstream(signal: number): Uint8Array {
    const marks = new Uint8Array(this.signalCount);
    marks[signal] = 1;
    for (let at = signal; at >= 0; at = marks.indexOf(1, at + 1)) {
      for (const fanout of this.fanouts[at]) marks[fanout] = 1;
    }
    return marks;
  }

  /**
   * Per signal, how many signals lie at least as few wires away from a gate, not counting its wire from
   * `ignored`. Designers connect what is near, and a signal that nothing reads is the nearest of all.
   */
  remoteness(signal: number, ignored?: number): Int32Array {
    const { inputs, nodes, drivers } = this.network, ranks = new Int32Array(this.signalCount);
    let count = ranks[signal] = 1;
    for (let ring = [signal]; ring.length > 0;) {
      const next = new Set<number>();
      for (const at of ring) {
        for (const other of this.fanouts[at].concat(nodes[at - inputs.length]?.fanins ?? [])) {
          if (ranks[other] === 0 && (at !== signal || other !== ignored)) next.add(other);
        }
      }
      count += next.size;
      ring = [...next];
      for (const at of ring) ranks[at] = count;
    }
    const outputs = new Set(drivers);
    // What only the ignored wire joins to the gate has no other use, so it belongs there.
    return ranks.map((rank, at) =>
      rank === 0 || (this.fanouts[at].length === 0 && !outputs.has(at)) ? 1 : rank
    );
  }

  /** The netlist with one gate replaced. Gates move only if the new one reads a signal that came after it. */
  replace(signal: number, changed: LogicNode): Netlist {
    const { network } = this, inputCount = network.inputs.length;
    const { name, line } = network.nodes[signal - inputCount], nodes = network.nodes.slice();
    nodes[signal - inputCount] = { ...changed, name, line };
    if (changed.fanins.every((fanin) => fanin < signal)) {
      return new Netlist({ ...network, nodes }, this, this.origins);
    }
    const late = this.downstream(signal), order = [...late.keys()].sort((a, b) => late[a] - late[b]);
    const moved = new Int32Array(order.length), move = (old: number): number => moved[old];
    order.forEach((old, position) => moved[old] = position);
    const reordered = {
      ...network,
      nodes: order.slice(inputCount).map((old) => nodes[old - inputCount])
        .map((node) => ({ ...node, fanins: node.fanins.map(move) })),
      drivers: network.drivers.map(move),
    };
    return new Netlist(reordered, this, order.map((old) => this.origins[old]));
  }
}
