/** A set of node numbers that keeps their order and empties in constant time. */
export class NodeSet {
  /** The members are the first `size` entries. Adding one may replace the array. */
  nodes: Int32Array = new Int32Array(16);
  size = 0;
  #stamps: Int32Array = new Int32Array(16);
  #stamp = 1;

  clear(): void {
    this.size = 0;
    this.#stamp++;
  }

  has(node: number): boolean {
    return node < this.#stamps.length && this.#stamps[node] === this.#stamp;
  }

  /** Does nothing if the node is a member. */
  add(node: number): void {
    if (node >= this.#stamps.length) this.#grow(2 * node);
    if (this.#stamps[node] === this.#stamp) return;
    this.#stamps[node] = this.#stamp;
    this.nodes[this.size++] = node;
  }

  /** Sorts the members from `start` to `end` by rising level. They should be few, or nearly sorted. */
  sortByLevel(levels: Int32Array, start: number, end: number): void {
    const { nodes } = this;
    for (let k = start + 1; k < end; k++) {
      const node = nodes[k];
      let at = k;
      for (; at > start && levels[nodes[at - 1]] > levels[node]; at--) nodes[at] = nodes[at - 1];
      nodes[at] = node;
    }
  }

  #grow(capacity: number): void {
    const stamps = new Int32Array(capacity), nodes = new Int32Array(capacity);
    stamps.set(this.#stamps);
    nodes.set(this.nodes);
    this.#stamps = stamps;
    this.nodes = nodes;
  }
}
