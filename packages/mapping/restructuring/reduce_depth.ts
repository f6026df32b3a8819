import { type Aig, mapLiteral } from "@logos-stream/aig/unstable";
import type { Random, Run } from "@logos-stream/mbd-core/unstable";
import {
  arrivalTimes,
  firstGate,
  type Netlist,
  nodeCount,
  type Problem,
} from "@logos-stream/netlist/unstable";
import { requiredTimes, TIME_EPSILON } from "@logos-stream/netlist/unstable";
import { cover } from "../covering/cover.ts";
import type { Target } from "../target.ts";
import { Alternatives } from "./alternatives.ts";
import { coneTable, criticalCut, isLogic } from "./cone.ts";
import { addBalancedSum, addCofactored, shorterSum, type Timed } from "./fast_structures.ts";
import { balanceSops } from "./sop_balance.ts";
import { addFunction } from "./structures.ts";

/** The most leaves of a cone that is collapsed. */
const MAX_CONE_LEAVES = 10;
/** A collapsed cone with more literals per leaf is not offered as a sum of products. */
const MAX_LITERALS_PER_LEAF = 5;
/** A gate holds about as many levels of two-input gates as a tree over its fanins, and by chance up to this many more. */
const LEVEL_SPREAD = 0.5;
/** How often the late logic is balanced, each time from the last result. */
const BALANCINGS = 2;

/** Offers a late gate's critical cone, collapsed: as a balanced sum, and with its latest signals moved to the end. */
function offerCollapsed(
  choices: Alternatives,
  table: Int32Array,
  leaves: Timed[],
  root: number,
  random: Random,
): void {
  const { aig } = choices;
  const addSum = (part: Int32Array): number | undefined => {
    const sum = shorterSum(part, leaves.length);
    return sum.literals <= MAX_LITERALS_PER_LEAF * leaves.length
      ? addBalancedSum(aig, sum, leaves).literal
      : undefined;
  };
  const addRest = (part: Int32Array): number =>
    addSum(part) ?? addFunction(aig, part, leaves.map(({ literal }) => literal), random);
  choices.equate(root, addSum(table) ?? root);
  const latest = Math.max(...leaves.map(({ level }) => level));
  const count = leaves.filter(({ level }) => level > latest - 1).length;
  if (count <= 4) choices.equate(root, addCofactored(aig, table, leaves, count + random.below(2), addRest));
}

/** Offers the cones of `roots` as ever shallower graphs. */
function offerBalanced(choices: Alternatives, roots: number[], inputLevels: number[], random: Random): void {
  const outputs = choices.aig.outputs;
  let source: Aig = choices.aig;
  let literals: Int32Array = new Int32Array(source.size).map((_, node) => 2 * node);
  source.outputs = roots;
  for (let round = 0; round < BALANCINGS; round++) {
    const { aig, images } = balanceSops(source, inputLevels, random);
    const included = choices.include(aig);
    images.forEach((image, node) => {
      if (image >= 0 && included[image >> 1] >= 0) {
        choices.equate(literals[node], mapLiteral(included, image));
      }
    });
    source = aig;
    literals = included;
  }
  choices.aig.outputs = outputs;
}

/** Covers a netlist anew, with shallower structures for its late gates to choose from. No output gets later. */
export function reduceDepth(
  { netlist, constraints }: Problem,
  target: Target,
  random: Random,
  run: Run,
): Netlist {
  const arrivals = arrivalTimes(netlist, target, constraints.arrivals);
  const required = requiredTimes(netlist, target, constraints.required);
  const choices = new Alternatives(netlist, target, random);
  const start = constraints.arrivals.reduce(
    (earliest, time) => time > -Infinity ? Math.min(earliest, time) : earliest,
    0,
  );
  const levelsPerGate = Math.log2(target.maxFanins) + LEVEL_SPREAD * random.fraction();
  const levelOf = (node: number): number =>
    Math.max(0, arrivals[node] - start) / target.unitDelay * levelsPerGate;
  const late: number[] = [];
  for (let node = firstGate(netlist); node < nodeCount(netlist); node++) {
    if (isLogic(netlist, node) && arrivals[node] > required[node] + TIME_EPSILON) late.push(node);
  }
  if (late.length === 0) return netlist;
  const isLate = new Set(late.map((node) => choices.literals[node] >> 1));
  const roots = choices.aig.outputs.filter((literal) => isLate.has(literal >> 1));
  offerBalanced(choices, roots, choices.sources.map((node) => Math.round(levelOf(node))), random);
  for (const node of late) {
    const maxLeaves = Math.max(target.maxFanins, MAX_CONE_LEAVES - random.below(4));
    const cut = criticalCut(netlist, node, arrivals, maxLeaves);
    const leaves = cut.map((leaf) => ({ literal: choices.literals[leaf], level: levelOf(leaf) }));
    offerCollapsed(choices, coneTable(netlist, node, cut), leaves, choices.literals[node], random);
  }
  return cover(choices.toSubject(), target, constraints, run) ?? netlist;
}
