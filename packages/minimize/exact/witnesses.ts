import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { CubeList } from "../cubes/cube_list.ts";
import type { Problem } from "../cubes/problem.ts";
import { partsOf } from "../cubes/space.ts";
import { Duties } from "../loop/duties.ts";
import { Expander } from "../loop/expand.ts";

/** The search gives up after this many rounds in a row that have not lowered the number of clashes. */
const PATIENCE = 12;

/** The parts of cube `k`, roughly in the order in which they lead away from the cubes of any output. */
function remoteParts(cover: CubeList, k: number, budget: Budget, random: Random): number[] {
  const { space } = cover, cube = cover.read(k, space.newCube()), other = space.newCube();
  const escapes = new Map<number, number>(), parts = partsOf(cube).filter((part) => !space.isSpare(part));
  cube.set(space.full.subarray(space.outputWord), space.outputWord);
  for (const neighbour of cover.meeting(cube)) {
    cover.read(neighbour, other).fill(-1, space.outputWord);
    // The fewer ways there are out of a cube, the more each one counts.
    const exits = partsOf(cube, other);
    for (const part of exits) escapes.set(part, (escapes.get(part) ?? 0) + 2 ** -exits.length);
    budget.spend(4 * exits.length);
  }
  for (const part of parts) escapes.set(part, ((escapes.get(part) ?? 0) + 2 ** -20) * random.fraction());
  return parts.sort((a, b) => escapes.get(b)! - escapes.get(a)!);
}

/**
 * Tries to prove an irredundant cover minimum without its primes. It looks for one ON point in each cube, the
 * witness, such that no implicant holds two of them: every cover then needs a cube for each. A witness that
 * clashes with another is drawn again.
 */
export function hasWitnesses(problem: Problem, cover: CubeList, budget: Budget, random: Random): boolean {
  const duties = new Duties(problem, budget), point = cover.space.newCube();
  const witnesses = CubeList.concat(cover),
    expander = new Expander(problem, cover, witnesses, budget, random);
  let doubtful = cover.places(), fewest = Infinity;
  for (let failures = 0; failures < PATIENCE; failures++) {
    for (const k of doubtful) {
      if (!budget.spend() || !duties.focus(cover, k).draw(point, remoteParts(cover, k, budget, random))) {
        return false;
      }
      witnesses.write(k, point);
    }
    // Every new clash involves a witness that was just drawn, but either of the two may be the one to move.
    const next = new Set<number>();
    for (const k of doubtful) {
      if (!budget.spend() || !expander.focus(witnesses.read(k, point))) continue;
      const rivals = expander.reachable(point);
      if (rivals.length > 0) next.add(k).add(rivals[random.below(rivals.length)]);
    }
    if (budget.exhausted) return false;
    if (next.size === 0) return true;
    if (next.size < fewest) [fewest, failures] = [next.size, 0];
    doubtful = [...next];
  }
  return false;
}
