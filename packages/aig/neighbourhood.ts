import type { Aig } from "./aig.ts";

/** A walk looks at no more than this many readers of one node. */
const MAX_FANOUTS = 12;

/** Finds the nodes around a node, through fanins and fanouts alike, in a graph that grows. */
export class Neighbourhood {
  readonly #aig: Aig;
  /** Fanouts as linked lists of pins, where pin `2 * node + k` is fanin `k` of `node`, and 0 ends a list. */
  readonly #firstPin: Int32Array;
  readonly #nextPin: Int32Array;
  readonly #stamps: Int32Array;
  #walk = 0;

  /** The graph may grow up to `capacity` nodes. */
  constructor(aig: Aig, capacity: number) {
    this.#aig = aig;
    this.#firstPin = new Int32Array(capacity);
    this.#nextPin = new Int32Array(2 * capacity);
    this.#stamps = new Int32Array(capacity);
  }

  /** Lets walks go from an AND node's fanins to the node. */
  link(node: number): void {
    for (let pin = 2 * node; pin < 2 * node + 2; pin++) {
      const fanin = this.#aig.fanins[pin] >> 1;
      this.#nextPin[pin] = this.#firstPin[fanin];
      this.#firstPin[fanin] = pin;
    }
  }

  /** About `count` nodes, `start` and then the nearest first. */
  around(start: number, count: number): number[] {
    const aig = this.#aig, stamps = this.#stamps, walk = stamps[start] = ++this.#walk, found = [start];
    const visit = (node: number): void => {
      if (stamps[node] !== walk) found.push(node);
      stamps[node] = walk;
    };
    for (let at = 0; at < found.length && found.length < count; at++) {
      const node = found[at];
      if (aig.isAnd(node)) {
        visit(aig.fanin0(node) >> 1);
        visit(aig.fanin1(node) >> 1);
      }
      for (
        let pin = this.#firstPin[node], k = 0;
        pin !== 0 && k < MAX_FANOUTS;
        pin = this.#nextPin[pin], k++
      ) {
        visit(pin >> 1);
      }
    }
    return found;
  }
}
