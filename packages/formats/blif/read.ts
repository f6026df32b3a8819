import type { Logic, Network } from "@logos-stream/mbd-core";
import { buildNetwork, sortGates, undrivenSignals } from "../netlist/build.ts";
import { cellsByName } from "../netlist/cells.ts";
import { readHierarchy } from "../netlist/hierarchy.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { splitWords } from "../text/words.ts";
import { readModel } from "./model.ts";

/** The signals that Yosys takes for constants, whether or not a file defines them. */
export const YOSYS_CONSTANTS: [name: string, value: boolean][] = [
  ["$true", true],
  ["$false", false],
  ["$undef", false],
];

/** Reads one design: a top model and the models that it needs. */
export function* readBlif(source: Source): Reading<Network> {
  const top = yield* readHierarchy(source, "model", function* () {
    const model = yield* readModel(source);
    if (model) driveYosysConstants(model);
    return model;
  });
  const network = buildNetwork(top), { stateCodes } = top.annotations;
  if (stateCodes) network.stateCodes = stateCodes;
  if (top.dontCares) network.dontCares = buildDontCares(top.dontCares, network);
  return network;
}

function driveYosysConstants(model: Netlist): void {
  for (const [name, value] of YOSYS_CONSTANTS) {
    const signal = model.find(name);
    if (signal === undefined || model.drivers[signal] !== undefined) continue;
    model.addGate(signal, [], { cubes: value ? [""] : [], onSet: true }, model.mentions[signal]);
  }
}

/** `.exdc` shares its ports with the model by name. An output that it does not drive has no don't cares. */
function buildDontCares(exdc: Netlist, { inputs, outputs }: Network): Logic {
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
  const sinks = outputs.map((name) => {
    const signal = exdc.find(name);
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
  const known = new Set(cellsByName(source.options.library).keys()), missing = new Set<string>();
  let open = false;
  while (yield* source.next()) {
    const [first = "", name] = splitWords(source.text), keyword = first.toLowerCase();
    const complete = missing.size === 0 && source.options.top === undefined;
    if (complete && keyword === ".end") return;
    if (complete && keyword === ".model" && open) return source.rewind();
    if (keyword === ".model") missing.delete(name), known.add(name);
    if (keyword === ".subckt" && !known.has(name)) missing.add(name);
    open ||= keyword !== "";
  }
}
