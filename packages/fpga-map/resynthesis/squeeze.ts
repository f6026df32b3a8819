import type { Budget } from "@logos-stream/mbd-core/unstable";
import type { Netlist } from "../netlist/netlist.ts";
import { Moves } from "./moves.ts";
import type { Workbench } from "./workbench.ts";

/** The share of the visits to a late LUT that try to lower it. */
const LOWERING_SHARE = 0.7;
/** The energy that lowering a LUT may cost: enough for one more LUT. */
const LOWERING_ALLOWANCE = 1.8;
/** The share of the visits to a LUT with slack that are made, to win back area. */
const SLACK_SHARE = 0.2;

/**
 * Takes levels off a netlist. The deadlines are set a level early, and since no move lets a late LUT rise, those
 * that lower one add up. It gives up when a level has taken `patience` work, and returns the shallowest netlist.
 */
export function squeeze(bench: Workbench, budget: Budget, patience: number): Netlist {
  const { graph, random } = bench, timing = bench.timing!, moves = new Moves(bench);
  let best = graph.snapshot(), credit = patience;
  timing.tighten();
  for (const node of moves.visits()) {
    const isLate = timing.isLate(node);
    if (isLate && random.fraction() < LOWERING_SHARE) moves.attempt(node, LOWERING_ALLOWANCE, true);
    else if (isLate || random.fraction() < SLACK_SHARE) moves.attempt(node, moves.drawAllowance());
    if (timing.lateness === 0) {
      best = graph.snapshot();
      credit = patience;
      timing.tighten();
    }
    const work = moves.takeWork();
    credit -= work;
    if (!budget.spend(work) || credit <= 0) break;
  }
  return best();
}
