import type { Network } from "@logos-stream/mbd-core";
import type { Warn } from "../options.ts";
import { tabulate } from "../table/points.ts";
import { spellColumns, spellPhrase } from "../text/namer.ts";
import { answersOf, type Notation } from "../textbook/write.ts";

/** The characters that TeX would obey, or that its first font encoding prints as others. */
const ESCAPES: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
};

/** A name in mathematics: a letter with its index as a subscript, and anything else as text. */
function mathName(name: string): string {
  const [, letter, index] = /^([a-z])(\d*)$/i.exec(name) ?? [];
  if (letter) return index ? `${letter}_{${index}}` : letter;
  return `\\textit{${name.replace(/[\\~^<>|{}$&#_%]/g, (mark) => ESCAPES[mark] ?? `\\${mark}`)}}`;
}

/** The thin space keeps the bars of two factors from joining into one, which would mean something else. */
const LATEX: Notation = {
  name: mathName,
  syntax: (isGlued) => ({
    not: "\\overline{",
    afterNot: "}",
    and: isGlued ? "\\," : " \\cdot ",
    or: " + ",
    open: "(",
    close: ")",
    zero: "0",
    one: "1",
  }),
};

/** Writes equations for the `amsmath` package. A latch's next state is an output like any other. */
export function* writeLatex(network: Network, warn: Warn): Generator<string> {
  const { equations } = answersOf(network, LATEX, warn);
  yield "\\begin{align*}\n";
  yield equations.map(({ left, right }) => `  ${left} &= ${right}`).join(" \\\\\n");
  yield "\n\\end{align*}\n";
}

/** Writes a truth table as a `tabular`, with a rule before the outputs. */
export function* writeLatexTable(network: Network, warn: Warn): Generator<string> {
  const points = tabulate(network);
  const { inputs, outputs } = network;
  const names = spellColumns(network, spellPhrase, warn);
  const row = (cells: string[]): string => `  ${cells.join(" & ")} \\\\\n`;
  yield `\\begin{tabular}{${"c".repeat(inputs.length)}|${"c".repeat(outputs.length)}}\n`;
  yield row([...inputs, ...outputs].map((port) => `$${mathName(names.get(port)!)}$`)) + "  \\hline\n";
  for (const point of points) yield row([...point.inputs, ...point.outputs]).replaceAll("-", "X");
  yield "\\end{tabular}\n";
}
