import { valueTables } from "@logos-stream/draw/unstable";
import { stringifyDesign } from "@logos-stream/formats";
import { formatOfPath } from "@logos-stream/formats/unstable";
import { type Cover, type Design, toNetwork } from "@logos-stream/mbd-core";
import { portsOf } from "@logos-stream/mbd-core/unstable";
import type { Studio } from "../model/studio.ts";
import { byId, changeDetector, element, fill } from "./dom.ts";

const MOST_INPUTS = 8, MOST_OUTPUTS = 16;
/** The formats besides PLA that are read as covers. An edit keeps a file in its own. */
const TABLE_FORMATS = ["csv", "tsv", "json"] as const;
const NEXT_VALUE: Record<string, string> = { "0": "1", "1": "-", "-": "0" };
const VALUE_OF_KEY: Record<string, string> = { "0": "0", "1": "1", "-": "-", x: "-", X: "-" };
const MOVES: Record<string, number[]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** Whether a design can be edited as a table. An edit rewrites the text, which would flatten a netlist. */
export function fitsTable(design: Design): boolean {
  return design.kind === "cover" && !design.multipleValued?.length && design.inputs.length > 0 &&
    design.inputs.length <= MOST_INPUTS && design.outputs.length <= MOST_OUTPUTS;
}

/** A truth table whose output cells go through 0, 1 and don't care when clicked. It is one stop of the Tab key. */
export class TruthTable {
  readonly #studio: Studio;
  readonly #designChanged = changeDetector();
  readonly #portsChanged = changeDetector();
  #design: Design | undefined;
  /** By point, then by output. A button's `value` is its cell's. */
  #cells: HTMLButtonElement[][] = [];

  constructor(studio: Studio) {
    this.#studio = studio;
  }

  show(design: Design): void {
    if (!this.#designChanged(design)) return;
    this.#design = design;
    if (this.#portsChanged(JSON.stringify([design.inputs, design.outputs]))) this.#build(design);
    const tables = valueTables(toNetwork(design), [...design.inputs.keys()]);
    this.#cells.forEach((row, point) =>
      row.forEach((cell, output) => this.#set(cell, tables[output][point]))
    );
  }

  #pattern(point: number): string {
    return point.toString(2).padStart(this.#design!.inputs.length, "0");
  }

  #build({ inputs, outputs }: Design): void {
    this.#cells = Array.from(
      { length: 2 ** inputs.length },
      (_, point) =>
        outputs.map((_, output) =>
          element("button", {
            tabindex: point + output === 0 ? 0 : -1,
            click: () => this.#edit(point, output, NEXT_VALUE[this.#cells[point][output].value]),
            keydown: (event: KeyboardEvent) => this.#press(event, point, output),
          })
        ),
    );
    const heads = (names: string[], kind: string): HTMLElement[] =>
      names.map((name) => element("th", { scope: "col", class: kind, title: name }, name));
    const rows = this.#cells.map((row, point) =>
      element(
        "tr",
        {},
        ...[...this.#pattern(point)].map((bit) => element("th", { scope: "row", class: "in" }, bit)),
        ...row.map((cell) => element("td", { class: "out" }, cell)),
      )
    );
    const head = element("thead", {}, element("tr", {}, ...heads(inputs, "in"), ...heads(outputs, "out")));
    fill(byId("table"), head, element("tbody", {}, ...rows));
  }

  #set(cell: HTMLButtonElement, value: string): void {
    if (cell.value === value) return;
    cell.value = value;
    cell.textContent = value === "-" ? "X" : value;
  }

  #focus(cell: HTMLButtonElement): void {
    byId("table").querySelector<HTMLElement>("[tabindex='0']")!.tabIndex = -1;
    cell.tabIndex = 0;
    cell.focus();
  }

  #press(event: KeyboardEvent, point: number, output: number): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const move = MOVES[event.key], value = VALUE_OF_KEY[event.key];
    if (move) this.#focus(this.#cells[point + move[0]]?.[output + move[1]] ?? this.#cells[point][output]);
    if (value) this.#edit(point, output, value);
    if (move || value) event.preventDefault();
  }

  #edit(point: number, output: number, value: string): void {
    this.#set(this.#cells[point][output], value);
    this.#focus(this.#cells[point][output]);
    const cubes = this.#cells.map((row, point) => ({
      inputs: this.#pattern(point),
      outputs: row.map(({ value }) => value === "0" ? "~" : value).join(""),
    }));
    const cover: Cover = { kind: "cover", ...portsOf(this.#design!), cubes, rest: "off" };
    const { source, reading } = this.#studio.session,
      named = reading.from ?? formatOfPath(source.name);
    const format = TABLE_FORMATS.find((format) => format === named) ?? "pla";
    this.#studio.setText(new TextDecoder().decode(stringifyDesign(cover, { format })));
  }
}
