import type { Design, Pool } from "@logos-stream/mbd-core";
import { solve, solveOn } from "@logos-stream/mbd-core/unstable";
import type { Outcome, PerDesign, Transform } from "../command.ts";
import type { Settings } from "../settings.ts";

export type Chunk = string | Uint8Array;

/** All that one design leaves behind. */
export interface Product {
  name: string;
  /** The result as a file, in pieces. Only a streamed cover makes them lazily. */
  chunks: Iterable<Chunk>;
  /** Of such a file, with its dot. */
  extension: string;
  summary?: string;
  warnings: string[];
  /** See {@linkcode Outcome.missed}. */
  missed?: string;
}

/** Where a command's attempts run, and the name under which workers load its module. */
export interface Placement {
  pool: Pool;
  name: string;
}

export async function applyTransform(
  module: Transform,
  design: Design,
  settings: Settings,
  placement?: Placement,
): Promise<Outcome> {
  if ("transform" in module) return module.transform(design, settings);
  const rounds = module.rounds(design, settings);
  const { attempt } = module;
  if (!placement) return solve({ rounds, attempt });
  return await solveOn(placement.pool, { name: placement.name, attempt }, rounds);
}

/** Takes one design through a command, up to the bytes to write. */
export async function runJob(
  module: PerDesign,
  design: Design,
  settings: Settings,
  placement?: Placement,
): Promise<Product> {
  if ("report" in module) {
    const { text, extension, warnings = [] } = await module.report(design, settings);
    return { name: design.name, chunks: [text], extension, warnings };
  }
  const outcome = await applyTransform(module, design, settings, placement);
  const { finish } = await import("./finish.ts");
  return await finish(design, outcome, settings);
}
