/**
 * Tells the lines of a truth table apart, in whatever way its columns are divided.
 *
 * @module
 */
import type { Source } from "../text/source.ts";
import { areMostlyBits, BAR, findSeparator, markOf, plainMarkdown } from "./cells.ts";

/** Blank rows, comments (a spreadsheet's `#N/A` is none) and the fences of Markdown. */
const EMPTY = /^([\s,;"|~]*$|\s*"?#(\s|#|$)|\s*```\w*\s*$)/;

/** A header whose first column, that of the rows' numbers, is headed `#`. */
export const NUMBERED_HEADER = /^\s*#([,;]|\s*\||\t\S+\t)/;

/** Whether a line holds no cells. A row of dashes is a rule if they are long, or if it comes `first`. */
export function isNoRow(line: string, first = false): boolean {
  if (EMPTY.test(line)) return true;
  if (!/^[\s,;|+:=~_\u2500-\u257f-]*$/.test(line)) return false;
  return /[+:=~_─━═]|---/.test(line) || first && !/[,;\t]/.test(line);
}

function wordsOf(line: string): string[] {
  return line.split(/\s#/, 1)[0].split(/[\s,;"|│┃║‖]+/).filter(Boolean).map(plainMarkdown);
}

function isBits(word: string): boolean {
  return /^[01x-]+$/i.test(word) || markOf(word) !== undefined;
}

/** Whether a line holds a value that no header would. */
export function holdsValues(line: string): boolean {
  return wordsOf(line).some((word) => /^[01-]/.test(word) && isBits(word));
}

/** Whether a line holds nothing but `T` and `F`, and perhaps don't cares. */
export function holdsLetters(line: string): boolean {
  const words = wordsOf(line);
  return words.length > 1 && words.every((word) => /^[TFxX-]$/.test(word)) && /[TF]/.test(line);
}

/** Whether a line holds a word that no row would. */
export function holdsNames(line: string): boolean {
  return !wordsOf(line).every(isBits);
}

/** Watches the lines above a design for the first row of a table, and remembers the header above it. */
export class TableSpotter {
  /** The latest line that could be a header. */
  header: number | undefined;
  /** The header of the first table that is typed as text. A title may look like that, so it is no proof. */
  typedHeader: number | undefined;
  readonly #source: Source;

  constructor(source: Source) {
    this.#source = source;
  }

  /** Whether the current line is a row that a spreadsheet saved. A doubtful one is, under a likely header. */
  isSpreadsheetRow(): boolean {
    const line = this.#source.text;
    if (!/[,;\t]/.test(line) || /=.*\(/.test(line.slice(0, 200)) || this.typedHeader !== undefined) {
      return false;
    }
    const texts = line.split(/[,;\t]/).map((text) => text.replaceAll('"', "").trim());
    const hasHeader = this.#above.includes(findSeparator(line));
    const filled = texts.filter((text) => text !== "" && text !== "|");
    if (!filled.every(markOf)) return hasHeader && areMostlyBits(texts);
    return filled.some((text) => hasHeader || text.toLowerCase() !== "x");
  }

  /** Takes note of the current line, which is a comment or blank. */
  seeComment(): void {
    const { text, line } = this.#source;
    const isDivided = /[,;\t|]/.test(this.#above);
    if (NUMBERED_HEADER.test(text) && !(isDivided && text.includes("\t"))) this.header = line;
  }

  /** Takes note of the current line, which is no header of any format. */
  seeText(): void {
    const { text, line } = this.#source;
    if (this.typedHeader !== undefined || isNoRow(text, true)) return;
    const words = wordsOf(text);
    const values = words.filter(isBits).length;
    const hasColumns = words.length > 1 || BAR.test(text);
    const hasValues = holdsValues(text) || BAR.test(text) && BAR.test(this.#above) && !holdsNames(text);
    const isRow = hasColumns && hasValues && 2 * values >= words.length && !text.includes("=");
    if (
      isRow && this.header !== undefined || holdsLetters(text) && wordsOf(this.#above).length === words.length
    ) {
      this.typedHeader = this.header;
    } else if (isRow && !holdsNames(text) && /\s/.test(text.trim())) this.typedHeader = line;
    else this.header = line;
  }

  get #above(): string {
    return this.#source.textAt(this.header ?? 0) ?? "";
  }
}
