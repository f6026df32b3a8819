import { faninsOf, isLogic, Match, tableOf } from "@logos-stream/mapping/unstable";
import type { Random, Run } from "@logos-stream/mbd-core/unstable";
import {
  arrivalTimes,
  firstGate,
  Gate,
  type Netlist,
  NetlistBuilder,
  nodeCount,
} from "@logos-stream/netlist/unstable";
import { type Problem, requiredTimes, TIME_EPSILON } from "@logos-stream/netlist/unstable";
import type { CellMatcher } from "../matching/matcher.ts";

/** The gates of one trial. Random phases for a whole large netlist would undo more than they find. */
const REGION_SIZE = 10;
/** The trials of the stochastic method, per gate. */
const TRIALS = { fast: 0, normal: 1, high: 2 };
/** Slack for rounding when areas are compared. */
const EPSILON = 1e-7;

/** A cell that computes a gate up to phases, and the literals that it reads. */
interface Variant {
  readonly match: Match;
  readonly reads: readonly number[];
}

/**
 * A netlist's cells with their variants. A literal is twice a node that is no inverter, plus 1 for its complement. A
 * node has an inverter exactly while the literal that its cell does not give is read.
 */
class Phases {
  /** The change in area so far. */
  area = 0;
  /** The nodes that have variants. */
  readonly cells: number[] = [];
  readonly variants: Variant[][] = [];
  readonly chosen: Variant[] = [];
  /** Per node, the cells that read it in either phase. */
  readonly fanouts: number[][];
  readonly #netlist: Netlist;
  readonly #matcher: CellMatcher;
  /** Per node of the netlist, its literal. */
  readonly #literals: Int32Array;
  /** Per literal. */
  readonly #readers: Int32Array;

  constructor({ netlist, constraints }: Problem, matcher: CellMatcher) {
    const literals = netlist.kinds.map((_, node) => node < 2 ? node : 2 * node);
    const arrivals = arrivalTimes(netlist, matcher, constraints.arrivals);
    const required = requiredTimes(netlist, matcher, constraints.required);
    const inverterDelay = matcher.inverter.delays[0];
    // Each literal keeps the time that it has, unless nothing that depends on it has a required time.
    const times = new Float64Array(2 * literals.length).fill(-Infinity);
    this.#netlist = netlist;
    this.#matcher = matcher;
    this.#literals = literals;
    this.#readers = new Int32Array(times.length);
    this.fanouts = Array.from(literals, () => []);
    for (let node = 2; node < nodeCount(netlist); node++) {
      const leaves = Array.from(faninsOf(netlist, node), (fanin) => literals[fanin]);
      if (isLogic(netlist, node) && leaves.length === 1) {
        literals[node] = leaves[0] ^ 1;
        continue;
      }
      times[2 * node] = required[node] === Infinity ? Infinity : arrivals[node];
      times[2 * node + 1] = times[2 * node] + inverterDelay;
      for (const leaf of leaves) this.#readers[leaf]++;
      if (!isLogic(netlist, node)) continue;
      const table = tableOf(netlist, node);
      const own = new Match(matcher, netlist.kinds[node], table, leaves.map((_, pin) => 2 + 2 * pin), 0);
      const variantOf = (match: Match): Variant => ({
        match,
        reads: match.sources.map((source) => leaves[source >> 1] ^ source & 1),
      });
      const isInTime = ({ match, reads }: Variant): boolean =>
        reads.every((literal, k) =>
          times[literal] + match.delays[k] + match.flip * inverterDelay <= times[2 * node] + TIME_EPSILON
        );
      this.chosen[node] = variantOf(own);
      this.variants[node] = [
        this.chosen[node],
        ...matcher.matches(table, leaves.length).map(variantOf).filter(isInTime),
      ];
      this.cells.push(node);
      for (const leaf of leaves) this.fanouts[leaf >> 1].push(node);
    }
    for (const node of netlist.outputs) this.#readers[literals[node]]++;
  }

  choose(node: number, variant: Variant): void {
    this.#count(node, -1);
    this.chosen[node] = variant;
    this.#count(node, 1);
  }

