import type { Aig } from "@logos-stream/aig/unstable";
import { LimitError, ONE, ZERO } from "@logos-stream/mbd-core";
import type { Manager } from "@logos-stream/mbd-core/unstable";
import type { SumNetwork } from "../network/sum_network.ts";
import { careSet, type Context, evaluate, fanoutRegion } from "./algebra.ts";

/** The work of visiting a node above the open one, which counts even where its diagrams are trivial. */
const REGION_WORK = 4;

/**
 * The diagram of every signal over the inputs, from which a node's don't cares follow in full. Any method
 * may throw the manager's `LimitError`.
 */
export class GlobalDiagrams implements Context {
  readonly one = ONE;
  care = ONE;
  readonly #manager: Manager;
  readonly #network: SumNetwork;
  /** Per signal, a kept edge. */
  readonly #values: Int32Array;
  /** Per output, a kept edge. */
  readonly #dontCares: number[];

  /** `dontCares` has an output for each of the network's. */
  constructor(manager: Manager, network: SumNetwork, dontCares: Aig) {
    this.#manager = manager;
    this.#network = network;
    this.#values = new Int32Array(network.nodes.length);
    const free = [ZERO], edgeOf = (literal: number): number => free[literal >> 1] ^ literal & 1;
    for (let input = 0; input < network.inputCount; input++) {
      free.push(this.#values[input] = manager.keep(manager.literal(input)));
    }
    for (let node = dontCares.firstAnd; node < dontCares.size; node++) {
      free.push(manager.and(edgeOf(dontCares.fanin0(node)), edgeOf(dontCares.fanin1(node))));
    }
    this.#dontCares = dontCares.outputs.map((output) => manager.keep(edgeOf(output)));
    for (const signal of network.order()) this.#build(signal);
  }

  and(a: number, b: number): number {
    return this.#manager.and(a, b);
  }

  mayHold(factors: readonly number[]): boolean {
    return factors.reduce((product, factor) => this.#manager.and(product, factor), ONE) !== ZERO;
  }

  valueOf(signal: number): number {
    return this.#values[signal];
  }

  /** Sets `care` for a node, following a change through all of its fanouts or through none. */
  open(signal: number, observability: boolean): this {
    const network = this.#network, region = this.#region(signal, observability ? Infinity : 1);
    this.#manager.tidy();
    this.care = careSet(this, network, region, (k) => this.#values[k], (k) => this.#dontCares[k]);
    return this;
  }

  /** Catches up with a node that was replaced. */
  update(signal: number): void {
    if (!this.#rebuild(signal)) return;
    for (const member of this.#region(signal, Infinity).slice(1)) this.#rebuild(member);
  }

  #region(signal: number, limit: number): number[] {
    const region = fanoutRegion(this.#network, signal, limit);
    if (this.#manager.budget.spend(REGION_WORK * region.length)) return region;
    throw new LimitError("the work for diagrams has run out");
  }

  #build(signal: number): void {
    const edge = evaluate(this, this.#network.nodes[signal]!.form, (fanin) => this.#values[fanin]);
    this.#values[signal] = this.#manager.keep(edge);
    this.#manager.tidy();
  }

  /** Returns whether the function has changed. */
  #rebuild(signal: number): boolean {
    const before = this.#values[signal];
    this.#build(signal);
    this.#manager.release(before);
    return this.#values[signal] !== before;
  }
}
