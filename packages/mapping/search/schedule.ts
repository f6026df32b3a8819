import { type Circuit, InputError, type Logic, toNetwork } from "@logos-stream/mbd-core";
import { Run } from "@logos-stream/mbd-core/unstable";
import { gateCount, type Netlist, TIME_EPSILON, uniformConstraints } from "@logos-stream/netlist/unstable";
import { factoredAig, startsFor } from "@logos-stream/optimize/unstable";
import { cover } from "../covering/cover.ts";
import { givenNetlist } from "../logic.ts";
import { type Boxes, subjectOf } from "./boxes.ts";
import { meet, speedUp } from "./meet_timing.ts";
import type { Rating } from "./objective.ts";
import { isLarge, largestCircuit, planNarrowCones, planSeparateCircuits } from "./plans.ts";
import { type MappingOptions, Search } from "./search.ts";
import { givenGraph, UNANNEALED } from "./starts.ts";
import type { Step } from "./steps.ts";
import type { MappingRounds } from "./tasks.ts";

/** The best netlist that a search found. */
export interface Mapping extends Rating {
  /** How its inputs stand among the design's. */
  readonly layout: Boxes;
}

/** Under the area goal an output may take this many times the delay of the fastest first cover, in whole gates. */
const STRETCH = 1.2;
/** Larger logic for the don't cares would slow every proof. */
const MAX_DONT_CARE_GATES = 2000;
/** Don't cares whose cubes have more marks take minutes to factor, and would end too large. */
const MAX_DONT_CARE_MARKS = 1e7;
/** The work of annealing in one round, per gate. */
const WORK = { fast: 2.4e5, normal: 3.5e5, high: 1e6 };
/** At fast effort, all gates together get no more than this, as long as each gets a visit or two. */
const MAX_FAST_WORK = 1e10;
const LEAST_FAST_WORK = 2e4;
/** A start with this many times the area of the best is not worth annealing. */
const HOPELESS = { normal: 1.15, high: 3 };
/** From this many gates, going on with the best netlist gains more than trying the second best. */
const MAX_RIVAL_GATES = 100;
/** A netlist that a round does not shrink by this factor seldom gains from another. */
const YIELDING = 0.995;
/** Normal effort has so many rounds, and up to as many again while each is brisk, and shrinks the netlist by that factor. */
const NORMAL_ROUNDS = 4;
const BRISK = 0.96;
/** The steps of those rounds, in turn. For a large netlist, annealing gains more in the time than restructuring. */
const LARGE_STEPS: Step[][] = [["anneal"], ["recover", "anneal"], ["anneal"], ["recover", "anneal"], [
  "remap",
  "refine",
  "anneal",
], ["anneal"]];
const SMALL_STEPS: Step[][] = [["anneal"], ["recover", "anneal"], ["remap", "anneal"], ["refine", "anneal"]];
/** Time matters less for a netlist with fewer gates than this, so each gets up to so many times the work. */
const SMALL_GATES = 1000;
const MAX_SMALLNESS = 2.5;
/** A netlist of at least this many levels is also tried with so many times its delay. */
const LONG_CHAIN = 12;
const DEEPER = 2.5;
/** A circuit with no more inputs is a narrow cone itself. */
const FEW_INPUTS = 10;
/** The starts of high effort that are annealed, and the work for each of their gates. */
const HIGH_STARTS = 4;
const START_WORK = 2e6;
/** A long anneal finds what several short ones do not, so a round that is not brisk doubles the next one's work. */
const MAX_ROUND_WORK = 1.6e7;
/** High effort ends after this much work, or after so many of its longest rounds in a row without a gain. */
const HIGH_WORK = 1.5e11;
const IDLE_ROUNDS = 2;
/** The second best netlist goes on beside the best while it has at most this many times its area. */
const RIVAL = 1.06;

