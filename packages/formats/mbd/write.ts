import type { Diagram } from "@logos-stream/mbd-core";
import { codeLines, escapeName, latchLines } from "../text/annotations.ts";

/** The version that is written. docs/mbd-format.md specifies it. */
export const MBD_VERSION = 1;

/** Writes a diagram with all that it carries. */
export function* writeMbd(diagram: Diagram): Generator<string> {
  const line = (keyword: string, values: (string | number)[]): string =>
    `${[keyword, ...values].join(" ")}\n`;
  yield `.mbd ${MBD_VERSION}\n.model ${escapeName(diagram.name)}\n`;
  yield line(".inputs", diagram.inputs.map(escapeName));
  yield line(".outputs", diagram.outputs.map(escapeName));
  if (diagram.anonymous) yield ".anonymous\n";
  for (const annotation of [...latchLines(diagram), ...codeLines(diagram)]) yield `${annotation}\n`;
  yield line(".order", diagram.order);
  const { nodes } = diagram;
  yield `.nodes ${nodes.length / 3}\n`;
  for (let at = 0; at < nodes.length; at += 3) yield `${nodes[at]} ${nodes[at + 1]} ${nodes[at + 2]}\n`;
  yield `${line(".roots", diagram.roots)}.end\n`;
}
