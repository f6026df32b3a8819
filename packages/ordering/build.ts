import {
  type Circuit,
  LimitError,
  type Logic,
  type LogicNode,
  not,
  ONE,
  toNetwork,
  ZERO,
} from "@logos-stream/mbd-core";
import type { Manager } from "@logos-stream/mbd-core/unstable";
import { sift } from "./sift.ts";

/** Below this many nodes an order is not worth mending while the diagram grows. */
const FIRST_SIFT = 4000;
/** Nor is it below this many nodes a variable: a pass takes time for every pair of variables. */
const FIRST_SIFT_PER_VARIABLE = 4;
/** The diagram is sifted again when it has grown by this factor. */
const SIFT_GROWTH = 2;
/** Garbage may take this many times the nodes that would start a sift, before an operation is interrupted. */
const HEADROOM = 2;

/** Options for {@linkcode buildInto}. */
export interface BuildOptions {
  /**
   * Whether to sift whenever the diagram has doubled. Edges of the caller that are not kept are lost either way.
   *
   * @default {true}
   */
  sift?: boolean;
  /** Called after each node of the circuit, which tells how far a build got before a limit ended it. */
  onNode?: () => void;
}

/** Turns logic into edges. Every edge that it holds is kept, so it may collect and sift between operations. */
class Builder {
  readonly #manager: Manager;
  readonly #sifts: boolean;
  readonly #onNode: BuildOptions["onNode"];
  /** The nodes, garbage included, at which an operation is interrupted. */
  #room = 0;
  /** The pins of the node being built, lowest edge first, for as long as the order stays. */
  #sorted: { fanins?: readonly number[]; epoch: number; pins: number[] } = { epoch: 0, pins: [] };

  constructor(manager: Manager, { sift: sifts = true, onNode }: BuildOptions) {
    this.#manager = manager;
    this.#sifts = sifts;
    this.#onNode = onNode;
    this.#makeRoom(sifts ? manager.size * SIFT_GROWTH : Infinity);
  }

  /** The kept edges of the outputs. A signal is released after its last use. */
  logic(logic: Logic, inputCount: number): number[] {
    const manager = this.#manager, uses = new Int32Array(inputCount + logic.nodes.length);
    const schedule = scheduleOf(logic, inputCount, uses), edges = new Int32Array(uses.length);
    for (const signal of schedule) {
      if (signal < inputCount) {
        edges[signal] = this.keep(() => manager.literal(signal));
        continue;
      }
      const node = logic.nodes[signal - inputCount];
      edges[signal] = this.#sum(node, edges);
      for (const fanin of node.fanins) if (--uses[fanin] === 0) manager.release(edges[fanin]);
      this.#onNode?.();
    }
    return logic.drivers.map((driver) => --uses[driver] === 0 ? edges[driver] : manager.keep(edges[driver]));
  }

