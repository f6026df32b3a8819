import type { Cover, Network } from "@logos-stream/mbd-core";
import { anonymousPorts } from "@logos-stream/mbd-core/unstable";
import { parseSum } from "./sums.ts";

/** A cover with one output for each sum, written as {@linkcode parseSum} reads it. */
export function coverOfSums(inputs: number, ...sums: string[]): Cover {
  const cubes = sums.flatMap((text, output) =>
    parseSum(text).map((product) => ({
      inputs: Array.from({ length: inputs }, (_, k) =>
        product.includes(2 * k) ? 1 : product.includes(2 * k + 1) ? 0 : "-").join(""),
      outputs: sums.map((_, k) =>
        k === output ? "1" : "~"
      ).join(""),
    }))
  );
  return { kind: "cover", ...anonymousPorts(inputs, sums.length), cubes, rest: "off" };
}

/** The parity of some inputs as a chain of exclusive ors. */
export function parityChain(inputs: number): Network {
  const nodes = Array.from({ length: inputs - 1 }, (_, k) => ({
    fanins: [k === 0 ? 0 : inputs + k - 1, k + 1],
    cubes: ["01", "10"],
    onSet: true,
  }));
  return { kind: "network", ...anonymousPorts(inputs, 1), nodes, drivers: [2 * inputs - 2] };
}
