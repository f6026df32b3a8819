import { Aig, FALSE, pruneAig, TRUE } from "@logos-stream/aig/unstable";
import { popCount, type Run } from "@logos-stream/mbd-core/unstable";
import { FREE, type Listing } from "./function.ts";

/** A form with more terms than this for each port is a poor start. */
const TERMS_PER_PORT = 12;

/** Per product of inputs, a word that tells in which outputs' forms it stands. */
function spectrumOf({ words }: Listing): Int32Array {
  const spectrum = words.map((word) => word === FREE ? 0 : word);
  for (let step = 1; step < words.length; step *= 2) {
    for (let point = step; point < words.length; point = point + 1 | step) {
      spectrum[point] ^= spectrum[point - step];
    }
  }
  return spectrum;
}

/** Changes the polarity in which the products hold an input. */
function complementInput(spectrum: Int32Array, input: number): void {
  for (let step = 1 << input, point = step; point < spectrum.length; point = point + 1 | step) {
    spectrum[point - step] ^= spectrum[point];
  }
}

function termCount(spectrum: Int32Array): number {
  return spectrum.reduce((terms, outputs) => terms + popCount(outputs), 0);
}

/** The XOR of some products, factored by Davio's expansion on the literal that most of them hold. */
function addProducts(aig: Aig, products: number[], literals: number[]): number {
  if (products.every((product) => product === 0)) return products.length > 0 ? TRUE : FALSE;
  const counts = literals.map((_, input) => products.filter((product) => product >> input & 1).length);
  const input = counts.indexOf(Math.max(...counts));
  const holding = products.filter((product) => product >> input & 1).map((product) => product ^ 1 << input);
  const others = products.filter((product) => (product >> input & 1) === 0);
  return aig.xor(
    addProducts(aig, others, literals),
    aig.and(literals[input], addProducts(aig, holding, literals)),
  );
}

/** The factored Reed-Muller form, in a polarity that no change of one input improves, if that form is short. */
export function reedMullerStart(listing: Listing, run: Run, stream: number): Aig | undefined {
  const { inputCount, outputCount } = listing;
  const aig = new Aig(inputCount);
  const literals = aig.inputs();
  const spectrum = spectrumOf(listing);
  const order = run.random(stream).shuffle(literals.map((_, input) => input));
  let terms = termCount(spectrum);
  for (let before = Infinity; terms < before;) {
    before = terms;
    for (const input of order) {
      complementInput(spectrum, input);
      const changed = termCount(spectrum);
      if (changed < terms) [terms, literals[input]] = [changed, literals[input] ^ 1];
      else complementInput(spectrum, input);
    }
  }
  if (terms > TERMS_PER_PORT * (inputCount + outputCount)) return undefined;
  const used = [...spectrum.keys()].filter((product) => spectrum[product] !== 0);
  const outputs = Array.from(
    { length: outputCount },
    (_, output) => addProducts(aig, used.filter((product) => spectrum[product] >> output & 1), literals),
  );
  return pruneAig(aig, outputs);
}
