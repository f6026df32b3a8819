import { InputError } from "@logos-stream/mbd-core";
import type { Choose, Compare, PerDesign } from "../command.ts";
import type { Settings } from "../settings.ts";

/** Each import is a chunk of its own in the bundle, so a command pays only for the code that it runs. */
const MODULES: Record<string, () => Promise<PerDesign | Compare | Choose>> = {
  best: () => import("./best.ts"),
  compact: () => import("./compact.ts"),
  convert: () => import("./convert.ts"),
  reorder: () => import("./reorder.ts"),
  reduce: () => import("./reduce.ts"),
  encode: () => import("./encode.ts"),
  decompose: () => import("./decompose.ts"),
  factor: () => import("./factor.ts"),
  map_cells: () => import("./map_cells.ts"),
  map_luts: () => import("./map_luts.ts"),
  map_mux: () => import("./map_mux.ts"),
  minimize: () => import("./minimize.ts"),
  optimize: () => import("./optimize.ts"),
  verify: () => import("./verify.ts"),
  locate: () => import("./locate.ts"),
  stats: () => import("./stats.ts"),
  view: () => import("./view.ts"),
};

export function loadCommand(name: string): Promise<PerDesign | Compare | Choose> {
  return MODULES[name]();
}

/** The module that runs a command: `map` has one per target, `map_luts`, `map_mux` and `map_cells`. */
export function moduleOf(command: string, { lut, mux, library, method }: Settings): string {
  if (command !== "map") return command;
  if (mux && lut !== undefined) throw new InputError("give either --lut or --mux, not both");
  if (mux) return "map_mux";
  if (method === "diagram") throw new InputError("--method diagram maps to multiplexer cells; add --mux");
  return library && lut === undefined ? "map_cells" : "map_luts";
}
