import { type Cover, type Design, InputError, type RunOptions } from "@logos-stream/mbd-core";
import { checkArguments, expectCircuit, portsOf, Run } from "@logos-stream/mbd-core/unstable";
import { Functions } from "./diagram/functions.ts";
import { tooManyCubes } from "./diagram/isop.ts";

/** Options for {@linkcode toCover}. */
export interface ToCoverOptions extends RunOptions {
  /**
   * The most rows.
   *
   * @default {10000000}
   */
  maxCubes?: number;
}

/** The option `maxCubes`, checked and with its default. */
export function maxCubesOf({ maxCubes = 10_000_000 }: ToCoverOptions): number {
  if (!(maxCubes >= 0)) throw new InputError(`the limit on cubes must be 0 or more, not ${maxCubes}`);
  return maxCubes;
}

/**
 * Collapses a circuit to two levels: a cover with the same function and the same don't cares. A cover is returned as it is. Throws
 * a `LimitError` beyond `maxCubes` or `maxNodes`.
 */
export function toCover(design: Design, options: ToCoverOptions = {}): Cover {
  checkArguments(options, design);
  const circuit = expectCircuit(design), maxCubes = maxCubesOf(options);
  if (circuit.kind === "cover") return circuit;
  const functions = new Functions(circuit, new Run(options));
  const cubes = functions.onRows(maxCubes).concat(functions.dontCareRows(maxCubes));
  if (cubes.length > maxCubes) throw tooManyCubes(maxCubes);
  return { kind: "cover", ...portsOf(circuit), cubes, rest: "off" };
}