function* fast<Technology>(search: Search<Technology>): MappingRounds<Technology, void> {
  const network = toNetwork(search.circuit);
  search.admit(coverGiven(search));
  const given = search.boxes.paths.size === 0 &&
    givenNetlist(network, search.target, search.objective.arrivals);
  if (given) {
    search.lowerCeiling(search.objective.rate(given));
    search.admit(given);
  }
  if (search.circuit.kind === "diagram" || search.target.tactics) {
    search.admit(...yield* search.start(["blocks"]));
  }
  if (network.dontCares && search.boxes.paths.size === 0) coverDontCares(search, network.dontCares);
  search.pool.length = 1;
  yield* speedUp(search);
  search.unannealed = search.best.netlist;
  const work = Math.min(WORK.fast, Math.max(LEAST_FAST_WORK, MAX_FAST_WORK / gateCount(search.best.netlist)));
  yield* search.improve([search.best], ["anneal"], work);
}

function* normal<Technology>(search: Search<Technology>): MappingRounds<Technology, void> {
  const isPartedNetwork = isLarge(search.best.netlist) && search.circuit.kind === "network";
  if (!isPartedNetwork || !search.target.tactics) {
    const limit = UNANNEALED * search.best.area;
    const started = yield* search.start(isPartedNetwork ? ["optimized"] : ["blocks", "cover"]);
    const [favourite, rival] = started.map((start) => search.objective.rate(start))
      .filter(({ area }) => area <= limit).sort((a, b) => a.area - b.area);
    const isClose =
      rival?.area <= Math.min(MAX_RIVAL_GATES * search.target.unitArea, HOPELESS.normal * favourite?.area);
    yield* adopt(search, favourite ? isClose ? [favourite, rival] : [favourite] : [], WORK.normal / 2);
  }
  if (isPartedNetwork && search.target.programmable && search.boxes.paths.size === 0) {
    yield* search.improve([search.best], ["flatten", "anneal"], WORK.normal, planSeparateCircuits);
  }
  if (search.best.netlist.inputCount > FEW_INPUTS && search.target.programmable) {
    yield* search.improve([search.best], ["collapse", "anneal"], WORK.fast, planNarrowCones);
  }
  yield* speedUp(search);
  for (let round = 0; round < 2 * NORMAL_ROUNDS; round++) {
    const before = search.best.area;
    // Circuits that only lie side by side each get what they would get alone.
    const largest = largestCircuit(search.best.netlist);
    const gates = Math.max(SMALL_GATES / MAX_SMALLNESS ** 2, largest.gates);
    const work = WORK.normal * (search.target.programmable ? Math.max(1, Math.sqrt(SMALL_GATES / gates)) : 1);
    const isSmall = !largest.isLarge && search.boxes.paths.size === 0;
    const steps = isSmall ? SMALL_STEPS : LARGE_STEPS;
    yield* search.improve([search.best], steps[round % steps.length], work);
    if (round === 0 && isSmall) yield* tryDeeper(search, work);
    const enough = round + 1 < NORMAL_ROUNDS ? YIELDING : BRISK;
    if (search.best.area > enough * before && (round > 0 || !isSmall)) break;
  }
}

/** Long chains can be far smaller than the allowance lets them be, so a deep netlist gets one try with more time. */
function* tryDeeper<Technology>(search: Search<Technology>, work: number): MappingRounds<Technology, void> {
  const { best, objective, target } = search;
  if (best.freeDelay < Math.max(objective.allowance, LONG_CHAIN * target.unitDelay)) return;
  yield* search.improve([{ ...best, freeDelay: DEEPER * best.freeDelay }], ["recover", "anneal"], work);
}

