import { hashPair } from "@logos-stream/mbd-core/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Aig } from "./aig.ts";
import { Simulation } from "./simulation.ts";

/** Random simulation ends after this many words in a row that split no class, or this many in all. */
const IDLE_ROUNDS = 12, MAX_ROUNDS = 384;

/** Words with half, an eighth or seven eighths of their bits set. Bias reaches the corners of wide gates. */
function biasedWords(random: Random, kind: number): () => number {
  if (kind % 4 < 2) return () => random.word();
  return () => random.word() & random.word() & random.word() ^ (kind % 4 === 2 ? 0 : -1);
}

/** Words for one input after another, in whose patterns long runs are constant, as in small numbers. */
function wordsWithRuns(random: Random, inputCount: number): () => number {
  // A run ends with a chance of 2 to the minus `rarity` at each input: from twice to eight times a pattern.
  const rarity = Math.max(1, 30 - Math.clz32(inputCount) - random.below(2));
  let held = random.word(), value = random.word();
  return () => {
    let ends = -1;
    for (let k = 0; k < rarity; k++) ends &= random.word();
    held ^= ends;
    value = held & ~ends & value | ~(held & ~ends) & random.word();
    return value;
  };
}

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
  /** Per node, 1 if it was passed without being proven equal to a classmate or told apart from them all. */
  readonly #open: Uint8Array;
  /** Per first node of a class, 1 if the class may have such a member. */
  readonly #crowded: Uint8Array;

  /** Starts with all nodes in one class. */
  constructor(aig: Aig) {
    this.simulation = new Simulation(aig, 1).run();
    this.#phases = this.simulation.values.slice();
    this.#heads = new Int32Array(aig.size);
    this.#formerHeads = new Int32Array(aig.size);
    this.#open = new Uint8Array(aig.size);
    this.#crowded = new Uint8Array(aig.size);
    this.#leavers = new Int32Array(2 << 32 - Math.clz32(aig.size));
    this.#followers = this.#heads.map((_, node) => node).subarray(1);
  }

  /** Splits the classes by random patterns, until these stop paying. Returns the number of words simulated. */
  simulate(random: Random): number {
    const { inputCount } = this.simulation.aig;
    let round = 0;
    for (let idle = 0; idle < IDLE_ROUNDS && round < MAX_ROUNDS; round++) {
      this.simulation.fill(
        round % 2 === 0 ? biasedWords(random, round >> 1) : wordsWithRuns(random, inputCount),
      );
      idle = this.refine(0) > 0 ? 0 : idle + 1;
    }
    return round;
  }

  /** The literal of the first node that `node` may equal, which is its own if there is no earlier one. */
  candidate(node: number): number {
    const head = this.#heads[node];
    return 2 * head + ((this.#phases[node] ^ this.#phases[head]) & 1);
  }

  /** Keeps a node in its class, as a candidate for later nodes beside the first. */
  leaveOpen(node: number): void {
    this.#open[node] = this.#crowded[this.#heads[node]] = 1;
  }

  /** Whether `node` may have classmates that were left open. */
  isCrowded(node: number): boolean {
    return this.#crowded[this.#heads[node]] === 1;
  }

  /** The literal of `other` that `node` may equal, or -1 unless it is a classmate that was left open. */
  openCandidate(node: number, other: number): number {
    if (!this.#open[other] || this.#heads[other] !== this.#heads[node]) return -1;
    return 2 * other + ((this.#phases[node] ^ this.#phases[other]) & 1);
  }

  /**
   * Splits the classes by the simulation's present values, and returns how many are new. Nodes below `from`
   * matter only if they were left open.
   */
  refine(from: number): number {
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
        if (heads[node] !== node) this.#crowded[heads[node]] |= this.#open[node];
      }
      if (heads[node] !== node && (node >= from || this.#open[node])) followers[kept++] = node;
    }
    for (const slot of taken) leavers[slot] = 0;
    this.#followers = followers.subarray(0, kept);
    return taken.length;
  }
}
