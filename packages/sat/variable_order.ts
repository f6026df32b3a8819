import { grown } from "./grown.ts";

/** Each conflict makes earlier bumps count this much less. */
const DECAY = 0.92;
/** Activities are scaled down at this size, well before they overflow. */
const RESCALE_AT = 1e100;

/** The undecided variables in a heap, most active first. Activity grows with each recent conflict. */
export class VariableOrder {
  #activity: Float64Array = new Float64Array(0);
  #heap: Int32Array = new Int32Array(0);
  /** Each variable's place in the heap, or -1. */
  #place: Int32Array = new Int32Array(0);
  #size = 0;
  #increment = 1;

  /** Makes room for `count` variables. */
  reserve(count: number): void {
    this.#activity = grown(this.#activity, count);
    this.#heap = grown(this.#heap, count);
    this.#place = grown(this.#place, count);
  }

  /** Registers a new variable, outside the heap. */
  addVariable(variable: number): void {
    this.#activity[variable] = 0;
    this.#place[variable] = -1;
  }

  /** Returns to the state of a new order, and keeps the memory. */
  clear(): void {
    this.#size = 0;
    this.#increment = 1;
  }

  /** Empties the heap, and keeps the activities. */
  removeAll(): void {
    while (this.#size > 0) this.#place[this.#heap[--this.#size]] = -1;
  }

  /** Puts a variable in the heap unless it is there. */
  insert(variable: number): void {
    if (this.#place[variable] < 0) this.#siftUp(variable, this.#size++);
  }

  /** Takes out the most active variable, or returns -1 if there is none. */
  pop(): number {
    if (this.#size === 0) return -1;
    const heap = this.#heap, place = this.#place, activity = this.#activity;
    const top = heap[0], size = --this.#size, last = heap[size], score = activity[last];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= score) break;
      place[heap[at] = heap[child]] = at;
      at = child;
    }
    place[heap[at] = last] = at;
    place[top] = -1;
    return top;
  }

  /** Credits a variable with a part in the current conflict. */
  bump(variable: number): void {
    this.#activity[variable] += this.#increment;
    if (this.#place[variable] >= 0) this.#siftUp(variable, this.#place[variable]);
  }

  /** Ends a conflict. */
  decay(): void {
    this.#increment /= DECAY;
    if (this.#increment < RESCALE_AT) return;
    for (let variable = 0; variable < this.#activity.length; variable++) {
      this.#activity[variable] /= RESCALE_AT;
    }
    this.#increment /= RESCALE_AT;
  }

  #siftUp(variable: number, at: number): void {
    const heap = this.#heap, place = this.#place, activity = this.#activity, score = activity[variable];
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (activity[heap[parent]] >= score) break;
      place[heap[at] = heap[parent]] = at;
      at = parent;
    }
    place[heap[at] = variable] = at;
  }
}
