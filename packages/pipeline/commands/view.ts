import { draw, type DrawOptions, type PictureFormat, type View } from "@logos-stream/draw";
import type { Design } from "@logos-stream/mbd-core";
import type { Settings } from "../settings.ts";

/** What to draw, and how. Some views show what a stage does to a design, so they run that stage first. */
export async function subject(design: Design, settings: Settings): Promise<[Design, DrawOptions]> {
  if (settings.as === "reduced" || settings.as === "encoded") {
    const { encode, reduce } = await import("@logos-stream/fsm-encode"),
      options = { ...settings, method: "auto" as const, cost: "pla" as const };
    const { design: machine, stats } = reduce(design, options);
    const codes = settings.as === "encoded" ? encode(machine, options).design.stateCodes : undefined;
    return [machine, { merged: stats.classes, codes }];
  }
  if (settings.as === "mux") {
    const diagram = (await import("@logos-stream/ordering")).buildDiagram(design, settings);
    const { cellsOfEdge } = (await import("@logos-stream/fpga-map/unstable")).diagramCells(diagram);
    // A node that is used in both phases is one node of the picture, but takes cells for each.
    const cells = Array.from({ length: diagram.nodes.length / 3 }, (_, k) => [
      ...new Set([...cellsOfEdge[2 * (k + 2)], ...cellsOfEdge[2 * (k + 2) + 1]]),
    ]);
    return [diagram, { cells }];
  }
  return [design, { view: settings.as as View | undefined }];
}

/** A design's picture. `extras` holds what the design itself does not tell. */
export async function picture(source: Design, settings: Settings, extras: DrawOptions): Promise<string> {
  const [design, options] = await subject(source, settings);
  return await draw(design, { ...settings, ...extras, ...options });
}

export async function report(
  design: Design,
  settings: Settings,
): Promise<{ text: string; extension: string }> {
  const format = settings.to as PictureFormat | undefined ?? "html";
  return { text: await picture(design, settings, { format }), extension: `.${format}` };
}
