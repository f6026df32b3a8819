import { InputError, type Library } from "@logos-stream/mbd-core";
import { matchesGlob } from "@logos-stream/mbd-core/unstable";
import type { ParseOptions } from "../options.ts";
import { type Reading, Source } from "../text/source.ts";
import { readGenlib } from "./genlib.ts";
import { readLiberty } from "./liberty.ts";
import { mergeTimings } from "./units.ts";

/** A genlib entry is known by its keyword in capitals or by its area, so that a title may begin with "Gate". */
const GENLIB = /^\s*(GATE\s|LATCH\s|[A-Za-z]{4,5}\s+\S+\s+[\d.]+\s+\S+\s*=)/;
const LIBERTY = /(?:^|\*\/)\s*library\s*\(/i;

function* readLibrary(source: Source): Reading<Library> {
  while (yield* source.next()) {
    const read = GENLIB.test(source.text) ? readGenlib : LIBERTY.test(source.text) ? readLiberty : undefined;
    if (!read) continue;
    // What comes before is a title or a comment, unless a comment ends on this very line.
    source.rewind(source.text.includes("*/") ? 1 : source.line);
    return yield* read(source);
  }
  throw source.error(
    'this is no cell library: expected genlib\'s "GATE" or Liberty\'s "library (NAME) {"',
    1,
  );
}

/**
 * Reads the cells of a genlib or Liberty file, which is recognised by its content.
 *
 * @throws {InputError} If the file is malformed.
 */
export function parseLibrary(
  input: Uint8Array | string,
  options: Pick<ParseOptions, "file" | "strict" | "include" | "onWarning"> = {},
): Library {
  return readLibrary(Source.of(input, options)).next().value!;
}

/**
 * One library of the cells of several. Of two cells with the same name, the earlier library's counts. Its
 * `timing` has the units of the first library that has any.
 */
export function mergeLibraries(libraries: readonly Library[]): Library {
  if (!Array.isArray(libraries) || !libraries.every((library) => Array.isArray(library?.cells))) {
    throw new InputError("expected an array of what parseLibrary returns");
  }
  if (libraries.length === 1) return libraries[0];
  const owners = new Map<string, Library>();
  for (const library of libraries.toReversed()) {
    const { cells, dontUse = [], registers = [], macros = [] } = library;
    for (const { name } of [...cells, ...dontUse, ...registers, ...macros]) owners.set(name, library);
  }
  const gather = <T extends { name: string }>(listOf: (library: Library) => T[] | undefined): T[] =>
    libraries.flatMap((library) =>
      (listOf(library) ?? []).filter(({ name }) => owners.get(name) === library)
    );
  return {
    name: libraries.map(({ name }) => name).join("+"),
    cells: gather(({ cells }) => cells),
    dontUse: gather(({ dontUse }) => dontUse),
    registers: gather(({ registers }) => registers),
    macros: gather(({ macros }) => macros),
    powerPins: [...new Set(libraries.flatMap(({ powerPins = [] }) => powerPins))],
    ...mergeTimings(libraries, owners),
  };
}

/**
 * A library in which a mapper must not choose the cells whose names match a pattern. `*` stands for any text and `?` for
 * one character. `onUnmatched` hears of each pattern that matches none.
 */
export function barCells(
  library: Library,
  patterns: readonly string[],
  onUnmatched?: (pattern: string) => void,
): Library {
  if (!Array.isArray(library?.cells) || !Array.isArray(patterns)) {
    throw new InputError("expected what parseLibrary returns, and an array of patterns");
  }
  if (patterns.length === 0) return library;
  const { cells, dontUse = [], registers = [], macros = [] } = library;
  const all = [...cells, ...dontUse, ...registers, ...macros];
  for (const pattern of patterns) {
    if (!all.some(({ name }) => matchesGlob(pattern, name))) onUnmatched?.(pattern);
  }
  const isBarred = ({ name }: { name: string }): boolean =>
    patterns.some((pattern) => matchesGlob(pattern, name));
  const marked = <T extends { name: string }>(cell: T): T =>
    isBarred(cell) ? { ...cell, dontUse: true } : cell;
  return {
    ...library,
    cells: cells.filter((cell) => !isBarred(cell)),
    dontUse: [...dontUse, ...cells.filter(isBarred)],
    registers: registers.map(marked),
    macros: macros.map(marked),
  };
}
