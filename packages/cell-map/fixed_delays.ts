import {
  attemptMapping,
  type MappingRounds,
  type MappingTask,
  searchMapping,
} from "@logos-stream/mapping/unstable";
import { type Design, type Network, type Result, toNetwork } from "@logos-stream/mbd-core";
import { cellUsage, expectCircuit, portsOf, Run, share } from "@logos-stream/mbd-core/unstable";
import type { Netlist } from "@logos-stream/netlist/unstable";
import { basicLibrary } from "./basic_library.ts";
import { CellTarget, type CellTechnology } from "./cell_target.ts";
import type { CellMapOptions, CellMapStats } from "./options.ts";
import { cellsToLogic } from "./to_logic.ts";

/** One attempt of the portfolio. */
export type FixedTask = MappingTask<CellTechnology>;

/** Carries out one task. */
export function attemptFixed(task: FixedTask): Netlist | undefined {
  return attemptMapping(task, new CellTarget(task.technology));
}

/** The search for a netlist whose pins each take one fixed time. */
export function* fixedRounds(
  design: Design,
  options: CellMapOptions = {},
): MappingRounds<CellTechnology, Result<Network, CellMapStats>> {
  const { library = basicLibrary(), goal, maxDelay = Infinity, requiredTimes, ignoreDontCares = false } =
    options;
  const run = new Run(options);
  let circuit = expectCircuit(design);
  if (ignoreDontCares) {
    const { dontCares, ...completed } = toNetwork(circuit);
    if (dontCares) circuit = completed;
  }
  const isTimed = goal === "delay" || maxDelay < Infinity || requiredTimes !== undefined;
  const technology = { library: share(library), isTimed, isExact: ignoreDontCares };
  const target = new CellTarget(technology);
  const settings = { ...options, technology, target, unit: "area" };
  const { netlist, layout, delay, slack } = yield* searchMapping(share(circuit), settings, run);
  const logic = cellsToLogic(netlist, target.matcher.forms, library, layout);
  const stats = { ...cellUsage(logic, layout.count), delay, ...slack < Infinity ? { slack } : {} };
  return run.result({ kind: "network", ...portsOf(circuit), ...logic }, stats);
}
