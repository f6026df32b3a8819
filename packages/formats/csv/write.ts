import type { Network } from "@logos-stream/mbd-core";
import type { Warn } from "../options.ts";
import { tabulate } from "../table/points.ts";
import { spellColumns, spellPhrase } from "../text/namer.ts";
import { nameToCell, nameToMarkdown } from "./cells.ts";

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

/** The same table in Markdown. */
export function* writeMarkdown(network: Network, warn: Warn): Generator<string> {
  const points = tabulate(network);
  const names = spellColumns(network, spellPhrase, warn);
  const cells = (ports: string[]): string[] => ports.map((port) => nameToMarkdown(names.get(port)!));
  const divider = network.inputs.length > 0 && network.outputs.length > 0 ? "" : "\\|";
  const header = [...cells(network.inputs), divider, ...cells(network.outputs)];
  const widths = header.map(({ length }) => Math.max(3, length));
  const row = (texts: string[]): string =>
    `| ${texts.map((text, k) => text.padEnd(widths[k])).join(" | ")} |\n`;
  yield row(header) + row(widths.map((width) => "-".repeat(width)));
  for (const { inputs, outputs } of points) yield row([...inputs, "", ...outputs]).replaceAll("-", "x");
  yield "\n";
}
