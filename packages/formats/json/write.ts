import type { Design } from "@logos-stream/mbd-core";
import { tellingDeclarations } from "../netlist/declarations.ts";
import { outgrowsVersion1 } from "../netlist/port_faults.ts";

/** The latest version. A design is written in the first that holds it. */
export const JSON_VERSION = 2;

/** Writes a design's own fields as one line of ASCII. */
export function* writeJson(design: Design): Generator<string> {
  const { kind, ...fields } = design.kind === "diagram"
    ? { ...design, nodes: Array.from(design.nodes) }
    : design;
  const version = outgrowsVersion1(design) ? JSON_VERSION : 1;
  const text = JSON.stringify({ kind, version, ...fields, declarations: tellingDeclarations(design) });
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  yield `${text.replace(/[^ -~]/g, escape)}\n`;
}
