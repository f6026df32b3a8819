/** Shared by all tables until they get their first node. */
const NO_SLOTS = new Int32Array(0);

/**
 * The nodes of one variable, as regular edges, in one of two forms. Operations need a hash table with linear
 * probing, where 0 marks a free slot. Collection and reordering only walk and filter, so they keep a plain
 * list, and hashing waits until the next operation asks for it.
 */
export class UniqueTable {
  /** The hash table, or the list in its first `count` entries. */
  slots: Int32Array = NO_SLOTS;
  /** The number of nodes. */
  count = 0;
  /** How many nodes the hash table may hold before it must grow; 0 while it is a list. */
  room = 0;

  /** Turns the table into a list with space for `extra` more nodes, and returns `slots`. */
  list(extra = 0): Int32Array {
    if (this.room !== 0) this.#pack();
    if (this.count + extra > this.slots.length) {
      const grown = new Int32Array(8 + ((this.count + extra) * 3 >> 1));
      grown.set(this.slots);
      this.slots = grown;
    }
    return this.slots;
  }

  /** Turns the table into a hash table with space for at least one more node. */
  index(hasher: { hashOf(node: number): number }): void {
    const nodes = this.list(), size = Math.max(8, 2 << (31 - Math.clz32(this.count * 3 >> 1 | 1)));
    const slots = new Int32Array(size);
    for (let k = 0; k < this.count; k++) {
      let slot = hasher.hashOf(nodes[k]) & (size - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (size - 1);
      slots[slot] = nodes[k];
    }
    this.slots = slots;
    this.room = size - (size >> 2);
  }

  /** Makes this table a copy of `other`. */
  copyFrom(other: UniqueTable): void {
    const source = other.list();
    this.count = this.room = 0;
    const target = this.list(other.count);
    for (let k = 0; k < other.count; k++) target[k] = source[k];
    this.count = other.count;
  }

  #pack(): void {
    const { slots } = this;
    for (let slot = 0, packed = 0; packed < this.count; slot++) {
      if (slots[slot] !== 0) slots[packed++] = slots[slot];
    }
    this.room = 0;
  }
}
