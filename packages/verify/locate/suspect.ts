import type { LogicNode, Network } from "@logos-stream/mbd-core";
import { type Budget, evaluateSop } from "@logos-stream/mbd-core/unstable";
import type { Samples } from "./samples.ts";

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
 */
export class Suspect {
  readonly signal: number;
  readonly gate: LogicNode;
  readonly demands: Demand[] = [];
  readonly #samples: Samples;
  #blocksSeen = 0;
  #cleared = false;

  constructor(samples: Samples, signal: number, gate: LogicNode) {
    this.#samples = samples;
    this.signal = signal;
    this.gate = gate;
  }

  /** Simulates the blocks that are new, and returns whether the gate still explains every wrong output. */
  explainsAll(): boolean {
    const { blocks } = this.#samples;
    while (!this.#cleared && this.#blocksSeen < blocks.length) {
      const block = blocks[this.#blocksSeen++], { values, wrong } = block;
      const spoilt = this.#samples.wrongWhenFlipped(block, this.signal);
      const needed = values[this.signal] ^ wrong, matters = wrong | spoilt;
      this.#cleared = (wrong & spoilt) !== 0;
      if (matters !== 0) this.demands.push({ values, ones: matters & needed, zeros: matters & ~needed });
    }
    return !this.#cleared;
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
export function findSuspects(impl: Network, samples: Samples, budget: Budget): Suspect[] {
  const { fanouts } = samples, inputCount = impl.inputs.length, drivers = new Set(impl.drivers);
  const suspects = new Map<number, Suspect>();
  for (let signal = fanouts.length - 1; signal >= inputCount && !budget.exhausted; signal--) {
    const readers = fanouts[signal];
    if (!drivers.has(signal) && readers.every((reader) => reader === readers[0] && !suspects.has(reader))) {
      continue;
    }
    const suspect = new Suspect(samples, signal, impl.nodes[signal - inputCount]);
    if (suspect.explainsAll()) suspects.set(signal, suspect);
  }
  return [...suspects.values()];
}
