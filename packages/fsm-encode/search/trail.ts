/** An array of integers whose changes can be undone. */
export class Trail {
  readonly cells: Int32Array;
  #log = new Int32Array(1024);
  #length = 0;

  constructor(size: number) {
    this.cells = new Int32Array(size);
  }

  /** A point to which {@linkcode undo} can return. */
  get mark(): number {
    return this.#length;
  }

  set(address: number, value: number): void {
    const old = this.cells[address];
    if (old === value) return;
    if (this.#length === this.#log.length) this.#grow();
    this.#log[this.#length++] = address;
    this.#log[this.#length++] = old;
    this.cells[address] = value;
  }

  undo(mark = 0): void {
    const log = this.#log, cells = this.cells;
    for (let at = this.#length - 2; at >= mark; at -= 2) cells[log[at]] = log[at + 1];
    this.#length = mark;
  }

  /** Makes the changes so far permanent. */
  commit(): void {
    this.#length = 0;
  }

  #grow(): void {
    const log = new Int32Array(2 * this.#log.length);
    log.set(this.#log);
    this.#log = log;
  }
}
