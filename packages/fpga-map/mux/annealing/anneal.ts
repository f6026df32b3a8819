import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import type { CellNetlist } from "../cell_netlist.ts";
import { Moves } from "./moves.ts";
import { type Job, Workshop } from "./workshop.ts";

/** The temperature, in cells, at the start and at the end. */
const HOT = 0.2, COLD = 0.1;
/** The share of the moves on a late cell that must make it earlier, and the cells that they may spend on it. */
const HURRY_SHARE = 0.5, HURRY_ALLOWANCE = 3;

/**
 * Simulated annealing on a netlist until the budget ends. Returns the smallest netlist that it meets; or, for
 * a job that shortens, the smallest of the shallowest.
 */
export function annealCells(job: Job, budget: Budget, random: Random): CellNetlist {
  const shop = new Workshop(job, random), moves = new Moves(shop, random), { graph, timing } = shop;
  const total = budget.remaining;
  let best = graph.save(), fewest = graph.size;
  while (graph.size > 0 && budget.spend(shop.work + moves.work - budget.spent)) {
    const cell = graph.first + random.below(graph.capacity - graph.first);
    if (!graph.isCell(cell)) continue;
    const temperature = COLD + (HOT - COLD) * budget.remaining / total, before = graph.size;
    const hurries = timing !== undefined && timing.isLate(cell) && random.fraction() < HURRY_SHARE;
    shop.focus(cell, hurries);
    moves.attempt(cell, (hurries ? HURRY_ALLOWANCE : 0) - temperature * Math.log(1 - random.fraction()));
    if (graph.size < before && graph.size <= fewest) [best, fewest] = [graph.save(), graph.size];
    if (timing && job.shortens && timing.lead >= timing.aim) {
      [best, fewest] = [graph.save(), graph.size];
      timing.aim = timing.lead + 1;
      timing.update();
    }
  }
  return best();
}
