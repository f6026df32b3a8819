import { type Format, stringifyDesign } from "@logos-stream/formats";
import { formatOfPath, FORMATS } from "@logos-stream/formats/unstable";
import type { Design } from "@logos-stream/mbd-core";
import type { Session } from "./session.ts";
import { coverOf, type Table } from "./table.ts";

/** The text of a session, and how to read it. */
export type Input = Pick<Session, "source" | "reading">;

/** The formats that an edit of the table keeps a file in. */
const TABLE_FORMATS: Format[] = ["pla", "csv", "tsv", "markdown", "json"];
const EQUATION_FORMATS: Format[] = ["eqn", "textbook"];
/** A line that only a netlist has. */
const NETLIST_LINE = /^[ \t]*([.:{`]|module\b|input[ \t]*\(|a[ai]g[ \t])/im;

/** The format that the options or the file's name ask for. */
export function namedFormat({ source, reading }: Input): Format | undefined {
  return reading.from as Format | undefined ?? formatOfPath(source.name);
}

/** A file's name without the extension of a format, which an edit may change. */
export function stemOf(name: string): string {
  return formatOfPath(name) ? name.slice(0, name.lastIndexOf(".")) : name;
}

/** The input as another text. One in a new format gets that format's extension, and loses its reading options. */
function rewritten(input: Input, format: Format, text: (stem: string) => string): Input {
  const { source: { name }, reading } = input;
  const stem = stemOf(name);
  if (format === namedFormat(input)) return { source: { name, text: text(stem) }, reading };
  return { source: { name: stem + FORMATS[format].extensions[0], text: text(stem) }, reading: {} };
}

/** Whether the text is equations. `design` is what it was last read as. */
export function isEquations(input: Input, design: Design | undefined): boolean {
  const { text } = input.source;
  if (NETLIST_LINE.test(text)) return false;
  const isNamedSo = EQUATION_FORMATS.includes(namedFormat(input)!);
  return text.includes("=") ? isNamedSo || design?.kind === "network" : isNamedSo && !design;
}

/** A table as a file. */
export function tableText(table: Table, format: Format, name = "top"): string {
  return new TextDecoder().decode(stringifyDesign(coverOf(table, name), { format }));
}

/** The input replaced by a table. */
export function withTable(input: Input, table: Table): Input {
  const format = TABLE_FORMATS.find((format) => format === namedFormat(input)) ?? "csv";
  const { source, reading: { inputs: _, ...reading } } = rewritten(
    input,
    format,
    (stem) => tableText(table, format, stem),
  );
  return { source, reading };
}

/** The input replaced by equations as a textbook writes them, where letters side by side are a product. */
export function withEquations(input: Input, text: string): Input {
  return { ...rewritten(input, "textbook", () => text), reading: { from: "textbook" } };
}
