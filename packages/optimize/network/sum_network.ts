import { distinctProducts, nodeOf, type Sum, sumOf } from "@logos-stream/decompose/unstable";
import type { Logic, LogicNode } from "@logos-stream/mbd-core";
import { type SumNode, sumNode } from "./sum_node.ts";

/**
 * A network of sums of products that can be edited in place. Signals keep their numbers, so after an edit
 * only `order` is topological.
 */
export class SumNetwork {
  readonly inputCount: number;
  /** Per signal, its function; none for an input or a node that is gone. */
  readonly nodes: (SumNode | undefined)[];
  /** Per signal, the nodes that read it. */
  readonly readers: Set<number>[];
  /** Per output, a literal: twice a signal, plus 1 for its complement. */
  readonly drivers: number[];
  /** Per signal that drives outputs, their positions. */
  readonly outputsOf = new Map<number, number[]>();
  readonly #names: (string | undefined)[];

  constructor(logic: Logic, inputCount: number) {
    this.inputCount = inputCount;
    this.nodes = new Array(inputCount).fill(undefined);
    this.readers = Array.from(this.nodes, () => new Set());
    this.#names = [...new Array(inputCount), ...logic.nodes.map(({ name }) => name)];
    for (const node of logic.nodes) this.add(sumNode(sumOf(node, node.fanins), node.onSet));
    this.drivers = logic.drivers.map((driver) => 2 * driver);
    logic.drivers.forEach((driver, output) => this.#drive(output, 2 * driver));
    for (let signal = this.nodes.length - 1; signal >= inputCount; signal--) this.release(signal);
  }

  /** The literals of all nodes' factored forms. */
  get cost(): number {
    return this.nodes.reduce((cost, node) => cost + (node?.cost ?? 0), 0);
  }

  /** Adds a node, which the caller must put to use, and returns its signal. */
  add(node: SumNode): number {
    const signal = this.nodes.push(node) - 1;
    this.readers.push(new Set());
    for (const fanin of node.fanins) this.readers[fanin].add(signal);
    return signal;
  }

  /** Gives a signal another function, which must not depend on it, and drops the nodes that fall out of use. */
  replace(signal: number, node: SumNode): void {
    const { fanins } = this.nodes[signal]!;
    this.nodes[signal] = node;
    for (const fanin of fanins) this.readers[fanin].delete(signal);
    for (const fanin of node.fanins) this.readers[fanin].add(signal);
    for (const fanin of fanins) this.release(fanin);
  }

  /** Makes the outputs that a signal drives take an equal literal instead. */
  redirectOutputs(signal: number, literal: number): void {
    const outputs = this.outputsOf.get(signal) ?? [];
    this.outputsOf.delete(signal);
    for (const output of outputs) this.#drive(output, literal ^ this.drivers[output] & 1);
    this.release(signal);
  }

  /** Drops a node if nothing uses it, and then its fanins likewise. */
  release(root: number): void {
    for (const pending = [root]; pending.length > 0;) {
      const signal = pending.pop()!, node = this.nodes[signal];
      if (!node || this.readers[signal].size > 0 || this.outputsOf.has(signal)) continue;
      this.nodes[signal] = undefined;
      for (const fanin of node.fanins) {
        this.readers[fanin].delete(signal);
        pending.push(fanin);
      }
    }
  }

  /** The nodes that `roots` depend on, fanins first, without going past the signals that are not `within`. */
  order(
    roots: Iterable<number> = this.outputsOf.keys(),
    within: (signal: number) => boolean = () => true,
  ): number[] {
    const order: number[] = [], seen = new Set<number>();
    // A complemented entry stands for a signal whose fanins are done.
    for (const pending = [...roots].reverse(); pending.length > 0;) {
      const signal = pending.pop()!;
      if (signal < 0) order.push(~signal);
      else if (!seen.has(signal) && this.nodes[signal] && within(signal)) {
        seen.add(signal);
        pending.push(~signal);
        for (const fanin of this.nodes[signal].fanins) pending.push(fanin);
      }
    }
    return order;
  }

  /** A node whose outputs all want its complement is complemented, which saves an inverter. */
  toLogic(): Logic {
    const images = Int32Array.from(this.nodes, (_, signal) => 2 * signal), nodes: LogicNode[] = [];
    const image = (literal: number): number => images[literal >> 1] ^ literal & 1;
    const add = (sum: Sum, onSet: boolean, name?: string): number =>
      this.inputCount + nodes.push({ ...nodeOf(sum, onSet), ...name === undefined ? {} : { name } }) - 1;
    for (const signal of this.order()) {
      const { sum, onSet } = this.nodes[signal]!;
      const flip = this.outputsOf.get(signal)?.every((output) => this.drivers[output] & 1) ?? false;
      const renamed = distinctProducts(sum.map((product) => product.map(image).sort((a, b) => a - b)));
      images[signal] = 2 * add(renamed, onSet !== flip, flip ? undefined : this.#names[signal]) + +flip;
    }
    const inverters = new Map<number, number>();
    const drivers = this.drivers.map(image).map((literal) => {
      if (literal & 1 && !inverters.has(literal)) inverters.set(literal, add([[literal]], true));
      return inverters.get(literal) ?? literal >> 1;
    });
    return { nodes, drivers };
  }

  #drive(output: number, literal: number): void {
    this.drivers[output] = literal;
    if (!this.outputsOf.get(literal >> 1)?.push(output)) this.outputsOf.set(literal >> 1, [output]);
  }
}
