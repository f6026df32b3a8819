import type { Budget } from "@logos-stream/mbd-core/unstable";
import { range } from "../table.ts";
import type { Compatibility } from "./compatibility.ts";

/**
 * A large set of pairwise incompatible states, to which no state can be added. Each needs a class of its own,
 * so its size is a lower bound. It is the best of greedy attempts from one first state after another.
 */
export function incompatibleClique(compatibility: Compatibility, budget: Budget): number[] {
  const states = range(compatibility.stateCount);
  const partnerCounts = states.map((state) => compatibility.partners(state).length);
  let best: number[] = [];
  for (const first of states.toSorted((a, b) => partnerCounts[a] - partnerCounts[b])) {
    const clique: number[] = [];
    let open = states;
    for (let next = first; open.length > 0 && clique.length + open.length > best.length;) {
      clique.push(next);
      open = open.filter((state) => !compatibility.compatible(state, next));
      const isAffordable = budget.spend(open.length ** 2);
      next = leastBy(open, (state) => isAffordable ? partnersAmong(open, state) : partnerCounts[state]);
    }
    if (clique.length > best.length) best = clique;
    if (best.length === states.length || budget.exhausted) break;
  }
  return best;

  function partnersAmong(open: number[], state: number): number {
    let count = 0;
    for (const other of open) if (compatibility.compatible(state, other)) count++;
    return count;
  }
}

function leastBy(states: number[], cost: (state: number) => number): number {
  let least = -1, lowest = Infinity;
  for (const state of states) {
    const value = cost(state);
    if (value < lowest) [least, lowest] = [state, value];
  }
  return least;
}
