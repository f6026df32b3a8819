import { logicToAig } from "@logos-stream/aig/unstable";
import { type Circuit, toNetwork } from "@logos-stream/mbd-core";
import type { Run } from "@logos-stream/mbd-core/unstable";
import type { Constraints, Netlist } from "@logos-stream/netlist/unstable";
import {
  balance,
  optimizeAig,
  type Start,
  startingAig,
  structuralChoices,
} from "@logos-stream/optimize/unstable";
import { cover } from "../covering/cover.ts";
import { annealGraph, isTimed } from "../restructuring/rebuild.ts";
import type { Target } from "../target.ts";

/** The work of annealing a start's graph, as for `annealGraph`. */
const WORK = { fast: 0, normal: 2e5, high: 2e6 };

/** A first netlist of fixed gates from one of the optimizer's starts, or nothing if that does not suit the circuit. */
export function mapGraphStart(
  circuit: Circuit,
  start: Start,
  target: Target,
  constraints: Constraints,
  run: Run,
): Netlist | undefined {
  const keepDepth = isTimed(constraints);
  const first = startingAig(circuit, start, run, { keepDepth, literals: true });
  if (!first) return undefined;
  const { dontCares } = toNetwork(circuit);
  const second = keepDepth ? optimizeAig(balance(first), run, { keepDepth, rounds: 1 }) : annealGraph(
    first,
    run.byEffort(WORK),
    run.random(),
    run,
    dontCares && logicToAig(dontCares, first.inputCount),
  );
  const choices = structuralChoices([second, first, balance(second)], run);
  return cover({ ...choices, boxes: [] }, target, constraints, run);
}
