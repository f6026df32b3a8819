/** The size of all text but notes, in pixels. */
export const FONT_SIZE = 13;
/** The size of notes, pin names and edge labels. */
export const NOTE_SIZE = 11;
/** Pictures use a monospaced font, so that text can be measured without one at hand. */
const ADVANCE = 0.61;
/** A longer name is cut short, and given in full as a tooltip. */
const LONGEST_NAME = 32;

/** Replaces the characters that XML forbids or that would break a line. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}

/** At most `length` characters. The middle goes, as the end often tells the bits of a bus apart. */
export function shorten(text: string, length: number = LONGEST_NAME): string {
  const characters = [...text], tail = length >> 2;
  if (characters.length <= length) return text;
  return `${characters.slice(0, length - tail - 1).join("")}…${characters.slice(-tail).join("")}`;
}

/** The width of the widest line. East Asian characters take two columns. */
export function textWidth(lines: readonly string[], size: number = FONT_SIZE): number {
  const columns = (line: string): number => [...line].reduce((sum, c) => sum + (c >= "\u2E80" ? 2 : 1), 0);
  return lines.reduce((widest, line) => Math.max(widest, columns(line)), 0) * size * ADVANCE;
}

/** The first lines of a list, and a last one that counts the others. */
export function firstLines(lines: readonly string[], most: number): string[] {
  return lines.length <= most ? [...lines] : [...lines.slice(0, most - 1), `${lines.length - most + 1} more`];
}

/** What stands between the factors of a product: nothing if every name is one letter, as in `a'bc`. */
export function productSign(names: readonly string[]): string {
  return names.every((name) => /^\p{L}$/u.test(name)) ? "" : "·";
}

/** A cube as a product of named literals, with a prime for each complement. */
export function productText(
  cube: string,
  names: readonly string[],
  sign: string = productSign(names),
): string {
  const literals = [...cube].flatMap((value, k) =>
    value === "-" ? [] : [names[k] + (value === "0" ? "'" : "")]
  );
  return literals.join(sign) || "1";
}

/** What a product's loop, gate and text have in common, whichever inputs its cube is over. */
export function termKey(cube: string, names: readonly string[]): string {
  return printable(productText(cube, names, " "));
}
