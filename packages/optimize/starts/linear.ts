import { Aig, FALSE } from "@logos-stream/aig/unstable";
import { popCount, type Run } from "@logos-stream/mbd-core/unstable";
import { withDecoder } from "./decoder.ts";
import { bitText, FREE, type Listing } from "./function.ts";

/** A direction must keep the outputs this much more often for each further input that it flips. */
const FLIP_COST = 0.01;

function walshTransform(values: Float64Array): void {
  for (let step = 1; step < values.length; step *= 2) {
    for (let point = step; point < values.length; point = point + 1 | step) {
      const low = values[point - step];
      values[point - step] += values[point];
      values[point] = low - values[point];
    }
  }
}

/** Per set of inputs, how well flipping them all keeps the outputs: 1 if always, -1 if never. */
function autocorrelation({ words, outputCount }: Listing): Float64Array {
  const power = new Float64Array(words.length);
  const signs = new Float64Array(words.length);
  for (let output = 0; output < outputCount; output++) {
    words.forEach((word, point) => signs[point] = word === FREE ? 0 : 1 - 2 * (word >> output & 1));
    walshTransform(signs);
    signs.forEach((value, point) => power[point] += value * value);
  }
  walshTransform(power);
  return power.map((value) => value / (outputCount * words.length * words.length));
}

/**
 * XORs of the inputs, and a decomposition of the function of those. The new axes are the independent directions
 * along which the outputs change least (Karpovsky's linearization). Nothing if those are the inputs themselves.
 */
export function linearStart(listing: Listing, run: Run, stream: number): Aig | undefined {
  const { words, inputCount, outputCount } = listing;
  const merits = autocorrelation(listing).map((value, direction) => value - FLIP_COST * popCount(direction));
  // The points that the axes so far span, by their new coordinates, and the reverse.
  const points = [0];
  const coordinates = new Int32Array(words.length);
  while (points.length < words.length) {
    let axis = 0;
    for (let direction = 1; direction < words.length; direction++) {
      if (coordinates[direction] === 0 && (axis === 0 || merits[direction] > merits[axis])) axis = direction;
    }
    for (const point of points.slice()) coordinates[point ^ axis] = points.push(point ^ axis) - 1;
  }
  const aig = new Aig(inputCount);
  const inputs = aig.inputs();
  if (inputs.every((_, axis) => popCount(points[1 << axis]) === 1)) return undefined;
  aig.outputs = inputs.map((_, axis) =>
    inputs.filter((_, input) => coordinates[1 << input] >> axis & 1).reduce((a, b) => aig.xor(a, b), FALSE)
  );
  const rows = new Map<number, string>();
  words.forEach((word, point) => word !== FREE && rows.set(coordinates[point], bitText(word, outputCount)));
  return withDecoder(aig, rows, run, stream);
}
