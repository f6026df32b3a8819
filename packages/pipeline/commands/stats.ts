import type { Design } from "@logos-stream/mbd-core";
import { isWire } from "@logos-stream/mbd-core/unstable";
import { figureRows, figuresOf } from "../figures.ts";
import type { Settings } from "../settings.ts";

/** Whether a design is timed by its library's tables: if constraints are given, or else if it can be. */
function isTimed(design: Design, { library, sdcContent }: Settings): boolean {
  if (sdcContent) return true;
  if (!library?.timing || design.kind !== "network" || !design.nodes.some(({ cell }) => cell)) return false;
  return design.nodes.every((node) =>
    node.cell ? node.fanins.length <= 8 : node.fanins.length === 0 || isWire(node)
  );
}

export async function report(
  design: Design,
  settings: Settings,
): Promise<{ text: string; extension: string; warnings: string[] }> {
  const warnings: string[] = [];
  const timer = isTimed(design, settings) ? await import("./timing_report.ts") : undefined;
  const { criticalPath, endpoint, ...times } = timer?.timingOf(design, settings, warnings) ?? {};
  const figures = { ...await figuresOf(design), ...times };
  if (settings.json) {
    return {
      text: `${JSON.stringify({ ...figures, criticalPath, endpoint })}\n`,
      extension: ".json",
      warnings,
    };
  }
  const rows = figureRows(design, figures);
  const width = Math.max(...rows.map(([label]) => label.length)) + 2;
  const lines = rows.map(([label, value]) => `  ${label.padEnd(width)}${value}\n`);
  if (timer && criticalPath && settings.sdcContent) lines.push(timer.pathLines({ criticalPath, endpoint }));
  return { text: `${design.name}: ${design.kind}\n${lines.join("")}`, extension: ".txt", warnings };
}
