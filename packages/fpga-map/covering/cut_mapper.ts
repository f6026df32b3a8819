import {
  type Aig,
  type CutRank,
  mapLiteral,
  PriorityCuts,
  referenceCounts,
} from "@logos-stream/aig/unstable";
import type { Budget } from "@logos-stream/mbd-core/unstable";
import { NetlistBuilder } from "../netlist/builder.ts";
import type { Netlist } from "../netlist/netlist.ts";

/** A graph to cover with LUTs. */
export interface Subject {
  aig: Aig;
  /** As in `ChoiceAig`. */
  nextChoice?: Int32Array;
}

/** Options for {@linkcode coverWithLuts}. */
export interface CoverOptions {
  lutSize: number;
  goal: "area" | "delay";
  /** The cuts that each node keeps. */
  cutLimit: number;
  /** Is charged the work. Only the passes after the first give way to it. */
  budget: Budget;
}

/** The area of a LUT input, in LUTs: of two covers of one size, the one with fewer wires routes better. */
const EDGE_AREA = 0.02;
/** Exact area looks this many LUTs deep, which keeps a long chain from taking quadratic time. */
const EXACT_AREA_DEPTH = 8;
/** Ranks a level above any area, and a missed required time above any level. */
const LEVEL_COST = 1e6, LATE_COST = 1e12;
/** The work of one pass over one node, per cut that it keeps. */
const WORK_PER_CUT = 350;
const UNCONSTRAINED = 0x3fffffff;

/** The passes of a priority-cut mapper. A node's chosen cut is always its first. */
class CutMapper {
  readonly #aig: Aig;
  readonly #cuts: PriorityCuts;
  readonly #levels: Int32Array;
  readonly #required: Int32Array;
  /** A node's area flow, divided among its expected fanouts. */
  readonly #flows: Float64Array;
  readonly #expectedFanouts: Float32Array;
  /** How many outputs and chosen cuts of the cover use each node. */
  readonly #references: Int32Array;
  /** The nodes that one measurement of exact area has counted. */
  readonly #stamps: Int32Array;
  #stamp = 0;
  #depthLimit = UNCONSTRAINED;

  constructor({ aig, nextChoice }: Subject, { lutSize, cutLimit }: CoverOptions) {
    this.#aig = aig;
    this.#cuts = new PriorityCuts(aig, { cutSize: lutSize, cutLimit, nextChoice });
    this.#levels = new Int32Array(aig.size);
    this.#required = new Int32Array(aig.size).fill(UNCONSTRAINED);
    this.#flows = new Float64Array(aig.size);
    this.#references = new Int32Array(aig.size);
    this.#stamps = new Int32Array(aig.size);
    this.#expectedFanouts = new Float32Array(referenceCounts(aig));
  }

  /** Gives each node its earliest level, and holds the later passes to the depth that results. */
  minimizeDepth(): void {
    this.#flowPass((cut) => LEVEL_COST * this.#levelOf(cut) + this.#flowOf(cut) + this.#cuts.size(cut) * 4);
    this.#depthLimit = this.#aig.outputs.reduce((depth, out) => Math.max(depth, this.#levels[out >> 1]), 0);
    this.#retrace();
  }

  /** Chooses cuts by area flow, which shares each LUT's cost among its fanouts. */
  minimizeFlow(): void {
    this.#flowPass((cut, node) => this.#lateness(cut, node) + this.#flowOf(cut));
    this.#retrace();
  }

  /** Chooses for each node the cut that adds the fewest LUTs to the rest of the cover. */
  minimizeExactArea(): void {
    const cuts = this.#cuts;
    const rank: CutRank = (cut, node) => {
      this.#stamp++;
      return this.#lateness(cut, node) + this.#addedArea(cut, EXACT_AREA_DEPTH) + this.#flowOf(cut) / 1024;
    };
    for (let node = this.#aig.firstAnd; node < this.#aig.size; node++) {
      const used = this.#references[node] > 0;
      if (used) this.#reference(cuts.cut(node, 0), -1, EXACT_AREA_DEPTH);
      this.#choose(node, rank);
      if (used) this.#reference(cuts.cut(node, 0), 1, EXACT_AREA_DEPTH);
    }
    this.#retrace();
  }

