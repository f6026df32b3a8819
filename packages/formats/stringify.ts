import {
  type Cover,
  type Cube,
  type Design,
  InputError,
  type Network,
  toNetwork,
} from "@logos-stream/mbd-core";
import { checkOptions, checkType, expectDesign } from "@logos-stream/mbd-core/unstable";
import { writeAiger } from "./aiger/write.ts";
import { writeBench } from "./bench/write.ts";
import { writeBlif } from "./blif/write.ts";
import { writeMarkdown, writeTable } from "./csv/write.ts";
import { writeEquations } from "./equations/write.ts";
import { checkFormat, defaultFormat, type Format, FORMATS } from "./format.ts";
import { writeCupl, writeGalasm } from "./gal/write.ts";
import { writeJson } from "./json/write.ts";
import { writeKiss2 } from "./kiss2/write.ts";
import { writeLatex, writeLatexTable } from "./latex/write.ts";
import { writeMbd } from "./mbd/write.ts";
import { writeMll } from "./mll/write.ts";
import { refuseBoxes } from "./netlist/losses.ts";
import type { StringifyOptions, Warn } from "./options.ts";
import { writePla } from "./pla/write.ts";
import { concatBytes } from "./text/decode.ts";
import { writeTextbook } from "./textbook/write.ts";
import { writeTruth } from "./truth/write.ts";
import { writeVerilog } from "./verilog/write.ts";
import { writeYosysJson } from "./yosys_json/write.ts";

/** Lines are joined into chunks of about this many characters, the size of a pipe's buffer. */
const CHUNK = 1 << 16;

/** The command that gives each kind of design, for advice. */
const MADE_BY = { cover: "minimize", diagram: "reorder", network: "encode" };

type Piece = string | Uint8Array;

const NETWORK_WRITERS: Partial<Record<Format, (network: Network, warn: Warn) => Iterable<Piece>>> = {
  blif: writeBlif,
  csv: (network, warn) => writeTable(network, ",", warn),
  tsv: (network, warn) => writeTable(network, "\t", warn),
  truth: writeTruth,
  eqn: writeEquations,
  textbook: writeTextbook,
  markdown: writeMarkdown,
  mll: writeMll,
  aig: (network, warn) => writeAiger(network, true, warn),
  aag: (network, warn) => writeAiger(network, false, warn),
  bench: writeBench,
  verilog: writeVerilog,
  "yosys-json": writeYosysJson,
  latex: writeLatex,
  "latex-table": writeLatexTable,
};

const HOLDS_BOXES: Format[] = ["blif", "verilog", "yosys-json", "mbd", "json"];
const HOLDS_PROPERTIES: Format[] = ["aig", "aag", "mbd", "json"];

function checkFit(design: Design, format: Format, warn: Warn): void {
  if (!HOLDS_BOXES.includes(format)) refuseBoxes(design, format);
  if (design.properties && !HOLDS_PROPERTIES.includes(format)) {
    warn(`${format} has no bad states or constraints; other tools will take them for outputs`);
  }
}

function write(design: Design, format: Format, warn: Warn): Iterable<Piece> {
  checkFit(design, format, warn);
  if (design.kind === "cover" && format === "pla") return writePla(design, warn);
  if (design.kind === "cover" && format === "cupl") return writeCupl(design, warn);
  if (design.kind === "cover" && format === "galasm") return writeGalasm(design, warn);
  if (design.kind === "diagram" && format === "mbd") return writeMbd(design);
  if (design.kind === "machine" && format === "kiss2") return writeKiss2(design, warn);
  if (format === "json") return writeJson(design);
  const writeNetwork = NETWORK_WRITERS[format];
  if (writeNetwork) return writeNetwork(toNetwork(design), warn);
  const [kind] = FORMATS[format].kinds, source = design.kind === "machine" ? "network" : kind;
  const advice = source === "machine" ? "" : `; run "${MADE_BY[source]}" first`;
  throw new InputError(`${design.name} is a ${design.kind}, and ${format} holds a ${kind}${advice}`);
}

function* joined(pieces: Iterable<Piece>): Generator<Piece> {
  let text = "";
  for (const piece of pieces) {
    if (typeof piece === "string") text += piece;
    if (typeof piece === "string" && text.length < CHUNK) continue;
    if (text) yield text;
    if (typeof piece !== "string") yield piece;
    text = "";
  }
  if (text) yield text;
}

function checkStringifyOptions(options: StringifyOptions): void {
  checkOptions(options);
  checkFormat(options.format);
  checkType("onWarning", options.onWarning, "function");
}

function warnerFor({ name }: Design, { onWarning }: StringifyOptions): Warn {
  return (message) => onWarning?.(`${name}: ${message}`);
}

/** A design's file in pieces of moderate size, each made when it is asked for. Refusals precede the first. */
export function designChunks(design: Design, options: StringifyOptions = {}): Iterable<string | Uint8Array> {
  checkStringifyOptions(options);
  return joined(
    write(expectDesign(design), options.format ?? defaultFormat(design), warnerFor(design, options)),
  );
}

/** A PLA with the header of `cover` and rows that arrive one by one, so without a `.p` line. */
export function plaChunks(
  cover: Cover,
  cubes: Iterable<Cube>,
  options: StringifyOptions = {},
): Iterable<string | Uint8Array> {
  const warn = warnerFor(cover, options);
  checkFit(cover, "pla", warn);
  return joined(writePla(cover, warn, cubes));
}

function* byteChunks(design: Design, options: StringifyOptions): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  for (const chunk of designChunks(design, options)) {
    yield typeof chunk === "string" ? encoder.encode(chunk) : chunk;
  }
}

/**
 * Writes a design as a file: UTF-8 text in every format but binary AIGER.
 *
 * @throws {InputError} If the format cannot hold the design.
 */
export function stringifyDesign(design: Design, options: StringifyOptions = {}): Uint8Array {
  return concatBytes([...byteChunks(design, options)]);
}

/** Turns designs into the bytes of their files, one after another. */
export class DesignStringifyStream extends TransformStream<Design, Uint8Array> {
  /** A design that the format cannot hold errors the stream with an `InputError`. */
  constructor(options: StringifyOptions = {}) {
    checkStringifyOptions(options);
    super({
      transform(design, controller): void {
        for (const chunk of byteChunks(design, options)) controller.enqueue(chunk);
      },
    });
  }
}
