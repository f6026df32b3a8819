import { designChunks } from "@logos-stream/formats/unstable";
import { InputError, type Network, type Position } from "@logos-stream/mbd-core";
import type { Chunk } from "../jobs/job.ts";
import { pacedPool } from "../jobs/pace.ts";
import type { WorkerPool } from "../pool/pool.ts";
import type { Settings } from "../settings.ts";
import type { BoxType, LutSize, Surroundings } from "./libraries.ts";
import type { Mapping, MappingOptions } from "./mapping.ts";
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

function lutsOf({ luts = [], lutSize = luts.length }: Plan, position: Position): LutSize[] {
  if (lutSize === 0) throw new InputError("the script reads no library and gives no LUT size", position);
  if (lutSize <= luts.length) return luts.slice(0, lutSize);
  return Array.from({ length: lutSize }, (_, k) => ({ area: 1, delays: new Array(k + 1).fill(1) }));
}

function technologyOf({ technology, cellFiles }: Plan): Technology {
  return technology ?? (cellFiles.length > 0 ? "cells" : "luts");
}

function optionsOf({ areaOnly, maxDelay }: Plan, { settings, workers }: Host): MappingOptions {
  const { effort, seed, timeLimit, maxNodes, goal } = settings;
  return {
    effort,
    seed,
    timeLimit,
    maxNodes,
    goal: goal ?? (areaOnly || maxDelay !== undefined ? "area" : "delay"),
    maxDelay,
    poolFor: (design, module) => pacedPool(workers, module, design, settings),
  };
}

async function mapNetwork(
  plan: Plan,
  source: Network,
  options: MappingOptions,
  position: Position,
): Promise<Mapping> {
  const { wireDelay, surroundings, cellFiles: files, maxInputs = SUM_LIMIT, maxProducts = SUM_LIMIT } = plan;
  switch (technologyOf(plan)) {
    case "sums":
      return await (await import("./to_sums.ts")).toSums(source, { ...options, maxInputs, maxProducts });
    case "cells":
      if (files.length === 0) throw new InputError("the script reads no cell library", position);
      return await (await import("./to_cells.ts")).toCells(source, { ...options, files, surroundings });
    case "luts":
      return await (await import("./to_luts.ts")).toLuts(source, {
        ...options,
        luts: lutsOf(plan, position),
        wireDelay,
      });
  }
}

/** Proves a result if asked to, and reports it. `pair` gives the source and the result, over the same ports. */
async function conclude(mapping: Mapping, host: Host, pair: () => [Network, Network]): Promise<void> {
  const { verify, quiet } = host.settings;
  if (verify) (await import("../jobs/prove.ts")).prove(...pair(), host.settings);
  for (const warning of mapping.warnings) host.warn(warning);
  if (mapping.timedOut) host.warn("the time limit was reached; this is the best result found by then");
  if (!quiet) host.say(`logos-stream: ${mapping.summary}${verify ? "; proven" : ""}`);
}

/** The file that the `abc` pass expects. `position` is that of the command that writes it. */
export async function makeBlif(plan: Plan, host: Host, position: Position): Promise<Chunk[]> {
  const { network } = plan;
  if (!network) throw new InputError("there is nothing to write: the script has no read_blif", position);
  const mapping = await mapNetwork(plan, network, optionsOf(plan, host), position);
  await conclude(mapping, host, () => [network, mapping.design]);
  return [...designChunks(mapping.design, { format: "blif", onWarning: (message) => host.warn(message) })];
}

/** The file that the `abc9` pass expects. */
export async function makeXaiger(plan: Plan, host: Host, position: Position): Promise<Chunk[]> {
  const { handover, boxTypes, wireDelay } = plan;
  if (!handover) throw new InputError("there is nothing to write: the script has no &read", position);
  if (technologyOf(plan) !== "luts") {
    throw new InputError(
      "&write holds only LUTs here; for cells, use Yosys' abc pass, not abc_new",
      position,
    );
  }
  const { mapAroundBoxes } = await import("./around_boxes.ts");
  const options = { ...optionsOf(plan, host), luts: lutsOf(plan, position), wireDelay };
  const mapping = await mapAroundBoxes(handover, boxTypes, options);
  await conclude(mapping, host, mapping.pair);
  return writeXaiger(mapping.frame, mapping.design);
}
