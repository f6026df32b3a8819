import type { Source } from "../text/source.ts";

/** A cell's text, trimmed and unquoted, and the column of the line at which it starts. */
export interface Cell {
  text: string;
  column: number;
}

const MARKS = new Map(
  Object.entries({
    "0": "0",
    "1": "1",
    "false": "0",
    "true": "1",
    "x": "-",
    "-": "-",
    "–": "-",
    "−": "-",
    "×": "-",
  }),
);

/** The `0`, `1` or `-` that a cell stands for, if it is a value. */
export function markOf(text: string): string | undefined {
  return MARKS.get(text) ??
    MARKS.get(text.normalize("NFKC").toLowerCase().replace(/(?<=^[01])\.0+(e[+-]?0+)?$/, ""));
}

/**
 * Whether at least half of the cells that hold anything are 0 or 1, as in a row, even a damaged one, and in
 * no header.
 */
export function areMostlyBits(texts: string[]): boolean {
  const marks = texts.filter((text) => text !== "" && text !== "|").map(markOf);
  const bits = marks.filter((mark) => mark === "0" || mark === "1").length;
  return bits > 0 && 2 * bits >= marks.filter((mark) => mark !== "-").length;
}

/** Whichever of comma, semicolon and tab a line has most of outside quotes. */
export function findSeparator(line: string): string {
  const bare = line.replace(/"[^"]*"/g, "_").trimEnd() || line;
  const count = (separator: string): number => bare.split(separator).length;
  return [",", ";", "\t"].reduce((best, separator) => count(separator) > count(best) ? separator : best);
}

/** The cells of a line that a spreadsheet saved. */
export function splitCells(source: Source, line: number, separator: string): Cell[] {
  const text = source.textAt(line)!;
  const cells: Cell[] = [];
  for (let at = 0; at <= text.length;) {
    while (text[at] === " ") at++;
    let end = at, quoted = "";
    if (text[at] === '"') {
      do {
        end = text.indexOf('"', end + 1) + 1;
        if (end === 0) throw source.error("this quote is not closed on its line", line, at + 1);
      } while (text[end] === '"');
      quoted = text.slice(at + 1, end - 1).replaceAll('""', '"');
    }
    const next = text.indexOf(separator, end), stop = next < 0 ? text.length : next;
    cells.push({ text: (quoted + text.slice(end, stop)).trim(), column: at + 1 });
    at = stop + 1;
  }
  return cells;
}

/**
 * Names that a spreadsheet would take for a formula, or a reader for a value, a divider or another format.
 */
const MISREAD = /^'*([=+\-@.:#`{(/]|([01|]|true|false)$|[01]\.0)/i;

/** A name as a header cell. As in a spreadsheet, an apostrophe in front marks it as text. */
export function nameToCell(name: string): string {
  const text = MISREAD.test(name) ? `'${name}` : name;
  return /^[\w'[\]<>.]+$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
}

/** The inverse of {@linkcode nameToCell}. */
export function cellToName(text: string): string {
  return text.startsWith("'") && MISREAD.test(text) ? text.slice(1) : text;
}

/** The bars of Markdown and of drawn boxes. */
export const BAR = /[|│┃║‖]/;

/** The cells between the bars of a line of text, up to any comment. Bars at its ends only frame it. */
export function splitAtBars(text: string): Cell[] {
  const cells: Cell[] = [];
  let start = 0;
  let end = 0;
  const close = (): void => {
    const cell = text.slice(start, end);
    cells.push({ text: cell.trim(), column: start + Math.max(0, cell.search(/\S/)) + 1 });
    start = end + 1;
  };
  // A `#` that comes first heads the rows' numbers.
  const first = text.search(/[^\s|│┃║]/);
  for (; end < text.length && !(text[end] === "#" && end > first && text[end - 1] <= " "); end++) {
    if (text[end] === "\\") end++;
    else if (BAR.test(text[end])) close();
  }
  close();
  if (cells.length > 1 && cells.at(-1)!.text === "") cells.pop();
  return cells.length > 1 && cells[0].text === "" ? cells.slice(1) : cells;
}

/** The words of a cell. */
export function splitAtSpaces({ text, column }: Cell): Cell[] {
  return Array.from(text.matchAll(/\S+/g), (word) => ({ text: word[0], column: column + word.index }));
}

/** A name as Markdown that shows just that text. */
export function nameToMarkdown(name: string): string {
  const text = MISREAD.test(name) ? `'${name}` : name;
  return text.replace(/[!-&(-/:-@[-^`{-~│┃║‖]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&");
}

/** A cell of Markdown without its emphasis and its escapes. */
export function plainMarkdown(text: string): string {
  const bare = /^(\*\*|__|[*`$])(.*[^\\])\1$/.exec(text)?.[2] ?? text;
  return bare.replace(/\\([^a-z\d\s])/gi, "$1");
}
