import type { Design } from "@logos-stream/mbd-core";
import type { Studio } from "../model/studio.ts";
import { rowPattern } from "../model/table.ts";
import { makeGrid } from "./grid.ts";

/** Lets the cells of the Karnaugh maps in a picture change the source's table, if they are that table's. */
export function wireMapCells(picture: SVGSVGElement, design: Design, studio: Studio): void {
  const { table } = studio;
  const ports = JSON.stringify([design.inputs, design.outputs]);
  const isCurrent = (): boolean => ports === JSON.stringify([studio.table?.inputs, studio.table?.outputs]);
  if (!table || !isCurrent()) return;
  for (const map of picture.querySelectorAll<SVGElement>(".cells")) {
    const output = table.outputs.indexOf(map.dataset.output!);
    const cells = [...map.querySelectorAll<SVGElement>(".cell")];
    // A map over only the inputs that its output reads has cells that stand for many rows.
    if (output < 0 || cells.length !== table.columns[0].length) continue;
    const rows = cells.map(({ dataset }) => Number(dataset.point));
    cells.forEach((cell, k) => {
      cell.role = "button";
      cell.ariaLabel = `${table.outputs[output]} at ${rowPattern(table, rows[k])} is ${cell.textContent}`;
      cell.dataset.key = `cell ${output} ${rows[k]}`;
    });
    makeGrid(
      cells,
      Number(map.dataset.columns),
      (k, value) => isCurrent() && studio.setCell(output, rows[k], value),
    );
  }
}
