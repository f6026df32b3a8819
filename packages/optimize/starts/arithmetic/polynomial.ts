import { Aig, pruneAig } from "@logos-stream/aig/unstable";
import type { Run } from "@logos-stream/mbd-core/unstable";
import { FREE, type Listing, reversedWords } from "../function.ts";
import { addTerms, signedDigitCount, type Term } from "./adder_tree.ts";
import { findProduct } from "./product.ts";

/** Work for finding the operands of a product: the points evaluated, per point of the function. */
const PRODUCT_WORK = { fast: 10, normal: 50, high: 500 };

/** A number that depends on the inputs, some of whose bits are a function's outputs. */
export interface Word {
  /** Its value at each point. */
  values: Int32Array;
  /** Per output, the bit that it is. */
  positions: number[];
}

/** The coefficient of each product of inputs in the word's arithmetic polynomial, modulo `2 ** width`. */
function coefficientsOf(values: Int32Array, width: number): Int32Array {
  const coefficients = values.slice();
  for (let step = 1; step < values.length; step *= 2) {
    for (let point = step; point < values.length; point = point + 1 | step) {
      coefficients[point] -= coefficients[point - step];
    }
  }
  return coefficients.map((coefficient) => coefficient << 32 - width >> 32 - width);
}

function sumOfProducts(
  { values, positions }: Word,
  inputCount: number,
  run: Run,
  stream: number,
): Aig | undefined {
  const width = Math.max(...positions) + 1;
  const coefficients = coefficientsOf(values, width);
  // A multiplier or a squarer has fewer, and a function without such structure has far more.
  const maxDigits = Math.min(inputCount * inputCount, values.length / 4 + inputCount);
  if (coefficients.reduce((digits, weight) => digits + signedDigitCount(weight), 0) > maxDigits) {
    return undefined;
  }
  const aig = new Aig(inputCount);
  const terms: Term[] = [];
  coefficients.forEach((weight, product) => {
    if (weight === 0 || product === 0) return;
    const literal = aig.andAll(aig.inputs().filter((_, input) => product >> input & 1));
    terms.push({ literal, weight: weight === -1 << width - 1 ? -weight : weight });
  });
  const sum = addTerms(aig, terms, coefficients[0], width, stream > 0 ? run.random(stream) : undefined);
  return pruneAig(aig, positions.map((position) => sum[position]));
}

/**
 * An adder tree, if the outputs are bits of a short polynomial in the inputs: a sum, a difference, a product, a
 * square or a mixture. The inputs may be in any order.
 */
export function adderStart(listing: Listing, run: Run, stream: number): Aig | undefined {
  const { inputCount, outputCount, words } = listing;
  if (outputCount === 0 || words.includes(FREE)) return undefined;
  const positions = Array.from({ length: outputCount }, (_, output) => output);
  const build = (word?: Word): Aig | undefined => word && sumOfProducts(word, inputCount, run, stream);
  const graphs = [
    build({ values: words, positions }),
    build({ values: reversedWords(listing), positions: positions.toReversed() }),
    build(findProduct(listing, run.budget(run.byEffort(PRODUCT_WORK) * words.length))),
  ];
  return graphs.filter((aig) => aig !== undefined).sort((a, b) => a.andCount - b.andCount)[0];
}
