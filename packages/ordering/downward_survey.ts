import { flipped, type Manager, PairMap, phaseOf } from "@logos-stream/mbd-core/unstable";

/** Ends a level's list of pairs. */
const END = -1;

/**
 * Works out the diagram's size with one variable at each lower level, without moving it.
 *
 * Wherever the variable stands, each of its nodes is a pair of cofactors that exist already. Passing a level
 * turns each pair that reaches into it into one node there and at most two new pairs, and an old node there
 * dies if only dead nodes referred to it. So the work follows the nodes that depend on the variable alone.
 */
export class DownwardSurvey {
  readonly #manager: Manager;
  /** Three words a pair: the two cofactors, and the next pair whose top is at the same level. */
  #pairs = new Int32Array(0);
  #end = 0;
  /** Per level, the first of the pairs whose top is there. */
  readonly #first: Int32Array;
  /** The pairs that the variable has not passed: its nodes, where it now stands. */
  #waiting = 0;
  readonly #known = new PairMap();
  #room = 0;
  /** Two words a node: the survey that wrote the entry, and the references that the node would have. */
  #references = new Int32Array(0);
  #stamp = 0;

  constructor(manager: Manager) {
    this.#manager = manager;
    this.#first = new Int32Array(manager.variableCount + 1);
  }

  /**
   * Fills `sizes` from `start + 1` to at most `last`, and returns the last level filled. It stops after a size
   * above `ceiling`, or when no later size can be below `goal`.
   */
  run(start: number, last: number, sizes: Int32Array, ceiling: number, goal: number): number {
    const manager = this.#manager;
    let size = manager.size, settled = 0, level = start;
    for (let above = 0; above < start; above++) settled += manager.tableAt(above).count;
    this.#begin(start);
    // Moving a variable up at most doubles the levels that it passes, so moving it down at best halves them.
    while (level < last && size <= ceiling && settled + (size - settled - this.#waiting) / 2 < goal) {
      const waiting = this.#waiting, growth = this.#first[++level] === END ? 0 : this.#pass(level);
      settled += manager.tableAt(level).count + growth;
      sizes[level] = size += growth + this.#waiting - waiting;
    }
    manager.budget.spend(this.#end + (level >> 2));
    return level;
  }

  #begin(start: number): void {
    const manager = this.#manager, table = manager.tableAt(start), nodes = table.list();
    if (this.#references.length < manager.edgeBound) this.#references = new Int32Array(manager.edgeBound * 2);
    this.#stamp++;
    this.#first.fill(END, start);
    this.#end = this.#waiting = this.#room = 0;
    this.#reserve(start, table.count);
    for (let k = 0; k < table.count; k++) {
      const low = manager.low(nodes[k]), high = manager.high(nodes[k]);
      this.#refer(low, -1);
      this.#refer(high, -1);
      this.#add(low, high);
    }
  }

  /** Takes the variable past a level, and returns by how much that level grows. */
  #pass(level: number): number {
    const manager = this.#manager, variable = manager.variableAt(level);
    let growth = 0;
    for (let at = this.#first[level]; at !== END; at = this.#pairs[at + 2]) {
      if (this.#room < 2) this.#reserve(level, 2);
      const f = this.#pairs[at], g = this.#pairs[at + 1];
      let f0 = f, f1 = f, g0 = g, g1 = g;
      if (manager.variable(f) === variable) {
        growth -= this.#bury(f, f0 = manager.low(f), f1 = manager.high(f));
      }
      if (manager.variable(g) === variable) {
        growth -= this.#bury(g, g0 = manager.low(g), g1 = manager.high(g));
      }
      this.#add(f0, g0);
      this.#add(f1, g1);
      this.#waiting--;
      growth++;
    }
    return growth;
  }

  /** Returns 1, once, if a node has lost all its references, and then takes away those that it holds. */
  #bury(edge: number, low: number, high: number): number {
    const references = this.#references, at = edge & ~1;
    if (references[at] !== this.#stamp || references[at + 1] !== 0) return 0;
    references[at + 1] = -1;
    this.#refer(low, -1);
    this.#refer(high, -1);
    return 1;
  }

  #refer(edge: number, change: number): void {
    const references = this.#references, at = edge & ~1;
    const count = references[at] === this.#stamp ? references[at + 1] : this.#manager.references(edge);
    references[at] = this.#stamp;
    references[at + 1] = count + change;
  }

  #add(low: number, high: number): void {
    if (low === high) return this.#refer(low, 1);
    const flip = phaseOf(low, high), at = this.#end;
    low = flipped(low, flip);
    high = flipped(high, flip);
    if (this.#known.intern(low, high, at) !== at) return;
    const level = Math.min(this.#manager.level(low), this.#manager.level(high)), pairs = this.#pairs;
    pairs[at] = low;
    pairs[at + 1] = high;
    pairs[at + 2] = this.#first[level];
    this.#first[level] = at;
    this.#end += 3;
    this.#waiting++;
    this.#room--;
  }

  /** Makes room for `count` more pairs. Those at `level` and above cannot come again, so they are forgotten. */
  #reserve(level: number, count: number): void {
    this.#room = 3 * (this.#waiting + count) + this.#first.length;
    if (this.#end + 3 * this.#room > this.#pairs.length) {
      const grown = new Int32Array(2 * this.#end + 4 * this.#room);
      grown.set(this.#pairs);
      this.#pairs = grown;
    }
    this.#known.reset(this.#waiting + this.#room);
    if (this.#waiting === 0) return;
    const pairs = this.#pairs;
    for (let below = level + 1; below < this.#first.length; below++) {
      for (let at = this.#first[below]; at !== END; at = pairs[at + 2]) {
        this.#known.intern(pairs[at], pairs[at + 1], at);
      }
    }
  }
}
