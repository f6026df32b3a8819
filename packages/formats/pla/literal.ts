/**
 * PLAs as Espresso sees them: rows and keywords, with comments and unknown keywords set aside to be echoed.
 * This module loads no other format.
 *
 * @module
 */
import type { Cover } from "@logos-stream/mbd-core";
import type { ParseOptions } from "../options.ts";
import type { Labels } from "../table/columns.ts";
import { refuseContradiction } from "../table/contradiction.ts";
import { commentedDirective } from "../text/annotations.ts";
import { type Reading, Source } from "../text/source.ts";
import { keywordOf } from "../text/words.ts";
import { PlaHeader } from "./header.ts";
import { readPlaRows } from "./read.ts";

/** Options for {@linkcode readLiteralPlas}. */
export interface LiteralOptions extends Pick<ParseOptions, "file" | "onWarning"> {
  /** The type of a PLA without `.type`. */
  type: string;
  /** Whether a point may be both ON and OFF. */
  allowsContradictions: boolean;
}

/** A PLA, and what of its file a {@linkcode Cover} leaves out. */
export interface LiteralPla {
  cover: Cover;
  /** Which of the sets `f`, `d` and `r` the rows give. */
  type: string;
  /** Per variable, whether the file names its columns. The binary inputs count as one, and the outputs are last. */
  isLabelled: boolean[];
  /** Whether the file has `.phase` or `#.phase`. */
  hasPhase: boolean;
  /** Comments, titles made into comments, and unknown keywords, in the order of the file. */
  asides: string[];
}

const KEYWORD = /^\.(i|o|mv|p|e|end|type|phase|ilb|ob|label|symbolic|symbolic-output|pair|kiss)$/;

class LiteralHeader extends PlaHeader {
  override read(keyword: string, values: string[]): Labels | undefined {
    return KEYWORD.test(keyword) ? super.read(keyword, values) : undefined;
  }

  override readComment(words: string[]): void {
    if (words[0] === ".phase") super.readComment(words);
  }
}

/** The source has all its input, so a reader never has to wait. */
function finished<T>(reading: Reading<T>): T {
  return reading.next().value as T;
}

/** Reads the PLAs of a file one by one. Text that no `.i` or `.mv` follows is none. */
export function* readLiteralPlas(input: Uint8Array, options: LiteralOptions): Generator<LiteralPla> {
  const source = new Source(options);
  source.push(input);
  source.close();
  for (;;) {
    const first = source.line + 1;
    do if (!source.advance()) return; while (!/^\.(i|o|mv|type)$/.test(keywordOf(source.text)));
    const start = source.line;
    source.rewind();
    const header = new LiteralHeader(source);
    header.type = options.type;
    header.restIsFree = true;
    const { cover, lines } = finished(readPlaRows(source, header));
    if (!options.allowsContradictions) refuseContradiction(source, cover, lines);
    const { labels, inputs = 0, sizes, type } = header;
    const isLabelled = [labels.has(".ilb"), ...sizes.map((_, k) => labels.has(inputs + k))];
    isLabelled.push(labels.has(".ob") || labels.has(inputs + sizes.length));
    const hasPhase = header.phase !== undefined || header.appliedPhase !== undefined;
    yield { cover, type, isLabelled, hasPhase, asides: asidesOf(source, first, start) };
  }
}

/** The asides from line `first` to the current one. Before line `start`, any text is a title. */
function asidesOf(source: Source, first: number, start: number): string[] {
  const asides: string[] = [];
  for (let line = first; line <= source.line; line++) {
    const text = source.textAt(line)!.trimStart();
    if (text.startsWith("#")) {
      if (!/^\.phase\s+[01]+\s*$/.test(commentedDirective(text) ?? "")) asides.push(text);
    } else if (text.startsWith(".")) {
      if (!KEYWORD.test(keywordOf(text))) asides.push(text);
    } else if (line < start && text !== "") asides.push(`#${text}`);
  }
  return asides;
}
