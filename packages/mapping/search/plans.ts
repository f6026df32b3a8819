import type { Random } from "@logos-stream/mbd-core/unstable";
import {
  arrivalTimes,
  components,
  cutIntoParts,
  firstGate,
  gateCount,
  groupGates,
  joinParts,
} from "@logos-stream/netlist/unstable";
import {
  narrowCones,
  type Netlist,
  nodeCount,
  type Problem,
  readersOf,
  requiredTimes,
  TIME_EPSILON,
} from "@logos-stream/netlist/unstable";
import { faninsOf } from "../restructuring/cone.ts";
import type { Target } from "../target.ts";
import type { Recipe } from "./steps.ts";
import type { Job } from "./tasks.ts";

/** A netlist with more gates is worked on in parts. A part sees less than the whole, so they are large. */
const MAX_WHOLE = 1500;
const MAX_PART = 2500;
/** The gates before a part that it sees, for each of its own. */
const CONTEXT_SHARE = 1;

/** Late gates are restructured among at least this many, where they are connected to so many. */
const LEAST_LATE_PART = 1200;
/** A cone is narrow with at most this many leaves, and at least that many gates for each. */
const NARROW_LEAVES = 10;
const GATES_PER_LEAF = 1.5;

/** A separate circuit with fewer gates has little to gain from a new start. */
const LEAST_RESTARTED = 100;

/** The change of one netlist as independent jobs. */
export interface Plan {
  readonly jobs: Job[];
  /** Makes the result from the jobs' outcomes. */
  join(outcomes: Netlist[]): Netlist;
}

/** Whether a netlist is improved in parts. */
export function isLarge(netlist: Netlist): boolean {
  return gateCount(netlist) > MAX_WHOLE;
}

/** The gates of the largest of the circuits that lie side by side in a netlist, and whether that would be large alone. */
export function largestCircuit(netlist: Netlist): { gates: number; isLarge: boolean } {
  const gates = components(netlist).reduce((most, { length }) => Math.max(most, length), 0);
  return { gates, isLarge: gates > MAX_WHOLE };
}

/** An even number, so that two cores finish together. */
function partsFor(gates: number): number {
  return gates <= MAX_WHOLE ? 1 : 2 * Math.ceil(gates / MAX_PART / 2);
}

/** One job for each group of gates. */
export function planGroups(
  problem: Problem,
  target: Target,
  groups: number[][],
  recipe: Recipe,
  random: Random,
  contextSize = 0,
): Plan {
  const parts = cutIntoParts(problem, target, groups, { contextSize, random });
  return {
    jobs: parts.map(({ problem }) => ({ problem, recipe })),
    join: (outcomes) => joinParts(problem, target, parts, outcomes) ?? problem.netlist,
  };
}

/** One job for a netlist, or one for each part of a large one. */
export function planImprovement(problem: Problem, target: Target, recipe: Recipe, random: Random): Plan {
  const { netlist } = problem;
  if (!isLarge(netlist)) return { jobs: [{ problem, recipe }], join: ([outcome]) => outcome };
  const groups = groupGates(netlist, partsFor(gateCount(netlist)), random);
  return planGroups(problem, target, groups, recipe, random, Math.ceil(CONTEXT_SHARE * groups[0].length));
}

/** One job for each cone that computes much from few signals, where a diagram and every pattern are within reach. */
export function planNarrowCones(problem: Problem, target: Target, recipe: Recipe, random: Random): Plan {
  const groups = narrowCones(problem.netlist, NARROW_LEAVES, GATES_PER_LEAF);
  return planGroups(problem, target, groups, recipe, random);
}

/** One job for each circuit that shares no signal with the rest, and would not be large alone. */
export function planSeparateCircuits(problem: Problem, target: Target, recipe: Recipe, random: Random): Plan {
  const groups = components(problem.netlist).filter(({ length }) =>
    length >= LEAST_RESTARTED && length <= MAX_WHOLE
  );
  return planGroups(problem, target, groups, recipe, random);
}

/** Per node, 1 if it is a gate on a path that misses its required time, or a gate that such a one reads. */
export function lateGates({ netlist, constraints }: Problem, target: Target): Uint8Array {
  const arrivals = arrivalTimes(netlist, target, constraints.arrivals);
  const required = requiredTimes(netlist, target, constraints.required);
  const isMember = new Uint8Array(nodeCount(netlist));
  for (let node = firstGate(netlist); node < isMember.length; node++) {
    if (arrivals[node] <= required[node] + TIME_EPSILON) continue;
    isMember[node] = 1;
    for (const fanin of faninsOf(netlist, node)) isMember[fanin] = +(fanin >= firstGate(netlist));
  }
  return isMember;
}

/** Adds to a set of gates the nearest others, their fanins before their readers, until it has `size` or is closed. */
function widen(netlist: Netlist, isMember: Uint8Array, size: number): number {
  const { starts, readers } = readersOf(netlist);
  const members = [...isMember.keys()].filter((node) => isMember[node]);
  const add = (nodes: Int32Array): void => {
    for (const node of nodes) {
      if (node < firstGate(netlist) || isMember[node] || members.length >= size) continue;
      isMember[node] = 1;
      members.push(node);
    }
  };
  for (const node of members) add(faninsOf(netlist, node));
  for (const node of members) add(readers.subarray(starts[node], starts[node + 1]));
  return members.length;
}

/** Jobs for the late gates of a netlist and some around them, whose signals they may use. The others stay as they are. */
export function planSpeedUp(problem: Problem, target: Target, recipe: Recipe, random: Random): Plan {
  const { netlist } = problem;
  const isMember = lateGates(problem, target);
  const members = widen(netlist, isMember, LEAST_LATE_PART);
  const groups = groupGates(netlist, members <= MAX_PART ? 1 : partsFor(members), random, isMember);
  return planGroups(problem, target, groups, recipe, random, Math.ceil(CONTEXT_SHARE * groups[0]?.length));
}
