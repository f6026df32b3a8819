import type { Graph } from "./graph.ts";

/** The energy of a gate input. Free inputs are what lets one gate absorb another. */
export const EDGE_ENERGY = 0.08;
/** A gate with `n` users has this energy times `1 - 1/n`, so moves drain the gates that have few. */
const SHARING_ENERGY = 0.4;

/** What annealing minimizes, in gates. It tries changes on the graph's reference counts alone. */
export class Energy {
  readonly #graph: Graph;

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  /** Counts a reference to each of `nodes`, which revives those that had none, and returns the rise. */
  attach(nodes: readonly number[]): number {
    const graph = this.#graph;
    let rise = EDGE_ENERGY * nodes.length;
    for (let k = 0; k < nodes.length; k++) {
      if (!graph.isGate(nodes[k])) continue;
      const users = graph.references[nodes[k]]++;
      rise += users === 0 ? 1 + this.attach(graph.fanins[nodes[k]]) : SHARING_ENERGY / (users * (users + 1));
    }
    return rise;
  }

  /** Undoes `attach`, and returns the fall. */
  detach(nodes: readonly number[]): number {
    const graph = this.#graph;
    let fall = EDGE_ENERGY * nodes.length;
    for (let k = 0; k < nodes.length; k++) {
      if (!graph.isGate(nodes[k])) continue;
      const users = --graph.references[nodes[k]];
      fall += users === 0 ? 1 + this.detach(graph.fanins[nodes[k]]) : SHARING_ENERGY / (users * (users + 1));
    }
    return fall;
  }

  /** A quick estimate of the rise for one more reference to a node. */
  priceOf(node: number): number {
    if (!this.#graph.isGate(node)) return 0;
    const users = this.#graph.references[node];
    return users === 0 ? 1 : SHARING_ENERGY / (users * (users + 1));
  }

  /** The rise if a gate had other fanins, and read a new gate over `helperFanins` if there are any. */
  change(node: number, fanins: readonly number[], helperFanins: readonly number[] = []): number {
    const present = this.#graph.fanins[node], helped = helperFanins.length > 0 ? 1 : 0;
    const rise = -this.detach(present) + this.attach(fanins) + this.attach(helperFanins);
    this.detach(helperFanins);
    this.detach(fanins);
    this.attach(present);
    return rise + helped * (1 + EDGE_ENERGY) - (fanins.length + helped < 2 ? 1 : 0);
  }
}
