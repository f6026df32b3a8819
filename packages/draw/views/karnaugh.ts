import { type Circuit, toNetwork } from "@logos-stream/mbd-core";
import { coneOf, inputsRead } from "../cone.ts";
import type { Drawing } from "../document.ts";
import { type Content, label, moved, path, tag } from "../markup.ts";
import { firstLines, NOTE_SIZE, productText, shorten, textWidth } from "../text.ts";
import { hueClass } from "../theme.ts";
import { valueTables } from "../values.ts";

/** One output's map. */
export interface KarnaughMap {
  output: string;
  /** The first half choose the row and the others the column. */
  variables: string[];
  /** A `0`, `1` or `-` per point. The first variable is the highest bit of a point's number. */
  values: string;
  /** The cubes to circle, over `variables`. */
  cubes: string[];
}

export const MOST_VARIABLES = 6;
/** The most maps in one picture. */
export const MOST_MAPS = 32;
const CELL = 32, TOP = 58, TERM_LINE = 16, MOST_TERMS = 9, GAP = 28, LONGEST_VARIABLE = 12;
/** Maps are set in a grid about this much wider than it is high. */
const ASPECT = 1.5;

/**
 * A map per output, or nothing if one would need too many variables. With few inputs, every map has them all.
 * Where `spec` is free, the map shows a don't care.
 */
export function karnaughMaps(circuit: Circuit, spec?: Circuit): KarnaughMap[] | undefined {
  if (circuit.outputs.length > MOST_MAPS) return undefined;
  const maps: KarnaughMap[] = [], isSmall = circuit.inputs.length <= MOST_VARIABLES;
  for (const [position, output] of circuit.outputs.entries()) {
    const cone = coneOf(circuit, position), network = toNetwork(cone);
    const inputs = isSmall ? [...circuit.inputs.keys()] : inputsRead(network);
    if (inputs.length > MOST_VARIABLES) return undefined;
    const [own] = valueTables(network, inputs);
    const [wanted] = spec && isSmall ? valueTables(toNetwork(coneOf(spec, position)), inputs) : [own];
    const rows = cone.kind === "cover" ? cone.cubes.filter((cube) => cube.outputs === "1") : [];
    maps.push({
      output: cone.kind === "cover" && cone.inverted?.[0] ? `${output} (zeros circled)` : output,
      variables: inputs.map((input) => circuit.inputs[input]),
      values: [...own].map((value, point) => wanted[point] === "-" ? "-" : value).join(""),
      cubes: [...new Set(rows.map((cube) => inputs.map((input) => cube.inputs[input]).join("")))],
    });
  }
  return isTruthTable(maps) ? maps.map((map) => ({ ...map, cubes: [] })) : maps;
}

/** Whether the cubes are single points that nobody has tried to merge. Loops around those would be clutter. */
function isTruthTable(maps: KarnaughMap[]): boolean {
  const hasNeighbours = ({ cubes }: KarnaughMap): boolean =>
    cubes.some((cube) =>
      [...cube].some((bit, k) => bit === "0" && cubes.includes(`${cube.slice(0, k)}1${cube.slice(k + 1)}`))
    );
  return maps.every(({ cubes }) => !cubes.join().includes("-")) && maps.some(hasNeighbours);
}

/** The codes along one side, in the order of the reflected Gray code. */
function grayCodes(bits: number): string[] {
  return Array.from({ length: 2 ** bits }, (_, k) => (k ^ k >> 1 | 1 << bits).toString(2).slice(1));
}

/**
 * The stretches of a side that part of a cube covers, in cells from start to end. One that goes on at the other
 * edge of the map reaches a cell beyond its own, so that its loop is drawn open.
 */
export function stretches(part: string): [number, number][] {
  const covered = grayCodes(part.length).map((code) =>
    [...part].every((bit, k) => bit === "-" || bit === code[k])
  );
  const found = [...covered.map(Number).join("").matchAll(/1+/g)]
    .map(({ index, 0: run }): [number, number] => [index, index + run.length]);
  if (found.length > 1 && covered[0] && covered.at(-1)) {
    found[0][0]--;
    found.at(-1)![1]++;
  }
  return found;
}

