import {
  type Aig,
  bitAt,
  cofactor,
  compareTables,
  dependsOn,
  isop,
  NEGATIVE_SHIFT,
  notTable,
  type PackedCube,
  popCount,
  tableKey,
  type TruthTable,
} from "@logos-stream/aig/unstable";

/** A literal, and when it settles, counted in two-input gates. */
export interface Timed {
  readonly literal: number;
  readonly level: number;
}

/** The shorter of the covers of a function and of its complement. */
export interface SumOfProducts {
  readonly cubes: readonly PackedCube[];
  readonly flip: number;
  readonly literals: number;
}

export function shorterSum(table: TruthTable, variables: number): SumOfProducts {
  const [on, off] = [table, notTable(table)].map((lower, flip): SumOfProducts => {
    const cubes = isop(lower, lower, variables);
    return { cubes, flip, literals: cubes.reduce((sum, cube) => sum + popCount(cube), 0) };
  });
  return off.literals < on.literals ? off : on;
}

function complemented({ literal, level }: Timed): Timed {
  return { literal: literal ^ 1, level };
}

/** Joins the two earliest operands until one is left. */
function addConjunction(aig: Aig, operands: Timed[]): Timed {
  while (operands.length > 1) {
    operands.sort((a, b) => b.level - a.level || b.literal - a.literal);
    const first = operands.pop()!;
    const second = operands.pop()!;
    operands.push({ literal: aig.and(first.literal, second.literal), level: second.level + 1 });
  }
  return operands[0] ?? { literal: 1, level: 0 };
}

/** Adds a sum of products as the trees that settle first. */
export function addBalancedSum(aig: Aig, { cubes, flip }: SumOfProducts, leaves: readonly Timed[]): Timed {
  const products = cubes.map((cube) => {
    const operands: Timed[] = [];
    leaves.forEach((leaf, k) => {
      if (cube >> k & 1) operands.push(leaf);
      else if (cube >> NEGATIVE_SHIFT + k & 1) operands.push(complemented(leaf));
    });
    return complemented(addConjunction(aig, operands));
  });
  const none = addConjunction(aig, products);
  return flip ? none : complemented(none);
}

/**
 * Adds a function as its decision diagram over the `count` latest leaves, the very latest on top, so that they pass
 * only multiplexers. `addRest` builds each distinct cofactor.
 */
export function addCofactored(
  aig: Aig,
  table: TruthTable,
  leaves: readonly Timed[],
  count: number,
  addRest: (cofactor: TruthTable) => number,
): number {
  const order = leaves.map((_, k) => k).sort((a, b) => leaves[b].level - leaves[a].level).slice(0, count);
  const known = new Map<number | string, number>();
  const add = (part: TruthTable): number => {
    if (bitAt(part, 0)) return add(notTable(part)) ^ 1;
    const key = tableKey(part);
    if (!known.has(key)) known.set(key, split(part));
    return known.get(key)!;
  };
  const split = (part: TruthTable): number => {
    const variable = order.find((k) => dependsOn(part, k));
    if (variable === undefined) return addRest(part);
    const [low, high] = [false, true].map((value) => cofactor(part, variable, value));
    const { literal } = leaves[variable];
    return compareTables(low, notTable(high)) === 0
      ? aig.xor(literal, add(low))
      : aig.mux(literal, add(high), add(low));
  };
  return add(table);
}
