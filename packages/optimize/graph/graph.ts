import { hashPair } from "@logos-stream/mbd-core/unstable";
import { Aig, mapLiteral, referenceCounts, trivialAnd } from "@logos-stream/aig/unstable";

/** Ends a list of edges or nodes, and stands in the fanins of a node that is not in use. */
export const NIL = -1;

function resized(array: Int32Array, length: number, fill: number): Int32Array {
  const result = new Int32Array(length).fill(fill, array.length);
  result.set(array);
  return result;
}

/**
 * An and-inverter graph that can be edited in place. It stays structurally hashed and free of unused nodes.
 *
 * Node 0 is the constant. The inputs follow, then a sink for each output, then AND nodes in no particular
 * order. Edge `2 * node + side` is one of a node's two fanins. Both edges of a sink lead to its driver, so a
 * node has one reference exactly when it lies inside a fanout-free tree.
 */
export class Graph {
  readonly inputCount: number;
  readonly firstAnd: number;
  /** No node has this number or a higher one. */
  size: number;
  andCount = 0;
  /** Per edge, the literal that it reads. */
  fanins: Int32Array = new Int32Array(0);
  /** Per node, the number of edges that read it. */
  references: Int32Array = new Int32Array(0);
  /** Per node, its depth when it was made or last levelled. */
  levels: Int32Array = new Int32Array(0);
  /** Per node, the first edge that reads it. */
  firstFanout: Int32Array = new Int32Array(0);
  /** Per edge, the next that reads the same node. */
  nextFanout: Int32Array = new Int32Array(0);
  #previousFanout: Int32Array = new Int32Array(0);
  #buckets: Int32Array;
  #nextInBucket: Int32Array = new Int32Array(0);
  readonly #free: number[] = [];
  readonly #unhashed: number[] = [];
  readonly #dying: number[] = [];

  constructor(aig: Aig) {
    this.inputCount = aig.inputCount;
    this.size = this.firstAnd = aig.firstAnd + aig.outputs.length;
    this.#buckets = new Int32Array(2 << 32 - Math.clz32(aig.andCount + 8)).fill(NIL);
    this.reserve(aig.andCount);
    const used = referenceCounts(aig), images = new Int32Array(aig.size);
    images.set(aig.inputs(), 1);
    for (let node = aig.firstAnd; node < aig.size; node++) {
      if (used[node] === 0) continue;
      images[node] = this.and(mapLiteral(images, aig.fanin0(node)), mapLiteral(images, aig.fanin1(node)));
    }
    aig.outputs.forEach((output, k) => {
      for (const side of [0, 1]) this.#link(2 * (aig.firstAnd + k) + side, mapLiteral(images, output));
    });
  }

  /** Whether a node is an AND that is in use. */
  isAnd(node: number): boolean {
    return node >= this.firstAnd && this.fanins[2 * node] !== NIL;
  }

  /** The AND nodes, with `sharedCost` more for each that has several references. */
  cost(sharedCost: number): number {
    let shared = 0;
    for (let node = this.firstAnd; node < this.size; node++) if (this.references[node] > 1) shared++;
    return this.andCount + sharedCost * shared;
  }

  /** Makes room for `extra` more nodes, which may replace the arrays. */
  reserve(extra: number): void {
    if (this.size + extra <= this.references.length) return;
    const capacity = Math.ceil(1.25 * (this.size + extra)) + 16;
    this.fanins = resized(this.fanins, 2 * capacity, NIL);
    this.references = resized(this.references, capacity, 0);
    this.levels = resized(this.levels, capacity, 0);
    this.firstFanout = resized(this.firstFanout, capacity, NIL);
    this.nextFanout = resized(this.nextFanout, 2 * capacity, NIL);
    this.#previousFanout = resized(this.#previousFanout, 2 * capacity, NIL);
    this.#nextInBucket = resized(this.#nextInBucket, capacity, NIL);
  }

  /** The literal that `and` would return if that adds no node, and otherwise {@linkcode NIL}. */
  find(a: number, b: number): number {
    const trivial = trivialAnd(a, b), fanins = this.fanins;
    if (trivial >= 0) return trivial;
    for (let node = this.#buckets[this.#bucket(a, b)]; node !== NIL; node = this.#nextInBucket[node]) {
      const first = fanins[2 * node], second = fanins[2 * node + 1];
      if ((first === a && second === b) || (first === b && second === a)) return 2 * node;
    }
    return NIL;
  }

  /** The caller must put a new node to use, or `release` it. */
  and(a: number, b: number): number {
    const found = this.find(a, b);
    if (found !== NIL) return found;
    this.reserve(1);
    const node = this.#free.pop() ?? this.size++;
    this.#link(2 * node, a);
    this.#link(2 * node + 1, b);
    this.#hash(node);
    this.relevel(node);
    this.andCount++;
    return 2 * node;
  }

