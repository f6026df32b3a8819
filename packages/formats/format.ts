import { type Design, InputError } from "@logos-stream/mbd-core";

/** A file format that can be written and, but for the last four, read. */
export type Format =
  | "pla"
  | "blif"
  | "mbd"
  | "kiss2"
  | "csv"
  | "tsv"
  | "truth"
  | "eqn"
  | "textbook"
  | "markdown"
  | "mll"
  | "aig"
  | "aag"
  | "bench"
  | "verilog"
  | "json"
  | "yosys-json"
  | "latex"
  | "latex-table"
  | "cupl"
  | "galasm";

/** What an app needs to know in order to offer a format. */
export interface FormatInfo {
  /** With their dots, the usual one first. */
  extensions: string[];
  /** The kinds of design that the writer takes, the preferred one first. */
  kinds: Design["kind"][];
  description: string;
}

const CIRCUITS: Design["kind"][] = ["network", "cover", "diagram"];

/** Every format, by name. */
export const FORMATS: Record<Format, FormatInfo> = {
  pla: { extensions: [".pla"], kinds: ["cover"], description: "Espresso's two-level cover" },
  blif: { extensions: [".blif", ".eblif"], kinds: CIRCUITS, description: "Berkeley netlist" },
  mbd: { extensions: [".mbd"], kinds: ["diagram"], description: "decision diagram" },
  kiss2: { extensions: [".kiss2", ".kiss"], kinds: ["machine"], description: "state table" },
  csv: { extensions: [".csv"], kinds: CIRCUITS, description: "truth table with commas" },
  tsv: { extensions: [".tsv"], kinds: CIRCUITS, description: "truth table with tabs" },
  markdown: { extensions: [".md"], kinds: CIRCUITS, description: "truth table in Markdown" },
  truth: { extensions: [".truth"], kinds: CIRCUITS, description: "a line of bits per output" },
  eqn: { extensions: [".eqn"], kinds: CIRCUITS, description: "equations, as in SIS and ABC" },
  textbook: { extensions: [".bool"], kinds: CIRCUITS, description: "equations such as Y = AB + A'C" },
  mll: { extensions: [".mll"], kinds: CIRCUITS, description: "equations with don't cares, as in LOGOS" },
  aig: { extensions: [".aig"], kinds: CIRCUITS, description: "binary AIGER" },
  aag: { extensions: [".aag"], kinds: CIRCUITS, description: "ASCII AIGER" },
  bench: { extensions: [".bench"], kinds: CIRCUITS, description: "ISCAS gate list" },
  verilog: { extensions: [".v", ".sv"], kinds: CIRCUITS, description: "structural Verilog" },
  json: {
    extensions: [".json", ".jsonl"],
    kinds: [...CIRCUITS, "machine"],
    description: "the design's own data, for scripts",
  },
  "yosys-json": {
    extensions: [".json"],
    kinds: CIRCUITS,
    description: "Yosys's netlist, as nextpnr reads it",
  },
  latex: { extensions: [".tex"], kinds: CIRCUITS, description: "equations in LaTeX" },
  "latex-table": { extensions: [".tex"], kinds: CIRCUITS, description: "truth table in LaTeX" },
  cupl: { extensions: [".pld"], kinds: ["cover"], description: "a GAL's equations, for WinCUPL" },
  galasm: { extensions: [".pld"], kinds: ["cover"], description: "a GAL's equations, for GALasm" },
};

/** The format that holds a design as it is. */
export function defaultFormat(design: Design): Format {
  return ({ cover: "pla", diagram: "mbd", network: "blif", machine: "kiss2" } as const)[design.kind];
}

/** The format that a file's extension stands for, in any letter case. */
export function formatOfPath(path: string): Format | undefined {
  const extension = path.slice(path.lastIndexOf(".")).toLowerCase();
  return (Object.keys(FORMATS) as Format[]).find((format) => FORMATS[format].extensions.includes(extension));
}

const WRITTEN_ONLY = ["latex", "latex-table", "cupl", "galasm"] as const;

/** A format that has a reader. */
export type ReadableFormat = Exclude<Format, typeof WRITTEN_ONLY[number]>;

/** Whether a format has a reader. */
export function isReadable(format: string | undefined): format is ReadableFormat {
  return format !== undefined && !WRITTEN_ONLY.some((other) => other === format);
}

/** The names of the formats that are read, for messages. */
export function listFormats(): string {
  return Object.keys(FORMATS).filter(isReadable).join(", ");
}

/** Refuses a name that is no format. */
export function checkFormat(format: string | undefined): void {
  if (format === undefined || Object.hasOwn(FORMATS, format)) return;
  throw new InputError(`unknown format "${format}"; the formats are ${Object.keys(FORMATS).join(", ")}`);
}
