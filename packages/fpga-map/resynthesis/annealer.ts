import type { Budget } from "@logos-stream/mbd-core/unstable";
import type { Netlist } from "../netlist/netlist.ts";
import { Moves } from "./moves.ts";
import { UPHILL } from "./repack.ts";
import type { Workbench } from "./workbench.ts";

/** Removing this share of the LUTs restores all the patience. */
const HEARTENING_GAIN = 0.02;
/** The work of saving one LUT of the best state. */
const SAVE_WORK = 50;

/**
 * Simulated annealing over a mapped netlist. Most moves keep the number of LUTs and only shift wires, which
 * opens the way for the few that remove one. It ends with the budget, or once it has gained too little for
 * `patience` units of work, and returns the smallest netlist met.
 */
export function anneal(bench: Workbench, budget: Budget, patience: number): Netlist {
  const { graph } = bench, moves = new Moves(bench);
  let fewest = graph.gates.length, best = graph.snapshot(), credit = patience;
  for (const node of moves.visits()) {
    const allowance = moves.drawAllowance();
    if (allowance > UPHILL && graph.gates.length === fewest) {
      best = graph.snapshot();
      bench.charge(SAVE_WORK * fewest);
    }
    moves.attempt(node, allowance);
    if (graph.gates.length < fewest) {
      credit = Math.min(patience, credit + patience * (1 - graph.gates.length / fewest) / HEARTENING_GAIN);
      fewest = graph.gates.length;
    }
    const work = moves.takeWork();
    credit -= work;
    if (!budget.spend(work) || credit <= 0) break;
  }
  return (graph.gates.length > fewest ? best : graph.snapshot())();
}
