import { dirname } from "@std/path/dirname";
import { findTool } from "./harness.ts";

/** Where `.ci/run` installs the current Yosys. */
export const CURRENT_YOSYS = `${
  Deno.env.get("YOSYS_HOME") ?? `${Deno.env.get("HOME")}/.cache/yosys`
}/bin/yosys`;

/** The folder of a Yosys' cell models. */
export function modelsOf(yosys: string): string {
  return `${dirname(dirname(Deno.realPathSync(findTool(yosys))))}/share/yosys`;
}

/** Puts us in ABC's place in both passes. */
export const IN_ABCS_PLACE =
  "scratchpad -set abc9.exe logos-stream-abc; scratchpad -set abc.exe logos-stream-abc";
