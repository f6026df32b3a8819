import { type CellTimingReport, timeCells } from "@logos-stream/cell-map/timing";
import type { Design } from "@logos-stream/mbd-core";
import type { Settings } from "../settings.ts";
import { constraintsOf } from "./constraints.ts";

/** The timing of a netlist of cells under the settings. Its warnings are added to `warnings`. */
export function timingOf(
  design: Design,
  settings: Settings,
  warnings: string[],
): Omit<CellTimingReport, "warnings"> {
  const constraints = constraintsOf(design, settings, warnings);
  const { warnings: more, ...timing } = timeCells(design, { library: settings.library!, constraints });
  warnings.push(...more);
  return timing;
}

/** The critical path as a table, one net to a line. */
export function pathLines(
  { criticalPath, endpoint }: Pick<CellTimingReport, "criticalPath" | "endpoint">,
): string {
  if (endpoint === undefined) return "";
  const rows = criticalPath.map(({ time, edge, transition, load, fanout, cell = "(input)", signal = "" }) => [
    time.toFixed(3),
    edge,
    transition.toFixed(3),
    load.toPrecision(3),
    `${fanout}`,
    cell,
    signal,
  ]);
  const table = [["time", "edge", "transition", "load", "fanout", "cell", "signal"], ...rows];
  const widths = table[0].map((_, column) =>
    table.reduce((most, row) => Math.max(most, row[column].length), 0)
  );
  const lines = table.map((row) =>
    `    ${row.map((text, k) => text.padEnd(widths[k])).join("  ").trimEnd()}\n`
  );
  return `  critical path, to ${endpoint}\n${lines.join("")}`;
}
