import { InputError } from "@logos-stream/mbd-core";
import type { Studio } from "../model/studio.ts";
import {
  rowPattern,
  type Side,
  splitNames,
  type Table,
  unusedName,
  withColumns,
  withName,
  withoutColumn,
} from "../model/table.ts";
import { openForm } from "./dialog.ts";
import { byId, changeDetector, element, fill } from "./dom.ts";
import { makeGrid } from "./grid.ts";

const SINGULAR: Record<Side, string> = { inputs: "input", outputs: "output" };

/** A truth table whose output cells go through 0, 1 and don't care when clicked, and whose columns can change. */
export class TruthTable {
  readonly #studio: Studio;
  readonly #tableChanged = changeDetector();
  readonly #portsChanged = changeDetector();
  /** Row by row. A button's `value` is its cell's. */
  #cells: HTMLButtonElement[] = [];

  constructor(studio: Studio) {
    this.#studio = studio;
    byId("add-input").onclick = () => this.#offerColumns("inputs");
    byId("add-output").onclick = () => this.#offerColumns("outputs");
  }

  show(table: Table): void {
    if (!this.#tableChanged(table)) return;
    const { inputs, outputs, columns } = table;
    if (this.#portsChanged(JSON.stringify([inputs, outputs]))) this.#build(table);
    this.#cells.forEach((cell, k) => {
      const value = columns[k % outputs.length][Math.floor(k / outputs.length)];
      if (cell.value === value) return;
      cell.value = value;
      cell.textContent = value === "-" ? "X" : value;
    });
  }

  #build(table: Table): void {
    const { outputs, columns } = table;
    const cells = Array.from(columns[0], () => outputs.map(() => element("button")));
    this.#cells = cells.flat();
    makeGrid(
      this.#cells,
      outputs.length,
      (k, value) => this.#studio.setCell(k % outputs.length, Math.floor(k / outputs.length), value),
    );
    const heads = (side: Side): HTMLElement[] =>
      table[side].map((name, k) => {
        const click = (): void => this.#offerChange(side, k);
        const button = element("button", {
          title: `Rename or remove ${name}`,
          "data-key": `${side} ${k}`,
          click,
        }, name);
        return element("th", { scope: "col", class: side }, button);
      });
    const rows = cells.map((own, row) =>
      element(
        "tr",
        {},
        ...[...rowPattern(table, row)].map((bit) => element("th", { scope: "row", class: "inputs" }, bit)),
        ...own.map((cell) => element("td", { class: "outputs" }, cell)),
      )
    );
    const head = element("thead", {}, element("tr", {}, ...heads("inputs"), ...heads("outputs")));
    fill(byId("table"), head, element("tbody", {}, ...rows));
  }

  #offerColumns(side: Side): void {
    const { table } = this.#studio;
    if (!table) return;
    const run = ([list]: string[]): void => {
      if (splitNames(list).length === 0) throw new InputError("Give a name.");
      this.#studio.setTable(withColumns(table, side, splitNames(list)));
    };
    const fields = [{ label: "Name", value: unusedName(table, side) }];
    openForm(`Add an ${SINGULAR[side]}`, fields, "Several names add several columns.", [{
      title: "Add",
      run,
    }]);
  }

  #offerChange(side: Side, position: number): void {
    const { table } = this.#studio;
    if (!table) return;
    const name = table[side][position];
    const rename = ([text]: string[]): void => {
      const names = splitNames(text);
      if (names.length !== 1) throw new InputError("Give one name, without spaces or commas.");
      this.#studio.setTable(withName(table, side, position, names[0]));
    };
    const remove = (): void => this.#studio.setTable(withoutColumn(table, side, position));
    openForm(
      `The ${SINGULAR[side]} ${name}`,
      [{ label: "Name", value: name }],
      side === "inputs" ? "Removing an input keeps the rows in which it is 0." : "",
      [{ title: "Rename", run: rename }, { title: "Remove", run: remove }],
      () =>
        byId("table").querySelectorAll<HTMLElement>(
          `thead .${side} button`,
        )[Math.min(position, this.#studio.table![side].length - 1)].focus(),
    );
  }
}
