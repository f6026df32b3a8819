import type { LogicNode } from "@logos-stream/mbd-core";
import { type Budget, evaluateSop } from "@logos-stream/mbd-core/unstable";
import type { Block, Samples } from "./samples.ts";

/** What a gate must give on one block of patterns for every output to be right. */
export interface Demand {
  /** The block's value of every signal. */
  values: Int32Array;
  /** The patterns on which the gate must be 1, and those on which it must be 0. */
  ones: number;
  zeros: number;
}

/**
 * A gate under the conditional stuck-at model (Zhang, section 3.2). If it is the faulty source, flipping it
 * mends every distinguishing pattern; and where flipping it spoils a good pattern, it must stay as it is.
 *
 * With accomplices, which are gates that may take any values, only what holds for all their values is demanded of it.
 */
export class Suspect {
  readonly signal: number;
  readonly gate: LogicNode;
  readonly demands: Demand[] = [];
  readonly #samples: Samples;
  /** The gate first, and then its accomplices. */
  readonly #group: number[];
  #blocksSeen = 0;
  #cleared = false;

  constructor(samples: Samples, signal: number, accomplices: number[] = []) {
    this.#samples = samples;
    this.#group = [signal, ...accomplices];
    this.signal = signal;
    this.gate = samples.netlist.gate(signal);
  }

  /** Simulates the blocks that are new, and returns whether the gate still explains every wrong output. */
  explainsAll(): boolean {
    const { blocks } = this.#samples;
    while (!this.#cleared && this.#blocksSeen < blocks.length) this.#examine(blocks[this.#blocksSeen++]);
    return !this.#cleared;
  }

  #examine(block: Block): void {
    const { values, wrong } = block;
    const { faulty } = this.#samples;
    let mayStay = ~wrong;
    let mayFlip = 0;
    // Where an accomplice changes the gate's inputs, the block's values do not say what the gate reads.
    let disturbed = 0;
    for (let flips = 1; flips < 1 << this.#group.length; flips++) {
      const right = ~this.#samples.wrongWhenFlipped(block, this.#group, flips);
      if (flips & 1) mayFlip |= right;
      else mayStay |= right;
      for (const fanin of this.gate.fanins) disturbed |= right & (faulty[fanin] ^ values[fanin]);
    }
    const needed = values[this.signal] ^ mayFlip;
    const matters = (mayStay ^ mayFlip) & ~disturbed;
    this.#cleared = (mayStay | mayFlip) !== -1;
    if (matters !== 0) this.demands.push({ values, ones: matters & needed, zeros: matters & ~needed });
  }

  /** Whether `node`, in the gate's place, meets every demand so far. */
  accepts(node: LogicNode): boolean {
    return this.demands.every(({ values, ones, zeros }) => {
      const word = evaluateSop(node, node.fanins, values);
      return (ones & ~word | zeros & word) === 0;
    });
  }
}

/**
 * The gates that explain every distinguishing pattern, from the outputs back. A gate that feeds only a cleared
 * one is cleared without simulation, as in a fanout-free region (Zhang, section 3.4).
 */
export function findSuspects(samples: Samples, budget: Budget): Suspect[] {
  const { fanouts, network } = samples.netlist;
  const inputCount = network.inputs.length;
  const drivers = new Set(network.drivers);
  const suspects = new Map<number, Suspect>();
  for (let signal = fanouts.length - 1; signal >= inputCount && !budget.exhausted; signal--) {
    const readers = fanouts[signal];
    if (!drivers.has(signal) && readers.every((reader) => reader === readers[0] && !suspects.has(reader))) {
      continue;
    }
    const suspect = new Suspect(samples, signal);
    if (suspect.explainsAll()) suspects.set(signal, suspect);
  }
  return [...suspects.values()];
}
