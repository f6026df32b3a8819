import type { Source } from "../text/source.ts";

/** A cell's text, trimmed and unquoted, and the column of the line at which it starts. */
export interface Cell {
  text: string;
  column: number;
}

const MARKS = new Map(Object.entries({ "0": "0", "1": "1", "false": "0", "true": "1", "x": "-", "-": "-" }));

/** The `0`, `1` or `-` that a cell stands for, if it is a value. */
export function markOf(text: string): string | undefined {
  return MARKS.get(text) ?? MARKS.get(text.toLowerCase());
}

/** Whichever of comma, semicolon and tab a line has most of outside quotes. */
export function findSeparator(line: string): string {
  const bare = line.replace(/"[^"]*"/g, "_").trimEnd() || line;
  const count = (separator: string): number => bare.split(separator).length;
  return [",", ";", "\t"].reduce((best, separator) => count(separator) > count(best) ? separator : best);
}

/** The cells of the current line. */
export function splitCells(source: Source, separator: string): Cell[] {
  const { text } = source, cells: Cell[] = [];
  for (let at = 0; at <= text.length;) {
    while (text[at] === " ") at++;
    let end = at, quoted = "";
    if (text[at] === '"') {
      do {
        end = text.indexOf('"', end + 1) + 1;
        if (end === 0) throw source.error("this quote is not closed on its line", undefined, at + 1);
      } while (text[end] === '"');
      quoted = text.slice(at + 1, end - 1).replaceAll('""', '"');
    }
    const next = text.indexOf(separator, end), stop = next < 0 ? text.length : next;
    cells.push({ text: (quoted + text.slice(end, stop)).trim(), column: at + 1 });
    at = stop + 1;
  }
  return cells;
}

/** Names that a spreadsheet would take for a formula, or a reader for a value, a divider or another format. */
const MISREAD = /^'*([=+\-@.:#`{(/]|([01|]|true|false)$)/i;

/** A name as a header cell. As in a spreadsheet, an apostrophe in front marks it as text. */
export function nameToCell(name: string): string {
  const text = MISREAD.test(name) ? `'${name}` : name;
  return /^[\w'[\]<>.]+$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
}

/** The inverse of {@linkcode nameToCell}. */
export function cellToName(text: string): string {
  return text.startsWith("'") && MISREAD.test(text) ? text.slice(1) : text;
}
