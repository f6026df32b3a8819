import type { Network } from "@logos-stream/mbd-core";
import { Formulas, type Syntax } from "../expression/formulas.ts";
import { warnOfDontCares } from "../netlist/losses.ts";
import { nameSignals } from "../netlist/signal_names.ts";
import type { Warn } from "../options.ts";
import { annotationLines } from "../text/annotations.ts";
import { spellWord } from "../text/namer.ts";
import { PUNCTUATION } from "./read.ts";

const SYNTAX: Syntax = { not: "!", and: "*", or: " + ", open: "(", close: ")", zero: "0", one: "1" };

/** Writes a network as equations. Latches are cut, and listed in comments. */
export function* writeEquations(network: Network, warn: Warn): Generator<string> {
  warnOfDontCares(network, "an equation file", warn);
  const punctuation = new RegExp(`[${PUNCTUATION}]`, "g");
  // ABC takes a name that starts with a digit for a constant.
  const spell = (name: string): string =>
    spellWord(name).replace(punctuation, "_").replace(/^(?=\d|(in|out)order$)/i, "_");
  const { signals, outputs, buffered, controls } = nameSignals(network, spell, warn);
  yield `INORDER = ${signals.slice(0, network.inputs.length).join(" ")};\nOUTORDER = ${outputs.join(" ")};\n`;
  const formulas = new Formulas(network, signals, SYNTAX, true);
  for (const signal of formulas.definedSignals()) yield `${signals[signal]} = ${formulas.of(signal)};\n`;
  for (const k of buffered) yield `${outputs[k]} = ${signals[network.drivers[k]]};\n`;
  // ABC lets a comment run on to the next semicolon, so none may precede an equation.
  for (const line of annotationLines(network, controls)) yield `# ${line}\n`;
}
