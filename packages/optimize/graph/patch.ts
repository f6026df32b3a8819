import type { Aig } from "@logos-stream/aig/unstable";

/** The most gates in a patch. */
export const MAX_GATES = 48;

/** Operands from here on are literals of a patch's own gates; lower ones are literals of the graph. */
export const FIRST_GATE = 1 << 29;

/** A few AND gates over a graph's nodes, proposed as the replacement of one node. */
export class Patch {
  /** Two operands per gate, which refer to earlier gates only. */
  readonly operands = new Int32Array(2 * MAX_GATES);
  gates = 0;
  /** The operand that is the patch's output. Every gate leads to it. */
  root = 0;

  /** Adds a gate and returns its operand. */
  and(a: number, b: number): number {
    this.operands[2 * this.gates] = a;
    this.operands[2 * this.gates + 1] = b;
    return FIRST_GATE + 2 * this.gates++;
  }

  copy(other: Patch): void {
    for (let k = 0; k < 2 * other.gates; k++) this.operands[k] = other.operands[k];
    this.gates = other.gates;
    this.root = other.root;
  }

  /** Becomes a copy of a one-output graph whose inputs are the nodes in `leaves`, from `start` on. */
  load(template: Aig, leaves: Int32Array, start = 0): void {
    const { fanins, firstAnd } = template;
    this.gates = template.andCount;
    for (let k = 0; k < 2 * this.gates; k++) {
      this.operands[k] = operandOf(fanins[2 * firstAnd + k], firstAnd, leaves, start);
    }
    this.root = operandOf(template.outputs[0], firstAnd, leaves, start);
  }
}

function operandOf(literal: number, firstAnd: number, leaves: Int32Array, start: number): number {
  if (literal >= 2 * firstAnd) return FIRST_GATE + literal - 2 * firstAnd;
  return literal < 2 ? literal : 2 * leaves[start + (literal >> 1) - 1] + (literal & 1);
}

/** The literal of an operand, given that of each gate. */
export function resolve(operand: number, gateLiterals: Int32Array): number {
  return operand < FIRST_GATE ? operand : gateLiterals[operand - FIRST_GATE >> 1] ^ operand & 1;
}
