import type { Design } from "@logos-stream/mbd-core";
import type { Outcome } from "../command.ts";

/** Every command's result is converted for its writer, so this one has nothing of its own to do. */
export function transform(design: Design): Outcome {
  return { design, summary: `${design.inputs.length} inputs, ${design.outputs.length} outputs` };
}
