import { aigToNetwork } from "@logos-stream/aig/unstable";
import { designChunks } from "@logos-stream/formats/unstable";
import { InputError, type Network, type Position } from "@logos-stream/mbd-core";
import { anonymousPorts, counted } from "@logos-stream/mbd-core/unstable";
import type { Chunk } from "../jobs/job.ts";
import { pacedPool } from "../jobs/pace.ts";
import type { WorkerPool } from "../pool/pool.ts";
import type { Settings } from "../settings.ts";
import { reduceBoxes } from "./boxes.ts";
import { carriesToOpen } from "./ice40.ts";
import type { BoxType, LutSize, Surroundings } from "./libraries.ts";
import type { Mapping, MappingOptions } from "./mapping.ts";
import { type PortTiming, timingOf } from "./timing.ts";
import type { CellFile } from "./to_cells.ts";
import type { Technology } from "./vocabulary.ts";
import { writeXaiger } from "./write_xaiger.ts";
import type { Handover } from "./xaiger.ts";

/** All that a script has said so far. */
export interface Plan {
  /** From the `abc` pass. */
  network?: Network;
  /** From the `abc9` pass. */
  handover?: Handover;
  boxTypes: Map<number, BoxType>;
  luts?: LutSize[];
  cellFiles: CellFile[];
  surroundings?: Surroundings;
  technology?: Technology;
  /** Whether the script's mapper is told to mind area alone. */
  areaOnly?: boolean;
  maxDelay?: number;
  wireDelay?: number;
  /** The `-K` of a LUT mapper. */
  lutSize?: number;
  maxInputs?: number;
  maxProducts?: number;
}

/** What a script runs in. */
export interface Host {
  /** Our own options. */
  settings: Settings;
  workers: WorkerPool;
  /** Throws an `InputError` if it cannot. */
  read(path: string): Uint8Array;
  /** Adds a line to the log. */
  say(line: string): void;
  warn(message: string): void;
}

/** ABC's defaults for the two limits of `cover`. */
const SUM_LIMIT = 8;

function lutsOf({ luts, lutSize }: Plan): LutSize[] | undefined {
  if (lutSize === undefined || lutSize <= (luts?.length ?? 0)) return luts?.slice(0, lutSize);
  return Array.from({ length: lutSize }, (_, k) => ({ area: 1, delays: new Array(k + 1).fill(1) }));
}

function technologyOf({ technology, cellFiles }: Plan): Technology {
  return technology ?? (cellFiles.length > 0 ? "cells" : "luts");
}

async function runMapper(
  plan: Plan,
  source: Network,
  host: Host,
  position: Position,
  timing?: PortTiming,
): Promise<Mapping> {
  const { effort, seed, timeLimit, maxNodes, goal } = host.settings;
  const { maxDelay, wireDelay, surroundings, maxInputs = SUM_LIMIT, maxProducts = SUM_LIMIT } = plan;
  const options: MappingOptions = {
    effort,
    seed,
    timeLimit,
    maxNodes,
    goal: goal ?? (plan.areaOnly || maxDelay !== undefined ? "area" : "delay"),
    maxDelay,
    poolFor: (design, module) => pacedPool(host.workers, module, design, host.settings),
  };
  switch (technologyOf(plan)) {
    case "sums":
      return await (await import("./to_sums.ts")).toSums(source, { ...options, maxInputs, maxProducts });
    case "cells":
      if (plan.cellFiles.length === 0) throw new InputError("the script reads no cell library", position);
      return await (await import("./to_cells.ts")).toCells(source, {
        ...options,
        files: plan.cellFiles,
        surroundings,
      });
    case "luts": {
      const luts = lutsOf(plan);
      if (!luts) throw new InputError("the script reads no library and gives no LUT size", position);
      return await (await import("./to_luts.ts")).toLuts(source, { ...options, ...timing, luts, wireDelay });
    }
  }
}

/** Maps, proves the result if asked to, and reports. */
async function map(
  plan: Plan,
  source: Network,
  host: Host,
  position: Position,
  timing?: PortTiming,
): Promise<Network> {
  const { design, summary, warnings, timedOut } = await runMapper(plan, source, host, position, timing);
  const { verify, quiet } = host.settings;
  if (verify) (await import("../jobs/prove.ts")).prove(source, design, host.settings);
  if (timedOut) warnings.push("the time limit was reached; this is the best result found by then");
  for (const warning of warnings) host.warn(warning);
  const before = counted(source.nodes.length, "gate");
  if (!quiet) host.say(`logos-stream: ${before} -> ${summary}${verify ? "; proven" : ""}`);
  return design;
}

/** The file that the `abc` pass expects. `position` is that of the command that writes it. */
export async function makeBlif(plan: Plan, host: Host, position: Position): Promise<Chunk[]> {
  if (!plan.network) throw new InputError("there is nothing to write: the script has no read_blif", position);
  const design = await map(plan, plan.network, host, position);
  return [...designChunks(design, { format: "blif", onWarning: (message) => host.warn(message) })];
}

/** The file that the `abc9` pass expects. */
export async function makeXaiger(plan: Plan, host: Host, position: Position): Promise<Chunk[]> {
  if (!plan.handover) throw new InputError("there is nothing to write: the script has no &read", position);
  if (technologyOf(plan) !== "luts") {
    throw new InputError(
      "&write holds only LUTs here; for cells, use Yosys' abc pass, not abc_new",
      position,
    );
  }
  const handover = reduceBoxes(plan.handover, carriesToOpen(plan.handover, plan.boxTypes));
  const { aig } = handover;
  const source = aigToNetwork(aig, anonymousPorts(aig.inputCount, aig.outputs.length));
  return writeXaiger(handover, await map(plan, source, host, position, timingOf(handover, plan.boxTypes)));
}
