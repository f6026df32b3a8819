/** Numbers tuples of four integers in the order in which they first come, and has a value for each. */
export class TupleTable {
  /** The number of tuples. */
  size = 0;
  /** Five words a tuple: its fields, then its value. */
  #entries = new Int32Array(5 * 16);
  /** Open addressing over the tuples' numbers plus 1, at most half full. */
  #slots = new Int32Array(32);

  /** The number of a tuple. A new one has the value -1. */
  intern(a: number, b: number, c: number, d: number): number {
    if (5 * this.size === this.#entries.length) this.#grow();
    const entries = this.#entries, slots = this.#slots, mask = slots.length - 1;
    let slot = hash(a, b, c, d) & mask;
    for (; slots[slot] !== 0; slot = slot + 1 & mask) {
      const at = 5 * (slots[slot] - 1);
      if (entries[at] === a && entries[at + 1] === b && entries[at + 2] === c && entries[at + 3] === d) {
        return slots[slot] - 1;
      }
    }
    const at = 5 * this.size;
    entries[at] = a;
    entries[at + 1] = b;
    entries[at + 2] = c;
    entries[at + 3] = d;
    entries[at + 4] = -1;
    slots[slot] = this.size + 1;
    return this.size++;
  }

  /** Field 0, 1, 2 or 3 of a tuple. */
  field(tuple: number, field: number): number {
    return this.#entries[5 * tuple + field];
  }

  /** The value of a tuple. */
  value(tuple: number): number {
    return this.#entries[5 * tuple + 4];
  }

  /** Sets the value of a tuple, and returns it. */
  setValue(tuple: number, value: number): number {
    return this.#entries[5 * tuple + 4] = value;
  }

  #grow(): void {
    const entries = new Int32Array(2 * this.#entries.length), slots = new Int32Array(2 * this.#slots.length);
    entries.set(this.#entries);
    for (let tuple = 0, mask = slots.length - 1; tuple < this.size; tuple++) {
      const at = 5 * tuple;
      let slot = hash(entries[at], entries[at + 1], entries[at + 2], entries[at + 3]) & mask;
      while (slots[slot] !== 0) slot = slot + 1 & mask;
      slots[slot] = tuple + 1;
    }
    this.#entries = entries;
    this.#slots = slots;
  }
}

function hash(a: number, b: number, c: number, d: number): number {
  const mixed = Math.imul(a, 0x2c1b3c6d) + Math.imul(b, 0x9e3779b1) + Math.imul(c, 0x632be5ab) +
    Math.imul(d, 0x297a2d39);
  return mixed ^ mixed >>> 15;
}
