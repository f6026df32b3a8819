import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import type { BlockNetwork } from "./block_network.ts";
import type { Chart } from "./chart.ts";
import type { PartialFunction } from "./partial.ts";

/** Stands for a literal when the work has run out or the network has become too costly. */
export const FAILED = -1;

/** Builds a function, and returns a literal with one reference for the caller, or {@linkcode FAILED}. */
export type Realize = (f: PartialFunction) => number;

/** Into parts that share no signal, or into two parts that one gate joins. */
export type MoveKind = "disjoint" | "bidecomposition";

/** One way to write a function in terms of simpler ones. */
export interface Move {
  readonly kinds?: readonly MoveKind[];
  /** A guess at the blocks that it will take in all. */
  readonly estimate: number;
  /** Builds the function, leaving the simpler ones to `realize`. It returns as `realize` does. */
  apply(realize: Realize): number;
}

/** What the search for moves works with. */
export interface Workspace {
  /** The most inputs of a block. */
  readonly maxInputs: number;
  readonly blocks: BlockNetwork;
  readonly chart: Chart;
  readonly budget: Budget;
  readonly random: Random;
  /** A guess at the blocks that a function of so many signals takes. */
  estimate(signals: number): number;
}

/**
 * Builds `count` parts, each of which may depend on the literals of those before it, and then the function
 * that joins them.
 */
export function buildFromParts(
  { blocks }: Workspace,
  realize: Realize,
  count: number,
  part: (index: number, literals: readonly number[]) => PartialFunction,
  join: (literals: readonly number[]) => PartialFunction,
): number {
  const literals: number[] = [];
  while (literals.length < count) {
    const literal = realize(part(literals.length, literals));
    if (literal === FAILED) break;
    literals.push(literal);
  }
  const result = literals.length === count ? realize(join(literals)) : FAILED;
  for (const literal of literals) blocks.release(literal);
  return result;
}
