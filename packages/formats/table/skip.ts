import type { Reading, Source } from "../text/source.ts";
import { keywordOf } from "../text/words.ts";

/** Passes over a PLA, KISS2 or MBD design, up to its end mark or to the header of the next one. */
export function* skipTable(source: Source): Reading<void> {
  const seen = new Set<string>();
  while (yield* source.next()) {
    const keyword = keywordOf(source.text);
    if (keyword === ".e" || keyword === ".end" || keyword === ".end_kiss") return;
    if (/^\.(i|mv|mbd)$/.test(keyword) && seen.size === seen.add(keyword).size) return source.rewind();
  }
}
