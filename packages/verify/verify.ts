import { type Design, InputError } from "@logos-stream/mbd-core";
import { Run } from "@logos-stream/mbd-core/unstable";
import { align } from "./circuit/align.ts";
import { checkCircuit } from "./circuit/check_circuit.ts";
import { checkMachine } from "./machine/check_machine.ts";
import type { Verdict, VerifyOptions } from "./verdict.ts";

/**
 * Decides whether `impl` implements `spec`: whether it is defined and agrees wherever `spec` cares.
 *
 * Circuits are compared with their latches as cut points. A state table is compared with another table, or
 * with encoded logic, on every input sequence. Throws an `InputError` if the ports do not correspond.
 */
export function verify(spec: Design, impl: Design, options: VerifyOptions = {}): Verdict {
  const run = new Run(options);
  if (spec.kind === "machine") return checkMachine(spec, impl, run, options.byPosition);
  if (impl.kind === "machine") {
    throw new InputError("IMPL is a state table but SPEC is logic; give the table first, as SPEC");
  }
  return checkCircuit(align(spec, impl, options.byPosition), run);
}
