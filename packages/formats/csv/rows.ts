import type { Cube } from "@logos-stream/mbd-core";
import { quote } from "../text/source.ts";
import { markOf } from "./cells.ts";
import type { Grid } from "./grid.ts";
import type { Column, Header } from "./header.ts";
import { holdsLetters } from "./lines.ts";

/** Reads the row on a line. */
export function rowReader(grid: Grid, { inputs, outputs, index }: Header): (line: number) => Cube {
  const { source } = grid;
  const isKnown = new Set([...inputs, ...outputs].map(({ position }) => position)).add(index ?? -1);
  const hasLetters = holdsLetters(source.textAt(grid.rowLines[0] ?? 0) ?? "");
  return (line) => {
    const cells = grid.cellsAt(line);
    const marksUnder = (column: Column): string => {
      const { text = "", column: at = source.textAt(line)!.length + 1 } = cells[column.position] ?? {};
      const marks = marksOf(hasLetters ? text.replace("T", "1").replace("F", "0") : text, column, grid);
      if (marks) return marks;
      const expected = column.names.length === 1 ? "0, 1 or x" : `${column.names.length} bits`;
      const found = text ? quote(text) : "nothing";
      throw source.error(`expected ${expected} under ${quote(column.title)}, found ${found}`, line, at);
    };
    const cube = { inputs: inputs.map(marksUnder).join(""), outputs: outputs.map(marksUnder).join("") };
    const stray = cells.find(({ text }, position) => !isKnown.has(position) && text !== "" && text !== "|");
    if (stray) throw source.error(`${quote(stray.text)} is in a column without a name`, line, stray.column);
    return cube;
  };
}

/** One of `0`, `1` and `-` per signal of the column, if the cell has them. */
function marksOf(
  text: string,
  { names: { length: width }, isVector }: Column,
  grid: Grid,
): string | undefined {
  if (width === 1) return markOf(text);
  const digits = text.replace(/\s/g, "").replace(/x/gi, "-");
  if (digits === "-") return digits.repeat(width);
  if (/^[01-]+$/.test(digits) && digits.length === width) return digits;
  if (!isVector) return undefined;
  // A spreadsheet drops leading zeros, and Logisim's text may be hexadecimal.
  if (grid.separator) {
    return /^[01]+$/.test(digits) && digits.length < width ? digits.padStart(width, "0") : undefined;
  }
  if (!/^[\da-f-]+$/i.test(digits) || digits.length !== Math.ceil(width / 4)) return undefined;
  const bits = digits.replace(
    /./g,
    (digit) => digit === "-" ? "----" : parseInt(digit, 16).toString(2).padStart(4, "0"),
  );
  return bits.slice(0, -width).includes("1") ? undefined : bits.slice(-width);
}