  toNetlist(arrivals: Float64Array): Netlist {
    const netlist = this.#netlist;
    const builder = new NetlistBuilder(this.#matcher, netlist.inputCount, arrivals);
    const images = new Int32Array(this.#readers.length);
    const gate = new Gate();
    images[1] = 1;
    for (let node = 2; node < nodeCount(netlist); node++) {
      if (this.#literals[node] !== 2 * node) continue;
      const made = this.#madeBy(node);
      if (node < firstGate(netlist)) images[made] = made;
      else if (this.chosen[node]) {
        const { match, reads } = this.chosen[node];
        images[made] = builder.add(match.wire(gate, reads.map((literal) => images[literal])));
      } else {
        gate.load(netlist, node).fanins.set(
          faninsOf(netlist, node).map((fanin) => images[this.#literals[fanin]]),
        );
        images[made] = builder.add(gate);
      }
      if (this.#readers[made ^ 1] > 0) {
        images[made ^ 1] = builder.add(this.#matcher.inverter.wire(gate, [images[made]]));
      }
    }
    return builder.finish(netlist.outputs.map((node) => images[this.#literals[node]]));
  }

  /** The literal that comes straight from a node. */
  #madeBy(node: number): number {
    return 2 * node + (this.chosen[node]?.match.flip ?? 0);
  }

  /** Counts a cell in (`step` 1) or out (-1), with the inverters that it brings. */
  #count(node: number, step: 1 | -1): void {
    const { match, reads } = this.chosen[node];
    let inverters = +(this.#readers[this.#madeBy(node) ^ 1] > 0);
    for (const literal of reads) {
      const changes = (this.#readers[literal] += step) === (step > 0 ? 1 : 0);
      if (changes && literal > 1 && literal !== this.#madeBy(literal >> 1)) inverters++;
    }
    this.area += step * (match.area + inverters * this.#matcher.inverter.area);
  }
}

/** The greedy method: makes the change in a region that saves most, until none saves anything. Says whether any did. */
function descend(phases: Phases, region: number[]): boolean {
  for (let changed = false;; changed = true) {
    const before = phases.area;
    let lowest = before - EPSILON;
    let best: [number, Variant] | undefined;
    for (const node of region) {
      const present = phases.chosen[node];
      for (const variant of phases.variants[node]) {
        phases.choose(node, variant);
        if (phases.area >= lowest) continue;
        lowest = phases.area;
        best = [node, variant];
      }
      phases.choose(node, present);
    }
    phases.area = before;
    if (!best) return changed;
    phases.choose(...best);
  }
}

/** Cells that share inverters with `start`, directly or through each other. */
function regionAround(phases: Phases, start: number, random: Random): number[] {
  const region = [start];
  const size = 2 + random.below(REGION_SIZE - 1);
  for (let step = 0; step < 3 * size && region.length < size; step++) {
    const member = region[random.below(region.length)];
    const { reads } = phases.chosen[member];
    const wire = (reads[random.below(reads.length + 1)] ?? 2 * member) >> 1;
    const readers = phases.fanouts[wire];
    const next = wire !== member && random.word() < 0 ? wire : readers[random.below(readers.length)] ?? wire;
    if (phases.chosen[next] && !region.includes(next)) region.push(next);
  }
  return region;
}

/** One trial of the stochastic method: random phases and then the greedy method, kept unless the area has grown. */
function shake(phases: Phases, region: number[], random: Random): void {
  const before = phases.area;
  const former = region.map((node) => phases.chosen[node]);
  for (const node of region) {
    phases.choose(node, phases.variants[node][random.below(phases.variants[node].length)]);
  }
  descend(phases, region);
  if (phases.area > before + EPSILON) region.forEach((node, k) => phases.choose(node, former[k]));
}

/**
 * Phase optimization (Jacobi, section 7.3.8): a gate becomes its complement, its De Morgan dual or any other cell that
 * computes it up to phases, wherever that saves inverters. The greedy method comes first, and then the stochastic one.
 */
export function optimizePhases(problem: Problem, matcher: CellMatcher, random: Random, run: Run): Netlist {
  const phases = new Phases(problem, matcher);
  const { cells } = phases;
  const budget = run.budget(Infinity);
  for (const node of cells) {
    if (budget.spend() && descend(phases, [node])) descend(phases, regionAround(phases, node, random));
  }
  for (let trials = run.byEffort(TRIALS) * cells.length; trials > 0 && budget.spend(REGION_SIZE); trials--) {
    shake(phases, regionAround(phases, cells[random.below(cells.length)], random), random);
  }
  return phases.toNetlist(problem.constraints.arrivals);
}
