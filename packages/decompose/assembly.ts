import { type Logic, type LogicNode, not, ONE, ZERO } from "@logos-stream/mbd-core";
import { constantNode, isTerminal, Manager, pruneLogic } from "@logos-stream/mbd-core/unstable";
import { foldForm, type Form, type Gate } from "./algebra/form.ts";
import { nodeOf, sumLiterals } from "./algebra/sum.ts";
import { Covers, exactly } from "./covers.ts";

/** No node gets more inputs than this, whatever is allowed, so that its diagram stays small. */
export const MAX_NODE_INPUTS = 16;
/** Nor more products; parity of 16 inputs would have 32768. */
const MAX_NODE_PRODUCTS = 64;
/** A function of so few inputs cannot have too many products. */
const FEW_INPUTS = 7;

/**
 * A network that is put together from the inputs up. Pending logic is a function in a manager whose variable
 * `k` is signal `k`; `extract` makes it a node. Equal and complementary functions become one node.
 */
export class Assembly {
  readonly maxInputs: number;
  readonly #manager: Manager;
  readonly #covers: Covers;
  readonly #inputCount: number;
  readonly #nodes: LogicNode[] = [];
  /** By regular edge, the literal that stands for it. */
  readonly #extracted = new Map<number, number>();

  constructor(inputCount: number, maxInputs: number) {
    this.maxInputs = Math.min(maxInputs, MAX_NODE_INPUTS);
    this.#inputCount = inputCount;
    this.#manager = new Manager(inputCount, { maxNodes: Infinity });
    this.#covers = new Covers(this.#manager);
  }

  /** The function that is an input. */
  input(position: number): number {
    return this.#manager.literal(position);
  }

  /** How many signals a pending function reads. */
  width(f: number): number {
    return this.#manager.support(f).length;
  }

  /** How many diagram nodes a pending function has. */
  size(f: number): number {
    return this.#manager.reachable([f]).length;
  }

  /** Makes a function a node, unless it is a constant or a literal, and returns what stands for it. */
  extract(f: number): number {
    const manager = this.#manager;
    if (isTerminal(f) || isTerminal(manager.low(f)) && isTerminal(manager.high(f))) return f;
    if (!this.#extracted.has(f & ~1)) this.#extracted.set(f & ~1, this.#add(f) ^ f & 1);
    return this.#extracted.get(f & ~1)! ^ f & 1;
  }

  /** The AND or the OR of pending functions. What does not fit one node is extracted, as a balanced tree. */
  combine(operator: Gate["operator"], operands: readonly number[]): number {
    const queue = [...operands];
    let result = operator === "and" ? ONE : ZERO;
    for (let next = 0; next < queue.length;) {
      const joined = this.#manager[operator](result, queue[next]);
      if (this.#fits(joined)) [result, next] = [joined, next + 1];
      else if (this.width(queue[next]) > this.width(result)) queue[next] = this.extract(queue[next]);
      else {
        queue.push(this.extract(result));
        result = queue[next++];
      }
    }
    return result;
  }

  /** `select ? high : low`. The widest operands are extracted until it fits. */
  multiplex(select: number, low: number, high: number): number {
    for (const operands = [select, low, high];;) {
      const f = this.#manager.ite(operands[0], operands[2], operands[1]);
      if (this.#fits(f)) return f;
      const widths = operands.map((operand) => this.width(operand)), most = Math.max(...widths);
      if (most > 1) operands[widths.indexOf(most)] = this.extract(operands[widths.indexOf(most)]);
      else {
        const whenHigh = this.combine("and", [operands[0], operands[2]]);
        return this.combine("or", [whenHigh, this.combine("and", [not(operands[0]), operands[1]])]);
      }
    }
  }

  /** A form whose variable `k` is the pending function `operands[k]`. */
  form(form: Form, operand: (variable: number) => number = (input) => this.input(input)): number {
    return foldForm(
      form,
      (literal) => operand(literal >> 1) ^ literal & 1,
      (operator, operands) => this.combine(operator, operands),
    );
  }

  /** The finished logic, given each output's pending function. */
  finish(outputs: readonly number[]): Logic {
    const manager = this.#manager, drivers = new Map<number, number>();
    const driverOf = (f: number): number => {
      const literal = this.extract(f), isSignal = !isTerminal(literal) && manager.high(literal) === ONE;
      if (isSignal) return manager.variable(literal);
      if (!drivers.has(literal)) drivers.set(literal, manager.variable(this.#add(literal)));
      return drivers.get(literal)!;
    };
    return pruneLogic({ drivers: outputs.map(driverOf), nodes: this.#nodes }, this.#inputCount);
  }

  #fits(f: number): boolean {
    const width = this.width(f);
    if (width > this.maxInputs) return false;
    return width <= FEW_INPUTS ||
      [f, not(f)].some((phase) => this.#covers.within(exactly(phase), MAX_NODE_PRODUCTS));
  }

  /** Adds a node, as a cover of whichever phase is shorter, and returns its literal. */
  #add(f: number): number {
    const [on, off] = [f, not(f)].map((phase) => this.#covers.within(exactly(phase), MAX_NODE_PRODUCTS)?.sum);
    const isOn = on && (!off || sumLiterals(on) <= sumLiterals(off));
    this.#nodes.push(isTerminal(f) ? constantNode(f === ONE) : isOn ? nodeOf(on) : nodeOf(off!, false));
    return this.#manager.literal(this.#manager.addVariable());
  }
}
