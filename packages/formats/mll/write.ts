import type { Logic, Network } from "@logos-stream/mbd-core";
import { pruneLogic } from "@logos-stream/mbd-core/unstable";
import { Formulas, type Syntax } from "../expression/formulas.ts";
import { outputsWithDontCares, refuseLatches } from "../netlist/losses.ts";
import { nameLogic, nameSignals } from "../netlist/signal_names.ts";
import type { Warn } from "../options.ts";
import { spellWord } from "../text/namer.ts";
import { PUNCTUATION } from "./read.ts";

const SYNTAX: Syntax = { not: "~", and: "*", or: " + ", open: "[", close: "]", zero: "0", one: "1" };

/** Writes a network as MLL, with a DC equation for each output that has don't cares. */
export function* writeMll(network: Network, warn: Warn): Generator<string> {
  refuseLatches(network, "MLL");
  const punctuation = new RegExp(`[${PUNCTUATION}]`, "g");
  const spell = (name: string): string =>
    spellWord(name).replace(punctuation, "_").replace(/^(?=:|[01]$)/, "_");
  const { signals, outputs, buffered, namer } = nameSignals(network, spell, warn, true);
  const inputs = signals.slice(0, network.inputs.length),
    equations: [name: string, formula: string, set: string][] = [];
  const define = (logic: Logic, names: string[]): void => {
    const formulas = new Formulas(logic, names, SYNTAX, true);
    for (const signal of formulas.definedSignals()) {
      equations.push([names[signal], formulas.of(signal), "ON"]);
    }
  };
  define(network, signals);
  for (const k of buffered) equations.push([outputs[k], signals[network.drivers[k]], "ON"]);

  const free = outputsWithDontCares(network), { dontCares } = network;
  if (dontCares && free.length > 0) {
    const drivers = free.map((k) => dontCares.drivers[k]),
      logic = pruneLogic({ ...dontCares, drivers }, inputs.length);
    const wishes = free.map((k) => namer.claim(`${outputs[k]}_dc`));
    const names = nameLogic(logic, inputs, wishes, [...wishes.keys()], namer).signals;
    define(logic, names);
    free.forEach((output, k) => equations.push([outputs[output], names[logic.drivers[k]], "DC"]));
  }

  const isOutput = new Set(outputs), list = (names: string[]): string => ["(", ...names, ")"].join(" ");
  const intermediates = equations.map(([name]) => name).filter((name) => !isOutput.has(name));
  yield `:NAME-CIRCUIT ${spell(network.name)}\n:INPUT-VARIABLES ${list(inputs)}\n`;
  yield `:INTERMEDIATE-VARIABLES ${list(intermediates)}\n:OUTPUT-VARIABLES ${list(outputs)}\n:EQUATIONS (\n`;
  for (const [name, formula, set] of equations) yield `  " ${name} = ${formula} " ${set}\n`;
  yield ")\n";
}
