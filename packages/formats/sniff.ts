import { type Format, formatOfPath, listFormats } from "./format.ts";
import type { Reading, Source } from "./text/source.ts";
import { keywordOf, splitWords } from "./text/words.ts";

/** No title is longer, and the bound keeps a large file of something else from being read to its end. */
const MAX_TITLE_LINES = 1000;

/** The line with which each format begins, tried in this order. `pla` stands for KISS2 too. */
const HEADERS: [Format, RegExp][] = [
  ["mbd", /^\s*\.mbd(\s|$)/i],
  ["blif", /^\s*\.(model|inputs?|outputs?|names|latch|subckt|gate|search|clock)(\s|$)/i],
  ["pla", /^\s*\.(i|o|p|s|r|mv|type|ilb|ob|name|phase|start_kiss|kiss)(\s|$)/i],
];

/** A line that is no title but a damaged or misplaced part of a design, which its reader should refuse. */
const CONTENT = /^\s*(\.[a-z]|[01-]*[01][01-]*[\s|]+[01~-]+\s*$)/i;

/**
 * Finds the next design and its format, and leaves the source before its first line. Titles are passed over.
 * Returns nothing if only comments are left, or after a first design only text that begins no other.
 */
export function* findDesign(source: Source, isFirst: boolean): Reading<Format | undefined> {
  const wanted = source.options.format;
  let start = source.line + 1, firstText: number | undefined, firstContent: number | undefined, titles = 0;
  while (titles < MAX_TITLE_LINES && (yield* source.next())) {
    const { text, line } = source;
    if (keywordOf(text) === "") continue;
    const found = HEADERS.find(([, header]) => header.test(text))?.[0];
    if (found) {
      const format = wanted ??
        (found === "pla" || found === "blif" ? yield* tellBerkeleyFormats(source) : found);
      source.rewind(firstContent ?? start);
      return format;
    }
    if (CONTENT.test(text) && (isFirst || !/^\.e(nd)?$/.test(keywordOf(text)))) firstContent ??= line;
    firstText ??= line;
    start = line + 1;
    titles++;
  }
  if (!isFirst) {
    if (firstText) {
      source.warn("this text follows the end of a design and begins no other; it is ignored", firstText);
    }
    return undefined;
  }
  if (!firstText) throw source.error(`the input is empty; expected a design in one of ${listFormats()}`, 1);
  const format = wanted ?? formatOfPath(source.file);
  if (!format) {
    throw source.error(`the input is in no known format; the formats are ${listFormats()}`, firstText);
  }
  source.rewind(firstText);
  return format;
}

/** PLA, KISS2 and BLIF share their first directives, so this reads on, at most to the first row. */
function* tellBerkeleyFormats(source: Source): Reading<Format> {
  let inputs: number | undefined, outputs: number | undefined, named = false;
  do {
    const words = splitWords(source.text), keyword = keywordOf(source.text);
    if (keyword === ".i") inputs = Number(words[1]);
    else if (keyword === ".o") outputs = Number(words[1]);
    else if (keyword === ".model") {
      if (named) break;
      named = true;
    } else if (/^\.(s|r|start_kiss)$/.test(keyword)) return "kiss2";
    else if (/^\.(mv|type|phase|kiss)$/.test(keyword)) return "pla";
    else if (keyword === ".e" || keyword === ".end") break;
    else if (HEADERS[1][1].test(source.text)) return "blif";
    else if (keyword !== "" && !keyword.startsWith(".")) {
      if (inputs === undefined || outputs === undefined) break;
      const columns = 2 + Math.sign(inputs) + Math.sign(outputs);
      const marks = words.join("").replaceAll("|", "").length;
      return words.length === columns && marks > inputs + outputs + 1 ? "kiss2" : "pla";
    }
  } while (yield* source.next());
  return named && inputs === undefined ? "blif" : "pla";
}
