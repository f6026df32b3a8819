import type { Aig, PriorityCuts } from "@logos-stream/aig/unstable";
import type { Match } from "../matching/assignment.ts";
import type { Form } from "../matching/forms.ts";

/** `measure` estimates whatever lies beyond this many cells, so that a long chain costs no more than a short one. */
const MAX_MEASURED = 24;

/**
 * How each literal of a graph would be made, and which of them the outputs need. A literal comes from a
 * match on one of its node's cuts, or from an inverter on the node's other literal.
 */
export class CoverState {
  readonly aig: Aig;
  readonly cuts: PriorityCuts;
  readonly inverter: Form;
  /** Per literal. No match means the inverter, or else that the literal is an input or a constant. */
  readonly match: (Match | undefined)[];
  readonly cut: Int32Array;
  readonly inverted: Uint8Array;
  /** Per literal, how many cells and outputs of the cover read it. */
  readonly references: Int32Array;
  /** Per literal, its area shared out over its expected readers. */
  readonly flow: Float64Array;
  readonly arrival: Float64Array;
  /** The area of the literals that have references. */
  area = 0;
  readonly #stack: number[] = [];
  readonly #seen: Int32Array;
  #visit = 0;

  constructor(aig: Aig, cuts: PriorityCuts, inverter: Form) {
    this.aig = aig;
    this.cuts = cuts;
    this.inverter = inverter;
    const literals = 2 * aig.size;
    this.match = new Array(literals).fill(undefined);
    this.cut = new Int32Array(literals);
    this.inverted = new Uint8Array(literals);
    this.references = new Int32Array(literals);
    this.flow = new Float64Array(literals);
    this.arrival = new Float64Array(literals);
    this.#seen = new Int32Array(literals);
    for (const input of aig.inputs()) {
      this.inverted[input + 1] = 1;
      this.arrival[input + 1] = inverter.delays[0];
    }
  }

  /** The literal that a match reads at one of its pins. */
  source(cut: number, match: Match, pin: number): number {
    const leaf = match.leaves[pin];
    return 2 * this.cuts.leaf(cut, leaf) + (match.phases >> leaf & 1);
  }

  /** Adds the literals that `literal` is made from to `into`, and returns the area of its own cell. */
  expand(literal: number, into: number[]): number {
    if (this.inverted[literal]) {
      into.push(literal ^ 1);
      return this.inverter.area;
    }
    const match = this.match[literal];
    if (match === undefined) return 0;
    for (let pin = 0; pin < match.leaves.length; pin++) into.push(this.source(this.cut[literal], match, pin));
    return match.form.area;
  }

  /** Adds or removes `count` readers of a literal, and with them whatever only those readers need. */
  refer(literal: number, count: number): void {
    const { references } = this, stack = this.#stack, step = Math.sign(count), edge = count > 0 ? 1 : 0;
    if (count === 0) return;
    // Only the first reader to come and the last to go reach the literal's sources.
    if (count < 0) references[literal] += count + 1;
    stack.push(literal);
    while (stack.length > 0) {
      const next = stack.pop()!;
      if ((references[next] += step) === edge) this.area += step * this.expand(next, stack);
    }
    if (count > 0) references[literal] += count - 1;
  }

  /** Counts the references and the area afresh from the outputs. */
  recount(): void {
    this.references.fill(0);
    this.area = 0;
    for (const output of this.aig.outputs) this.refer(output, 1);
  }

  /** The area that a match would add to the cover, or some value of at least `limit`. */
  measure(cut: number, match: Match, limit: number): number {
    const stack = this.#stack, seen = this.#seen, visit = ++this.#visit;
    let area = match.form.area, measured = 0;
    for (let pin = 0; pin < match.leaves.length; pin++) stack.push(this.source(cut, match, pin));
    while (stack.length > 0) {
      const literal = stack.pop()!;
      if (area >= limit || this.references[literal] > 0 || seen[literal] === visit) continue;
      seen[literal] = visit;
      area += ++measured > MAX_MEASURED ? this.flow[literal] : this.expand(literal, stack);
    }
    return area;
  }

  /** When a match's output would settle. */
  settles(cut: number, match: Match): number {
    let time = 0;
    for (let pin = 0; pin < match.leaves.length; pin++) {
      time = Math.max(time, this.arrival[this.source(cut, match, pin)] + match.form.delays[pin]);
    }
    return time;
  }

  /** The time by which each literal must settle for the outputs to do so by `deadline`. */
  requiredTimes(deadline: number, required: Float64Array): void {
    required.fill(Infinity);
    for (const output of this.aig.outputs) required[output] = deadline;
    for (let node = this.aig.size - 1; node >= this.aig.firstAnd; node--) {
      // An inverter's demand on the other literal comes before that literal's on its sources.
      const first = 2 * node + this.inverted[2 * node + 1];
      for (let k = 0, literal = first; k < 2; k++, literal ^= 1) {
        if (this.references[literal] === 0) continue;
        if (this.inverted[literal]) {
          required[literal ^ 1] = Math.min(
            required[literal ^ 1],
            required[literal] - this.inverter.delays[0],
          );
          continue;
        }
        const match = this.match[literal]!;
        for (let pin = 0; pin < match.leaves.length; pin++) {
          const source = this.source(this.cut[literal], match, pin);
          required[source] = Math.min(required[source], required[literal] - match.form.delays[pin]);
        }
      }
    }
  }
}
