import type { Design } from "@logos-stream/mbd-core";

/** Writes a design's own fields as one line of ASCII. */
export function* writeJson(design: Design): Generator<string> {
  const { kind, ...fields } = design.kind === "diagram"
    ? { ...design, nodes: Array.from(design.nodes) }
    : design;
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  yield `${JSON.stringify({ kind, ...fields }).replace(/[^ -~]/g, escape)}\n`;
}
