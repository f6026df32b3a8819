import { counted } from "@logos-stream/mbd-core/unstable";
import { MAX_PORTS } from "../limits.ts";
import type { Source } from "../text/source.ts";
import { areMostlyBits, type Cell, cellToName } from "./cells.ts";

/** A column of values, by its position among all the cells of a row. */
export interface Column {
  name: string;
  position: number;
}

/** Reads the current line's cells as a table's header. */
export function readHeader(source: Source, cells: Cell[]): { inputs: Column[]; outputs: Column[] } {
  const texts = cells.map(({ text }) => text);
  if (areMostlyBits(texts)) {
    throw source.error("a truth table needs a header row with a name for each column");
  }
  source.count(String(texts.length), "columns", MAX_PORTS);
  expandVectors(texts);
  const columns = texts.flatMap((text, position) =>
    /^\|?$/.test(text) ? [] : [{ name: cellToName(text), position }]
  );
  const gaps = columns.flatMap(({ position }, k) =>
    k > 0 && position > columns[k - 1].position + 1 ? [k] : []
  );
  const bars = texts.flatMap((text, at) =>
    text === "|" ? [columns.filter(({ position }) => position < at).length] : []
  );
  const dividers = bars.length > 0 ? bars : gaps,
    count = dividers.length === 1 ? dividers[0] : source.options.inputs;
  if (count === undefined) {
    const found = dividers.length === 0
      ? "no empty or | column divides"
      : "more than one column could divide";
    throw source.error(`${found} the inputs from the outputs; give the number of inputs with --inputs N`);
  }
  if (count > columns.length) {
    throw source.error(`--inputs is ${count}, but the table has ${counted(columns.length, "column")}`);
  }
  return { inputs: columns.slice(0, count), outputs: columns.slice(count) };
}

/** Logisim heads a vector `a[3..0]`, and leaves the cells of its other bits empty. */
function expandVectors(texts: string[]): void {
  texts.forEach((text, at) => {
    const [, base, high] = /^(.+)\[(\d+)\.\.0\]$/.exec(text) ?? [], width = Number(high) + 1;
    if (!base || at + width > texts.length || texts.slice(at + 1, at + width).some(Boolean)) return;
    for (let bit = 0; bit < width; bit++) texts[at + bit] = `${base}[${width - 1 - bit}]`;
  });
}
