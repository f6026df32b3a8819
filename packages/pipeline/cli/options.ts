/** How an option's text becomes a setting. */
export type OptionType =
  | { kind: "flag" }
  | { kind: "choice"; choices: readonly string[] }
  | { kind: "integer"; min: number; max: number }
  | { kind: "seconds" }
  | { kind: "text" | "path" | "list" | "repeated" };

/** One row of the table from which parsing, help and completions all come. */
export interface Option {
  /** Without the dashes. Its camel-case form is the key in `Settings`. */
  name: string;
  short?: string;
  type: OptionType;
  /** What help shows for the value. Choices show themselves. */
  value?: string;
  help: string;
  /** True if every value counts, and not only the last. */
  repeats?: boolean;
  /** For help only: the algorithm applies its own default. */
  default?: string;
}

export function flag(name: string, help: string, short?: string): Option {
  return { name, short, type: { kind: "flag" }, help };
}

/** The first choice is the default. */
export function choice(name: string, choices: readonly string[], help: string): Option {
  return { name, type: { kind: "choice", choices }, help, default: choices[0] };
}

export function integer(name: string, [min, max]: [number, number], help: string, usual?: string): Option {
  return { name, type: { kind: "integer", min, max }, value: "N", help, default: usual };
}

export function text(
  name: string,
  kind: "text" | "path" | "list" | "repeated",
  value: string,
  help: string,
): Option {
  return { name, type: { kind }, value, help };
}

export const INT32_MAX = 2 ** 31 - 1;

/** Listed here so that help and usage errors need not load the readers. A test keeps the two in step. */
export const FORMAT_NAMES: string[] =
  ("pla blif mbd kiss2 csv tsv markdown truth eqn textbook mll aig aag bench verilog json yosys-json " +
    "latex latex-table cupl galasm")
    .split(" ");

function format(name: string, help: string): Option {
  return { name, type: { kind: "choice", choices: FORMAT_NAMES }, value: "FORMAT", help };
}

export const READING: Option[] = [
  format("from", "the input's format, instead of recognising it by content"),
  flag("strict", "treat warnings about files as errors"),
  text("top", "text", "MODEL", "the top model of a hierarchical netlist"),
  integer("inputs", [0, INT32_MAX], "how many of a truth table's columns are inputs"),
  choice("missing", ["zero", "dont-care"], "the value of rows that a truth table leaves out"),
  {
    ...text("library", "path", "FILE", 'the cells: a genlib or Liberty file, or "basic"; may be repeated'),
    repeats: true,
  },
];

export const TO: Option = format("to", "the result's format");

export const DESTINATION: Option[] = [
  { ...text("output", "path", "FILE", "write to a file, whose extension picks the format"), short: "o" },
  text("out-dir", "path", "DIR", "write one file per input file"),
];

export const VERIFY: Option = flag("verify", "prove each result against its input before writing it");

export const SEARCH: Option[] = [
  choice("effort", ["normal", "fast", "high"], "how much work to do"),
  integer("seed", [0, INT32_MAX], "seeds every random choice", "1"),
  {
    name: "time-limit",
    type: { kind: "seconds" },
    value: "SECONDS",
    help: "per design; then take the best result so far",
  },
  integer("max-nodes", [1, INT32_MAX], "the most nodes that a diagram may hold", "4000000"),
  { ...integer("jobs", [1, 256], "how many cores to use", "all"), short: "j" },
];

export const GENERAL: Option[] = [
  flag("quiet", "show no progress and no summaries", "q"),
  flag("help", "show this help", "h"),
  flag("version", "show the version"),
];
