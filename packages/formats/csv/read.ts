import type { Cover, Cube } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import { nameColumns } from "../table/columns.ts";
import { findContradiction, refuseContradiction } from "../table/contradiction.ts";
import { countUncovered, distinctRows, findClash } from "../table/overlap.ts";
import type { Reading, Source } from "../text/source.ts";
import { Grid } from "./grid.ts";
import { type Column, readHeader } from "./header.ts";
import { holdsLetters, holdsNames, holdsValues, isNoRow, NUMBERED_HEADER } from "./lines.ts";
import { rowReader } from "./rows.ts";

/** Reads one truth table, up to the end of the input or, once it has every combination, to another header. */
export function* readTable(source: Source): Reading<Cover> {
  yield* findHeader(source);
  const { line } = source;
  const { lines, next } = yield* findRows(source);
  const grid = new Grid(source, line, lines);
  const header = readHeader(grid);
  const readRow = rowReader(grid, header);
  const cubes = lines.map(readRow);
  const names = (columns: Column[]): string[] => columns.flatMap((column) => column.names);
  const ports = nameColumns(source, names(header.inputs), names(header.outputs), line);
  const missing = countUncovered(cubes.map((cube) => cube.inputs), ports.inputs.length);
  if (next !== undefined && missing !== 0n) {
    readRow(next);
    throw source.error("expected a row of the table", next);
  }

  const cover: Cover = {
    kind: "cover",
    name: source.defaultName,
    ...ports,
    latches: [],
    cubes,
    rest: "dont-care",
  };
  const isFree = missing !== 0n && source.options.missing === "dont-care";
  if (!listsTerms(source, cover, lines, isFree)) {
    warnOfOverriding(source, cubes, lines);
    if (missing !== 0n && source.options.missing === undefined) warnOfMissing(source, missing, line);
  }
  if (isFree) return cover;
  for (const cube of cubes) cube.outputs = cube.outputs.replaceAll("0", "~");
  return { ...cover, rest: "off" };
}

function* findHeader(source: Source): Reading<void> {
  while (yield* source.next()) {
    if (NUMBERED_HEADER.test(source.text) || !isNoRow(source.text) && !/^\s*#/.test(source.text)) return;
  }
  throw source.error("expected the header of a truth table");
}

/** The lines of the rows, and that of any text after them, before which the source is left. */
function* findRows(source: Source): Reading<{ lines: number[]; next?: number }> {
  const lines: number[] = [];
  let hasRule = false;
  let hasLetters = false;
  while (source.advance() || (yield* source.next())) {
    const { text, line } = source;
    if (isNoRow(text, lines.length === 0 && !hasRule)) {
      hasRule ||= /^[^#]*[^\s#]/.test(text);
      continue;
    }
    if (lines.length === 0) hasLetters = holdsLetters(text);
    if (holdsNames(text) && !holdsValues(text) && !(hasLetters && holdsLetters(text)) && lines.length > 0) {
      source.rewind();
      return { lines, next: line };
    }
    lines.push(line);
  }
  return { lines };
}

/**
 * Whether the rows are product terms, in which a 0 says nothing: they disagree, but only where one has a free
 * input. Any other contradiction is refused, as is every one if the rows left out are free.
 */
function listsTerms(source: Source, cover: Cover, lines: number[], isFree: boolean): boolean {
  const clash = findContradiction(cover);
  if (!clash) return false;
  const whole = [...lines.keys()].filter((row) => isFree || !cover.cubes[row].inputs.includes("-"));
  refuseContradiction(
    source,
    { ...cover, cubes: whole.map((row) => cover.cubes[row]) },
    whole.map((row) => lines[row]),
  );
  const [first, second] = clash.rows.map((row) => lines[row]);
  const reading = "the rows are read as product terms, as in a PLA: an output is 1 where any row gives 1";
  source.warn(`this row and line ${first} overlap and disagree, so ${reading}`, second);
  return true;
}

function warnOfMissing(source: Source, missing: bigint | undefined, line: number): void {
  const count = missing === undefined
    ? "may leave out input combinations"
    : `leaves out ${describeCount(missing)}`;
  source.warn(`the table ${count}, where the outputs read as 0; --missing dont-care leaves them free`, line);
}

/** As in a PLA, a don't care wins. The author of a row such as `x,x,,x` may have meant it as a default. */
function warnOfOverriding(source: Source, cubes: Cube[], lines: number[]): void {
  if (!cubes.some((cube) => cube.outputs.includes("-"))) return;
  const values = cubes.map((cube) => cube.outputs.replace(/[^-]/g, "0").replaceAll("-", "1"));
  const rows = distinctRows(cubes, (cube) => cube.inputs + cube.outputs);
  const clash = findClash(cubes.map((cube) => cube.inputs), rows, { values });
  if (!clash) return;
  source.warn(
    `this row and line ${lines[clash[0]]} overlap, and only one has a don't care, which wins`,
    lines[clash[1]],
  );
}

function describeCount(missing: bigint): string {
  const bits = missing.toString(2).length;
  return bits > 64 ? `at least 2^${bits - 1} input combinations` : counted(missing, "input combination");
}