function loops(cube: string, rowBits: number, k: number): Content {
  // Loops differ in size, so that those which share a border stay apart.
  const inset = 2.5 + k % 3 * 2;
  const rectangles = stretches(cube.slice(0, rowBits)).flatMap(([top, bottom]) =>
    stretches(cube.slice(rowBits)).map(([left, right]) =>
      tag("rect", {
        class: "shape",
        x: left * CELL + inset,
        y: top * CELL + inset,
        width: (right - left) * CELL - 2 * inset,
        height: (bottom - top) * CELL - 2 * inset,
        rx: 10,
      })
    )
  );
  return tag("g", { class: `loop ${hueClass(k)}` }, rectangles);
}

function drawMap({ output, variables, values, cubes }: KarnaughMap): Drawing {
  const rowBits = variables.length >> 1, names = variables.map((name) => shorten(name, LONGEST_VARIABLE));
  const rows = grayCodes(rowBits), columns = grayCodes(variables.length - rowBits);
  const [side, top] = [names.slice(0, rowBits).join(" "), names.slice(rowBits).join(" ")];
  const width = columns.length * CELL,
    height = rows.length * CELL,
    left = rowBits && 26 + textWidth(rows, NOTE_SIZE);
  const terms = firstLines(cubes.map((cube) => productText(cube, names)), MOST_TERMS);
  const squares = rows.flatMap((row, y) =>
    columns.map((column, x) => {
      const value = values[parseInt(`0${row}${column}`, 2)];
      return tag(
        "g",
        { class: value === "-" ? "free" : undefined, transform: path`translate(${x * CELL} ${y * CELL})` },
        tag("rect", { class: "square rule", width: CELL, height: CELL }),
        label(value === "-" ? "X" : value, CELL / 2, CELL / 2, { "0": "note", "1": "strong" }[value]),
      );
    })
  );
  const content = moved(
    left,
    TOP,
    label(shorten(output), 0, 8 - TOP, "strong start"),
    tag("g", { class: "port" }, label(top, 0, -27, "note start")),
    tag(
      "g",
      { class: "port", transform: path`translate(${6 - left} 0) rotate(-90)` },
      label(side, 0, 0, "note end"),
    ),
    columns.map((code, x) => label(code, (x + 0.5) * CELL, -10, "note")),
    rows.map((code, y) => label(code, -6, (y + 0.5) * CELL, "note end")),
    squares,
    tag("svg", { width, height }, cubes.map((cube, k) => loops(cube, rowBits, k))),
    terms.map((term, k) => {
      const y = height + (k + 1) * TERM_LINE, isTerm = k < MOST_TERMS - 1 || cubes.length === MOST_TERMS;
      const swatch = tag("rect", { class: "shape", x: 1, y: y - 4, width: 8, height: 8, rx: 2 });
      return [isTerm && tag("g", { class: hueClass(k) }, swatch), label(term, 16, y, "note start")];
    }),
  );
  const texts = [textWidth([shorten(output)]), textWidth([top], NOTE_SIZE), 16 + textWidth(terms, NOTE_SIZE)];
  return {
    width: left + Math.max(width, ...texts),
    height: TOP + Math.max(height + (terms.length + 0.5) * TERM_LINE, textWidth([side], NOTE_SIZE)),
    content,
  };
}

/** Maps side by side, in as many rows as it takes. */
export function drawMaps(maps: KarnaughMap[], aspect: number = ASPECT): Drawing {
  const drawings = maps.map(drawMap), content: Content[] = [];
  const pitch = Math.max(0, ...drawings.map(({ width }) => width)) + GAP;
  const tallest = Math.max(0, ...drawings.map(({ height }) => height)) + GAP;
  const extent = (columns: number): number =>
    Math.max(columns * pitch / aspect, Math.ceil(maps.length / columns) * tallest);
  const columns = maps.reduce((best, _, k) => extent(k + 1) < extent(best) ? k + 1 : best, 1);
  let y = 0;
  for (let first = 0; first < drawings.length; first += columns) {
    const row = drawings.slice(first, first + columns);
    content.push(row.map((drawing, k) => moved(k * pitch, y, drawing.content)));
    y += Math.max(...row.map(({ height }) => height)) + GAP;
  }
  return { width: columns * pitch - GAP, height: Math.max(0, y - GAP), content };
}
