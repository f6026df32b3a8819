import { type Editor, type Gate, type Graph, isBox, PIN_BITS } from "@logos-stream/netlist/unstable";
import type { Target } from "../target.ts";
import type { PathWeights } from "./path_weights.ts";

/** The energy of a pin. Free pins are what lets one gate absorb another. */
export const PIN_ENERGY = 0.08;
/** A gate with `n` readers has this energy times `1 - 1/n`, so moves drain the gates that have few. */
const SHARING_ENERGY = 0.6;
/** The energy of settling one gate's delay later. It keeps slack for the moves that save area with it. */
const DELAY_ENERGY = 0.02;
/** The same for a late gate. */
const LATE_ENERGY = 8;
/** Of the gates that one change frees, no more than this many are counted. */
const MAX_FREED = 24;
const PIN_WORK = 8;
const PATH_WORK = 300;

type Scales = Pick<Target, "area" | "unitArea" | "unitDelay">;

/** What annealing minimizes, in typical gates. It tries changes on the graph's reference counts alone. */
export class Energy {
  /** With these, a late gate's paths have an energy too. */
  pathWeights: PathWeights | undefined;
  readonly #editor: Editor;
  readonly #graph: Graph;
  readonly #target: Scales;
  /** The nodes whose counts were raised, and the complements of those whose counts were lowered. */
  readonly #changes: number[] = [];
  readonly #pending: number[] = [];

  constructor(editor: Editor, target: Scales) {
    this.#editor = editor;
    this.#graph = editor.graph;
    this.#target = target;
  }

  /** The energy of a gate with its pins. */
  ofGate(kind: number, pins: number): number {
    return this.#target.area(kind) / this.#target.unitArea + PIN_ENERGY * pins;
  }

  /** Counts one more reader of a node (`step` 1) or one less (-1) until `restore`, and returns the rise. */
  refer(node: number, step: 1 | -1): number {
    const graph = this.#graph;
    const pending = this.#pending;
    let change = 0;
    let gates = 0;
    for (pending.push(node); pending.length > 0;) {
      const next = pending.pop()!;
      if (next < graph.firstGate || isBox(graph, next)) continue;
      const others = step > 0 ? graph.references[next]++ : --graph.references[next];
      this.#changes.push(step > 0 ? next : ~next);
      if (others > 0) change += SHARING_ENERGY / (others * (others + 1));
      if (others !== 0) continue;
      change += this.ofGate(graph.kinds[next], graph.faninCounts[next]);
      if (++gates > MAX_FREED) continue;
      for (let k = 0; k < graph.faninCounts[next]; k++) pending.push(graph.fanins[next << PIN_BITS | k]);
    }
    return step * change;
  }

  /** Undoes every `refer`. */
  restore(): void {
    const { references } = this.#graph;
    const changes = this.#changes;
    this.#editor.charge(PIN_WORK * changes.length);
    while (changes.length > 0) {
      const change = changes.pop()!;
      if (change < 0) references[~change]++;
      else references[change]--;
    }
  }

  /** A quick estimate of the rise for one more reader of a node. */
  priceOf(node: number): number {
    if (node < this.#graph.firstGate || isBox(this.#graph, node)) return 0;
    const readers = this.#graph.references[node];
    return readers <= 0 ? 1 : SHARING_ENERGY / (readers * (readers + 1));
  }

  /** The rise if a node became `gate` and settled at `arrival`. A negative fanin stands for the new gate `helper`. */
  change(node: number, gate: Gate, arrival: number, helper?: Gate): number {
    const graph = this.#graph;
    const vanishes = gate.isWire || gate.isInverter && graph.absorbsInverter(node, gate.fanins[0]);
    let rise = (vanishes ? 0 : this.ofGate(gate.kind, gate.size)) -
      this.ofGate(graph.kinds[node], graph.faninCounts[node]);
    for (let k = 0; k < gate.size; k++) rise += this.refer(gate.fanins[k], 1);
    if (helper) {
      rise += this.ofGate(helper.kind, helper.size);
      for (let k = 0; k < helper.size; k++) rise += this.refer(helper.fanins[k], 1);
    }
    for (let k = 0; k < graph.faninCounts[node]; k++) {
      rise += this.refer(graph.fanins[node << PIN_BITS | k], -1);
    }
    this.restore();
    if (this.pathWeights && this.#editor.timer.isLate(node)) {
      this.#editor.charge(PATH_WORK);
      return rise + LATE_ENERGY * this.pathWeights.change(node, gate, helper);
    }
    const delay = Math.max(-2, (arrival - this.#editor.timer.arrivals[node]) / this.#target.unitDelay);
    return rise + DELAY_ENERGY * (delay || 0);
  }
}
