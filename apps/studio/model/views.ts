import type { DrawOptions } from "@logos-stream/draw";
import { MOST_VARIABLES } from "@logos-stream/draw/unstable";
import type { Circuit, Design } from "@logos-stream/mbd-core";
import { asCover, inReadingOrder } from "./equations.ts";
import type { Step } from "./pipeline.ts";
import { isCombinational } from "./table.ts";

/** What to draw. `as` is a value of `view --as`. */
export interface Picture {
  design: Design;
  as: string;
  extras?: DrawOptions;
}

/** A way to show a step. The view of the file's text has no picture. */
export interface StepView {
  title: string;
  picture?: Picture;
  /** Karnaugh maps to show beside the picture. */
  maps?: Picture;
}

/** Whether a picture has a symbol for each node of its design. */
export function isSchematic({ as }: Picture): boolean {
  return as === "network" || as === "gates" || as === "luts";
}

/** With more outputs than this, maps and gates side by side are too small to be the first view. */
const MOST_OUTPUTS_SIDE_BY_SIDE = 4;

const TEXT: StepView = { title: "Text" };

function circuitViews(
  design: Circuit,
  { args }: Step,
  before: Design | undefined,
  hasCone: boolean,
): StepView[] {
  const view = (title: string, as: string): StepView => ({ title, picture: { design, as } });
  const shown = design.kind === "cover"
    ? inReadingOrder(design)
    : (before ? undefined : asCover(design)) ?? design;
  // A cover's loops make sense only beside the don't cares that they have spent.
  const spec = before && design.kind === "cover" && before.kind !== "machine" ? before : design;
  const maps = design.inputs.length <= MOST_VARIABLES || hasCone
    ? { design: shown, as: "karnaugh", extras: { spec } }
    : undefined;
  const karnaugh = maps ? [{ title: "Karnaugh", picture: maps }] : [];
  const levels = view("Levels", "levels");
  if (design.kind === "diagram") return [view("Diagram", "diagram"), view("Mux", "mux"), levels, ...karnaugh];

  const isLuts = args[0] === "map" && design.kind === "network" && design.nodes.every(({ cell }) => !cell);
  if (isLuts) return [view("Schematic", "luts"), view("Gates", "gates"), ...karnaugh, levels];
  const schematic = { title: "Schematic", picture: { design: shown, as: "network" } };
  const hasBoth = maps && design.inputs.length <= MOST_VARIABLES && isCombinational(design);
  const both = hasBoth ? [{ ...schematic, title: "Map + gates", maps }] : [];
  if (shown.kind !== "cover") return [schematic, ...both, ...karnaugh, levels];
  const isTruthTable = !before && design.kind === "cover" &&
    !shown.cubes.some(({ inputs }) => inputs.includes("-"));
  if (isTruthTable) return [...karnaugh, schematic, ...both];
  return design.outputs.length > MOST_OUTPUTS_SIDE_BY_SIDE
    ? [schematic, ...both, ...karnaugh]
    : [...both, schematic, ...karnaugh];
}

/** The views of step `k`, which has a result. The most telling comes first. */
export function viewsOf(steps: Step[], k: number, hasCone: boolean): StepView[] {
  const { design, merged } = steps[k].result!;
  const before = steps[k - 1]?.result;
  if (design.kind === "machine") {
    return [{ title: "States", picture: { design, as: "auto", extras: { merged } } }, TEXT];
  }

  const views = circuitViews(design, steps[k], before?.design, hasCone);
  if (before?.design.kind === "machine") {
    const extras = { merged: before.merged, codes: design.stateCodes };
    views.unshift({ title: "States", picture: { design: before.design, as: "auto", extras } });
  }
  return [...views, TEXT];
}
