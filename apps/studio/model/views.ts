import type { DrawOptions } from "@logos-stream/draw";
import { MOST_VARIABLES } from "@logos-stream/draw/unstable";
import type { Design } from "@logos-stream/mbd-core";
import type { Step } from "./pipeline.ts";

/** A way to show a step. */
export interface StepView {
  title: string;
  /** What to draw. The view of the file's text has nothing. */
  picture?: { design: Design; as?: string; extras?: DrawOptions };
}

/** The views of step `k`, which has a result. The most telling comes first. */
export function viewsOf(steps: Step[], k: number, hasCone: boolean): StepView[] {
  const { design, merged } = steps[k].result!, before = steps[k - 1]?.result;
  const view = (title: string, as: string, extras?: DrawOptions): StepView => ({
    title,
    picture: { design, as, extras },
  });
  const text = { title: "Text" }, levels = view("Levels", "levels");
  if (design.kind === "machine") return [view("States", "auto", { merged }), text];

  // A cover's loops make sense only beside the don't cares that they have spent.
  const spec = design.kind === "cover" && before?.design.kind !== "machine" ? before?.design : undefined;
  const maps = design.inputs.length <= MOST_VARIABLES || hasCone
    ? [view("Karnaugh", "karnaugh", { spec })]
    : [];
  if (design.kind === "diagram") {
    return [view("Diagram", "diagram"), view("Mux", "mux"), levels, ...maps, text];
  }

  const network = view("Network", "network");
  const views = design.kind === "network"
    ? [network, levels, ...maps]
    : hasCone
    ? [network, ...maps]
    : [...maps, network];
  if (before?.design.kind === "machine") {
    const extras = { merged: before.merged, codes: design.stateCodes };
    views.unshift({ title: "States", picture: { design: before.design, extras } });
  }
  return steps[k].args[0] === "factor" ? [text, ...views] : [...views, text];
}
