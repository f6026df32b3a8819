import type { Logic, Network } from "@logos-stream/mbd-core";
import { evaluateLogic } from "@logos-stream/mbd-core/unstable";

/**
 * Per output, a `0`, `1` or `-` for each combination of `variables`, the first of which is the highest bit.
 * The other inputs are 0.
 */
export function valueTables(network: Network, variables: readonly number[]): string[] {
  const tables = network.outputs.map(() => ""), points = 2 ** variables.length;
  for (let first = 0; first < points; first += 32) {
    const inputs = new Int32Array(network.inputs.length), count = Math.min(32, points - first);
    for (let bit = 0; bit < count; bit++) {
      variables.forEach((input, k) => inputs[input] |= (first + bit >> variables.length - 1 - k & 1) << bit);
    }
    const outputsOf = (logic: Logic): number[] => {
      const words = evaluateLogic(logic, inputs);
      return logic.drivers.map((driver) => words[driver]);
    };
    const free = network.dontCares ? outputsOf(network.dontCares) : [];
    outputsOf(network).forEach((word, output) => {
      for (let bit = 0; bit < count; bit++) tables[output] += free[output] >> bit & 1 ? "-" : word >> bit & 1;
    });
  }
  return tables;
}
