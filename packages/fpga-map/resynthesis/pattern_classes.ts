import { lowestBit, wordCount } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import type { PartialFunction } from "./partial_function.ts";
import type { Signatures } from "../rewiring/signatures.ts";

/** An entry is a word's number, then the ON patterns and the OFF patterns that the class has in that word. */
const ON = 1, OFF = 2, ENTRY = 3;
/** The work of splitting one entry, and of a first look at one divisor. */
const SPLIT_WORK = 6, DIVISOR_WORK = 4;

/**
 * The pivot's care patterns, sorted into classes by their values on a list of nodes. The nodes can be the
 * pivot's fanins exactly if no class holds both an ON and an OFF pattern. Only such conflicts are kept.
 *
 * Level `k` holds the classes for the first `k` nodes, so a search can step back without any work. Classes are
 * numbered through all levels, and a class lists only the words in which it has patterns.
 */
export class PatternClasses {
  work = 0;
  readonly #signatures: Signatures;
  #entries: Int32Array = new Int32Array(0);
  /** Per class, its first entry; the next class's marks its end. */
  readonly #starts: Int32Array;
  /** Per class, the nodes' values on it. */
  readonly #minterms: Int32Array;
  /** Per level, its first class. */
  readonly #levels: Int32Array;
  /** Per sampled pair, the word and the bit of its ON pattern and then of its OFF pattern. */
  readonly #pairs = new Int32Array(4 * 32);

  /** For lists of at most `maxLevel` nodes. */
  constructor(signatures: Signatures, maxLevel: number) {
    this.#signatures = signatures;
    this.#starts = new Int32Array(Math.min(2 << maxLevel, (maxLevel + 1) * 32 * signatures.stride) + 2);
    this.#minterms = new Int32Array(this.#starts.length);
    this.#levels = new Int32Array(maxLevel + 2);
  }

  /** Makes level 0: one class of all the pivot's care patterns. */
  start(pivot: number): void {
    const { data, words, care } = this.#signatures, row = this.#signatures.row(pivot);
    const entries = this.#reserve(ENTRY * words);
    let end = 0;
    for (let word = 0; word < words; word++) {
      if (data[care + word] === 0) continue;
      entries[end] = word;
      entries[end + ON] = data[care + word] & data[row + word];
      entries[end + OFF] = data[care + word] & ~data[row + word];
      end += ENTRY;
    }
    this.#starts[1] = end;
    this.#levels[1] = 1;
    this.work += 2 * words;
  }

  /** Makes the level after `level` by splitting on `node`, and returns whether conflicts remain. */
  split(level: number, node: number, keepAll = false): boolean {
    const { data } = this.#signatures, row = this.#signatures.row(node), starts = this.#starts;
    const first = this.#levels[level], last = this.#levels[level + 1], size = starts[last] - starts[first];
    const entries = this.#reserve(starts[last] + 2 * size + ENTRY);
    let next = last;
    for (let half = 2 * first; half < 2 * last; half++) {
      const flip = (half & 1) - 1, stop = starts[(half >> 1) + 1];
      let end = starts[next], anyOn = 0, anyOff = 0;
      for (let at = starts[half >> 1]; at < stop; at += ENTRY) {
        const word = entries[at], side = data[row + word] ^ flip;
        const on = entries[at + ON] & side, off = entries[at + OFF] & side, any = on | off;
        entries[end] = word;
        entries[end + ON] = on;
        entries[end + OFF] = off;
        end += (any | -any) >> 31 & ENTRY;
        anyOn |= on;
        anyOff |= off;
      }
      if (keepAll ? (anyOn | anyOff) === 0 : anyOn === 0 || anyOff === 0) continue;
      this.#minterms[next] = this.#minterms[half >> 1] | (half & 1) << level;
      starts[++next] = end;
    }
    this.#levels[level + 2] = next;
    this.work += SPLIT_WORK * (size / ENTRY + 3 * (last - first));
    return next > last;
  }

