import { Aig, pruneAig } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import { literal, type SolveOptions, Solver, type SolveStatus } from "@logos-stream/sat";

/** A Boolean relation: what several outputs may be together, which says more than don't cares for each. */
export interface Relation {
  inputCount: number;
  /** At most 5. */
  outputCount: number;
  /** Per input pattern, bit `v` is 1 if the outputs may be the bits of `v`. */
  allowed: Int32Array;
}

/** The literals of the solver that say which signal a pin reads, and whether it complements it. */
interface Pin {
  sources: number[];
  complements: number;
}

/** The question whether some graph of a given size satisfies a relation. Signals are the inputs, then the gates. */
class Encoding {
  readonly solver = new Solver();
  readonly #relation: Relation;
  readonly #random: Random;
  readonly #gates: [Pin, Pin][];
  readonly #outputs: Pin[];
  readonly #true: number;

  constructor(relation: Relation, gateCount: number, random: Random) {
    const { inputCount, outputCount, allowed } = relation;
    this.#relation = relation;
    this.#random = random;
    this.#true = this.#fresh();
    this.solver.addUnit(this.#true);
    this.#gates = Array.from(
      { length: gateCount },
      (_, k) => [this.#pin(inputCount + k), this.#pin(inputCount + k)],
    );
    this.#outputs = Array.from({ length: outputCount }, () => this.#pin(inputCount + gateCount));
    this.#breakSymmetries();
    const everything = -1 >>> 32 - (1 << outputCount) | 0;
    allowed.forEach((vectors, pattern) => (vectors & everything) !== everything && this.#addPattern(pattern));
  }

  /** The graph of the last solution. */
  decode(): Aig {
    const { solver } = this;
    const aig = new Aig(this.#relation.inputCount);
    const signals = aig.inputs();
    const read = ({ sources, complements }: Pin): number =>
      signals[sources.findIndex((source) => solver.holds(source))] ^ (solver.holds(complements) ? 1 : 0);
    for (const [first, second] of this.#gates) signals.push(aig.and(read(first), read(second)));
    return pruneAig(aig, this.#outputs.map(read));
  }

  #fresh(): number {
    return literal(this.solver.addVariable());
  }

  #pin(signalCount: number): Pin {
    const sources = Array.from({ length: signalCount }, () => this.#fresh());
    const complements = this.#fresh();
    this.solver.addClause(sources);
    this.solver.suggest(complements >> 1, this.#random.below(2) === 0);
    return { sources, complements };
  }

  /** A gate's first pin reads an earlier signal than its second, and gates are in the order of their second pins. */
  #breakSymmetries(): void {
    this.#gates.forEach(([first, second], k) => {
      const next = this.#gates[k + 1]?.[1];
      second.sources.forEach((chosen, signal) => {
        for (const later of first.sources.slice(signal)) this.solver.addBinary(chosen ^ 1, later ^ 1);
        for (const earlier of next?.sources.slice(0, signal) ?? []) {
          this.solver.addBinary(chosen ^ 1, earlier ^ 1);
        }
      });
    });
  }

  /** A literal for the value that a pin has, given those of the signals. */
  #valueAt({ sources, complements }: Pin, signals: number[]): number {
    const { solver } = this;
    const read = this.#fresh();
    const value = this.#fresh();
    for (const flip of [0, 1]) {
      sources.forEach((chosen, k) => solver.addTernary(chosen ^ 1, signals[k] ^ flip, read ^ flip ^ 1));
      solver.addTernary(complements, read ^ flip, value ^ flip ^ 1);
      solver.addTernary(complements ^ 1, read ^ flip, value ^ flip);
    }
    return value;
  }

  #addPattern(pattern: number): void {
    const { solver } = this;
    const { inputCount, outputCount, allowed } = this.#relation;
    const signals = Array.from({ length: inputCount }, (_, input) => this.#true ^ ~pattern >> input & 1);
    for (const pins of this.#gates) {
      const [a, b] = pins.map((pin) => this.#valueAt(pin, signals));
      const gate = this.#fresh();
      solver.addBinary(gate ^ 1, a);
      solver.addBinary(gate ^ 1, b);
      solver.addTernary(gate, a ^ 1, b ^ 1);
      signals.push(gate);
    }
    const values = this.#outputs.map((pin) => this.#valueAt(pin, signals));
    for (let vector = 0; vector < 1 << outputCount; vector++) {
      if (allowed[pattern] >> vector & 1) continue;
      solver.addClause(values.map((value, output) => value ^ vector >> output & 1));
    }
  }
}

/**
 * Exact synthesis: a graph of at most `gateCount` gates that satisfies a relation. "unsat" proves that none has
 * exactly that many. Constants are not among the signals, and there must be two inputs or more.
 */
export function synthesize(
  relation: Relation,
  gateCount: number,
  random: Random,
  limits: SolveOptions = {},
): Aig | Exclude<SolveStatus, "sat"> {
  const encoding = new Encoding(relation, gateCount, random);
  const status = encoding.solver.solve([], limits);
  return status === "sat" ? encoding.decode() : status;
}
