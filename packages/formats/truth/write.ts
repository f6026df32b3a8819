import { InputError, type Network } from "@logos-stream/mbd-core";
import { warnOfDontCares } from "../netlist/losses.ts";
import type { Warn } from "../options.ts";
import { tabulate } from "../table/points.ts";

/** Writes a line of bits per output, the last minterm first. Other tools read neither names nor don't cares. */
export function* writeTruth(network: Network, warn: Warn): Generator<string> {
  const points = tabulate({ ...network, dontCares: undefined }, true);
  if (network.outputs.length === 0) {
    throw new InputError(`${network.name} has no outputs, and a .truth file holds nothing else`);
  }
  warnOfDontCares(network, "a .truth file", warn);
  let left = 2 ** network.inputs.length;
  const tables = network.outputs.map(() => new Uint8Array(left));
  for (const { outputs } of points) {
    left--;
    outputs.forEach((mark, k) => tables[k][left] = mark.charCodeAt(0));
  }
  for (const table of tables) yield `${new TextDecoder().decode(table)}\n`;
}
