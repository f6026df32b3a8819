import { LimitError } from "@logos-stream/mbd-core";
import type { Budget } from "@logos-stream/mbd-core/unstable";
import { CubeSet } from "../cubes/cube_set.ts";
import type { PackedCube, Space } from "../cubes/space.ts";
import { TupleTable } from "./tuple_table.ts";

/** The leaf with no output: the constant 0, and also the set without a cube. */
export const NOTHING = 0;
/** The leaf with every output. */
export const EVERYTHING = 1;

/** The level of the leaves. */
export const LEAF = 0x3fffffff;
/** The work of one step, which misses the processor's cache, against that of looking at a cube. */
const STEP_WORK = 40;

/** A leaf is looked up twice, by its outputs and as a node. */
const LEAF_STEPS = 2;

const AND = 0, OR = 1, WITHOUT = 2;

/**
 * Decision diagrams whose leaves are sets of outputs, and the sets of their primes (Coudert and Madre, 1992).
 *
 * A node is a level and three branches. A function uses the first two, for 0 and 1. A set of cubes has those
 * with the literal 0, those with the literal 1, and those with neither. With whole sets in the leaves a prime
 * needs no node for each of its outputs, as it would in the kernel's binary diagrams.
 *
 * Operations recurse on the levels, and throw a `LimitError` when the budget ends.
 */
export class PrimeGraph {
  /** A function's value here is its set of primes. A leaf's first branch is its place in `#leaves`. */
  readonly #nodes = new TupleTable();
  readonly #results = new TupleTable();
  readonly #leaves: CubeSet;
  readonly #scratch: PackedCube;
  readonly #budget: Budget;

  /** A leaf is a cube of `outputs`, a space without inputs. */
  constructor(outputs: Space, budget: Budget) {
    this.#leaves = new CubeSet(outputs);
    this.#scratch = outputs.newCube();
    this.#budget = budget;
    this.leaf(this.#scratch);
    this.leaf(outputs.full);
  }

  /** The leaf for a set of outputs. */
  leaf(outputs: PackedCube): number {
    return this.#nodes.intern(LEAF, this.#leaves.add(outputs), NOTHING, NOTHING);
  }

  /** The outputs of a leaf, until the next operation. */
  outputs(leaf: number): PackedCube {
    return this.#leaves.cubes.read(this.branch(leaf, 0), this.#scratch);
  }

  /** A node's level. */
  level(node: number): number {
    return this.#nodes.field(node, 0);
  }

  /** Branch 0, 1 or 2 of a node. */
  branch(node: number, k: number): number {
    return this.#nodes.field(node, k + 1);
  }

  /** The function that is `low` or `high` by the variable at `level`, which lies above both. */
  choose(level: number, low: number, high: number): number {
    this.#step();
    return low === high ? low : this.#nodes.intern(level, low, high, NOTHING);
  }

  /** The function with the outputs that both have. */
  and(f: number, g: number): number {
    return this.#combine(AND, f, g);
  }

  /** The function with the outputs that either has. */
  or(f: number, g: number): number {
    return this.#combine(OR, f, g);
  }

  /** The primes of a function: those of both cofactors together need no literal, and the others do. */
  primes(f: number): number {
    const level = this.level(f);
    if (level === LEAF) return f;
    if (this.#nodes.value(f) >= 0) return this.#nodes.value(f);
    const low = this.branch(f, 0), high = this.branch(f, 1), common = this.primes(this.and(low, high));
    const lowOnly = this.#without(this.primes(low), common),
      highOnly = this.#without(this.primes(high), common);
    return this.#nodes.setValue(f, this.#cubes(level, lowOnly, highOnly, common));
  }

  /** The number of cubes in a set. */
  count(set: number): number {
    // A node's branches were made before it.
    const counts = new Float64Array(set + 1);
    for (let node = EVERYTHING; node <= set; node++) {
      if (this.level(node) === LEAF) counts[node] = 1;
      else for (let k = 0; k < 3; k++) counts[node] += counts[this.branch(node, k)];
    }
    return counts[set];
  }

  #combine(operation: number, f: number, g: number): number {
    if (f > g) return this.#combine(operation, g, f);
    if (f === g) return f;
    if (f <= EVERYTHING) return (f === NOTHING) === (operation === AND) ? f : g;
    const level = Math.min(this.level(f), this.level(g));
    if (level === LEAF) return this.#combineLeaves(operation, f, g);
    const call = this.#results.intern(operation, f, g, 0);
    if (this.#results.value(call) >= 0) return this.#results.value(call);
    const low = this.#combine(operation, this.#cofactor(f, level, 0), this.#cofactor(g, level, 0));
    const high = this.#combine(operation, this.#cofactor(f, level, 1), this.#cofactor(g, level, 1));
    return this.#results.setValue(call, this.choose(level, low, high));
  }

  #combineLeaves(operation: number, f: number, g: number): number {
    const { cubes } = this.#leaves, outputs = this.outputs(f), other = this.branch(g, 0);
    this.#step(LEAF_STEPS);
    if (operation === AND) return this.leaf(cubes.intersection(other, outputs, outputs));
    return this.leaf(cubes.supercube(other, outputs, outputs));
  }

  #cofactor(f: number, level: number, value: number): number {
    return this.level(f) === level ? this.branch(f, value) : f;
  }

  /** The cubes of `set` that are not, with the same outputs, in `other`. */
  #without(set: number, other: number): number {
    const level = this.level(set);
    while (this.level(other) < level) other = this.branch(other, 2);
    if (set === other) return NOTHING;
    if (level === LEAF || other === NOTHING) return set;
    const call = this.#results.intern(WITHOUT, set, other, 0);
    if (this.#results.value(call) >= 0) return this.#results.value(call);
    const splits = this.level(other) === level;
    const low = this.#without(this.branch(set, 0), splits ? this.branch(other, 0) : NOTHING);
    const high = this.#without(this.branch(set, 1), splits ? this.branch(other, 1) : NOTHING);
    const rest = this.#without(this.branch(set, 2), splits ? this.branch(other, 2) : other);
    return this.#results.setValue(call, this.#cubes(level, low, high, rest));
  }

  #cubes(level: number, low: number, high: number, rest: number): number {
    this.#step();
    return low === NOTHING && high === NOTHING ? rest : this.#nodes.intern(level, low, high, rest);
  }

  #step(count = 1): void {
    if (!this.#budget.spend(count * STEP_WORK)) {
      throw new LimitError("finding all primes takes too much work");
    }
  }
}
