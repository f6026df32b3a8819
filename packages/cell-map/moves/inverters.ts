import type { Match } from "@logos-stream/mapping/unstable";
import { type Editor, Gate, type Graph, PIN_BITS } from "@logos-stream/netlist/unstable";

/** Of a node's readers, this many are searched for an inverter that is not yet known. */
const MAX_SEARCHED = 8;

/** The inverters of a netlist under change: at most one for a node, and none for another inverter. */
export class Inverters {
  readonly #editor: Editor;
  readonly #graph: Graph;
  readonly #inverter: Match;
  /** Per node, the inverter that it had last. */
  readonly #known: Int32Array;
  readonly #gate = new Gate();

  constructor(editor: Editor, inverter: Match) {
    this.#editor = editor;
    this.#graph = editor.graph;
    this.#inverter = inverter;
    this.#known = new Int32Array(editor.graph.gateLimit);
    for (const node of editor.graph.gates) if (this.isInverter(node)) this.#known[this.sourceOf(node)] = node;
  }

  isInverter(node: number): boolean {
    const graph = this.#graph;
    return graph.faninCounts[node] === 1 && graph.isGate(node) && graph.kinds[node] >= 0;
  }

  /** What a node inverts, or else the node itself. */
  sourceOf(node: number): number {
    return this.isInverter(node) ? this.#graph.fanins[node << PIN_BITS] : node;
  }

  /** The node that is another's complement, or -1. */
  complementOf(node: number): number {
    if (node < 2) return node ^ 1;
    if (this.isInverter(node)) return this.sourceOf(node);
    if (this.#inverts(this.#known[node], node)) return this.#known[node];
    const fanouts = this.#graph.fanouts[node];
    for (let k = Math.min(fanouts.length, MAX_SEARCHED) - 1; k >= 0; k--) {
      if (this.isInverter(fanouts[k] >> PIN_BITS)) return this.#known[node] = fanouts[k] >> PIN_BITS;
    }
    return -1;
  }

  /** An inverter of a node, as a gate that is valid until the next call. */
  gateFor(node: number): Gate {
    const gate = this.#gate.set(this.#inverter.kind, this.#inverter.pins, this.#inverter.table);
    gate.fanins[0] = node;
    return gate;
  }

  /** Adds an inverter for a node that has none. It must be used or released. */
  add(node: number): number {
    return this.#known[node] = this.#editor.add(this.gateFor(node));
  }

  /** A wire from a node, as a gate that is valid until the next call. */
  wireFrom(node: number): Gate {
    const gate = this.gateFor(node);
    gate.complement();
    return gate;
  }

  /** Leaves a node with one inverter at most, and that with none. */
  merge(node: number): void {
    const graph = this.#graph;
    if (node < 2) return;
    let kept = -1;
    for (const reader of this.#invertersOf(node)) {
      for (const twice of this.#invertersOf(reader)) this.#editor.restate(twice, this.wireFrom(node));
      if (!graph.isGate(reader)) continue;
      if (kept < 0) kept = this.#known[node] = reader;
      else this.#editor.restate(reader, this.wireFrom(kept));
    }
  }

  #inverts(inverter: number, node: number): boolean {
    return this.isInverter(inverter) && this.#graph.fanins[inverter << PIN_BITS] === node;
  }

  #invertersOf(node: number): number[] {
    const found: number[] = [];
    const fanouts = this.#graph.fanouts[node];
    for (let k = 0; k < fanouts.length; k++) {
      if (this.isInverter(fanouts[k] >> PIN_BITS)) found.push(fanouts[k] >> PIN_BITS);
    }
    this.#editor.charge(3 * fanouts.length);
    return found;
  }
}