  toNetlist(): Netlist {
    const aig = this.#aig, builder = new NetlistBuilder(aig.inputCount), images = new Int32Array(aig.size);
    images.set(builder.sources());
    for (let node = aig.firstAnd; node < aig.size; node++) {
      if (this.#references[node] === 0) continue;
      const cut = this.#cuts.cut(node, 0);
      images[node] = builder.add(this.#cuts.leaves(cut).map((leaf) => images[leaf]), this.#cuts.table(cut));
    }
    return builder.finish(aig.outputs.map((output) => mapLiteral(images, output)));
  }

  #flowPass(rank: CutRank): void {
    for (let node = this.#aig.firstAnd; node < this.#aig.size; node++) this.#choose(node, rank);
  }

  #choose(node: number, rank: CutRank): void {
    this.#cuts.update(node, rank);
    const cut = this.#cuts.cut(node, 0);
    this.#levels[node] = this.#levelOf(cut);
    this.#flows[node] = this.#flowOf(cut) / Math.max(1, this.#expectedFanouts[node]);
  }

  #areaOf(cut: number): number {
    const size = this.#cuts.size(cut);
    return size < 2 ? 0 : 1 + EDGE_AREA * size;
  }

  #levelOf(cut: number): number {
    const cuts = this.#cuts, size = cuts.size(cut);
    let level = 0;
    for (let k = 0; k < size; k++) level = Math.max(level, this.#levels[cuts.leaf(cut, k)]);
    return size < 2 ? level : level + 1;
  }

  #flowOf(cut: number): number {
    let flow = this.#areaOf(cut);
    for (let k = this.#cuts.size(cut) - 1; k >= 0; k--) flow += this.#flows[this.#cuts.leaf(cut, k)];
    return flow;
  }

  #lateness(cut: number, node: number): number {
    const required = this.#required[node];
    return required === UNCONSTRAINED ? 0 : LATE_COST * Math.max(0, this.#levelOf(cut) - required);
  }

  /** The area of a cut and of the LUTs below it that are not in the cover. */
  #addedArea(cut: number, depth: number): number {
    const cuts = this.#cuts;
    let area = this.#areaOf(cut);
    for (let k = cuts.size(cut) - 1; k >= 0; k--) {
      const leaf = cuts.leaf(cut, k);
      if (this.#references[leaf] > 0 || !this.#aig.isAnd(leaf) || this.#stamps[leaf] === this.#stamp) {
        continue;
      }
      this.#stamps[leaf] = this.#stamp;
      area += depth > 0 ? this.#addedArea(cuts.cut(leaf, 0), depth - 1) : this.#flows[leaf];
    }
    return area;
  }

  /** Adds a cut to the cover (`step` 1) or takes it out (-1), with the LUTs that only it uses. */
  #reference(cut: number, step: number, depth: number): void {
    const cuts = this.#cuts;
    for (let k = cuts.size(cut) - 1; k >= 0; k--) {
      const leaf = cuts.leaf(cut, k), changes = this.#references[leaf] === (step > 0 ? 0 : 1);
      this.#references[leaf] += step;
      if (changes && depth > 0 && this.#aig.isAnd(leaf)) this.#reference(cuts.cut(leaf, 0), step, depth - 1);
    }
  }

  /** Follows the chosen cuts from the outputs, for the references and the required times. */
  #retrace(): void {
    const aig = this.#aig, cuts = this.#cuts;
    const references = this.#references.fill(0), required = this.#required.fill(UNCONSTRAINED);
    for (const output of aig.outputs) {
      references[output >> 1]++;
      required[output >> 1] = this.#depthLimit;
    }
    for (let node = aig.size - 1; aig.isAnd(node); node--) {
      this.#expectedFanouts[node] = (this.#expectedFanouts[node] + 2 * Math.max(1, references[node])) / 3;
      if (references[node] === 0) continue;
      const cut = cuts.cut(node, 0), size = cuts.size(cut);
      const delay = size < 2 || this.#depthLimit === UNCONSTRAINED ? 0 : 1;
      for (let k = 0; k < size; k++) {
        const leaf = cuts.leaf(cut, k);
        references[leaf]++;
        required[leaf] = Math.min(required[leaf], required[node] - delay);
      }
    }
  }
}

/** Covers a graph with LUTs: by depth if that is the goal, then by area flow, then by exact area. */
export function coverWithLuts(subject: Subject, options: CoverOptions): Netlist {
  const mapper = new CutMapper(subject, options), { budget } = options;
  const passWork = subject.aig.andCount * options.cutLimit * WORK_PER_CUT;
  if (options.goal === "delay") mapper.minimizeDepth();
  else mapper.minimizeFlow();
  if (budget.spend(passWork)) mapper.minimizeFlow();
  if (budget.spend(passWork)) mapper.minimizeExactArea();
  if (budget.spend(passWork)) mapper.minimizeExactArea();
  budget.spend(passWork);
  return mapper.toNetlist();
}
