import { VARIABLE_MASKS } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import type { SolveStatus } from "@logos-stream/sat";
import { Gate } from "./gate.ts";
import type { Graph } from "./graph.ts";
import { Justifier } from "./justifier.ts";
import { nodeCount } from "./netlist.ts";
import type { Window } from "./window.ts";

/** A replacement that takes more conflicts to prove is not worth the time. */
const MAX_CONFLICTS = 150;
/** The work of writing one gate of a question. */
const GATE_WORK = 50;

const [A, B, C, D] = VARIABLE_MASKS;
/** The first two pins differ where the third is 0, or the fourth is 1. */
const SHOWS = (A ^ B) & ~C | D;

/** The scratch nodes that a question about a window of `size` gates may need. */
export function proofNodes(size: number): number {
  return 3 * size + 2;
}

/** Proves that a replacement for the pivot leaves the circuit's function alone. */
export class Prover {
  readonly #graph: Graph;
  readonly #window: Window;
  readonly #justifier: Justifier;
  readonly #gate = new Gate();
  /** Per place in the window, the node that has its value after the replacement. */
  readonly #copies: Int32Array;
  #next = 0;
  #work = 0;

  constructor(graph: Graph, window: Window, random: Random) {
    this.#graph = graph;
    this.#window = window;
    this.#justifier = new Justifier(graph, random);
    this.#copies = new Int32Array(window.nodes.length);
  }

  get work(): number {
    return this.#work + this.#justifier.work;
  }

  /** After "sat", the inputs on which the replacement shows, each as twice a node plus its value. */
  get counterexample(): readonly number[] {
    return this.#justifier.solution;
  }

  /** Looks for inputs on which a scratch node in the pivot's place shows outside the window. Later ones are written. */
  findEffect(replacement: number): SolveStatus {
    const graph = this.#graph;
    const window = this.#window;
    this.#next = replacement + 1;
    const differs = this.#writeEffect(window.pivot, replacement, 0, 0);
    if (window.isExposed(window.pivot)) return this.#justifier.solve(differs, undefined, MAX_CONFLICTS);
    let shows = 0;
    for (let place = 0; place < window.size; place++) {
      const node = window.nodes[place];
      const outputs = graph.outputsOf[node];
      const exposed = window.isExposed(node);
      if (this.#next + 2 + outputs.length > nodeCount(graph)) return "unknown";
      const copy = this.#copies[place] = place === 0 ? replacement : this.#writeCopy(node);
      if (exposed) shows = this.#writeEffect(node, copy, 0, shows);
      for (let k = 0; k < outputs.length && !exposed; k++) {
        shows = this.#writeEffect(node, copy, graph.dontCares[outputs[k]], shows);
      }
    }
    return shows === 0 ? "unsat" : this.#justifier.solve(differs, shows, MAX_CONFLICTS);
  }

  #writeCopy(node: number): number {
    const gate = this.#gate.load(this.#graph, node);
    for (let pin = 0; pin < gate.size; pin++) {
      const place = this.#window.placeOf(gate.fanins[pin]);
      if (place >= 0) gate.fanins[pin] = this.#copies[place];
    }
    return this.#write(gate);
  }

  #writeEffect(before: number, after: number, dontCare: number, otherEffects: number): number {
    const gate = this.#gate;
    gate.size = gate.kind = 4;
    gate.table[0] = SHOWS;
    gate.fanins[0] = before;
    gate.fanins[1] = after;
    gate.fanins[2] = dontCare;
    gate.fanins[3] = otherEffects;
    return this.#write(gate);
  }

  #write(gate: Gate): number {
    this.#work += GATE_WORK;
    this.#graph.write(this.#next, gate);
    return this.#next++;
  }
}
