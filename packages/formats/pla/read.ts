import type { Cover, Ports } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import { fitLabels, type Labels, nameColumns } from "../table/columns.ts";
import { refuseContradiction } from "../table/contradiction.ts";
import { annotate, commentedDirective } from "../text/annotations.ts";
import type { Reading, Source } from "../text/source.ts";
import { readContinuation, splitWords } from "../text/words.ts";
import { outputColumns } from "./columns.ts";
import { PlaHeader } from "./header.ts";
import { PlaRows } from "./rows.ts";

/** Reads one PLA, up to `.e`, the next PLA's header or the end of the input. */
export function* readPla(source: Source): Reading<Cover> {
  const { cover, lines } = yield* readPlaRows(source, new PlaHeader(source));
  refuseContradiction(source, cover, lines);
  restoreOutputOrder(cover);
  return cover;
}

/** A PLA with its columns as they stand, and the line of each row. The rows may contradict each other. */
export function* readPlaRows(source: Source, header: PlaHeader): Reading<{ cover: Cover; lines: number[] }> {
  let rows: PlaRows | undefined, labels: Labels | undefined;
  while (source.advance() || (yield* source.next())) {
    const words = splitWords(source.text);
    if (words.length === 0) {
      const directive = commentedDirective(source.text);
      if (directive) header.readComment(splitWords(directive));
    } else if (words[0].startsWith(".")) {
      rows?.expectComplete();
      const keyword = words[0].toLowerCase();
      if (keyword === ".e" || keyword === ".end") break;
      if ((keyword === ".i" || keyword === ".mv") && header.inputs !== undefined) {
        source.rewind();
        break;
      }
      yield* readContinuation(source, words);
      labels = header.read(keyword, words.slice(1));
    } else if (labels && continuesLabels(header, labels, words)) {
      for (const name of words) labels.names.push(name);
    } else {
      labels = undefined;
      (rows ??= startRows(source, header)).read(words);
    }
  }
  rows ??= startRows(source, header);
  rows.expectComplete();
  return { cover: buildCover(source, header, rows), lines: rows.lines };
}

/** Espresso lets names run on over lines, until there are enough. */
function continuesLabels(header: PlaHeader, { keyword, names }: Labels, words: string[]): boolean {
  const wanted = keyword === ".ilb" ? header.inputs : keyword === ".ob" ? header.outputs : 0;
  return names.length + words.length <= (wanted ?? 0) && /^[\p{L}_]/u.test(words[0]) &&
    /[^0-4xX~|-]/.test(words.join(""));
}

function startRows(source: Source, { inputs, sizes, outputs }: PlaHeader): PlaRows {
  if (inputs !== undefined && outputs !== undefined) return new PlaRows(source, inputs, sizes, outputs);
  throw source.error(`a PLA needs ${inputs === undefined ? ".i" : ".o"} before its rows`);
}

function buildCover(source: Source, header: PlaHeader, rows: PlaRows): Cover {
  const { type, sizes } = header, { cubes } = rows;
  if (header.rows && header.rows.value !== cubes.length) {
    source.warn(
      `.p says ${header.rows.value}, but the PLA has ${counted(cubes.length, "row")}`,
      header.rows.line,
    );
  }
  const silent = [..."fdr"].map((set, k) => type.includes(set) ? "" : ["1", "\\-", "0"][k]).join("");
  const meaningless = new RegExp(`[${silent}]`, "g");
  for (const cube of cubes) cube.outputs = cube.outputs.replace(meaningless, "~");

  const free = type === "fr" || type === "fdr" && header.restIsFree;
  const rest = free ? "dont-care" : type.includes("f") ? "off" : "on";
  const cover: Cover = { kind: "cover", ...readPorts(source, header), cubes, rest };
  const inverted = header.complemented(header.appliedPhase), toInvert = header.complemented(header.phase);
  if (inverted) cover.inverted = inverted;
  if (toInvert) cover.invertWhenMinimizing = toInvert;
  if (sizes.length > 0) cover.multipleValued = sizes.map((size) => ({ size }));
  return cover;
}

function readPorts(
  source: Source,
  { inputs = 0, outputs = 0, sizes, labels, annotations }: PlaHeader,
): Ports {
  const inputNames = [
    ...fitLabels(source, labels.get(".ilb"), inputs),
    ...sizes.flatMap((size, k) => fitLabels(source, labels.get(inputs + k), size)),
  ];
  const outputNames = fitLabels(source, labels.get(".ob") ?? labels.get(inputs + sizes.length), outputs);
  const columns = nameColumns(source, inputNames, outputNames, labels.get(".ilb")?.line ?? source.line);
  return annotate<Ports>(source, { name: source.defaultName, ...columns, latches: [] }, annotations);
}

function restoreOutputOrder(cover: Cover): void {
  const columns = outputColumns(cover);
  if (!columns) return;
  const restore = <T>(row: ArrayLike<T>): T[] => {
    const restored = Array.from(row);
    columns.forEach((output, column) => restored[output] = row[column]);
    return restored;
  };
  cover.outputs = restore(cover.outputs);
  if (cover.inverted) cover.inverted = restore(cover.inverted);
  cover.invertWhenMinimizing &&= restore(cover.invertWhenMinimizing);
  for (const cube of cover.cubes) cube.outputs = restore(cube.outputs).join("");
}
