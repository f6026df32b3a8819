import type { Logic, Network } from "@logos-stream/mbd-core";
import { primaryInputCount, primaryOutputCount } from "@logos-stream/mbd-core/unstable";
import { sortGates, undrivenSignals } from "../netlist/build.ts";
import { Catalog } from "../netlist/catalog.ts";
import { readHierarchy } from "../netlist/hierarchy.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { buildWithNotes } from "../netlist/notes.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { splitWords } from "../text/words.ts";
import { type BlifModel, readModel, type Search } from "./model.ts";
import { declareBox, settlePorts } from "./ports.ts";

/** The signals that Yosys takes for constants, whether or not a file defines them. */
export const YOSYS_CONSTANTS: [name: string, value: boolean][] = [
  ["$true", true],
  ["$false", false],
  ["$undef", false],
];

/** What cannot begin a design, and so has strayed if it follows `.end`. */
const LOGIC = /^\.(names|latch|subckt|gate|exdc|conn)$/i;

/** Reads a design, which is a top model and the models that it needs, or all those of a named file. */
export function* readBlif(source: Source): Reading<(() => Network)[]> {
  const searches: Search[] = [];
  if (source.hadDesign) yield* refuseStrayLogic(source);
  const tops = yield* readHierarchy(source, {
    noun: "model",
    read: () => readCompleteModel(source, searches),
    *nextName(): Reading<string | undefined> {
      const [keyword = "", name = source.defaultName] = (yield* peek(source)).words;
      return keyword.toLowerCase() === ".model" ? name : undefined;
    },
    search: (models) => readSearched(source, searches, models),
  });
  if (source.isNamed) yield* refuseStrayLogic(source);
  return tops.map((top) => () => buildDesign(top()));
}

/** The next line that has words and is no `.search`. The source stays where it is. */
function* peek(source: Source): Reading<{ words: string[]; line: number }> {
  const start = source.line + 1;
  let words: string[] = [];
  while (words.length === 0 && (yield* source.next())) {
    words = splitWords(source.text);
    if (words[0]?.toLowerCase() === ".search") words = [];
  }
  const { line } = source;
  source.rewind(start);
  return { words, line };
}

function* refuseStrayLogic(source: Source): Reading<void> {
  const { words: [keyword = ""], line } = yield* peek(source);
  if (!LOGIC.test(keyword)) return;
  throw source.error(`${keyword} follows .end, outside any model; remove that .end, or start a .model`, line);
}

function* readCompleteModel(source: Source, searches: Search[]): Reading<BlifModel | undefined> {
  const model = yield* readModel(source, searches);
  if (model) driveYosysConstants(model);
  if (model?.blackBox) declareBox(model);
  return model;
}

/** Reads the files that `.search` names, each once, for as long as a model is missing. */
function readSearched(main: Source, searches: Search[], models: Map<string, BlifModel>): void {
  if (searches.length === 0) return;
  const catalog = Catalog.of(main.options.library);
  const missing = new Set<string>();
  const addNeedsOf = ({ instances }: BlifModel): void => {
    for (const { model } of instances) if (!models.has(model) && !catalog.has(model)) missing.add(model);
  };
  models.forEach(addNeedsOf);
  const seen = new Set<string>();
  let unreadable: unknown;
  for (const { name, source, line } of searches) {
    if (missing.size === 0) return;
    let file: Source;
    try {
      file = source.include(name, line);
    } catch (error) {
      unreadable ??= error;
      continue;
    }
    if (seen.size === seen.add(file.file).size) continue;
    for (let model; (model = readCompleteModel(file, searches).next().value);) {
      if (models.has(model.name)) continue;
      models.set(model.name, model);
      missing.delete(model.name);
      addNeedsOf(model);
    }
  }
  if (missing.size > 0 && unreadable) throw unreadable;
}

function buildDesign(top: BlifModel): Network {
  settlePorts(top);
  const network = buildWithNotes(top);
  if (top.latchOrder) orderCodes(network, top.latchOrder);
  if (top.dontCares) network.dontCares = buildDontCares(top.dontCares, network);
  return network;
}

/** Puts the bits of the state codes in the order of the latches. */
function orderCodes(network: Network, order: string[]): void {
  const first = primaryInputCount(network);
  const places = new Map(order.map((name, bit) => [name, bit]));
  const bits = network.latches.map((_, k) => places.get(network.inputs[first + k]));
  if (bits.length !== order.length || bits.includes(undefined)) return;
  for (const entry of network.stateCodes ?? []) {
    if (entry.code.length === bits.length) entry.code = bits.map((bit) => entry.code[bit!]).join("");
  }
}

function driveYosysConstants(model: Netlist): void {
  for (const [name, value] of YOSYS_CONSTANTS) {
    const signal = model.find(name);
    if (signal === undefined || model.drivers[signal] !== undefined) continue;
    model.addConstant(signal, value);
  }
}

/** `.exdc` shares its ports with the model by name. An output that it does not drive has no don't cares. */
function buildDontCares(exdc: Netlist, network: Network): Logic {
  const { inputs, outputs, latches } = network;
  const firstControl = primaryOutputCount(network) + latches.length;
  const { source, line, names, mentions, drivers } = exdc;
  const refuse = (signal: number | undefined, cause: string): void => {
    if (signal === undefined) return;
    throw source.error(`${quote(names[signal]!)} in .exdc ${cause}`, mentions[signal], names[signal]);
  };
  const sources = inputs.map((name) => exdc.signal(name, line)), isSource = new Set(sources);
  const isOutput = new Set(outputs);
  refuse(exdc.inputs.find((signal) => !isSource.has(signal)), "is not an input of the model");
  refuse(exdc.outputs.find((signal) => !isOutput.has(names[signal]!)), "is not an output of the model");
  for (const signal of sources) if (typeof drivers[signal] !== "number") exdc.addInput(signal, line);
  refuse(undrivenSignals(exdc, [])[0], "is neither an input nor driven there");

  let never: number | undefined;
  const sinks = outputs.map((name, k) => {
    const signal = k < firstControl || exdc.outputs.length === outputs.length ? exdc.find(name) : undefined;
    if (signal !== undefined && typeof drivers[signal] === "object") return signal;
    if (never === undefined) {
      exdc.addGate(never = exdc.addSignal(undefined, line), [], { cubes: [], onSet: true }, line);
    }
    return never;
  });
  return sortGates(exdc, sources, sinks);
}

/** Passes over one design, with the models that it needs, so that none of those becomes a design itself. */
export function* skipBlif(source: Source): Reading<void> {
  const catalog = Catalog.of(source.options.library);
  const known = new Set<string>();
  const missing = new Set<string>();
  let open = false;
  while (yield* source.next()) {
    const [first = "", name] = splitWords(source.text), keyword = first.toLowerCase();
    const complete = missing.size === 0 && source.options.top === undefined;
    if (complete && keyword === ".end") return;
    if (complete && keyword === ".model" && open) return source.rewind();
    if (keyword === ".model") missing.delete(name), known.add(name);
    if (keyword === ".subckt" && !known.has(name) && !catalog.has(name ?? "")) missing.add(name);
    open ||= keyword !== "";
  }
}
