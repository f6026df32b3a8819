/**
 * Warnings for equations that are well formed, but probably do not say what their author meant.
 *
 * @module
 */
import { quote, type Source } from "../text/source.ts";
import { splitLetters } from "../textbook/letters.ts";
import type { EquationSystem } from "./system.ts";

/** What textbooks, PALASM and word processors use as operators. */
const FOREIGN_OPERATOR = /^[-/]|[a-z]\d*[./][a-z]|[¬·•×∧∨⊕⊙⋅’′`´\u0304\u0305]/i;

/** An exercise's variables are neighbours in the alphabet, as those of `cs`, `en` and `io` are not. */
const LETTER_SPAN = 4;

/** Longer words share letters by chance. */
const SHORT_PRODUCT = 3;

/** Warns if one of the `free` signals, or an output, has a name that reads better as a formula. */
export function doubtNames({ netlist, hasProduct }: EquationSystem, free: number[], outputs: number[]): void {
  const { source, mentions } = netlist;
  const nameOf = (signal: number): string => netlist.names[signal] ?? "";
  const foreign = free.find((signal) => FOREIGN_OPERATOR.test(nameOf(signal)));
  if (foreign !== undefined) {
    const advice = "--from textbook reads it as a formula, and INORDER declares it as a name";
    return source.warn(`${quote(nameOf(foreign))} is read as one input's name; ${advice}`, mentions[foreign]);
  }
  const negated = outputs.find((signal) => /^[/¬]|[’′\u0304\u0305]$/.test(nameOf(signal)));
  if (negated !== undefined) {
    const advice = "--from textbook reads it as a complement, and OUTORDER declares it as a name";
    return source.warn(`${quote(nameOf(negated))} is read as an output's name; ${advice}`, mentions[negated]);
  }
  const isProduct = productTest([...netlist.inputs, ...free].map(nameOf), hasProduct);
  const glued = free.find((signal) => isProduct(nameOf(signal)));
  if (glued === undefined) return;
  const product = splitLetters(nameOf(glued))!.join("*");
  const advice = `--from textbook splits the letters, and reads it as ${product}`;
  source.warn(`${quote(nameOf(glued))} is read as one signal's name; ${advice}`, mentions[glued]);
}

/** Tells which of the inputs' names are likely to be variables written side by side. */
function productTest(inputs: string[], hasProduct: boolean): (name: string) => boolean {
  const alone = new Set<string>();
  const uses = new Map<string, number>();
  for (const name of new Set(inputs)) {
    const letters = splitLetters(name) ?? [];
    if (letters.length === 1) alone.add(name);
    if (letters.length > SHORT_PRODUCT) continue;
    for (const letter of letters) uses.set(letter, (uses.get(letter) ?? 0) + 1);
  }
  return (name) => {
    const letters = splitLetters(name) ?? [];
    if (letters.length < 2 || new Set(letters).size < letters.length) return false;
    if (letters.every((letter) => alone.has(letter))) return true;
    const codes = letters.map((letter) => letter.charCodeAt(0)).sort((a, b) => a - b);
    const areNeighbours = codes.at(-1)! - codes[0] <= Math.max(LETTER_SPAN, letters.length);
    if (areNeighbours) return !hasProduct || alone.size > 0;
    return !hasProduct && letters.length <= SHORT_PRODUCT && letters.some((letter) => uses.get(letter)! > 1);
  };
}

/** Warns of a `#` that follows an operand on this line. */
export function doubtHash(source: Source, line: number | undefined): void {
  if (line === undefined) return;
  source.warn('"#" starts a comment, so the rest of this line is left out; if OR is meant, write "+"', line);
}
