import { type TruthTable, variableTable, variableWord, wordCount } from "@logos-stream/aig/unstable";
import type { Budget } from "@logos-stream/mbd-core/unstable";

/** What a block with this function of `inputs` inputs costs. */
export type BlockCost = (table: TruthTable, inputs: number) => number;

/** A function of a few signals. */
export interface Block {
  readonly fanins: readonly number[];
  readonly table: TruthTable;
  readonly cost: number;
}

/** Only a signal's latest readers are searched, so that a large network takes linear time. */
const MAX_READERS = 256;

const NO_BLOCK: Block = { fanins: [], table: new Int32Array(1), cost: 0 };

/** The part of `table` that starts at minterm `base` and spans `count` inputs, on one word of patterns. */
function applyWord(table: TruthTable, base: number, count: number, inputs: Int32Array): number {
  if (count <= 5) {
    const mask = -1 >>> (32 - (1 << count)), bits = table[base >> 5] >>> base & mask;
    if (bits === 0) return 0;
    if (bits === (mask | 0)) return -1;
    if (count === 1) return bits === 2 ? inputs[0] : ~inputs[0];
  }
  const top = count - 1, low = applyWord(table, base, top, inputs);
  return low ^ inputs[top] & (low ^ applyWord(table, base + (1 << top), top, inputs));
}

/**
 * Blocks with reference counts. Signal 0 is the constant 0, the inputs follow, and then the blocks; a literal
 * is twice a signal, plus 1 if it is complemented, which is free. A block that loses its last reference
 * stops counting but stays, so that a trial can be undone and taken up again.
 */
export class BlockNetwork {
  /** The cost of all blocks that have a reference. */
  cost = 0;
  readonly inputCount: number;
  readonly #costOf: BlockCost;
  readonly #blocks: Block[];
  readonly #references: number[];
  /** Per signal, the live blocks whose first fanin it is. */
  readonly #readers: (number[] | undefined)[];

  constructor(inputCount: number, costOf: BlockCost) {
    this.inputCount = inputCount;
    this.#costOf = costOf;
    this.#blocks = new Array<Block>(inputCount + 1).fill(NO_BLOCK);
    this.#references = new Array<number>(inputCount + 1).fill(0);
    this.#readers = new Array<undefined>(inputCount + 1).fill(undefined);
  }

  /** The number of signals so far, live or not. */
  get size(): number {
    return this.#blocks.length;
  }

  isBlock(signal: number): boolean {
    return signal > this.inputCount;
  }

  block(signal: number): Block {
    return this.#blocks[signal];
  }

  references(signal: number): number {
    return this.#references[signal];
  }

  /** Adds a block and returns its literal, with one reference for the caller. */
  add(fanins: readonly number[], table: TruthTable): number {
    this.#blocks.push({ fanins, table, cost: this.#costOf(table, fanins.length) });
    this.#references.push(0);
    this.#readers.push(undefined);
    return this.keep(2 * (this.size - 1));
  }

  /** Adds a reference to a literal, and returns the literal. */
  keep(literal: number): number {
    if (this.#references[literal >> 1]++ === 0) this.attach(literal >> 1);
    return literal;
  }

  /** Undoes one `keep`. */
  release(literal: number): void {
    if (--this.#references[literal >> 1] === 0) this.detach(literal >> 1);
  }

  /** Frees a block, and all that only it needs, whatever its references. `attach` must follow if it has any. */
  detach(signal: number): void {
    for (const pending = [signal]; pending.length > 0;) {
      const next = pending.pop()!, { fanins, cost } = this.#blocks[next];
      if (fanins.length === 0) continue;
      const readers = this.#readers[fanins[0]]!;
      readers.splice(readers.lastIndexOf(next), 1);
      this.cost -= cost;
      for (const fanin of fanins) if (--this.#references[fanin] === 0) pending.push(fanin);
    }
  }

  /** Undoes `detach`. */
  attach(signal: number): void {
    for (const pending = [signal]; pending.length > 0;) {
      const next = pending.pop()!, { fanins, cost } = this.#blocks[next];
      if (fanins.length === 0) continue;
      (this.#readers[fanins[0]] ??= []).push(next);
      this.cost += cost;
      for (const fanin of fanins) if (this.#references[fanin]++ === 0) pending.push(fanin);
    }
  }

  /** Attaches a detached block with the function of `literal`, whose reference it takes over. */
  redefine(signal: number, literal: number): void {
    const source = literal >> 1, canMove = this.isBlock(source) && this.#references[source] === 1;
    const block = canMove ? this.#blocks[source] : { fanins: [source], table: variableTable(0, 1), cost: 0 };
    this.#blocks[signal] = { ...block, table: block.table.map((word) => word ^ -(literal & 1)) };
    this.attach(signal);
    this.release(literal);
  }

  /** The live blocks that read only the given signals. */
  within(signals: readonly number[], budget: Budget): number[] {
    const found: number[] = [];
    for (const signal of signals) {
      const readers = this.#readers[signal] ?? [];
      const first = Math.max(0, readers.length - MAX_READERS);
      budget.spend(4 * (readers.length - first));
      for (let at = first; at < readers.length; at++) {
        const reader = readers[at], { fanins } = this.#blocks[reader];
        let inside = 1;
        while (inside < fanins.length && signals.includes(fanins[inside])) inside++;
        if (inside === fanins.length) found.push(reader);
      }
    }
    return found;
  }

  /** The blocks that `literals` depend on, fanins first. The search does not go past the signals in `stops`. */
  cone(literals: readonly number[], stops: readonly number[] = []): number[] {
    const order: number[] = [], seen = new Set(stops);
    // A complemented entry stands for a block whose fanins are done.
    for (const pending = literals.map((literal) => literal >> 1).reverse(); pending.length > 0;) {
      const signal = pending.pop()!;
      if (signal < 0) order.push(~signal);
      else if (this.isBlock(signal) && !seen.has(signal)) {
        seen.add(signal);
        pending.push(~signal, ...this.#blocks[signal].fanins);
      }
    }
    return order;
  }

  /** A literal as a function of signals that cut it off from the other inputs. */
  tableOf(literal: number, signals: readonly number[], budget: Budget): TruthTable {
    const cone = this.cone([literal], signals), slots = [0, ...signals, ...cone];
    const blocks = cone.map((signal) => this.#blocks[signal]);
    const faninSlots = blocks.map(({ fanins }) => fanins.map((fanin) => slots.indexOf(fanin)));
    const values = new Int32Array(slots.length),
      inputs = new Int32Array(16),
      root = slots.indexOf(literal >> 1);
    const table = new Int32Array(wordCount(signals.length));
    for (let word = 0; word < table.length; word++) {
      for (let k = 0; k < signals.length; k++) values[1 + k] = variableWord(k, word);
      for (let at = 0; at < blocks.length; at++) {
        const from = faninSlots[at];
        for (let k = 0; k < from.length; k++) inputs[k] = values[from[k]];
        values[1 + signals.length + at] = applyWord(blocks[at].table, 0, from.length, inputs);
      }
      table[word] = values[root] ^ -(literal & 1);
    }
    budget.spend(blocks.reduce((work, { fanins }) => work + 100 + (2 * table.length << fanins.length), 200));
    return table;
  }
}
