import type { Source } from "../text/source.ts";
import {
  BAR,
  type Cell,
  findSeparator,
  plainMarkdown,
  splitAtBars,
  splitAtSpaces,
  splitCells,
} from "./cells.ts";

/** A table's lines as cells, however they are divided: as a spreadsheet saves them, by bars or by spaces. */
export class Grid {
  readonly source: Source;
  readonly headerLine: number;
  readonly rowLines: number[];
  readonly header: Cell[];
  /** The character between the cells, unless the table is typed as text. */
  readonly separator: string | undefined;
  /** In a table that is typed as text, how many cells stand before each inner bar. */
  readonly bars: number[] = [];
  /** Per space between two bars, how many cells it holds. */
  readonly #counts: number[] = [];

  constructor(source: Source, headerLine: number, rowLines: number[]) {
    this.source = source;
    this.headerLine = headerLine;
    this.rowLines = rowLines;
    const [header, row] = [headerLine, rowLines[0] ?? headerLine].map((line) => source.textAt(line)!);
    this.separator = separatorOf(header, row);
    if (this.separator) {
      this.header = this.cellsAt(headerLine);
      return;
    }
    const values = splitAtBars(row);
    this.#counts = splitAtBars(header).map((cell, k) => {
      const words = splitAtSpaces(cell).length;
      return values[k] && splitAtSpaces(values[k]).length === words ? Math.max(1, words) : 1;
    });
    this.header = this.cellsAt(headerLine);
    for (const count of this.#counts.slice(0, -1)) this.bars.push((this.bars.at(-1) ?? 0) + count);
  }

  cellsAt(line: number): Cell[] {
    const { source } = this;
    if (this.separator) return splitCells(source, line, this.separator);
    return splitAtBars(source.textAt(line)!).flatMap((cell, k) => {
      const count = this.#counts[k] ?? 1;
      const words = count === 1 ? [cell] : splitAtSpaces(cell);
      if (words.length === count) {
        return words.map(({ text, column }) => ({ text: plainMarkdown(text), column }));
      }
      const column = words[count]?.column ?? cell.column + cell.text.length;
      throw source.error(`expected ${count} values, found ${words.length}`, line, column);
    });
  }
}

/** Tabs may also be mere spacing, which shows in a first row whose values are not under the names. */
function separatorOf(header: string, row: string): string | undefined {
  const separator = findSeparator(header);
  if (!header.includes(separator) || BAR.test(row) && !row.includes(separator)) return undefined;
  if (separator !== "\t") return separator;
  const [names, values] = [header, row].map((line) => line.split("\t").map((cell) => cell.trim()));
  const isFramed = BAR.test(values.find(Boolean) ?? "") && BAR.test(values.findLast(Boolean) ?? "");
  if (isFramed || values.some((cell) => /\s/.test(cell) || cell.length > 1 && BAR.test(cell))) {
    return undefined;
  }
  const [named, filled] = [names, values].map((cells) => cells.flatMap((cell, k) => cell ? k : []));
  return named.length === filled.length && named.join() !== filled.join() ? undefined : separator;
}
