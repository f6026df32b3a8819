import { type Aig, pruneAig } from "@logos-stream/aig/unstable";
import type { Random, Run } from "@logos-stream/mbd-core/unstable";
import type { Netlist, Problem } from "@logos-stream/netlist/unstable";
import { annealAig, balance, optimizeAig } from "@logos-stream/optimize/unstable";
import { cover } from "../covering/cover.ts";
import type { Target } from "../target.ts";
import { Alternatives } from "./alternatives.ts";

/** A larger graph gets no more work than one of this many nodes. Small circuits settle early; large ones get a share. */
const MAX_ANNEALED_NODES = 300;
/** The work for a node of the graph, as a share of that for a gate of the netlist. */
const NODE_SHARE = 0.5;

/** Whether any output has a required time. */
export function isTimed({ required }: Problem["constraints"]): boolean {
  return required.some((time) => time < Infinity);
}

/** Anneals a graph for `work` per gate. The area of fixed gates follows its literals more closely than its nodes. */
export function annealGraph(aig: Aig, work: number, random: Random, run: Run, dontCares?: Aig): Aig {
  const budget = run.budget(NODE_SHARE * work * Math.min(aig.andCount, MAX_ANNEALED_NODES));
  return annealAig(aig, { budget, random, literals: true, dontCares });
}

/** Turns a netlist into two-input gates, anneals those, and covers them again beside the gates as they were. */
export function rebuild(problem: Problem, target: Target, work: number, random: Random, run: Run): Netlist {
  const { netlist, constraints, dontCares } = problem;
  const choices = new Alternatives(netlist, target, random);
  const source = pruneAig(choices.aig);
  if (isTimed(constraints)) {
    // Only graphs that keep the function exactly are sure to meet the old gates, which are on time.
    const shallow = optimizeAig(balance(source), run, { keepDepth: true, rounds: 1 });
    const graphs = [shallow, balance(annealGraph(source, work / 2, random, run))];
    return cover(choices.provenSubject(graphs, run), target, constraints, run) ?? netlist;
  }
  const free = dontCares && pruneAig(new Alternatives(dontCares, target, random).aig);
  const annealed = annealGraph(source, work, random, run, free);
  return cover(choices.provenSubject([annealed, balance(annealed)], run), target, constraints, run) ??
    netlist;
}
