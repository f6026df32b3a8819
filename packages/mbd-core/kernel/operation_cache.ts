import type { NodeStore } from "./node_store.ts";
import { hashPair } from "../bits.ts";

const FIRST_ENTRIES = 64;
/** A busy cache may reach this many entries however small the diagram; beyond it, one per four nodes. */
const FREE_ENTRIES = 1 << 16;

/** What {@linkcode OperationCache.get} returns for a call that it does not hold. */
export const UNKNOWN = -1;

/** A lossy, direct-mapped table of the results of calls. It grows with use. */
export class OperationCache {
  /** Four words an entry: three of the key, whose first is never 0, and the result. */
  #entries = new Int32Array(FIRST_ENTRIES * 4);
  #writes = 0;
  #epoch = 0;
  readonly #store: NodeStore;

  constructor(store: NodeStore) {
    this.#store = store;
  }

  /** Forgets everything if nodes were freed since the last call. */
  synchronize(): void {
    if (this.#epoch === this.#store.epoch) return;
    this.#epoch = this.#store.epoch;
    this.#entries.fill(0);
  }

  get(first: number, second: number, third: number): number {
    const entries = this.#entries, at = this.#find(first, second, third);
    const hit = entries[at] === first && entries[at + 1] === second && entries[at + 2] === third;
    return hit ? entries[at + 3] : UNKNOWN;
  }

  set(first: number, second: number, third: number, result: number): void {
    if (++this.#writes > this.#entries.length >> 2) this.#grow();
    const entries = this.#entries, at = this.#find(first, second, third);
    entries[at] = first;
    entries[at + 1] = second;
    entries[at + 2] = third;
    entries[at + 3] = result;
  }

  #find(first: number, second: number, third: number): number {
    return hashPair(first, second + Math.imul(third, 0x632be5ab) | 0) & (this.#entries.length - 4);
  }

  #grow(): void {
    const old = this.#entries;
    this.#writes = 0;
    if (old.length >> 1 > Math.max(FREE_ENTRIES, this.#store.size >> 2)) return;
    // With one more bit of the hash an entry belongs in one of the two halves, so it goes into both.
    this.#entries = new Int32Array(old.length * 2);
    this.#entries.set(old);
    this.#entries.set(old, old.length);
  }
}
