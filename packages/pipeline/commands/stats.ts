import type { Design } from "@logos-stream/mbd-core";
import { figureRows, figuresOf } from "../figures.ts";
import type { Settings } from "../settings.ts";

export async function report(
  design: Design,
  { json }: Settings,
): Promise<{ text: string; extension: string }> {
  const figures = await figuresOf(design);
  if (json) return { text: `${JSON.stringify(figures)}\n`, extension: ".json" };
  const rows = figureRows(design, figures), width = Math.max(...rows.map(([label]) => label.length)) + 2;
  const lines = rows.map(([label, value]) => `  ${label.padEnd(width)}${value}\n`);
  return { text: `${design.name}: ${design.kind}\n${lines.join("")}`, extension: ".txt" };
}
