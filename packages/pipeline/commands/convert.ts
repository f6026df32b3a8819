import type { Design } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import type { Outcome } from "../command.ts";

/** Every command's result is converted for its writer, so this one has nothing of its own to do. */
export function transform(design: Design): Outcome {
  return {
    design,
    summary: `${counted(design.inputs.length, "input")}, ${counted(design.outputs.length, "output")}`,
  };
}
