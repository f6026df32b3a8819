import {
  type Aig,
  bitAt,
  cofactor,
  compareTables,
  isConstantTable,
  isop,
  lowestBit,
  NEGATIVE_SHIFT,
  notTable,
  type PackedCube,
  supportOf,
  type TruthTable,
} from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";

/** Adds a small structure for a function, drawn at random: peels off a variable that enters through one gate, or splits. */
export function addFunction(
  aig: Aig,
  table: TruthTable,
  literals: readonly number[],
  random: Random,
): number {
  const support = random.shuffle(supportOf(table, literals.length));
  if (support.length === 0) return bitAt(table, 0);
  let best = support[0], fewest = Infinity;
  for (const variable of support) {
    const low = cofactor(table, variable, false), high = cofactor(table, variable, true);
    if (compareTables(low, notTable(high)) === 0) {
      return aig.xor(literals[variable], addFunction(aig, low, literals, random));
    }
    const constant = [low, high].some((half) => isConstantTable(half, (half[0] & 1) === 1));
    const left = constant
      ? 0
      : supportOf(low, literals.length).length + supportOf(high, literals.length).length;
    if (left < fewest) [best, fewest] = [variable, left];
  }
  if (fewest >= support.length) {
    const complement = notTable(table);
    const on = isop(table, table, literals.length), off = isop(complement, complement, literals.length);
    if (Math.min(on.length, off.length) <= support.length) {
      return on.length <= off.length
        ? addCubes(aig, on, literals, random)
        : addCubes(aig, off, literals, random) ^ 1;
    }
  }
  const [low, high] = [false, true].map((value) =>
    addFunction(aig, cofactor(table, best, value), literals, random)
  );
  return aig.mux(literals[best], high, low);
}

function addCubes(aig: Aig, cubes: PackedCube[], literals: readonly number[], random: Random): number {
  if (cubes.length === 0) return 0;
  if (cubes.includes(0)) return 1;
  let best = 0, most = 0;
  for (let rest = cubes.reduce((all, cube) => all | cube); rest !== 0; rest &= rest - 1) {
    const count = cubes.filter((cube) => cube & rest & -rest).length + random.fraction();
    if (count > most) [best, most] = [lowestBit(rest), count];
  }
  const bit = 1 << best,
    literal = best < NEGATIVE_SHIFT ? literals[best] : literals[best - NEGATIVE_SHIFT] ^ 1;
  const quotient = addCubes(
    aig,
    cubes.filter((cube) => cube & bit).map((cube) => cube ^ bit),
    literals,
    random,
  );
  return aig.or(
    aig.and(literal, quotient),
    addCubes(aig, cubes.filter((cube) => !(cube & bit)), literals, random),
  );
}
