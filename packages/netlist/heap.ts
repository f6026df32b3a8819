/** A binary heap of integers that gives back the one with the lowest key first. */
export class Heap {
  size = 0;
  #items = new Int32Array(64);
  #keys = new Float64Array(64);

  push(item: number, key: number): void {
    if (this.size === this.#items.length) this.#grow();
    const items = this.#items;
    const keys = this.#keys;
    let at = this.size++;
    for (; at > 0 && keys[at - 1 >> 1] > key; at = at - 1 >> 1) {
      items[at] = items[at - 1 >> 1];
      keys[at] = keys[at - 1 >> 1];
    }
    items[at] = item;
    keys[at] = key;
  }

  /** The heap must not be empty. */
  pop(): number {
    const items = this.#items;
    const keys = this.#keys;
    const top = items[0];
    const last = --this.size;
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      items[at] = items[child];
      keys[at] = keys[child];
      at = child;
    }
    items[at] = items[last];
    keys[at] = keys[last];
    return top;
  }

  #grow(): void {
    const items = new Int32Array(2 * this.size);
    const keys = new Float64Array(2 * this.size);
    items.set(this.#items);
    keys.set(this.#keys);
    this.#items = items;
    this.#keys = keys;
  }
}