function* high<Technology>(search: Search<Technology>): MappingRounds<Technology, void> {
  const structures = startsFor(search.circuit, "high").filter((start) => start !== "given");
  const started = yield* search.start(["annealed", "blocks", "optimized", ...structures]);
  const rated = started.map((start) => search.objective.rate(start)).sort((a, b) => a.area - b.area);
  const hopeful = rated.filter(({ area }) => area <= HOPELESS.high * search.best.area);
  yield* adopt(search, hopeful.slice(0, HIGH_STARTS), START_WORK);
  let work = WORK.high;
  let left = search.run.isOpenEnded ? Infinity : HIGH_WORK;
  for (let round = 0, idle = 0; !search.run.timedOut && left > 0; round++) {
    const before = search.best;
    yield* speedUp(search);
    const [best, second = best] = search.pool;
    const isSmall = !isLarge(best.netlist);
    const parents = isSmall ? [best, second.area <= RIVAL * best.area ? second : best] : [best];
    const scale = search.target.tactics?.workScale(gateCount(best.netlist), "high") ?? 1;
    const gates = parents.length * gateCount(best.netlist) * Math.max(1, scale);
    const steps: Step[] = round % 2 === 0 ? ["remap", "refine", "anneal"] : ["recover", "anneal"];
    yield* search.improve(parents, steps, Math.min(work, left / gates));
    if (round === 1 && isSmall) yield* tryDeeper(search, 2 * work);
    left -= work * gates;
    idle = search.best.area < before.area || work < MAX_ROUND_WORK ? 0 : idle + 1;
    if (idle >= IDLE_ROUNDS && !search.run.isOpenEnded) break;
    if (search.best.area >= BRISK * before.area) work = Math.min(MAX_ROUND_WORK, 2 * work);
  }
}

/** Covers the circuit's own structure. How fast that can be sets the allowance of the area goal. */
function coverGiven(search: Search<unknown>): Netlist {
  const objective = search.objective;
  const { unitDelay } = search.target;
  const run = new Run({ ...search.run.options, effort: "fast" });
  const required = (earliest: Float64Array): Float64Array => {
    const delay = objective.delayOf(earliest);
    if (objective.goal === "delay") return objective.constraints(delay).required;
    if (!search.target.tactics) {
      objective.allowance = unitDelay * Math.ceil(STRETCH * delay / unitDelay - TIME_EPSILON);
    }
    return objective.constraints(objective.allowance).required;
  };
  const subject = subjectOf(givenGraph(search.circuit, run), search.boxes);
  const netlist = cover(subject, search.target, { arrivals: objective.arrivals, required }, run);
  if (!netlist) throw new InputError("the logic has a loop through a box, so it cannot be timed");
  return netlist;
}

function coverDontCares(search: Search<unknown>, logic: Logic): void {
  const marks = logic.nodes.reduce((sum, { cubes, fanins }) => sum + cubes.length * fanins.length, 0);
  if (marks > MAX_DONT_CARE_MARKS) return;
  const run = new Run({ ...search.run.options, effort: "fast" });
  const aig = factoredAig(logic, search.boxes.count, run);
  const netlist = cover(
    { aig, boxes: [] },
    search.target,
    uniformConstraints(aig.inputCount, aig.outputs.length),
    run,
  )!;
  if (gateCount(netlist) <= MAX_DONT_CARE_GATES) search.dontCares = netlist;
}

/** Brings new starts up to the timing that the best netlist has to keep, anneals them, and lets them compete. */
function* adopt<Technology>(
  search: Search<Technology>,
  starts: Rating[],
  work: number,
): MappingRounds<Technology, void> {
  const netlists: Netlist[] = [];
  for (const start of starts) {
    const isFree = search.objective.goal === "area" && start.slack >= 0;
    netlists.push(
      isFree
        ? start.netlist
        : (yield* meet(search, [start.netlist], search.objective.constraintsFor(search.best), 1))[0],
    );
  }
  yield* search.improve(netlists.map((netlist) => search.objective.rate(netlist)), ["anneal"], work);
}

/** The search for a circuit's netlist. Each effort begins with all that the lower ones do, so it is never worse. */
export function* searchMapping<Technology>(
  circuit: Circuit,
  options: MappingOptions<Technology>,
  run: Run,
): MappingRounds<Technology, Mapping> {
  const search = new Search(circuit, options, run);
  yield* fast(search);
  if (run.effort !== "fast" && search.begins("normal")) yield* normal(search);
  if (run.effort === "high" && search.begins("high")) yield* high(search);
  return { ...search.best, layout: search.boxes };
}
