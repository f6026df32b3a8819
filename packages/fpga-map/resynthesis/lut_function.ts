import { isop, notTable, type PackedCube, type TruthTable, VARIABLE_MASKS } from "@logos-stream/aig/unstable";

/**
 * A LUT's function, compiled for simulation and for SAT.
 *
 * `steps` is its decision diagram, children first, as triples of a selector, a low operand and a high
 * operand. Slot 0 is the constant 0, the fanins follow, and then the steps. A selector is a slot; an operand
 * is twice a slot, plus 1 if it complements. The last step is the function itself.
 */
export class LutFunction {
  readonly table: TruthTable;
  readonly size: number;
  readonly steps: number[] = [];
  #covers: PackedCube[][] | undefined;

  constructor(table: TruthTable, size: number) {
    this.table = table;
    this.size = size;
    const root = this.#compileWords(0, size), steps = this.steps, last = steps.length;
    if (root >> 1 <= size) steps.push(0, root, root);
    else {
      steps[last - 2] ^= root & 1;
      steps[last - 1] ^= root & 1;
    }
  }

  /** Irredundant covers of the OFF-set and the ON-set, in that order. */
  get covers(): PackedCube[][] {
    return this.#covers ??= [notTable(this.table), this.table].map((table) => isop(table, table, this.size));
  }

  #compileWords(start: number, variables: number): number {
    if (variables <= 5) return this.#compileWord(this.table[start], variables);
    const low = this.#compileWords(start, variables - 1);
    return this.#select(variables, low, this.#compileWords(start + (1 << variables - 6), variables - 1));
  }

  #compileWord(word: number, variables: number): number {
    if (word === 0 || word === -1) return word & 1;
    const shift = 1 << variables - 1, mask = VARIABLE_MASKS[variables - 1];
    const lowWord = word & ~mask | (word & ~mask) << shift, highWord = word & mask | (word & mask) >>> shift;
    const low = this.#compileWord(lowWord, variables - 1);
    if (lowWord === highWord) return low;
    return this.#select(variables, low, this.#compileWord(highWord, variables - 1));
  }

  #select(selector: number, low: number, high: number): number {
    if (low === high) return low;
    if (low & 1) return this.#select(selector, low ^ 1, high ^ 1) ^ 1;
    if (low === 0 && high === 1) return 2 * selector;
    const steps = this.steps;
    let at = 0, slot = this.size + 1;
    for (; at < steps.length; at += 3, slot++) {
      if (steps[at] === selector && steps[at + 1] === low && steps[at + 2] === high) return 2 * slot;
    }
    steps.push(selector, low, high);
    return 2 * slot;
  }
}
