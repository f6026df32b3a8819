import type { Cover, Cube } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import { MAX_PORTS, MAX_TABLE_INPUTS } from "../limits.ts";
import { nameColumns } from "../table/columns.ts";
import { quote, type Reading, type Source } from "../text/source.ts";

function withoutComment(line: string): string {
  return line.split("#", 1)[0].trim();
}

/** Whether a line is one word of mostly bits: an output's values, even damaged ones, and no title. */
export function isTruthLine(line: string): boolean {
  const text = withoutComment(line);
  return /[01]/.test(text) && !/\s/.test(text) && 4 * text.replace(/[01-]+/g, "").length <= text.length;
}

/**
 * Reads the IWLS contest's format: a line of 2^n bits per output, the last minterm first. The first input is
 * the least significant bit of a minterm's number. The design ends with the input.
 */
export function* readTruth(source: Source): Reading<Cover> {
  const tables: string[] = [];
  while (yield* source.next()) {
    const table = withoutComment(source.text);
    if (table === "") continue;
    checkTable(source, table, tables[0]);
    source.count(String(tables.push(table)), "outputs", MAX_PORTS);
  }
  if (tables.length === 0) throw source.error("expected a line of bits, found the end of the input");

  const points = tables[0].length;
  const width = Math.log2(points);
  const cubes: Cube[] = [];
  for (let point = 0; point < points; point++) {
    const outputs = tables.map((table) => table[points - 1 - point]).join("").replaceAll("0", "~");
    if (!/[1-]/.test(outputs)) continue;
    cubes.push({ inputs: Array.from({ length: width }, (_, k) => point >> k & 1).join(""), outputs });
  }
  const unnamed = (length: number): undefined[] => Array.from({ length });
  const ports = nameColumns(source, unnamed(width), unnamed(tables.length), source.line);
  return { kind: "cover", name: source.defaultName, ...ports, latches: [], cubes, rest: "off" };
}

function checkTable(source: Source, table: string, first: string | undefined): void {
  const stray = table.search(/[^01-]/);
  if (stray >= 0) {
    const column = source.text.indexOf(table) + stray + 1;
    throw source.error(`expected 0, 1 or -, found ${quote(table[stray])}`, source.line, column);
  }
  const found = `this line has ${counted(table.length, "bit")}`;
  if (first && first.length !== table.length) {
    throw source.error(`${found}, but the first has ${first.length}`);
  }
  if (table.length & table.length - 1) throw source.error(`${found}, but n inputs need 2^n`);
  source.count(String(Math.log2(table.length)), "inputs", MAX_TABLE_INPUTS);
}
