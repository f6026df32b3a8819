import { InputError } from "@logos-stream/mbd-core";
import { TableSpotter } from "./csv/lines.ts";
import { type Format, formatOfPath, isReadable, listFormats } from "./format.ts";
import type { Reading, Source } from "./text/source.ts";
import { keywordOf, splitWords } from "./text/words.ts";
import { isTruthLine } from "./truth/read.ts";

/** No title is longer, and the bound keeps a large file of something else from being read to its end. */
const MAX_TITLE_LINES = 1000;

const BLIF = /^\s*\.(model|inputs?|outputs?|names|latch|subckt|gate|search|clock)(\s|$)/i;

/** The line with which each format begins, tried in this order. `pla` stands for KISS2 too. */
const HEADERS: [Format, RegExp][] = [
  ["mbd", /^\s*\.mbd(\s|$)/i],
  ["blif", BLIF],
  ["pla", /^\s*\.(i|o|p|s|r|mv|type|ilb|ob|name|phase|start_kiss|kiss)(\s|$)/i],
  ["aig", /^\s*a[ai]g\s+\d+\s+\d/i],
  ["bench", /^\s*((input|output)\s*\([^,]*$|[^\s=]+\s*=\s*(n?and|x?n?or|nxor|buff?|dff)\s*\([^;]*$)/i],
  ["eqn", /^\s*((in|out)order\s*(=|$)|("[^"]*"|[^\s=,;"]+)\s*=\s*[^\s;][^;]*;\s*($|#|[^\s=;]+\s*=))/i],
  ["mll", /^\s*:(name|input|intermediate|output)[-_]/i],
  ["verilog", /^\s*(`[a-z]|\(\*|module\s*$|module\s+(\\\S+|[a-z_][\w$]*)\s*($|[(;#/]))/i],
  ["json", /^\s*\{\s*("|$)/],
];

/** A line that is no title but a damaged or misplaced part of a design, which its reader should refuse. */
const CONTENT = /^\s*(\.[a-z]|(?=-*[01])[01-]+[\s|]+[01~-]+\s*$)/i;

/** A gate of a bench file, or a course's equation: only what follows can tell. */
const NOT_GATE = /^\s*[^\s=]+\s*=\s*not\s*\([^;]*$/i;

/** A title, or the first line of an equation: only what follows can tell. */
const OPEN_EQUATION = /^\s*[^\s=]+\s*=/;

/** The left sides that hold spaces: `NOT y`, `/ y` and `f(a, b)`. */
const LEFT_SIDE = /^\s*((not\s|[!~/¬])\s*[^\s=]+|[^\s=(]+\s*\([^=()]*\)\S?)\s*=/i;

/** The comment with which our own equations in a textbook's notation begin. */
const LISTS_INPUTS = /^\s*#\s*\.inputs(\s|$)/i;

/** An equation of a course, even a damaged one, where no format's header follows. */
const TYPED_EQUATION = /^[^=:]*[=＝]/;

/** How the packed files that users may bring begin, and what to do with each. */
const PACKED: [string, string][] = [
  ["\x1f", "this file is compressed; read it as a stream, or pipe it through zcat"],
  ["PK\x03\x04", "this is a workbook or a zip archive; save the sheet as CSV, or unpack the archive"],
];

/** Passes over Verilog's comments, whose text could be taken for a header of any format. */
class CommentFilter {
  #open = false;

  /** What is left of a line after the comments that it starts with. */
  strip(line: string): string {
    for (let text = line;;) {
      if (!this.#open) {
        text = text.trimStart();
        if (!text.startsWith("/*")) return text.startsWith("//") ? "" : text;
        text = text.slice(2);
      }
      const end = text.indexOf("*/");
      this.#open = end < 0;
      if (this.#open) return "";
      text = text.slice(end + 2);
    }
  }
}

/**
 * Finds the next design and its format, and leaves the source before its first line. Titles are passed over.
 * Returns nothing if only comments are left, or after a first design only text that begins no other.
 */
export function* findDesign(source: Source, isFirst: boolean): Reading<Format | undefined> {
  const wanted = source.options.format;
  const comments = new CommentFilter();
  const table = new TableSpotter(source);
  const titles: number[] = [];
  let start = source.line + 1;
  let afterText = start;
  let content: number | undefined;
  /** Where the comments above the first open equation begin, and those above the first typed one. */
  let equation: number | undefined;
  let typed: number | undefined;
  let listsInputs = false;
  while (titles.length < MAX_TITLE_LINES && (yield* source.next())) {
    const { line } = source, text = comments.strip(source.text);
    const packed = line === 1 && PACKED.find(([signature]) => source.text.startsWith(signature));
    if (packed) throw new InputError(`${source.file}: ${packed[1]}`);
    if (keywordOf(text) === "") {
      if (keywordOf(source.text) !== "") start = line + 1;
      if (text !== "") afterText = line + 1;
      listsInputs ||= LISTS_INPUTS.test(text);
      table.seeComment();
      continue;
    }
    let found = HEADERS.find(([, header]) => header.test(text))?.[0];
    if (!found && listsInputs && TYPED_EQUATION.test(text.replace(/"[^"]*"/g, "_"))) found = "eqn";
    if (!found && content === undefined && table.isSpreadsheetRow()) {
      [found, start] = ["csv", table.header ?? line];
    }
    if (found) {
      if (found === "pla" || found === "blif") found = wanted ?? (yield* tellBerkeleyFormats(source));
      const isEquation = found === "eqn" || wanted === "textbook";
      source.rewind(found === "verilog" ? afterText : isEquation ? equation ?? start : content ?? start);
      return wanted ?? found;
    }
    if (CONTENT.test(text) && (isFirst || !/^\.e(nd)?$/.test(keywordOf(text)))) content ??= line;
    if (NOT_GATE.test(text)) content ??= start;
    if (OPEN_EQUATION.test(text) || LEFT_SIDE.test(text)) equation ??= start;
    if (TYPED_EQUATION.test(text) && /[\p{L}\d]/u.test(text)) typed ??= start;
    table.seeText();
    start = afterText = line + 1;
    titles.push(line);
  }
  if (!isFirst && table.typedHeader === undefined) {
    if (titles.length > 0) {
      source.warn("this text follows the end of a design and begins no other; it is ignored", titles[0]);
    }
    return undefined;
  }
  if (titles.length === 0) {
    throw source.error(`the input is empty; expected a design in one of ${listFormats()}`, 1);
  }
  return guessFormat(source, titles, { table: table.typedHeader, equation: typed ?? equation });
}

/** The formats that people type have no header of their own, so they are tried when no other is found. */
function guessFormat(
  source: Source,
  titles: number[],
  starts: { table?: number; equation?: number },
): Format {
  const { table, equation } = starts;
  const truth = titles.find((line) => isTruthLine(source.textAt(line)!));
  const guess = table ? "csv" : equation ? "eqn" : truth ? "truth" : undefined;
  const named = formatOfPath(source.file);
  const format = source.options.format ?? (isReadable(named) && named !== "markdown" ? named : guess);
  if (!format) {
    throw source.error(`the input is in no known format; the formats are ${listFormats()}`, titles[0]);
  }
  const firstLines: Partial<Record<Format, number>> = {
    csv: table,
    tsv: table,
    markdown: table,
    eqn: equation,
    textbook: equation,
    truth,
  };
  source.rewind(firstLines[format] ?? titles[0]);
  return format;
}

/** PLA, KISS2 and BLIF share their first directives, so this reads on, at most to the first row or gate. */
function* tellBerkeleyFormats(source: Source): Reading<Format> {
  let inputs: number | undefined, outputs: number | undefined, isModel = false, hasTable = false;
  do {
    const keyword = keywordOf(source.text);
    if (keyword === ".e" || keyword === ".end" || keyword === ".model" && isModel) break;
    if (/^\.(model|inputs?|outputs?|clock)$/.test(keyword)) isModel = true;
    else if (BLIF.test(source.text)) return "blif";
    else if (/^\.(s|r|start_kiss)$/.test(keyword)) {
      // In a model, logic may still follow the table, and is then the design.
      if (!isModel || keyword !== ".start_kiss" && !hasTable) return "kiss2";
      hasTable = true;
    } else if (hasTable) continue;
    else if (keyword === ".i") inputs = Number(splitWords(source.text)[1]);
    else if (keyword === ".o") outputs = Number(splitWords(source.text)[1]);
    else if (/^\.(mv|type|phase|kiss)$/.test(keyword)) return "pla";
    else if (keyword !== "" && !keyword.startsWith(".") && inputs !== undefined && outputs !== undefined) {
      const words = splitWords(source.text), columns = 2 + Math.sign(inputs) + Math.sign(outputs);
      const marks = words.join("").replaceAll("|", "").length;
      const isRow = /^[0-4|x~-]+$/.test(keyword);
      if (words.length === columns && marks > inputs + outputs + 1 && (isRow || inputs === 0)) return "kiss2";
      if (isRow) return "pla";
    }
  } while (yield* source.next());
  return hasTable ? "kiss2" : isModel && inputs === undefined ? "blif" : "pla";
}
