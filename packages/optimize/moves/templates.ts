import {
  Aig,
  appendAig,
  cofactor,
  isop,
  NEGATIVE_SHIFT,
  notTable,
  type PackedCube,
  pruneAig,
  supportOf,
  type TruthTable,
  VARIABLE_MASKS,
} from "@logos-stream/aig/unstable";
import { factorSum, type Sum } from "@logos-stream/decompose/unstable";
import { addForm } from "../algebraic/factored_aig.ts";

/** The inputs of a rewriting template. */
export const TEMPLATE_INPUTS = 4;
/** Structures kept per function. More of them find more sharing, and take longer to try. */
const MAX_TEMPLATES = 5;

/** Filled on demand, by function. An entry depends on nothing but its key. */
const known = new Map<number, Aig[]>();

/** Packed cubes as an algebraic expression. */
export function sumOfCubes(cubes: readonly PackedCube[], variables: number): Sum {
  return cubes.map((cube) => {
    const product: number[] = [];
    for (let k = 0; k < variables; k++) {
      if (cube >> k & 1) product.push(2 * k);
      else if (cube >> NEGATIVE_SHIFT + k & 1) product.push(2 * k + 1);
    }
    return product;
  });
}

/** The factored covers of a function and of its complement, where they have at most `maxCubes` cubes. */
export function factoredTemplates(table: TruthTable, variables: number, maxCubes: number): Aig[] {
  return [table, notTable(table)].flatMap((phase, flip) => {
    const cubes = isop(phase, phase, variables);
    if (cubes.length > maxCubes) return [];
    const aig = new Aig(variables);
    aig.outputs = [addForm(aig, factorSum(sumOfCubes(cubes, variables)), aig.inputs()) ^ flip];
    return [pruneAig(aig)];
  });
}

function cofactorWord(word: number, variable: number, value: boolean): number {
  return cofactor(Int32Array.of(word), variable, value)[0];
}

/** Adds the smallest known structure for a function. */
function addBest(aig: Aig, word: number, inputs = aig.inputs()): number {
  return appendAig(aig, templatesOf(word)[0], inputs)[0];
}

/** Shannon's and Davio's expansions by one variable, with an XOR or a multiplexer in both of its forms. */
function expansions(aig: Aig, word: number, variable: number): number[] {
  const low = cofactorWord(word, variable, false), high = cofactorWord(word, variable, true);
  const select = aig.input(variable), a = addBest(aig, low), b = addBest(aig, high);
  if ((low & ~high) === 0) return [aig.or(a, aig.and(select, b)), aig.and(b, aig.or(select, a))];
  if ((high & ~low) === 0) return [aig.or(b, aig.and(select ^ 1, a)), aig.and(a, aig.or(select ^ 1, b))];
  const difference = addBest(aig, low ^ high);
  return [
    aig.mux(select, b, a),
    aig.mux(select, b ^ 1, a ^ 1) ^ 1,
    aig.xor(a, aig.and(select, difference)),
    aig.xor(b, aig.and(select ^ 1, difference)),
  ];
}

/** The structure in which two variables meet in a gate of their own, if the function allows one. */
function pairings(aig: Aig, word: number, first: number, second: number): number[] {
  const columns = [0, 1, 2, 3].map((k) =>
    cofactorWord(cofactorWord(word, first, k % 2 === 1), second, k > 1)
  );
  const distinct = [...new Set(columns)], inputs = aig.inputs();
  if (distinct.length !== 2) return [];
  const [a, b] = [inputs[first], inputs[second]], [c0, c1, c2, c3] = columns.map((c) => distinct.indexOf(c));
  inputs[first] = aig.mux(b, aig.mux(a, c3, c2), aig.mux(a, c1, c0));
  return [addBest(aig, distinct[1] & VARIABLE_MASKS[first] | distinct[0] & ~VARIABLE_MASKS[first], inputs)];
}

function synthesize(word: number): Aig[] {
  const table = Int32Array.of(word), support = supportOf(table, TEMPLATE_INPUTS);
  const aig = new Aig(TEMPLATE_INPUTS, 100), roots = new Set<number>();
  if (support.length > 1) {
    for (const variable of support) {
      const paired = support.flatMap((other) => other > variable ? pairings(aig, word, variable, other) : []);
      for (const root of [...(support.length > 2 ? paired : []), ...expansions(aig, word, variable)]) {
        roots.add(root);
      }
    }
  }
  for (const form of factoredTemplates(table, TEMPLATE_INPUTS, 5)) roots.add(appendAig(aig, form)[0]);
  const templates = Array.from(roots, (root) => pruneAig(aig, [root])).sort((a, b) => a.size - b.size);
  return templates.filter(({ size }) => size <= templates[0].size + 1).slice(0, MAX_TEMPLATES)
    // A second pruning sizes the arrays for the template alone, which keeps thousands of them in the cache.
    .map((template) => pruneAig(template));
}

/** A few small structures for a function of four variables, given as a one-word table. The smallest is first. */
export function templatesOf(word: number): Aig[] {
  let templates = known.get(word & 0xffff);
  if (templates === undefined) known.set(word & 0xffff, templates = synthesize(word));
  return templates;
}
