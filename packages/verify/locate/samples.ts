import { type Budget, evaluateLogic, evaluateSop, type Random } from "@logos-stream/mbd-core/unstable";
import type { Logic } from "@logos-stream/mbd-core";
import type { AlignedPair } from "../circuit/align.ts";
import type { Point } from "../circuit/miter.ts";

/** A pattern near a given one differs from it in up to this many inputs. */
const MAX_FLIPS = 4;

/** Both circuits simulated on 32 patterns, one per bit of each word. */
export interface Block {
  /** Per signal of the implementation. */
  values: Int32Array;
  /** Per output, the specification's value and where it cares. */
  expected: Int32Array;
  care: Int32Array;
  /** The patterns on which the implementation leaves a needed output open, which no gate can mend. */
  open: number;
  /** The distinguishing patterns: those on which some output is wrong. */
  wrong: number;
}

/** The patterns simulated so far, and the fault simulation of the implementation on them. */
export class Samples {
  readonly blocks: Block[] = [];
  /** Per signal of the implementation, the signals of the gates that read it. */
  readonly fanouts: number[][];
  readonly #pair: AlignedPair;
  readonly #random: Random;
  readonly #budget: Budget;
  readonly #faulty: Int32Array;
  readonly #pending: Uint8Array;

  constructor(pair: AlignedPair, random: Random, budget: Budget) {
    const { inputs, nodes } = pair.impl;
    this.#pair = pair;
    this.#random = random;
    this.#budget = budget;
    this.fanouts = Array.from({ length: inputs.length + nodes.length }, () => []);
    nodes.forEach((node, k) => node.fanins.forEach((fanin) => this.fanouts[fanin].push(inputs.length + k)));
    this.#faulty = new Int32Array(this.fanouts.length);
    this.#pending = new Uint8Array(this.fanouts.length);
  }

  /** Adds a block of random patterns. */
  addRandom(): void {
    this.#add(this.#pair.impl.inputs.map(() => this.#random.word()));
  }

  /** Adds a pattern and 31 near it, which tend to be distinguishing or released patterns too. */
  addAround(point: Point): void {
    const words = point.map((value): number => value ? -1 : 0);
    for (let bit = 1; bit < 32 && words.length > 0; bit++) {
      for (let flips = bit % MAX_FLIPS; flips >= 0; flips--) {
        words[this.#random.below(words.length)] ^= 1 << bit;
      }
    }
    this.#add(words);
  }

  /** The patterns of a block on which some output is wrong while `signal` is stuck at its opposite value. */
  wrongWhenFlipped(block: Block, signal: number): number {
    const { inputs, nodes } = this.#pair.impl, faulty = this.#faulty, pending = this.#pending;
    let work = faulty.length >> 5;
    faulty.set(block.values);
    for (let at = signal; at >= 0; at = pending.indexOf(1, at)) {
      const node = nodes[at - inputs.length];
      pending[at] = 0;
      faulty[at] = at === signal ? ~faulty[at] : evaluateSop(node, node.fanins, faulty);
      work += node.cubes.length * node.fanins.length;
      if (faulty[at] !== block.values[at]) { for (const fanout of this.fanouts[at]) pending[fanout] = 1; }
    }
    this.#budget.spend(work + block.care.length);
    return this.#wrongPatterns(block, faulty);
  }

  #wrongPatterns({ expected, care, open }: Block, values: Int32Array): number {
    return this.#pair.impl.drivers.reduce(
      (wrong, driver, k) => wrong | (values[driver] ^ expected[k]) & care[k],
      open,
    );
  }

  #add(words: number[]): void {
    const { spec, impl } = this.#pair;
    const outputs = (logic?: Logic): Int32Array => {
      const values = logic && evaluateLogic(logic, words);
      return Int32Array.from(spec.drivers, (_, k) => values ? values[logic.drivers[k]] : 0);
    };
    const care = outputs(spec.dontCares).map((free) => ~free);
    const open = outputs(impl.dontCares).reduce((union, free, k) => union | free & care[k], 0);
    const block = { values: evaluateLogic(impl, words), expected: outputs(spec), care, open, wrong: 0 };
    block.wrong = this.#wrongPatterns(block, block.values);
    this.blocks.push(block);
  }
}
