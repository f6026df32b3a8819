/**
 * The lines that state what a design carries besides its function. They are directives in MBD, and comments
 * in PLA and BLIF, where other tools pass over them.
 *
 * @module
 */
import type { Latch, Ports } from "@logos-stream/mbd-core";
import type { Source } from "./source.ts";
import { splitWords } from "./words.ts";

/** The fields that annotations give. */
export type Annotations = Pick<Ports, "latches" | "computedClocks" | "stateCodes"> & { name?: string };

/** Any name as one word, by percent-encoding. The empty name is a lone `%`. */
export function escapeName(name: string): string {
  if (name === "" || name === "%") return name ? "%25" : "%";
  return name.replace(/[\s\p{Cc}\u200b\ufffd#]|\\$|%(?=[\dA-F]{2})/gu, encodeURIComponent);
}

/** The inverse of {@linkcode escapeName}. An escape that is no UTF-8 stands for itself. */
export function unescapeName(word: string): string {
  if (word === "%") return "";
  return word.replace(/(%[\dA-F]{2})+/g, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** Whether a word is one of BLIF's latch types. */
export function isLatchType(word: unknown): word is NonNullable<Latch["type"]> {
  return typeof word === "string" && /^(fe|re|ah|al|as)$/.test(word);
}

/** One `.code` line per state. */
export function codeLines({ stateCodes = [] }: Annotations): string[] {
  return stateCodes.map(({ state, code }) => `.code ${escapeName(state)} ${code}`.trimEnd());
}

/** One `.latch` line per latch, and the number of computed clocks. */
export function latchLines({ latches, computedClocks }: Annotations): string[] {
  const lines = latches.map(({ init, type, clock }) =>
    `.latch ${init}${type ? ` ${type}` : ""}${type && clock !== undefined ? ` ${escapeName(clock)}` : ""}`
  );
  return computedClocks ? [...lines, `.clocks ${computedClocks}`] : lines;
}

/** Records a line in `found`, and returns false if it is not a well-formed annotation. */
export function readAnnotation(words: string[], found: Annotations): boolean {
  const keyword = words[0]?.toLowerCase(), [, first = "", second, third] = words;
  if (keyword === ".model" && words.length === 2) found.name = unescapeName(first);
  else if (keyword === ".clocks" && words.length === 2 && /^\d+$/.test(first)) {
    found.computedClocks = Number(first);
  } else if (keyword === ".code" && first && words.length <= 3 && /^[01-]*$/.test(second ?? "")) {
    (found.stateCodes ??= []).push({ state: unescapeName(first), code: second ?? "" });
  } else if (keyword === ".latch" && words.length <= 4 && /^[0-3]$/.test(first)) {
    const latch: Latch = { init: Number(first) as Latch["init"] }, type = second?.toLowerCase();
    if (isLatchType(type)) latch.type = type;
    else if (type) return false;
    if (third) latch.clock = unescapeName(third);
    found.latches.push(latch);
  } else return false;
  return true;
}

/** Whether a design has enough ports for the latches and clocks that it declares. */
export function latchesFit({ inputs, outputs, latches, computedClocks = 0 }: Ports): boolean {
  return latches.length <= inputs.length && latches.length + computedClocks <= outputs.length;
}

/** What follows the `#` of a line that is all comment and starts with a dot, such as `#.phase 01`. */
export function commentedDirective(text: string): string | undefined {
  return /^\s*#\s*(\..*)/.exec(text)?.[1];
}

/** Records a comment line in `found` if it is an annotation. Any other comment means nothing. */
export function readCommented(text: string, found: Annotations): void {
  readAnnotation(splitWords(commentedDirective(text) ?? ""), found);
}

/**
 * The annotations of a format that has neither names for designs nor latches, with clocks as it spells
 * them.
 */
export function annotationLines(
  ports: Ports,
  spellClock: (clock: string, latch: number) => string | undefined,
): string[] {
  const latches = ports.latches.map((latch, k) =>
    latch.clock === undefined ? latch : { ...latch, clock: spellClock(latch.clock, k) ?? latch.clock }
  );
  const name = ports.name === "top" ? [] : [`.model ${escapeName(ports.name)}`];
  return [...name, ...latchLines({ ...ports, latches }), ...codeLines(ports)];
}

/** The design with what its annotations say. */
export function annotate<Design extends Ports>(source: Source, design: Design, found: Annotations): Design {
  const annotated = { ...design, ...found, name: found.name ?? design.name };
  if (latchesFit(annotated)) return annotated;
  throw source.error('the "# .latch" and "# .clocks" comments need more ports than the design has');
}
