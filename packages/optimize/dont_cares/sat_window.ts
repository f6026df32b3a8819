import { Aig, AigSolver, appendAig, FALSE, simulateAnd, TRUE } from "@logos-stream/aig/unstable";
import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import type { SumNetwork } from "../network/sum_network.ts";
import { careSet, type Context, evaluate, fanoutRegion } from "./algebra.ts";

/** The most nodes through which a change is followed. */
const MAX_REGION = 10;
/** The logic below the node, its divisors and the region is taken in up to this many literals. */
const MAX_LITERALS = 150;
/** External don't cares are left out of windows if they have more nodes than this. */
const MAX_DONT_CARE_NODES = 5000;
/** Words of random patterns, which answer most questions without the solver. */
const WORDS = 8;
/** A question that takes more conflicts counts as satisfiable. */
const MAX_CONFLICTS = 100;

/** What a window is cut from, and works with. */
export interface WindowSource {
  network: SumNetwork;
  /** Has an output for each of the network's. */
  dontCares: Aig;
  budget: Budget;
  random: Random;
}

/** The nodes in a window, and the signals that are free in it. */
function cutOut(network: SumNetwork, core: readonly number[]): { inner: Set<number>; leaves: number[] } {
  const signals = new Set(core), coreSize = signals.size, inner = new Set<number>(), leaves: number[] = [];
  let literals = 0;
  for (const signal of signals) {
    const node = network.nodes[signal], isCore = inner.size + leaves.length < coreSize;
    if (node && (isCore || literals + node.cost <= MAX_LITERALS)) {
      inner.add(signal);
      literals += node.cost;
      for (const fanin of node.fanins) signals.add(fanin);
    } else leaves.push(signal);
  }
  return { inner, leaves };
}

/**
 * The logic near one node as a small graph, whatever the size of the network (Mishchenko and Brayton, 2005).
 * It has only some of the node's don't cares.
 */
export class SatWindow implements Context {
  readonly one = TRUE;
  readonly care: number;
  readonly #aig: Aig;
  readonly #budget: Budget;
  readonly #literals = new Map<number, number>();
  #solver: AigSolver | undefined;
  /** {@linkcode WORDS} words for each of the graph's nodes. */
  #patterns: Int32Array;

  constructor(source: WindowSource, signal: number, divisors: readonly number[], observability: boolean) {
    const { network, dontCares, budget, random } = source;
    const region = fanoutRegion(network, signal, observability ? MAX_REGION : 1);
    const { inner, leaves } = cutOut(network, [...region, ...divisors]);
    const usesDontCares = dontCares.andCount <= MAX_DONT_CARE_NODES &&
      region.some((member) =>
        network.outputsOf.get(member)?.some((output) => dontCares.outputs[output] !== FALSE)
      );
    // The don't cares are functions of the inputs, which then come first and in their own order.
    const free = [...new Set([...Array(usesDontCares ? network.inputCount : 0).keys(), ...leaves])];
    const aig = this.#aig = new Aig(free.length), valueOf = (k: number): number => this.valueOf(k);
    this.#budget = budget;
    this.#patterns = new Int32Array(2 * aig.size * WORDS);
    for (let at = WORDS; at < aig.size * WORDS; at++) this.#patterns[at] = random.word();
    free.forEach((leaf, position) => this.#literals.set(leaf, aig.input(position)));
    for (const member of network.order(inner, (k) => inner.has(k))) {
      this.#literals.set(member, evaluate(this, network.nodes[member]!.form, valueOf));
    }
    const external = usesDontCares
      ? appendAig(aig, dontCares, aig.inputs().slice(0, network.inputCount))
      : [];
    this.care = careSet(this, network, region, valueOf, (output) => external[output] ?? FALSE);
    this.#simulated = aig.firstAnd;
  }

  /** The nodes below this number have their patterns. */
  #simulated: number;

  and(a: number, b: number): number {
    this.#budget.spend(WORDS);
    return this.#aig.and(a, b);
  }

  valueOf(signal: number): number {
    return this.#literals.get(signal)!;
  }

  mayHold(factors: readonly number[]): boolean {
    const patterns = this.#simulate(), budget = this.#budget;
    if (!budget.spend(factors.length)) return true;
    for (let word = 0; word < WORDS; word++) {
      let product = -1;
      for (const factor of factors) product &= patterns[(factor >> 1) * WORDS + word] ^ -(factor & 1);
      if (product !== 0) return true;
    }
    this.#solver ??= new AigSolver(this.#aig);
    return this.#solver.solve(factors, { conflicts: MAX_CONFLICTS, budget }) !== "unsat";
  }

  #simulate(): Int32Array {
    const aig = this.#aig;
    if (this.#patterns.length < aig.size * WORDS) {
      const patterns = new Int32Array(2 * aig.size * WORDS);
      patterns.set(this.#patterns);
      this.#patterns = patterns;
    }
    for (let node = this.#simulated; node < aig.size; node++) {
      simulateAnd(this.#patterns, WORDS, node, aig.fanin0(node), aig.fanin1(node));
    }
    this.#simulated = aig.size;
    return this.#patterns;
  }
}
