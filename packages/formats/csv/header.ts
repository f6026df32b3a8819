import { counted } from "@logos-stream/mbd-core/unstable";
import { MAX_PORTS } from "../limits.ts";
import { splitLetters } from "../textbook/letters.ts";
import { areMostlyBits, cellToName, markOf } from "./cells.ts";
import type { Grid } from "./grid.ts";

/** A column of values, by its position among all the cells of a row. */
export interface Column {
  title: string;
  position: number;
  /** A name for each bit of its cells. */
  names: string[];
  /** True if the title states the width, so that a cell may be shorter. */
  isVector: boolean;
}

/** What a table's columns are. */
export interface Header {
  inputs: Column[];
  outputs: Column[];
  /** The position of the column that numbers the rows, if there is one. */
  index: number | undefined;
}

/** `a[3..0]`, or with a colon. */
const VECTOR = /^(.+)\[(\d+)(?:\.\.|:)(\d+)\]$/;

/** The widest table whose rows may be numbered by their input combinations. */
const MAX_NUMBERED_INPUTS = 32;

/** Reads a table's header. Its rows show how wide each column is. */
export function readHeader(grid: Grid): Header {
  const { source, headerLine: line } = grid;
  const texts = grid.header.map(({ text }) => text);
  if (areMostlyBits(texts) || texts.every((text) => /^[01|-]*$/.test(text))) {
    throw source.error("a truth table needs a header row with a name for each column", line);
  }
  const first = grid.rowLines.length > 0 ? grid.cellsAt(grid.rowLines[0]).map(({ text }) => text) : undefined;
  spreadVectors(texts, first);
  const index = findIndex(grid, texts, first ?? []);
  let signals = 0;
  const columns = texts.flatMap((text, position) => {
    if (/^\|?$/.test(text) || position === index) return [];
    const column = readColumn(grid, cellToName(text), position, first?.[position] ?? "");
    if ((signals += column.names.length) > MAX_PORTS) throw tooWide(grid);
    return column;
  });
  const count = countInputs(grid, texts, columns, index);
  return { inputs: columns.slice(0, count), outputs: columns.slice(count), index };
}

function tooWide({ source, headerLine }: Grid): Error {
  return source.error(`the table is over the limit of ${MAX_PORTS} columns`, headerLine);
}

function countInputs(grid: Grid, texts: string[], columns: Column[], index: number | undefined): number {
  const { source, headerLine } = grid;
  const before = (at: number): number => columns.filter(({ position }) => position < at).length;
  const gaps = columns.flatMap(({ position }, k) =>
    k > 0 && position > columns[k - 1].position + 1 ? [k] : []
  );
  const bars = texts.flatMap((text, at) => text === "|" ? [at] : []);
  const dividers = bars.length > 0 ? bars : gaps;
  if (dividers.length === 1) return bars.length > 0 ? before(bars[0]) : gaps[0];
  const drawn = grid.bars.map(before).filter((count) => count > 0);
  const count = source.options.inputs ?? (drawn.length === 1 ? drawn[0] : undefined);
  if (count === undefined) {
    const found = dividers.length === 0
      ? "no empty or | column divides"
      : "more than one column could divide";
    const aside = index === undefined ? "" : " (the first column numbers the rows, and is no input)";
    const advice = `give the number of inputs with --inputs N${aside}`;
    throw source.error(`${found} the inputs from the outputs; ${advice}`, headerLine);
  }
  if (count <= columns.length) return count;
  throw source.error(
    `--inputs is ${count}, but the table has ${counted(columns.length, "column")}`,
    headerLine,
  );
}

/** Logisim's CSV heads a vector `a[3..0]`, and leaves the cells of its other bits empty. */
function spreadVectors(texts: string[], first: string[] | undefined): void {
  texts.forEach((text, at) => {
    const [, base, high] = /^(.+)\[(\d+)\.\.0\]$/.exec(text) ?? [];
    const width = Number(high) + 1;
    if (!base || at + width > texts.length || texts.slice(at + 1, at + width).some(Boolean)) return;
    if (width > 1 && first?.[at + 1] === "") return;
    for (let bit = 0; bit < width; bit++) texts[at + bit] = `${base}[${width - 1 - bit}]`;
  });
}

function readColumn(grid: Grid, title: string, position: number, sample: string): Column {
  const column = { title, position, names: [title], isVector: false };
  const cellAt = (line: number): string => grid.cellsAt(line)[position]?.text ?? "";
  const [, base, ...ends] = VECTOR.exec(title) ?? [];
  if (base && !(grid.separator && grid.rowLines.every((line) => markOf(cellAt(line))))) {
    const [from, to] = ends.map(Number);
    if (Math.abs(from - to) >= MAX_PORTS) throw tooWide(grid);
    return { ...column, names: bitNames(base, from, to), isVector: true };
  }
  const bits = sample.replace(/\s/g, "");
  if (markOf(bits) || !/^[01x-]+$/i.test(bits)) return column;
  // A slip of the finger in the first row must not widen the column.
  if (grid.rowLines.length > 1 && markOf(cellAt(grid.rowLines[1]))) return column;
  return { ...column, names: namesOfBits(title, bits.length) };
}

function bitNames(base: string, from: number, to: number): string[] {
  const length = Math.abs(from - to) + 1;
  return Array.from({ length }, (_, k) => `${base}[${from < to ? from + k : from - k}]`);
}

/** `A B C`, `ABC` and `Q1Q0` name each bit. Any other title is a vector's, most significant bit first. */
function namesOfBits(title: string, width: number): string[] {
  const words = title.split(/[\s,]+/);
  if (words.length === width) return words;
  const letters = splitLetters(title) ?? [];
  const codes = letters.map((letter) => letter.charCodeAt(0)).sort((a, b) => a - b);
  const isRun = /[awx]/i.test(title) && codes.every((code, k) => code === codes[0] + k);
  const areListed = isRun || letters.every(({ length }) => length > 1);
  return letters.length === width && areListed ? letters : bitNames(title, width - 1, 0);
}

/**
 * The first column numbers the rows if it counts up by one, or gives the value of the bits beside it. Under a
 * name, it must also hold something that is no bit.
 */
function findIndex(grid: Grid, texts: string[], first: string[]): number | undefined {
  const position = first.findIndex((text) => text !== "");
  const isNamed = !/^#?$/.test(texts[position] ?? "");
  if (position < 0 || position >= texts.length || VECTOR.test(texts[position])) return undefined;
  if (texts.slice(0, position).some(Boolean)) return undefined;
  let widths = Array.from({ length: MAX_NUMBERED_INPUTS }, (_, k) => k + 1);
  let countsUp = true;
  let isBinary = true;
  let start: number | undefined;
  for (const [k, line] of grid.rowLines.entries()) {
    const [text = "", ...others] = grid.cellsAt(line).slice(position).map((cell) => cell.text);
    const number = Number(/^m?(\d+(?:\.\d+)?(?:e[+-]?\d+)?)[.:)]?$/i.exec(text.normalize("NFKC"))?.[1]);
    const bits = others.join("").replace(/[\s|]/g, "");
    widths = widths.filter((width) => parseInt(bits.slice(0, width), 2) === number);
    countsUp &&= number === (start ??= number) + k;
    isBinary &&= /^[01]+$/.test(markOf(text) ?? text);
    if (!countsUp && widths.length === 0) return undefined;
  }
  return isBinary && isNamed ? undefined : position;
}
