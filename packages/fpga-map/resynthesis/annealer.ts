import type { Budget } from "@logos-stream/mbd-core/unstable";
import type { Netlist } from "../netlist/netlist.ts";
import { Repacking, UPHILL } from "./repack.ts";
import { Resubstitution } from "./resubstitute.ts";
import type { Workbench } from "./workbench.ts";

/** In LUTs. It lets a move add a wire often and a LUT hardly ever; cooling gained nothing. */
const TEMPERATURE = 0.08;
/** The share of the moves that repack, which take a tenth of the time of the others. */
const REPACK_SHARE = 0.7;
/** Removing this share of the LUTs restores all the patience. */
const HEARTENING_GAIN = 0.02;
/** The work of choosing a move, and of saving one LUT of the best state. */
const VISIT_WORK = 300, SAVE_WORK = 50;

/**
 * Simulated annealing over a mapped netlist. Most moves keep the number of LUTs and only shift wires, which
 * opens the way for the few that remove one. It ends with the budget, or once it has gained too little for
 * `patience` units of work, and returns the smallest netlist met.
 */
export function anneal(bench: Workbench, budget: Budget, patience: number): Netlist {
  const { graph, random } = bench,
    repacking = new Repacking(bench),
    resubstitution = new Resubstitution(bench);
  let fewest = graph.luts.length, best = graph.snapshot(), charged = 0, credit = patience;

  const visit = (node: number): boolean => {
    const allowance = -TEMPERATURE * Math.log(1 - random.fraction());
    if (allowance > UPHILL && graph.luts.length === fewest) {
      best = graph.snapshot();
      bench.charge(SAVE_WORK * fewest);
    }
    bench.timing?.update();
    if (random.fraction() < REPACK_SHARE) repacking.attempt(node, allowance);
    else resubstitution.attempt(node, allowance);
    bench.charge(VISIT_WORK);
    if (graph.luts.length < fewest) {
      credit = Math.min(patience, credit + patience * (1 - graph.luts.length / fewest) / HEARTENING_GAIN);
      fewest = graph.luts.length;
    }
    const work = bench.work - charged;
    charged += work;
    credit -= work;
    return budget.spend(work) && credit > 0;
  };

  for (let going = true; going && graph.luts.length > 0;) {
    going = random.shuffle(graph.luts.slice()).every((node) => graph.references[node] === 0 || visit(node));
  }
  return (graph.luts.length > fewest ? best : graph.snapshot())();
}
