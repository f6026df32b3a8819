import {
  choice,
  DESTINATION,
  flag,
  GENERAL,
  INT32_MAX,
  integer,
  type Option,
  READING,
  SEARCH,
  text,
  TO,
  VERIFY,
} from "./options.ts";

/** What help, parsing and completions know of a command. Its code loads only when it runs. */
export interface Command {
  name: string;
  /** Its positional arguments, as help shows them. */
  operands: "[FILE...]" | "SPEC IMPL" | "SHELL" | "";
  help: string;
  /** Its own options. */
  options: Option[];
  /** The options that it shares with other commands. */
  common: Option[];
  /** Arguments, each line a complete example. */
  examples: string[];
}

const WRITING = [TO, ...DESTINATION, VERIFY, ...SEARCH, ...READING, ...GENERAL];
const REPORTING = [...DESTINATION, ...SEARCH, ...READING, ...GENERAL];
const COMPARING = [...SEARCH, ...READING, ...GENERAL];

function stage(name: string, help: string, options: Option[], examples: string[]): Command {
  return { name, operands: "[FILE...]", help, options, common: WRITING, examples };
}

function method(...names: string[]): Option {
  return choice("method", ["auto", ...names], "the algorithm");
}

const SDC = text("sdc", "path", "FILE", "timing constraints, under which to report the critical path");
const JSON_REPORT = flag("json", "print JSON, one line per report");
const RELATION = choice(
  "relation",
  ["implements", "compatible", "identical"],
  "agree where SPEC cares, agree where both care, or have the same don't cares too",
);
const BY_POSITION = flag("by-position", "match ports by position, not by name");

export const SHELLS = ["bash", "zsh", "fish"];

