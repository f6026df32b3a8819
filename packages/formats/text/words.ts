import type { Reading, Source } from "./source.ts";

const SPACE = 32, HASH = 35;

/** The words of a line before any `#` comment, appended to `words`. */
export function splitWords(text: string, words: string[] = []): string[] {
  let start = 0, at = 0;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === HASH) break;
    if (code > SPACE) continue;
    if (at > start) words.push(text.slice(start, at));
    start = at + 1;
  }
  if (at > start) words.push(text.slice(start, at));
  return words;
}

/** Whether a line's words end in a backslash. */
export function isContinued(words: string[]): boolean {
  return words.length > 0 && words[words.length - 1].endsWith("\\");
}

/** Appends the words of the lines that continue the current one. */
export function* readContinuation(source: Source, words: string[]): Reading<void> {
  while (isContinued(words)) {
    const last = words.pop()!.slice(0, -1);
    if (last) words.push(last);
    if (yield* source.next()) splitWords(source.text, words);
  }
}

/** A line's first word in lower case, or nothing for a blank line or a comment. */
export function keywordOf(text: string): string {
  return /^\s*([^\s#]*)/.exec(text)![1].toLowerCase();
}

/** The first few items, for a message. */
export function listSome(items: readonly string[], most = 5): string {
  const shown = items.slice(0, most).join(", ");
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}
