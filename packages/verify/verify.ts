import { type Design, InputError } from "@logos-stream/mbd-core";
import { checkArguments, checkChoice, Run } from "@logos-stream/mbd-core/unstable";
import { alignments } from "./circuit/align.ts";
import { checkRelation } from "./circuit/relations.ts";
import { checkMachine } from "./machine/check_machine.ts";
import type { Verdict, VerifyOptions } from "./verdict.ts";

/**
 * Decides whether `impl` implements `spec`: whether it is defined and agrees wherever `spec` cares. The option
 * `relation` asks for less or for more.
 *
 * Circuits are compared with their registers and boxes as cut points, which must agree too. A state table is
 * compared with another table, or with encoded logic, on every input sequence. Throws an `InputError` if the
 * ports, registers or boxes do not correspond.
 */
export function verify(spec: Design, impl: Design, options: VerifyOptions = {}): Verdict {
  checkArguments(options, spec, impl);
  const run = new Run(options);
  const { byPosition, relation = "implements" } = options;
  checkChoice("relation", relation, ["implements", "compatible", "identical"]);
  if (spec.kind === "machine") {
    if (relation === "implements") return checkMachine(spec, impl, run, byPosition);
    throw new InputError(`the relation ${relation} compares logic, and SPEC is a state table`);
  }
  if (impl.kind === "machine") {
    throw new InputError("IMPL is a state table but SPEC is logic; give the table first, as SPEC");
  }
  const { direct, byBehaviour } = alignments(spec, impl, byPosition, relation);
  const found = direct && checkRelation(direct, relation, run);
  // An enable or a reset may hide a difference between two next states.
  if (found && (found.verdict !== "different" || !byBehaviour)) return found;
  return checkRelation(byBehaviour!(), relation, run);
}
