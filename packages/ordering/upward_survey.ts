import { flipped, type Manager, PairMap, phaseOf } from "@logos-stream/mbd-core/unstable";

/**
 * Works out the diagram's size with one variable at each higher level, without moving it.
 *
 * A level that the variable has passed holds the distinct cofactors of its old nodes, which get numbers here
 * but are never made. The variable's own nodes are the old nodes that depend on it and are still referred to
 * from above.
 */
export class UpwardSurvey {
  readonly #manager: Manager;
  /**
   * Four words for a node that depends on the variable: the survey that wrote the entry, the references from
   * levels not yet passed, and the two cofactors.
   */
  #entries = new Int32Array(0);
  #stamp = 0;
  /** The number of nodes that the variable has where it now stands. */
  #width = 0;
  /** The next edge that no node has, for a cofactor. */
  #fresh = 0;
  readonly #known = new PairMap();
  /** A level's nodes: those that depend on the variable from the front, the others from the back. */
  #sorted = new Int32Array(0);

  constructor(manager: Manager) {
    this.#manager = manager;
  }

  /**
   * Fills `sizes` from `start - 1` to at least `first`, and returns the last level filled. It stops after a size
   * above `ceiling`, or when no later size can be below `goal`.
   */
  run(start: number, first: number, sizes: Int32Array, ceiling: number, goal: number): number {
    const manager = this.#manager;
    let size = manager.size, settled = size, level = start;
    for (let above = 0; above <= start; above++) settled -= manager.tableAt(above).count;
    this.#begin(start);
    while (level > first && size <= ceiling && settled < goal) {
      const width = this.#width, { count } = manager.tableAt(--level), newCount = this.#pass(level);
      settled += newCount;
      sizes[level] = size += newCount - count + this.#width - width;
    }
    return level;
  }

  #begin(start: number): void {
    const manager = this.#manager, table = manager.tableAt(start), nodes = table.list();
    if (this.#entries.length < manager.edgeBound * 2) this.#entries = new Int32Array(manager.edgeBound * 3);
    this.#stamp++;
    this.#width = 0;
    this.#fresh = manager.edgeBound;
    for (let k = 0; k < table.count; k++) {
      this.#enter(nodes[k], manager.low(nodes[k]), manager.high(nodes[k]));
    }
    manager.budget.spend(table.count + (start >> 2));
  }

  /** Takes the variable past a level, and returns the number of nodes that are then at that level. */
  #pass(level: number): number {
    const manager = this.#manager, { count } = manager.tableAt(level), dependent = this.#sort(level);
    manager.budget.spend(dependent === 0 ? 1 + (count >> 1) : count + 2 * dependent);
    if (dependent === 0) return count;
    const sorted = this.#sorted, firstFresh = this.#fresh;
    this.#known.reset(count + dependent);
    for (let k = dependent; k < count; k++) {
      const node = sorted[k], low = manager.low(node), high = manager.high(node), flip = phaseOf(low, high);
      this.#known.intern(flipped(low, flip), flipped(high, flip), node | flip);
    }
    for (let k = 0; k < dependent; k++) this.#split(sorted[k]);
    return count - dependent + (this.#fresh - firstFresh >> 1);
  }

  /** Fills `#sorted`, and returns how many nodes depend on the variable. */
  #sort(level: number): number {
    const manager = this.#manager, table = manager.tableAt(level), nodes = table.list(), { count } = table;
    if (this.#sorted.length < count) this.#sorted = new Int32Array(count * 2);
    const sorted = this.#sorted;
    let front = 0;
    for (let k = 0, back = count; k < count; k++) {
      const node = nodes[k];
      if (this.#depends(manager.low(node)) || this.#depends(manager.high(node))) sorted[front++] = node;
      else sorted[--back] = node;
    }
    return front;
  }

  #depends(edge: number): boolean {
    return this.#entries[edge >> 1 << 2] === this.#stamp;
  }

  #split(node: number): void {
    const entries = this.#entries, low = this.#manager.low(node), high = this.#manager.high(node);
    let low0 = low, low1 = low, high0 = high, high1 = high;
    if (this.#depends(low)) {
      const at = low >> 1 << 2;
      low0 = flipped(entries[at | 2], low & 1);
      low1 = flipped(entries[at | 3], low & 1);
      if (--entries[at | 1] === 0) this.#width--;
    }
    if (this.#depends(high)) {
      const at = high >> 1 << 2;
      high0 = flipped(entries[at | 2], high & 1);
      high1 = flipped(entries[at | 3], high & 1);
      if (--entries[at | 1] === 0) this.#width--;
    }
    this.#enter(node, this.#name(low0, high0), this.#name(low1, high1));
  }

  /** The edge that a node with these children would have at the level being passed. */
  #name(low: number, high: number): number {
    if (low === high) return low;
    const flip = phaseOf(low, high);
    const edge = this.#known.intern(flipped(low, flip), flipped(high, flip), this.#fresh);
    if (edge === this.#fresh) this.#fresh += 2;
    return edge ^ flip;
  }

  #enter(node: number, whenFalse: number, whenTrue: number): void {
    const entries = this.#entries, at = node << 1;
    entries[at] = this.#stamp;
    entries[at | 1] = this.#manager.references(node);
    entries[at | 2] = whenFalse;
    entries[at | 3] = whenTrue;
    this.#width++;
  }
}
