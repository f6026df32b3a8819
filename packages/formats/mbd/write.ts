import type { Diagram } from "@logos-stream/mbd-core";
import { outgrowsVersion1 } from "../netlist/port_faults.ts";
import {
  boxLines,
  codeLines,
  escapeName,
  latchLines,
  portLines,
  propertyLines,
} from "../text/annotations.ts";

/** The latest version, which docs/mbd-format.md specifies. A diagram is written in the first that holds it. */
export const MBD_VERSION = 2;

/** Writes a diagram with all that it carries. */
export function* writeMbd(diagram: Diagram): Generator<string> {
  const line = (keyword: string, values: (string | number)[]): string =>
    `${[keyword, ...values].join(" ")}\n`;
  yield `.mbd ${outgrowsVersion1(diagram) ? MBD_VERSION : 1}\n.model ${escapeName(diagram.name)}\n`;
  yield line(".inputs", diagram.inputs.map(escapeName));
  yield line(".outputs", diagram.outputs.map(escapeName));
  if (diagram.anonymous) yield ".anonymous\n";
  for (const linesOf of [portLines, latchLines, boxLines, propertyLines, codeLines]) {
    for (const annotation of linesOf(diagram)) yield `${annotation}\n`;
  }
  yield line(".order", diagram.order);
  const { nodes } = diagram;
  yield `.nodes ${nodes.length / 3}\n`;
  for (let at = 0; at < nodes.length; at += 3) yield `${nodes[at]} ${nodes[at + 1]} ${nodes[at + 2]}\n`;
  yield `${line(".roots", diagram.roots)}.end\n`;
}
