import type { Cover, Cube } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import { nameColumns } from "../table/columns.ts";
import { refuseContradiction } from "../table/contradiction.ts";
import { countUncovered, distinctRows, findClash } from "../table/overlap.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { type Cell, findSeparator, markOf, splitCells } from "./cells.ts";
import { type Column, readHeader } from "./header.ts";

/** Blank rows, comments (a spreadsheet's `#N/A` is none) and Logisim's rule under the header. */
const NO_ROW = /^([\s,;"|~]*$|\s*"?#(\s|#|$))/;

/** Reads one truth table, up to the end of the input or, once it has every combination, to another header. */
export function* readTable(source: Source): Reading<Cover> {
  yield* findHeader(source);
  const separator = findSeparator(source.text), { line } = source;
  const { inputs, outputs } = readHeader(source, splitCells(source, separator));
  const isNamed = new Set([...inputs, ...outputs].map(({ position }) => position));
  const cubes: Cube[] = [], lines: number[] = [];
  const uncovered = (): bigint | undefined => countUncovered(cubes.map((cube) => cube.inputs), inputs.length);
  while (source.advance() || (yield* source.next())) {
    if (NO_ROW.test(source.text)) continue;
    const cells = splitCells(source, separator);
    if (cells.every(({ text }) => text !== "0" && text !== "1" && text !== "-")) {
      if (cells.some(({ text }) => /^[^|]/.test(text) && !markOf(text)) && uncovered() === 0n) {
        source.rewind();
        break;
      }
    }
    cubes.push({ inputs: readMarks(source, cells, inputs), outputs: readMarks(source, cells, outputs) });
    lines.push(source.line);
    const stray = cells.find(({ text }, position) => !isNamed.has(position) && text !== "" && text !== "|");
    if (stray) {
      throw source.error(`${quote(stray.text)} is in a column without a name`, undefined, stray.column);
    }
  }

  const names = (columns: Column[]): string[] => columns.map(({ name }) => name);
  const ports = nameColumns(source, names(inputs), names(outputs), line);
  const cover: Cover = {
    kind: "cover",
    name: source.defaultName,
    ...ports,
    latches: [],
    cubes,
    rest: "dont-care",
  };
  refuseContradiction(source, cover, lines);
  warnOfOverriding(source, cubes, lines);
  const missing = uncovered(), isFree = missing !== 0n && source.options.missing === "dont-care";
  if (missing !== 0n && source.options.missing === undefined) {
    const count = missing === undefined
      ? "may leave out input combinations"
      : `leaves out ${describeCount(missing)}`;
    source.warn(
      `the table ${count}, where the outputs read as 0; --missing dont-care leaves them free`,
      line,
    );
  }
  if (isFree) return cover;
  for (const cube of cubes) cube.outputs = cube.outputs.replaceAll("0", "~");
  return { ...cover, rest: "off" };
}

function* findHeader(source: Source): Reading<void> {
  while (yield* source.next()) if (!NO_ROW.test(source.text) && !/^\s*#/.test(source.text)) return;
  throw source.error("expected the header of a truth table");
}

function readMarks(source: Source, cells: Cell[], columns: Column[]): string {
  return columns.map(({ name, position }) => {
    const { text = "", column = source.text.length + 1 } = cells[position] ?? {}, mark = markOf(text);
    if (mark) return mark;
    const found = text ? quote(text) : "nothing";
    throw source.error(`expected 0, 1 or x under ${quote(name)}, found ${found}`, undefined, column);
  }).join("");
}

/** As in a PLA, a don't care wins. The author of a row such as `x,x,,x` may have meant it as a default. */
function warnOfOverriding(source: Source, cubes: Cube[], lines: number[]): void {
  if (!cubes.some((cube) => cube.outputs.includes("-"))) return;
  const free = cubes.map((cube) => cube.outputs.replace(/[01]/g, "~"));
  const rows = distinctRows(cubes, (cube) => cube.inputs + cube.outputs);
  const clash = findClash(cubes.map((cube) => cube.inputs), rows, (a, b) => free[a] !== free[b]);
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
