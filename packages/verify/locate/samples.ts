import { type Budget, evaluateLogic, evaluateSop, type Random } from "@logos-stream/mbd-core/unstable";
import type { Logic, Network } from "@logos-stream/mbd-core";
import type { Point } from "../circuit/miter.ts";
import type { Netlist } from "./netlist.ts";

/** A pattern near a given one differs from it in up to this many inputs. */
const MAX_FLIPS = 4;
/** The work of simulating a typical gate. */
const GATE_WORK = 4;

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
  readonly netlist: Netlist;
  /** Per signal, its value in the last simulation of flipped gates. */
  readonly faulty: Int32Array;
  readonly #spec: Network;
  readonly #random: Random;
  readonly #budget: Budget;
  readonly #pending: Uint8Array;

  constructor(spec: Network, netlist: Netlist, random: Random, budget: Budget) {
    this.netlist = netlist;
    this.faulty = new Int32Array(netlist.signalCount);
    this.#spec = spec;
    this.#random = random;
    this.#budget = budget;
    this.#pending = new Uint8Array(netlist.signalCount);
  }

  /** The same patterns on a netlist in which gates have been replaced, paid for by `budget`. */
  on(netlist: Netlist, budget = this.#budget): Samples {
    const samples = new Samples(this.#spec, netlist, this.#random, budget);
    const { network } = netlist;
    for (const block of this.blocks) {
      const values = evaluateLogic(network, block.values.subarray(0, network.inputs.length));
      samples.blocks.push({ ...block, values, wrong: samples.#wrongPatterns(block, values) });
      budget.spend(GATE_WORK * values.length);
    }
    return samples;
  }

  /** Adds a block of random patterns. */
  addRandom(): void {
    this.#add(this.#spec.inputs.map(() => this.#random.word()));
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

  /**
   * The patterns of a block on which some output is wrong while some gates are stuck: `signals[k]` at its opposite value
   * if `flips` has bit `k`, and otherwise at the value that it had.
   */
  wrongWhenFlipped(block: Block, signals: readonly number[], flips: number): number {
    const { netlist, faulty } = this;
    const pending = this.#pending;
    let work = faulty.length >> 5;
    faulty.set(block.values);
    for (const signal of signals) pending[signal] = 1;
    for (let at = pending.indexOf(1); at >= 0; at = pending.indexOf(1, at)) {
      const node = netlist.gate(at);
      const stuck = signals.indexOf(at);
      pending[at] = 0;
      faulty[at] = stuck < 0 ? evaluateSop(node, node.fanins, faulty) : faulty[at] ^ -(flips >> stuck & 1);
      work += node.cubes.length * node.fanins.length;
      if (faulty[at] === block.values[at]) continue;
      for (const fanout of netlist.fanouts[at]) pending[fanout] = 1;
    }
    this.#budget.spend(work + block.care.length);
    return this.#wrongPatterns(block, faulty);
  }

  /** The patterns of a block that no values of some gates make right. */
  unexplained(block: Block, signals: readonly number[]): number {
    let { wrong } = block;
    for (let flips = 1; flips < 1 << signals.length && wrong !== 0; flips++) {
      wrong &= this.wrongWhenFlipped(block, signals, flips);
    }
    return wrong;
  }

  #wrongPatterns({ expected, care, open }: Block, values: Int32Array): number {
    return this.netlist.network.drivers.reduce(
      (wrong, driver, k) => wrong | (values[driver] ^ expected[k]) & care[k],
      open,
    );
  }

  #add(words: number[]): void {
    const spec = this.#spec;
    const impl = this.netlist.network;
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
