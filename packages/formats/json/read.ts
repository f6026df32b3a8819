import type { Design } from "@logos-stream/mbd-core";
import type { Reading, Source } from "../text/source.ts";
import { readYosysJson } from "../yosys_json/read.ts";
import { checkDesign } from "./check.ts";
import { ShapeError } from "./shapes.ts";

/** Reads one design, ours or Yosys's: a JSON object on one line or on many, which ends with its last line. */
export function* readJson(source: Source): Reading<Design> {
  const lines = yield* readObjectLines(source), first = source.line - lines.length + 1;
  const text = lines.join("\n");
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const [, line = "1", column] = /line (\d+) column (\d+)/.exec((error as Error).message) ?? [];
    throw source.error(
      "this is not valid JSON",
      first + Number(line) - 1,
      column ? Number(column) : undefined,
    );
  }
  try {
    const isYosys = value instanceof Object && "modules" in value && !("kind" in value);
    return isYosys ? readYosysJson(source, first, text, value) : checkDesign(value);
  } catch (error) {
    throw error instanceof ShapeError ? source.error(error.message, first) : error;
  }
}

/** Passes over a damaged object, up to the next line that starts one. */
export function* skipJson(source: Source): Reading<void> {
  for (let seen = false; yield* source.next(); seen ||= source.text.trim() !== "") {
    if (seen && source.text.startsWith("{")) return source.rewind();
  }
}

function* readObjectLines(source: Source): Reading<string[]> {
  const lines: string[] = [];
  for (let depth = 0; yield* source.next();) {
    const { text } = source;
    if (lines.length === 0 && /^\s*(#|$)/.test(text)) continue;
    lines.push(text);
    for (let at = 0, inString = false; at < text.length; at++) {
      if (text[at] === '"') inString = !inString;
      else if (inString) at += text[at] === "\\" ? 1 : 0;
      else depth += text[at] === "{" ? 1 : text[at] === "}" ? -1 : 0;
    }
    if (depth <= 0) return lines;
  }
  throw source.error("the JSON is cut short: an object does not end");
}
