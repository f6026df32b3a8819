import { addSop, Aig, mapLiteral, pruneAig } from "@logos-stream/aig/unstable";
import { factorSum, foldForm, type Form, type Sum, sumOf, supportOf } from "@logos-stream/decompose/unstable";
import type { Logic } from "@logos-stream/mbd-core";
import { Run } from "@logos-stream/mbd-core/unstable";
import { fastExtract } from "./fast_extract.ts";

/** Pairs of cubes or literals that extraction may look at; enough for covers of many thousand cubes. */
const EXTRACTION_WORK = 60e6;

/** A node with a longer product is left as it is: its pairs of literals alone would fill the memory. */
const MAX_PRODUCT = 500;

/** Adds a factored form whose variable `k` is the literal `variables[k]`. */
export function addForm(aig: Aig, form: Form, variables: ArrayLike<number>): number {
  return foldForm(
    form,
    (literal) => mapLiteral(variables, literal),
    (operator, operands) => operator === "and" ? aig.andAll(operands) : aig.orAll(operands),
  );
}

/** The sums of the nodes that have more than two literals, by signal. */
function largeSums(logic: Logic, inputCount: number): Map<number, Sum> {
  const sums = new Map<number, Sum>();
  logic.nodes.forEach((node, k) => {
    if (node.cubes.length * node.fanins.length <= 2) return;
    const sum = sumOf(node, node.fanins);
    if (sum.length > 0 && sum.every((product) => product.length <= MAX_PRODUCT)) {
      sums.set(inputCount + k, sum);
    }
  });
  return sums;
}

/** Logic as a graph, after common divisors have been extracted and every node factored. */
export function factoredAig(logic: Logic, inputCount: number, run: Run = new Run()): Aig {
  const signalCount = inputCount + logic.nodes.length, large = largeSums(logic, inputCount);
  const sums = fastExtract(large, signalCount, run.budget(EXTRACTION_WORK));
  const aig = new Aig(inputCount, logic.nodes.length);
  const images = new Int32Array(signalCount + sums.size - large.size).fill(-1);
  images.set(aig.inputs());

  // Divisors use only one another and the fanins of the node that needs them.
  const addSum = (root: number): number => {
    for (const pending = [root]; pending.length > 0;) {
      const variable = pending[pending.length - 1], sum = sums.get(variable)!, waiting = pending.length;
      for (const fanin of supportOf(sum)) if (images[fanin] < 0) pending.push(fanin);
      if (pending.length > waiting) continue;
      pending.pop();
      if (images[variable] < 0) images[variable] = addForm(aig, factorSum(sum), images);
    }
    return images[root];
  };
  logic.nodes.forEach((node, k) => {
    images[inputCount + k] = sums.has(inputCount + k)
      ? addSum(inputCount + k) ^ (node.onSet ? 0 : 1)
      : addSop(aig, node, node.fanins.map((fanin) => images[fanin]));
  });
  return pruneAig(aig, logic.drivers.map((driver) => images[driver]));
}
