import type { Network } from "@logos-stream/mbd-core";
import type { Warn } from "../options.ts";
import { tabulate } from "../table/points.ts";
import { spellColumns, spellPhrase } from "../text/namer.ts";
import { nameToCell } from "./cells.ts";

/** Writes a row for every input combination, in counting order, with an empty column before the outputs. */
export function* writeTable(network: Network, separator: string, warn: Warn): Generator<string> {
  const points = tabulate(network);
  const { inputs, outputs } = network;
  const divider = inputs.length > 0 && outputs.length > 0 ? "" : "|";
  const row = (left: string[], right: string[]): string =>
    `${[...left, divider, ...right].join(separator)}\n`;
  const names = spellColumns(network, spellPhrase, warn);
  const cell = (port: string): string => nameToCell(names.get(port)!);
  yield row(inputs.map(cell), outputs.map(cell));
  for (const point of points) yield row(point.inputs, point.outputs).replaceAll("-", "x");
}
