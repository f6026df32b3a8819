import type { Budget } from "@logos-stream/mbd-core/unstable";
import type { Netlist } from "../netlist/netlist.ts";
import { Repacking, UPHILL } from "./repack.ts";
import { Resubstitution } from "./resubstitute.ts";
import type { Workbench } from "./workbench.ts";

/** The temperature at the start, in LUTs: about one move in a few hundred may add a LUT. */
const TEMPERATURE = 0.15;
/** The share of that temperature that is left at the end. */
const COOLING = 0.5;
/** The share of the moves that repack. */
const REPACK_SHARE = 0.5;
/** The work of choosing a move, and of saving one LUT of the best state. */
const VISIT_WORK = 300, SAVE_WORK = 50;

/**
 * Simulated annealing over a mapped netlist, until the budget ends. Most moves keep the number of LUTs and
 * only shift wires, which opens the way for the few that remove one. Returns the smallest netlist met.
 */
export function anneal(bench: Workbench, budget: Budget): Netlist {
  const { graph, random } = bench, total = budget.remaining;
  const repacking = new Repacking(bench), resubstitution = new Resubstitution(bench);
  let fewest = graph.luts.length, best = graph.snapshot(), charged = 0;

  const visit = (node: number): boolean => {
    const temperature = TEMPERATURE * (COOLING + (1 - COOLING) * budget.remaining / total);
    const allowance = -temperature * Math.log(1 - random.fraction());
    if (allowance > UPHILL && graph.luts.length === fewest) {
      best = graph.snapshot();
      bench.charge(SAVE_WORK * fewest);
    }
    bench.timing?.update();
    if (random.fraction() < REPACK_SHARE) repacking.attempt(node, allowance);
    else resubstitution.attempt(node, allowance);
    fewest = Math.min(fewest, graph.luts.length);
    const work = bench.work - charged;
    charged += work;
    return budget.spend(work + VISIT_WORK);
  };

  for (let going = true; going && graph.luts.length > 0;) {
    going = random.shuffle(graph.luts.slice()).every((node) => graph.references[node] === 0 || visit(node));
  }
  return (graph.luts.length > fewest ? best : graph.snapshot())();
}
