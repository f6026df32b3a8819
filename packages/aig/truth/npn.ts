import { compareTables, lowestBit, notTable, type TruthTable } from "./table.ts";
import { flipVariable, swapVariables } from "./variables.ts";

/**
 * How a variant is made of a function `f`. Variable `k` of the variant feeds input `sources[k]` of `f`,
 * through an inverter if bit `k` of `inputFlips` is set, and `outputFlip` inverts the result.
 */
export interface NpnTransform {
  /** A permutation of the variables. */
  sources: number[];
  /** One bit per variable of the variant. */
  inputFlips: number;
  /** Whether the output is inverted. */
  outputFlip: boolean;
}

/**
 * Visits the `n! 2^n` ways to permute and negate a function's inputs, repeats included. The table and the
 * array that `visit` gets are reused; their meaning is that of {@linkcode NpnTransform}.
 */
export function forEachInputVariant(
  table: TruthTable,
  variables: number,
  visit: (variant: TruthTable, sources: readonly number[], inputFlips: number) => void,
): void {
  const variant = table.slice(), sources = Array.from({ length: variables }, (_, k) => k);
  const exchange = (first: number, second: number): void => {
    swapVariables(variant, first, second);
    [sources[first], sources[second]] = [sources[second], sources[first]];
  };
  const permuteFrom = (position: number): void => {
    for (let other = position; other < variables; other++) {
      exchange(position, other);
      permuteFrom(position + 1);
      exchange(position, other);
    }
    if (position < variables) return;
    // A cyclic Gray code, which ends where it began.
    for (let step = 0; step < 1 << variables; step++) {
      visit(variant, sources, step ^ step >> 1);
      if (variables > 0) flipVariable(variant, Math.min(lowestBit(step + 1), variables - 1));
    }
  };
  permuteFrom(0);
}

/**
 * The least table that negating and permuting inputs and negating the output can reach, and how. It tries
 * every variant, so it suits up to six variables, and callers should remember its answers.
 */
export function npnCanonical(table: TruthTable, variables: number): NpnTransform & { table: TruthTable } {
  let best: (NpnTransform & { table: TruthTable }) | undefined;
  for (const outputFlip of [false, true]) {
    forEachInputVariant(outputFlip ? notTable(table) : table, variables, (variant, sources, inputFlips) => {
      if (best && compareTables(variant, best.table) >= 0) return;
      best = { table: variant.slice(), sources: [...sources], inputFlips, outputFlip };
    });
  }
  return best!;
}
