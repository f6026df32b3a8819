import { type Diagram, not, ONE } from "@logos-stream/mbd-core";

/**
 * A diagram without complement edges, read as multiplexers, whose selects may be other nodes. Signals 0 and 1
 * are the constants, the inputs follow, and then the multiplexers. A node that tests an input and leads to 0
 * and 1 is that input.
 */
export class MuxGraph {
  readonly inputCount: number;
  readonly select: number[];
  readonly low: number[];
  readonly high: number[];
  /** The level of the diagram at which a signal's topmost input stands. */
  readonly level: number[];
  /** The signal behind each output. */
  readonly outputs: number[];
  /** The signal for each edge of the diagram, or -1 if no output reaches it. */
  readonly signalOfEdge: Int32Array;
  readonly #known = new Map<string, number>();

  /** X reads as 0. */
  constructor({ inputs, order, nodes, roots }: Diagram) {
    const first = 2 + (this.inputCount = inputs.length);
    // An input is the multiplexer that it selects between the constants.
    this.select = Array.from({ length: first }, (_, signal) => signal);
    this.low = new Array<number>(first).fill(0);
    this.high = new Array<number>(first).fill(1);
    this.level = new Array<number>(first).fill(Infinity);
    order.forEach((input, level) => this.level[2 + input] = level);

    const signals = this.signalOfEdge = new Int32Array(4 + nodes.length / 3 * 2).fill(-1);
    const child = (edge: number, branch: number): number => {
      const target = nodes[((edge >> 1) - 2) * 3 + 1 + branch];
      return edge & 1 ? not(target) : target;
    };
    for (const root of roots) signals[root] = 0;
    for (let edge = signals.length - 1; edge >= 4; edge--) {
      if (signals[edge] === 0) signals[child(edge, 0)] = signals[child(edge, 1)] = 0;
    }
    signals[ONE] = 1;
    for (let edge = 4; edge < signals.length; edge++) {
      if (signals[edge] < 0) continue;
      const input = nodes[((edge >> 1) - 2) * 3];
      signals[edge] = this.make(2 + input, signals[child(edge, 0)], signals[child(edge, 1)]);
    }
    this.outputs = roots.map((root) => signals[root]);
  }

  /** The number of signals, in use or not. */
  get size(): number {
    return this.select.length;
  }

  /** Whether a signal is neither a constant nor an input. */
  isMux(signal: number): boolean {
    return signal >= 2 + this.inputCount;
  }

  /** The signal that is `select ? high : low`. */
  make(select: number, low: number, high: number): number {
    if (low === high) return low;
    if (low === 0 && high === 1) return select;
    const key = `${select} ${low} ${high}`;
    if (!this.#known.has(key)) {
      this.#known.set(key, this.size);
      this.level.push(this.level[select]);
      this.redefine(this.size, select, low, high);
    }
    return this.#known.get(key)!;
  }

  /** Gives a multiplexer other operands, which must make the same function. */
  redefine(signal: number, select: number, low: number, high: number): void {
    this.select[signal] = select;
    this.low[signal] = low;
    this.high[signal] = high;
  }

  /** A multiplexer's select, low and high signals. */
  operands(signal: number): number[] {
    return [this.select[signal], this.low[signal], this.high[signal]];
  }

  /** The multiplexers that the outputs need, operands first. */
  inUse(): number[] {
    const order: number[] = [], seen = new Uint8Array(this.size);
    // A complemented entry stands for a multiplexer whose operands are done.
    for (const pending = this.outputs.toReversed(); pending.length > 0;) {
      const signal = pending.pop()!;
      if (signal < 0) order.push(~signal);
      else if (this.isMux(signal) && !seen[signal]) {
        seen[signal] = 1;
        pending.push(~signal, ...this.operands(signal));
      }
    }
    return order;
  }

  /** How often each signal is used by an output or by a multiplexer that is in use. */
  fanouts(): number[] {
    const fanouts = new Array<number>(this.size).fill(0);
    for (const output of this.outputs) fanouts[output]++;
    for (const signal of this.inUse()) for (const operand of this.operands(signal)) fanouts[operand]++;
    return fanouts;
  }
}
