import type { Random } from "@logos-stream/mbd-core/unstable";
import { type Aig, hashPair } from "./aig.ts";
import { Simulation } from "./simulation.ts";

/** Classes of nodes that no simulated pattern has told apart, up to complement. */
export class CandidateClasses {
  /** One word of patterns, which the caller sets before `refine`. */
  readonly simulation: Simulation;
  /** Per node, the first node of its class. */
  readonly #heads: Int32Array;
  /** Per node, its value when all inputs are 0. Values are compared relative to it. */
  readonly #phases: Int32Array;
  /** The nodes that are not the first of their class, in ascending order. */
  #followers: Int32Array;
  /** Open addressing over the nodes that left a class in this round, by old class and new value. */
  readonly #leavers: Int32Array;
  readonly #formerHeads: Int32Array;

  /** Starts from `rounds` words of random patterns. */
  constructor(aig: Aig, random: Random, rounds: number) {
    this.simulation = new Simulation(aig, 1).run();
    this.#phases = this.simulation.values.slice();
    this.#heads = new Int32Array(aig.size);
    this.#formerHeads = new Int32Array(aig.size);
    this.#leavers = new Int32Array(2 << 32 - Math.clz32(aig.size));
    this.#followers = this.#heads.map((_, node) => node).subarray(1);
    for (let round = 0; round < rounds; round++) {
      // Biased patterns reach the corners of wide ANDs and ORs.
      this.simulation.fill(() =>
        round % 4 < 2
          ? random.word()
          : random.word() & random.word() & random.word() ^ (round % 4 === 2 ? 0 : -1)
      );
      this.refine(0);
    }
  }

  /** The literal of the first node that `node` may equal, which is its own if there is no earlier one. */
  candidate(node: number): number {
    const head = this.#heads[node];
    return 2 * head + ((this.#phases[node] ^ this.#phases[head]) & 1);
  }

  /** Splits the classes by the simulation's present values. Nodes below `from` no longer matter. */
  refine(from: number): void {
    const { values } = this.simulation,
      heads = this.#heads,
      phases = this.#phases,
      followers = this.#followers;
    const leavers = this.#leavers, mask = leavers.length - 1, taken: number[] = [];
    let kept = 0;
    for (const node of followers) {
      const head = heads[node], value = values[node] ^ phases[node];
      if (value !== (values[head] ^ phases[head])) {
        let slot = hashPair(head, value) & mask;
        for (let other = leavers[slot]; other !== 0; other = leavers[slot = slot + 1 & mask]) {
          if (this.#formerHeads[other] === head && (values[other] ^ phases[other]) === value) break;
        }
        if (leavers[slot] === 0) {
          leavers[slot] = node;
          this.#formerHeads[node] = head;
          taken.push(slot);
        }
        heads[node] = leavers[slot];
      }
      if (heads[node] !== node && node >= from) followers[kept++] = node;
    }
    for (const slot of taken) leavers[slot] = 0;
    this.#followers = followers.subarray(0, kept);
  }
}
