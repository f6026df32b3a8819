import type { Drawing } from "../document.ts";
import { classes, type Content, label, moved, path, tag } from "../markup.ts";
import { firstLines, NOTE_SIZE, productSign, productText, shorten, termKey, textWidth } from "../text.ts";
import { hueClass } from "../theme.ts";
import type { KarnaughMap } from "./karnaugh.ts";

const CELL = 34;
/** The room above the cells, and how far the stroke that parts the two sides' variables reaches into it. */
const TOP = 42;
const CORNER = 26;
const TERM_LINE = 16;
const MOST_TERMS = 9;
const LONGEST_VARIABLE = 12;
const GAP = 22;
/** Maps are set in a grid about this much wider than it is high. */
const ASPECT = 1.5;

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

function loops(cube: string, variables: string[], k: number): Content {
  const rowBits = variables.length >> 1;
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
  return tag("g", { class: `loop ${hueClass(k)}`, "data-term": termKey(cube, variables) }, rectangles);
}

function drawCells({ output, values }: KarnaughMap, rows: string[], columns: string[]): Content {
  const cells = rows.flatMap((row, y) =>
    columns.map((column, x) => {
      const point = parseInt(`0${row}${column}`, 2);
      const value = values[point];
      return tag(
        "g",
        {
          class: classes("cell", value === "-" && "free"),
          transform: path`translate(${x * CELL} ${y * CELL})`,
          "data-point": point,
        },
        tag("rect", { class: "square", width: CELL, height: CELL }),
        label(value === "-" ? "X" : value, CELL / 2, CELL / 2, { "0": "zero", "1": "strong" }[value]),
      );
    })
  );
  return tag("g", { class: "cells", "data-output": output, "data-columns": columns.length }, cells);
}

/** A line per term, in its loop's colour. */
function drawTerms(terms: string[], count: number): Content {
  return terms.map((term, k) => {
    const y = (k + 1) * TERM_LINE;
    const swatch = tag("rect", { class: "shape", x: 1, y: y - 4, width: 8, height: 8, rx: 2 });
    const isTerm = k < MOST_TERMS - 1 || count === MOST_TERMS;
    return [isTerm && tag("g", { class: hueClass(k) }, swatch), label(term, 16, y, "pin start")];
  });
}

function drawMap(map: KarnaughMap, isLive: boolean): Drawing {
  const { variables, cubes } = map;
  const rowBits = variables.length >> 1;
  const rows = grayCodes(rowBits);
  const columns = grayCodes(variables.length - rowBits);
  const names = variables.map((name) => shorten(name, LONGEST_VARIABLE));
  const [side, top] = [names.slice(0, rowBits), names.slice(rowBits)].map((own) =>
    own.join(productSign(names) && " ")
  );
  const title = shorten(map.output) + (map.circlesZeros ? " (zeros circled)" : "");
  const terms = isLive ? [] : firstLines(cubes.map((cube) => productText(cube, names)), MOST_TERMS);
  const width = columns.length * CELL;
  const height = rows.length * CELL;
  const left = Math.max(CORNER, 16 + textWidth([side], NOTE_SIZE));
  // The title stands over the middle, or as near to it as the variables in the corner allow.
  const titleEnd = Math.max(
    (width + textWidth([title])) / 2,
    textWidth([top], NOTE_SIZE) + textWidth([title]),
  );
  const content = moved(
    left,
    TOP,
    label(title, titleEnd, 10 - TOP, "strong end"),
    tag("path", { class: "wire", d: path`M${-CORNER} ${-CORNER}L0 0` }),
    tag("g", { class: "port" }, label(top, -14, -26, "pin start"), label(side, -16, -6, "pin end")),
    columns.map((code, x) => label(code, (x + 0.5) * CELL, -9, "note")),
    rows.map((code, y) => label(code, -5, (y + 0.5) * CELL, "note end")),
    drawCells(map, rows, columns),
    tag("svg", { class: "loops", width, height }, cubes.map((cube, k) => loops(cube, variables, k))),
    moved(0, height, drawTerms(terms, cubes.length)),
  );
  return {
    width: left + Math.max(width, titleEnd, 16 + textWidth(terms, NOTE_SIZE)),
    height: TOP + height + (terms.length && (terms.length + 0.5) * TERM_LINE),
    content,
  };
}

/** Maps side by side, in as many rows as it takes. */
export function drawMaps(maps: KarnaughMap[], aspect: number = ASPECT, isLive = false): Drawing {
  const drawings = maps.map((map) => drawMap(map, isLive));
  const content: Content[] = [];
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
