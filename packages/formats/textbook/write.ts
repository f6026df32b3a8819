import type { Network } from "@logos-stream/mbd-core";
import { Formulas, type Syntax } from "../expression/formulas.ts";
import { outputsWithDontCares, warnOfDontCares } from "../netlist/losses.ts";
import { nameSignals } from "../netlist/signal_names.ts";
import type { Warn } from "../options.ts";
import { tabulate } from "../table/points.ts";
import { annotationLines, escapeName } from "../text/annotations.ts";
import { spellPhrase } from "../text/namer.ts";
import { splitLetters, splitNames } from "./letters.ts";
import { isPlainWord, KEYWORDS } from "./lexer.ts";

/** Don't cares are listed row by row, which nobody reads for a larger table. */
const MAX_LISTED_INPUTS = 12;

/** How a notation for people spells equations. */
export interface Notation {
  name(name: string): string;
  /** The operators, where variables stand side by side and where they do not. */
  syntax(isGlued: boolean): Omit<Syntax, "productOfSums">;
}

/** A network's equations in some notation, with the plain names of its ports. */
export interface Answers {
  equations: { left: string; right: string }[];
  inputs: string[];
  /** Nothing, if the outputs are just the equations in their order. */
  outputs: string[] | undefined;
  controls: Map<string, string>;
}

/** One equation per output and per named or shared node. A node that lists its zeros is a product of sums. */
export function answersOf(network: Network, notation: Notation, warn: Warn): Answers {
  const spell = (name: string): string => spellPhrase(name).replaceAll('"', "_");
  const { signals, outputs, buffered, controls } = nameSignals(network, spell, warn, true);
  const inputs = signals.slice(0, network.inputs.length);
  const spelt = signals.map(notation.name);
  const formulasOf = (isGlued: boolean): Formulas =>
    new Formulas(network, spelt, { ...notation.syntax(isGlued), productOfSums: true }, true);
  const defined = formulasOf(false).definedSignals();
  const used = new Set(network.nodes.flatMap(({ fanins }) => fanins));
  const factors = [...inputs.keys(), ...defined].filter((signal) => used.has(signal));
  const lefts = [...defined.map((signal) => signals[signal]), ...buffered.map((k) => outputs[k])];
  const formulas = formulasOf(mayGlue(factors.map((signal) => signals[signal]), [...inputs, ...lefts]));
  const rights = [
    ...defined.map((signal) => formulas.of(signal)),
    ...buffered.map((k) => spelt[network.drivers[k]]),
  ];

  const dontCares = listDontCares(network, warn);
  const free = new Map(outputs.map((name, k) => [name, dontCares[k]]));
  const variables = `(${spelt.slice(0, inputs.length).join(", ")})`;
  const equations = lefts.map((name, k) => {
    const rows = free.get(name);
    const left = notation.name(name);
    if (!rows?.length) return { left, right: rights[k] };
    return { left: left + variables, right: `${rights[k]} + d(${rows.join(", ")})` };
  });
  const areImplied = lefts.length === outputs.length && lefts.every((name, k) => name === outputs[k]) &&
    !defined.some((signal) => used.has(signal)) && buffered.every((k) => network.drivers[k] < inputs.length);
  return { equations, inputs, outputs: areImplied ? undefined : outputs, controls };
}

/** Whether the factors are single variables, no row of which spells an operator or another name. */
function mayGlue(factors: string[], names: string[]): boolean {
  if (!factors.every((name) => isPlainWord(name) && /^\p{L}\p{N}*$/u.test(name))) return false;
  const variables = new Set(factors);
  const folded = new Set(factors.map((name) => name.toLowerCase()));
  return !names.some((name) => !variables.has(name) && splitNames(name, variables)) &&
    ![...KEYWORDS.keys()].some((word) => splitLetters(word)!.every((letter) => folded.has(letter)));
}

/** Per output, the numbers of the rows on which it is free. */
function listDontCares(network: Network, warn: Warn): number[][] {
  if (outputsWithDontCares(network).length === 0) return [];
  if (network.inputs.length > MAX_LISTED_INPUTS) {
    warnOfDontCares(network, `an equation of more than ${MAX_LISTED_INPUTS} variables`, warn);
    return [];
  }
  const points = [...tabulate({ ...network, latches: [] })];
  return network.outputs.map((_, k) => points.flatMap(({ outputs }, row) => outputs[k] === "-" ? row : []));
}

const TEXTBOOK: Notation = {
  name: (name) => isPlainWord(name) ? name : `"${name}"`,
  syntax: (isGlued) => ({
    not: "",
    afterNot: "'",
    and: isGlued ? "" : " ",
    or: " + ",
    open: "(",
    close: ")",
    zero: "0",
    one: "1",
  }),
};

/** Writes `y = ab + a'c`, under a comment that tells a reader the inputs and their order. */
export function* writeTextbook(network: Network, warn: Warn): Generator<string> {
  const { equations, inputs, outputs, controls } = answersOf(network, TEXTBOOK, warn);
  const listed = (names: string[]): string => names.map((name) => ` ${escapeName(name)}`).join("");
  yield `# .inputs${listed(inputs)}\n`;
  if (outputs) yield `# .outputs${listed(outputs)}\n`;
  for (const line of annotationLines({ ...network, name: "top" }, controls)) {
    yield `# ${line}\n`;
  }
  for (const { left, right } of equations) yield `${left} = ${right}\n`;
}