  /** Puts into `found` those of the first `count` divisors that would leave no conflict after `level`. */
  findResolvers(level: number, divisors: Int32Array, count: number, found: number[]): void {
    const { data, stride } = this.#signatures, entries = this.#entries;
    const first = this.#levels[level], last = this.#levels[level + 1];
    const onAt = this.#seek(first, ON, 0), offAt = this.#seek(first, OFF, 0);
    const onWord = entries[onAt],
      on = entries[onAt + ON],
      offWord = entries[offAt],
      off = entries[offAt + OFF];
    found.length = 0;
    for (let k = 0; k < count; k++) {
      const row = divisors[k] * stride, seenOn = data[row + onWord] & on, seenOff = data[row + offWord] & off;
      if (((seenOn ^ on) | seenOff) !== 0 && (seenOn | (seenOff ^ off)) !== 0) continue;
      let index = first;
      while (index < last && this.#resolves(index, row)) index++;
      if (index === last) found.push(divisors[k]);
    }
    this.work += DIVISOR_WORK * count;
  }

  /** Draws 32 pairs of patterns that conflict at `level`. */
  samplePairs(level: number, random: Random): void {
    const first = this.#levels[level], count = this.#levels[level + 1] - first, offset = random.below(count);
    for (let at = 0; at < this.#pairs.length; at += 2) {
      const index = first + (offset + (at >> 2)) % count, side = at & 2 ? OFF : ON, chance = random.word();
      const entry = this.#seek(index, side, chance >>> 5), patterns = this.#entries[entry + side];
      this.#pairs[at] = this.#entries[entry];
      this.#pairs[at + 1] = lowestBit(patterns & -1 << chance || patterns);
    }
    this.work += 1000;
  }

  /** One bit for each sampled pair that a node tells apart. */
  separatedPairs(node: number): number {
    const { data } = this.#signatures, row = this.#signatures.row(node), pairs = this.#pairs;
    let separated = 0;
    for (let at = 0; at < pairs.length; at += 4) {
      const differs = data[row + pairs[at]] >> pairs[at + 1] ^ data[row + pairs[at + 2]] >> pairs[at + 3];
      separated = separated << 1 | differs & 1;
    }
    this.work += 70;
    return separated;
  }

  /** The pivot as a function of nodes that leave no conflict. Only level 0 survives. */
  project(nodes: readonly number[]): PartialFunction {
    const size = nodes.length, on = new Int32Array(wordCount(size)), off = new Int32Array(on.length);
    for (let level = 0; level < size; level++) this.split(level, nodes[level], true);
    for (let index = this.#levels[size]; index < this.#levels[size + 1]; index++) {
      const minterm = this.#minterms[index], table = this.#entries[this.#starts[index] + ON] !== 0 ? on : off;
      table[minterm >> 5] |= 1 << minterm;
    }
    for (let width = 1 << size; width < 32; width *= 2) {
      on[0] |= on[0] << width;
      off[0] |= off[0] << width;
    }
    return { fanins: nodes, on, off };
  }

  /** Whether the pivot must be 1 on some pattern. */
  get startsWithOnPattern(): boolean {
    return this.#seek(0, ON, 0) >= 0;
  }

  /** Whether level 0 has a conflict, so that the pivot cannot be a constant. */
  get startsWithConflict(): boolean {
    return this.startsWithOnPattern && this.#seek(0, OFF, 0) >= 0;
  }

  /** An entry of a class with patterns on one side, or -1. The search begins `skip` entries in, and wraps. */
  #seek(index: number, side: number, skip: number): number {
    const start = this.#starts[index], end = this.#starts[index + 1];
    if (start === end) return -1;
    const from = start + skip % ((end - start) / ENTRY | 0) * ENTRY;
    let at = from;
    while (this.#entries[at + side] === 0) {
      at = at + ENTRY === end ? start : at + ENTRY;
      this.work++;
      if (at === from) return -1;
    }
    return at;
  }

  /** Whether a row is constant on a class's ON patterns, and has the other value on its OFF patterns. */
  #resolves(index: number, row: number): boolean {
    const { data } = this.#signatures, entries = this.#entries, start = this.#starts[index];
    let unlike = 0, like = 0, at = start;
    for (const end = this.#starts[index + 1]; at < end && (unlike === 0 || like === 0); at += ENTRY) {
      const values = data[row + entries[at]], on = entries[at + ON], off = entries[at + OFF];
      unlike |= ~values & on | values & off;
      like |= values & on | ~values & off;
    }
    this.work += 8 + at - start;
    return unlike === 0 || like === 0;
  }

  #reserve(length: number): Int32Array {
    if (length > this.#entries.length) {
      const entries = new Int32Array(2 * length);
      entries.set(this.#entries);
      this.#entries = entries;
    }
    return this.#entries;
  }
}