  /** Runs an operation and keeps its result. One that outgrows its room is run again after making more. */
  keep(operation: () => number): number {
    const manager = this.#manager;
    if (!this.#sifts) manager.tidy();
    for (let attempt = 0;; attempt++) {
      const isLast = this.#room === manager.maxNodes && attempt >= (this.#sifts ? 2 : 1);
      if (isLast) return manager.keep(operation());
      const edge = this.#tryWithinRoom(operation);
      if (edge !== undefined) return manager.keep(edge);
      manager.collect();
      if (!this.#sifts || (attempt === 0 && manager.size * HEADROOM <= this.#room)) continue;
      sift(manager);
      this.#makeRoom(attempt > 1 ? this.#room : manager.size * SIFT_GROWTH);
    }
  }

  #tryWithinRoom(operation: () => number): number | undefined {
    const manager = this.#manager, { maxNodes } = manager;
    try {
      manager.maxNodes = this.#room;
      return operation();
    } catch (error) {
      if (error instanceof LimitError && !manager.budget.exhausted) return undefined;
      throw error;
    } finally {
      manager.maxNodes = maxNodes;
    }
  }

  /** Puts off the next sift until `size` nodes are in use. */
  #makeRoom(size: number): void {
    const { maxNodes, variableCount } = this.#manager;
    this.#room = Math.min(
      maxNodes,
      Math.max(FIRST_SIFT, FIRST_SIFT_PER_VARIABLE * variableCount, size) * HEADROOM,
    );
  }

  /** Adds the cubes as a balanced tree, so that few of the partial sums are large. */
  #sum(node: LogicNode, edges: Int32Array): number {
    const partial: number[] = [];
    node.cubes.forEach((cube, k) => {
      partial.push(this.keep(() => this.#product(cube, node.fanins, edges)));
      for (let done = k + 1; done % 2 === 0; done /= 2) this.#addLastTwo(partial);
    });
    while (partial.length > 1) this.#addLastTwo(partial);
    const sum = partial[0] ?? this.#manager.keep(ZERO);
    return node.onSet ? sum : not(sum);
  }

  #addLastTwo(partial: number[]): void {
    const manager = this.#manager, f = partial.pop()!, g = partial.pop()!;
    partial.push(this.keep(() => manager.or(f, g)));
    manager.release(f);
    manager.release(g);
  }

  /** Multiplies from the bottom up, so that a factor that is a literal adds one node on top. */
  #product(cube: string, fanins: readonly number[], edges: Int32Array): number {
    const manager = this.#manager;
    let product = ONE;
    for (const pin of this.#pinsFromBottom(fanins, edges)) {
      if (cube[pin] !== "-") product = manager.and(edges[fanins[pin]] ^ (cube[pin] === "0" ? 1 : 0), product);
    }
    return product;
  }

  #pinsFromBottom(fanins: readonly number[], edges: Int32Array): number[] {
    const manager = this.#manager;
    if (this.#sorted.fanins !== fanins || this.#sorted.epoch !== manager.epoch) {
      const level = (pin: number): number => manager.level(edges[fanins[pin]]);
      const pins = fanins.map((_, pin) => pin).sort((a, b) => level(b) - level(a));
      this.#sorted = { fanins, epoch: manager.epoch, pins };
    }
    return this.#sorted.pins;
  }
}

/** The signals that the outputs need, output by output and fanins first. Counts each one's uses in `uses`. */
function scheduleOf(logic: Logic, inputCount: number, uses: Int32Array): number[] {
  const schedule: number[] = [];
  // A complemented entry stands for a signal whose fanins are done.
  for (const pending = logic.drivers.toReversed(); pending.length > 0;) {
    const signal = pending.pop()!;
    if (signal < 0) schedule.push(~signal);
    else if (uses[signal]++ === 0) {
      pending.push(~signal);
      if (signal >= inputCount) {
        for (const fanin of logic.nodes[signal - inputCount].fanins) pending.push(fanin);
      }
    }
  }
  return schedule;
}

/**
 * Builds a circuit in a manager whose variable `k` is input `k`, and returns one kept edge per output, with X
 * for its don't cares. Throws a `LimitError` at the manager's `maxNodes` or when its budget runs out; the
 * partial results then stay kept.
 */
export function buildInto(manager: Manager, circuit: Circuit, options: BuildOptions = {}): number[] {
  if (
    circuit.kind === "diagram" && circuit.order.every((input, level) => manager.variableAt(level) === input)
  ) {
    return manager.load(circuit).map((root) => manager.keep(root));
  }
  const network = toNetwork(circuit), builder = new Builder(manager, options);
  const values = builder.logic(network, network.inputs.length);
  if (!network.dontCares) return values;
  return builder.logic(network.dontCares, network.inputs.length).map((dontCare, output) => {
    const root = builder.keep(() => manager.join(values[output], dontCare));
    manager.release(values[output]);
    manager.release(dontCare);
    return root;
  });
}
