import { pruneAig } from "@logos-stream/aig/unstable";
import type { Random, Run } from "@logos-stream/mbd-core/unstable";
import { firstGate, type Netlist, nodeCount, type Problem } from "@logos-stream/netlist/unstable";
import { aigSnapshots } from "@logos-stream/optimize/unstable";
import { cover } from "../covering/cover.ts";
import type { Target } from "../target.ts";
import { Alternatives } from "./alternatives.ts";
import { isLogic } from "./cone.ts";

/** Turns a netlist into two-input gates, optimizes those, and covers them again beside the gates as they were. */
export function remap({ netlist, constraints }: Problem, target: Target, random: Random, run: Run): Netlist {
  const choices = new Alternatives(netlist, target, random);
  const optimized = aigSnapshots(pruneAig(choices.aig), run, { rounds: 1, keepDepth: true }).slice(-1);
  return cover(choices.provenSubject(optimized, run), target, constraints, run) ?? netlist;
}

/** Covers a netlist again, with two random structures for each gate. */
export function recover(
  { netlist, constraints }: Problem,
  target: Target,
  random: Random,
  run: Run,
): Netlist {
  const choices = new Alternatives(netlist, target, random);
  for (let node = firstGate(netlist); node < nodeCount(netlist); node++) {
    if (isLogic(netlist, node)) choices.equate(choices.literals[node], choices.drawStructure(node, random));
  }
  return cover(choices.toSubject(), target, constraints, run) ?? netlist;
}