export const COMMANDS: Command[] = [
  stage("reorder", "Build the decision diagram under a good variable order", [
    method("none", "swap-all", "swap-down", "sift", "stochastic", "exact"),
    choice("cost", ["nodes", "plain"], "count nodes with complement edges, or without"),
    text("order", "list", "a,b,c", "impose this order of inputs, top level first"),
  ], ["f.pla -o f.mbd", "f.blif --method exact"]),
  stage("compact", "Shrink a diagram by giving each don't care a value", [method("matching")], ["f.mbd"]),
  stage("minimize", "Find a small sum of products", [
    method("isop", "bottom-up", "exact"),
    flag("product-of-sums", "cover the zeros of every output"),
    choice("phase", ["keep", "best"], "cover each output as given, or in its cheaper polarity"),
    flag("single-output", "share no cube between outputs"),
    flag("keep-dont-cares", "pass the don't cares on beside the cover"),
    integer("max-cubes", [1, Number.MAX_SAFE_INTEGER], "refuse a larger cover", "10000000"),
  ], ["f.pla", "table.csv --method exact --to eqn", "table.csv --product-of-sums --to textbook"]),
  stage("decompose", "Break a function into a network of small nodes", [
    method("direct", "path", "boolean", "functional", "resubstitute"),
    integer("max-inputs", [2, INT32_MAX], "the most inputs of a node", "4"),
    integer("min-fanout", [1, INT32_MAX], "extract each subgraph with this many uses", "2"),
    integer("min-nodes", [1, INT32_MAX], "extract each subgraph with this many diagram nodes"),
  ], ["f.pla --method functional --max-inputs 5"]),
  stage("factor", "Print factored equations", [method("algebraic", "path", "kernel", "off-set")], ["f.pla"]),
  stage("optimize", "Restructure a network to have fewer literals or gates", [
    method("sdc", "odc"),
    choice("cost", ["literals", "ands"], "count factored literals, or two-input AND gates"),
  ], ["f.blif --verify -o small.blif", "f.truth --cost ands --effort high -o f.aig"]),
  stage("map", "Map to LUTs, multiplexer cells or a cell library", [
    { ...integer("lut", [2, 8], "map to LUTs of K inputs", "4"), value: "K" },
    flag("mux", "map to Actel multiplexer cells"),
    choice("goal", ["area", "delay"], "what to minimize first"),
    integer("max-levels", [0, INT32_MAX], "the least area within N levels; exit status 4 if missed"),
    { ...SDC, help: "timing constraints for the cells of --library; exit status 4 if missed" },
    text("dont-use", "repeated", "GLOB", "bar the cells whose names match"),
    method("diagram"),
    flag("ignore-dont-cares", "drop the don't cares, to see what they gain"),
  ], ["f.pla --lut 6 -o f.v", "f.blif --library basic", "*.blif --out-dir mapped"]),
  stage("reduce", "Minimize a state machine's states", [method("exact", "heuristic")], ["m.kiss2"]),
  stage("encode", "Give a state machine's states binary codes", [
    method("asstuce", "binary", "gray", "one-hot"),
    choice("cost", ["pla", "luts"], "choose the codes for the smallest PLA, or for the fewest LUTs"),
    { ...integer("lut", [2, 8], "with --cost luts, the inputs of a LUT", "4"), value: "K" },
    flag("complete", "satisfy every encoding constraint, at any code length"),
    integer("bits", [0, INT32_MAX], "the code length"),
    text("code", "repeated", "STATE=BITS", "pin a state's code; may be repeated"),
  ], ["m.kiss2 --to pla", "m.kiss2 --cost luts", "m.kiss2 --code idle=000 -o m.v"]),
  {
    name: "verify",
    operands: "SPEC IMPL",
    help: "Prove that IMPL implements SPEC, or show where it does not",
    options: [JSON_REPORT, BY_POSITION, RELATION],
    common: COMPARING,
    examples: ["f.pla mapped.blif"],
  },
  {
    name: "locate",
    operands: "SPEC IMPL",
    help: "Find the gates of IMPL that are wrong",
    options: [
      JSON_REPORT,
      BY_POSITION,
      text("fix", "path", "FILE", "write IMPL with the likeliest repair"),
      integer("max-errors", [1, 8], "repair up to N gates, the fewest first", "1"),
    ],
    common: COMPARING,
    examples: ["f.pla broken.blif --fix mended.blif"],
  },
  {
    ...stage("best", "Prove several results equivalent, and write the smallest", [
      {
        ...choice("cost", ["ands", "literals"], "count AND gates, or factored literals"),
        default: undefined,
      },
      { ...integer("lut", [2, 8], "count LUTs of K inputs"), value: "K" },
      flag("mux", "count Actel multiplexer cells"),
      choice("goal", ["area", "delay"], "what to compare first"),
      integer("max-levels", [0, INT32_MAX], "the smallest within N levels; exit status 4 if none is"),
      BY_POSITION,
    ], ["seed*.aig -o best.aig", "f.pla try*.blif --lut 6 --max-levels 4"]),
    common: [TO, DESTINATION[0], ...COMPARING],
  },
  {
    name: "espresso",
    operands: "[FILE...]",
    help: "Stand in for Espresso, with its flags and its output",
    options: [],
    common: [],
    examples: ["f.pla"],
  },
  stage("convert", "Write a design in another format", [], ["table.csv -o f.v", "f.aig --to blif"]),
  {
    ...stage("stats", "Print a design's figures", [JSON_REPORT, SDC], [
      "f.blif --json",
      "f.v --library cells.lib --sdc f.sdc",
    ]),
    common: REPORTING,
  },
  {
    ...stage("view", "Draw a design", [
      choice("to", ["html", "svg", "dot"], "the picture's format"),
      choice(
        "as",
        ["auto", "diagram", "mux", "network", "gates", "luts", "karnaugh", "levels", "reduced", "encoded"],
        "the kind of picture",
      ),
      text("cone", "text", "OUTPUT", "draw only what this output depends on"),
    ], ["f.mbd -o f.html", "f.blif --cone carry --to svg"]),
    common: REPORTING,
  },
  {
    name: "studio",
    operands: "",
    help: "Serve the studio, a page for trying all this in a browser",
    options: [integer("port", [0, 65535], "the port on 127.0.0.1; 0 takes any that is free", "8417")],
    common: GENERAL,
    examples: ["--port 8000"],
  },
  {
    name: "completions",
    operands: "SHELL",
    help: "Print the completion script for bash, zsh or fish",
    options: [],
    common: GENERAL,
    examples: ["bash > ~/.local/share/bash-completion/completions/logos-stream"],
  },
];

/** Every option that a command accepts. */
export function optionsOf(command: Command): Option[] {
  return [...command.options, ...command.common];
}
