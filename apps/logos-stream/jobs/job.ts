import type { Design } from "@logos-stream/mbd-core";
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
}

/** Carries out one round of a portfolio, and returns the outcomes in the order of the tasks. */
export type RoundRunner = (tasks: unknown[], attempt: (task: unknown) => unknown) => Promise<unknown[]>;

const inTurn: RoundRunner = (tasks, attempt) => Promise.resolve(tasks.map((task) => attempt(task)));

export async function applyTransform(
  module: Transform,
  design: Design,
  settings: Settings,
  runRound: RoundRunner = inTurn,
): Promise<Outcome> {
  if ("transform" in module) return module.transform(design, settings);
  const rounds = module.rounds(design, settings);
  let round = rounds.next();
  while (!round.done) round = rounds.next(await runRound(round.value, module.attempt));
  return round.value;
}

/** Takes one design through a command, up to the bytes to write. */
export async function runJob(
  module: PerDesign,
  design: Design,
  settings: Settings,
  runRound?: RoundRunner,
): Promise<Product> {
  if ("report" in module) {
    const { text, extension } = await module.report(design, settings);
    return { name: design.name, chunks: [text], extension, warnings: [] };
  }
  const outcome = await applyTransform(module, design, settings, runRound);
  const { finish } = await import("./finish.ts");
  return await finish(design, outcome, settings);
}