  /** Sets a node's level from those of its fanins. */
  relevel(node: number): void {
    const { levels, fanins } = this;
    levels[node] = 1 + Math.max(levels[fanins[2 * node] >> 1], levels[fanins[2 * node + 1] >> 1]);
  }

  /** Hides a node from `find` and `and`, so that its replacement cannot come to depend on it. */
  unhash(node: number): void {
    const bucket = this.#bucket(this.fanins[2 * node], this.fanins[2 * node + 1]), next = this.#nextInBucket;
    let before = this.#buckets[bucket];
    if (before === node) this.#buckets[bucket] = next[node];
    else {
      while (before !== NIL && next[before] !== node) before = next[before];
      if (before !== NIL) next[before] = next[node];
    }
  }

  /** Puts `literal`, which must not depend on `node`, in its place. Fanouts that become alike are merged. */
  replace(node: number, literal: number): void {
    this.#moveFanouts(node, literal);
    while (this.#unhashed.length > 0) {
      const fanout = this.#unhashed.pop()!;
      if (!this.isAnd(fanout)) continue;
      const twin = this.find(this.fanins[2 * fanout], this.fanins[2 * fanout + 1]);
      if (twin === NIL) this.#hash(fanout);
      else if (twin !== 2 * fanout) this.#moveFanouts(fanout, twin);
    }
  }

  /** Deletes a node if nothing uses it, and then its fanins likewise. */
  release(root: number): void {
    for (let node: number | undefined = root; node !== undefined; node = this.#dying.pop()) {
      if (this.references[node] > 0 || !this.isAnd(node)) continue;
      this.unhash(node);
      this.#dying.push(this.#unlink(2 * node) >> 1, this.#unlink(2 * node + 1) >> 1);
      this.#free.push(node);
      this.andCount--;
    }
  }

  /** The AND nodes, depth first from the outputs with fanins first. Their levels become exact. */
  topologicalOrder(): Int32Array {
    const order = new Int32Array(this.andCount), { fanins } = this, pending: number[] = [];
    const done = new Uint8Array(this.size).fill(1, 0, this.firstAnd);
    let count = 0;
    for (let sink = this.inputCount + 1; sink < this.firstAnd; sink++) {
      if (!done[fanins[2 * sink] >> 1]) pending.push(fanins[2 * sink] >> 1);
      while (pending.length > 0) {
        const node = pending[pending.length - 1], a = fanins[2 * node] >> 1, b = fanins[2 * node + 1] >> 1;
        if (!done[a]) pending.push(a);
        else if (!done[b]) pending.push(b);
        else {
          done[order[count++] = pending.pop()!] = 1;
          this.relevel(node);
        }
      }
    }
    return order;
  }

  toAig(): Aig {
    const aig = new Aig(this.inputCount, this.andCount),
      images = new Int32Array(this.size),
      { fanins } = this;
    images.set(aig.inputs(), 1);
    for (const node of this.topologicalOrder()) {
      images[node] = aig.and(mapLiteral(images, fanins[2 * node]), mapLiteral(images, fanins[2 * node + 1]));
    }
    for (let sink = aig.firstAnd; sink < this.firstAnd; sink++) {
      aig.outputs.push(mapLiteral(images, fanins[2 * sink]));
    }
    return aig;
  }

  #moveFanouts(node: number, literal: number): void {
    for (let edge = this.firstFanout[node]; edge !== NIL; edge = this.firstFanout[node]) {
      if (edge >> 1 >= this.firstAnd) {
        this.unhash(edge >> 1);
        this.#unhashed.push(edge >> 1);
      }
      this.#link(edge, literal ^ this.#unlink(edge) & 1);
    }
    this.release(node);
  }

  #bucket(a: number, b: number): number {
    return (a < b ? hashPair(a, b) : hashPair(b, a)) & this.#buckets.length - 1;
  }

  #hash(node: number): void {
    const bucket = this.#bucket(this.fanins[2 * node], this.fanins[2 * node + 1]);
    this.#nextInBucket[node] = this.#buckets[bucket];
    this.#buckets[bucket] = node;
  }

  #link(edge: number, literal: number): void {
    const node = literal >> 1, next = this.firstFanout[node];
    this.fanins[edge] = literal;
    this.nextFanout[edge] = next;
    this.#previousFanout[edge] = NIL;
    if (next !== NIL) this.#previousFanout[next] = edge;
    this.firstFanout[node] = edge;
    this.references[node]++;
  }

  /** Returns the literal that the edge read. */
  #unlink(edge: number): number {
    const literal = this.fanins[edge], next = this.nextFanout[edge], previous = this.#previousFanout[edge];
    if (previous === NIL) this.firstFanout[literal >> 1] = next;
    else this.nextFanout[previous] = next;
    if (next !== NIL) this.#previousFanout[next] = previous;
    this.fanins[edge] = NIL;
    this.references[literal >> 1]--;
    return literal;
  }
}
