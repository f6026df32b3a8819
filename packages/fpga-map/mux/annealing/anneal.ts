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
  const total = budget.remaining, cells = graph.gates;
  let best = graph.snapshot(), fewest = cells.length;
  while (cells.length > 0 && budget.spend(shop.work + moves.work - budget.spent)) {
    const cell = cells[random.below(cells.length)];
    const temperature = COLD + (HOT - COLD) * budget.remaining / total, before = cells.length;
    const hurries = timing !== undefined && timing.isLate(cell) && random.fraction() < HURRY_SHARE;
    shop.focus(cell, hurries);
    moves.attempt(cell, (hurries ? HURRY_ALLOWANCE : 0) - temperature * Math.log(1 - random.fraction()));
    if (cells.length < before && cells.length <= fewest) [best, fewest] = [graph.snapshot(), cells.length];
    while (job.shortens && timing?.lateness === 0) {
      [best, fewest] = [graph.snapshot(), cells.length];
      timing.tighten();
    }
  }
  return best();
}
