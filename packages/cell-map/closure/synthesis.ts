import { type Editor, type Graph, MAX_FANINS, PIN_BITS } from "@logos-stream/netlist/unstable";
import { isTimed } from "../timing/load_timer.ts";
import type { PriceTimer } from "../timing/price_timer.ts";
import { complementOf } from "./buffering.ts";
import { type Palette, type Size, TYPICAL_GAIN } from "./palette.ts";
import type { Match, Recipe, Recipes } from "./recipes.ts";
import type { Trial } from "./trial.ts";

/** The ways to split a function that are looked at each time that it comes up. */
const EXPLORED = 3;
/** The most parts that are split off one function. */
const MAX_PARTS = 2;
/** Rough times are right to about this share of a typical delay. */
const ROUGHNESS = 0.5;
/** The weight of chance among nearly equal ways, in typical gates. */
const NOISE = 0.3;
/** The share of the price of time that a part is taken to bear. */
const PART_SHARE = 0.4;
/** Below this price of a typical delay, in typical gates, only a family's smallest cells are looked at. */
const LARGER_FROM = 0.3;
const SIZE_WORK = 25;

/** One phase of a signal: a node, or a gate that is yet to be built. Its figures are rough. */
class Signal {
  /** -1 until it is built. */
  node = 0;
  size: Size | undefined = undefined;
  /** Per variable of its family. */
  readonly fanins: Signal[] = [];
  /** What using it costs, when it settles, and how its time and its cost grow with the load. */
  cost = 0.5;
  time = 0.5;
  drive = 0.5;
  loadPrice = 0.5;
  opposite: Signal = this;
}

/**
 * Builds a function of some nodes from a few cells. It picks a promising way by rough figures, for a trial to price.
 */
export class Synthesis {
  readonly #editor: Editor;
  readonly #graph: Graph;
  readonly #timer: PriceTimer;
  readonly #palette: Palette;
  readonly #recipes: Recipes;
  readonly #trial: Trial;
  readonly #pool: Signal[] = [];
  #used = 0;
  /** The function's variables, and those of the rests and of the part in hand. */
  readonly #leaves: Signal[] = [];
  readonly #rests: Signal[][] = Array.from({ length: MAX_PARTS }, () => []);
  readonly #partLeaves: Signal[] = [];
  readonly #fanins = new Int32Array(MAX_FANINS);
  #pivot = 0;
  #best: Signal | undefined = undefined;
  #bestCost = 0.5;
  /** The price of time at the pivot, the time at which that holds, and the time over which it grows e-fold. */
  #price = 0.5;
  #presentTime = 0.5;
  #softness = 0.5;
  #load = 0.5;

  constructor(editor: Editor, timer: PriceTimer, palette: Palette, recipes: Recipes, trial: Trial) {
    this.#editor = editor;
    this.#graph = editor.graph;
    this.#timer = timer;
    this.#palette = palette;
    this.#recipes = recipes;
    this.#trial = trial;
  }

  /** Starts on a gate that is to have the pivot's readers and timing. Leaves follow, in the order of the variables. */
  begin(pivot: number): void {
    const timer = this.#timer;
    const { unitArea, unitDelay } = this.#palette;
    this.#pivot = pivot;
    this.#used = this.#leaves.length = 0;
    this.#softness = Math.max(timer.softness, ROUGHNESS * unitDelay);
    this.#load = (timer.loads[2 * pivot] + timer.loads[2 * pivot + 1]) / 2;
    this.#presentTime = this.#roughTime(pivot);
    // A pivot with slack is held to the same deadline, over the wider span of the rough times.
    const unitPrice = unitArea / this.#softness;
    const late = timer.latenessAt(pivot) - timer.softness * Math.log(unitPrice);
    this.#price = unitPrice * timer.priceOf(late > 0 ? late : late * timer.softness / this.#softness);
  }

  /** Adds a node as a leaf. Gates whose references are 0 count as gone. */
  addLeaf(node: number): void {
    const graph = this.#graph;
    const leaf = this.#existing(node);
    const complement = complementOf(graph, this.#timer, node, this.#pivot);
    const isUsable = complement >= 0 && complement !== this.#pivot;
    this.#pair(leaf, isUsable ? this.#existing(complement) : this.#inverted(leaf));
    this.#leaves.push(leaf);
  }

  /** Adds as a leaf the signal of `node`, of which only the complement will be there, as a trial's node. */
  addComplementedLeaf(node: number, complement: number): void {
    const opposite = this.#existing(node);
    opposite.node = complement;
    opposite.cost = 0;
    this.#pair(opposite, this.#inverted(opposite));
    this.#leaves.push(opposite.opposite);
  }

  /**
   * Looks for a way to build a function of the leaves, as one cell and in some `walks` through its splits. It must be
   * another than the pivot's, and may cost `budget` and what its timing gains.
   */
  solve(recipe: Recipe, walks: number, budget: number): boolean {
    const { random } = this.#editor;
    const { leastAreas } = this.#palette;
    const recipes = this.#recipes;
    this.#best = undefined;
    this.#bestCost = budget + this.#costOfTime(this.#presentTime);
    const pinLoad = this.#timer.kindAt(this.#pivot).pinLoads[0];
    for (const leaf of this.#leaves) {
      this.#bestCost += pinLoad * Math.max(leaf.loadPrice, leaf.opposite.loadPrice);
    }
    this.#tryTop(recipe, this.#leaves);
    for (let walk = 0; walk < walks; walk++) {
      let rest = recipe;
      let leaves = this.#leaves;
      let spent = this.#palette.unitArea;
      for (let depth = 0; depth < MAX_PARTS && spent + this.#palette.unitArea < this.#bestCost; depth++) {
        if (spent + leastAreas[Math.max(2, rest.variables - 1)] >= this.#bestCost && rest.variables < 5) {
          break;
        }
        recipes.explore(rest, EXPLORED);
        if (rest.splits.length === 0) break;
        const split = rest.splits[random.below(rest.splits.length)];
        const next = this.#rests[depth];
        for (let k = 0; k < split.partVariables.length; k++) {
          this.#partLeaves[k] = leaves[split.partVariables[k]];
        }
        for (let k = 0; k < split.restVariables.length; k++) next[k] = leaves[split.restVariables[k]];
        const part = next[split.restVariables.length] = this.#buildPart(split.part);
        spent += Math.min(part.cost, part.opposite.cost);
        if (spent >= this.#bestCost) break;
        this.#tryTop(rest = split.rest, leaves = next);
      }
    }
    return this.#best !== undefined;
  }

  /** Adds what `solve` found to the trial, in the pivot's place. */
  replace(): void {
    this.#trial.set(this.#pivot, this.#wire(this.#best!).kind, this.#fanins);
  }

  /** Adds what `solve` found to the trial as a new node. */
  add(): number {
    return this.#build(this.#best!);
  }

  #build(signal: Signal): number {
    if (signal.node < 0) signal.node = this.#trial.add(this.#wire(signal).kind, this.#fanins);
    return signal.node;
  }

  /** Builds a gate's fanins, and leaves them in `#fanins` with the later of two equal ones on the faster pin. */
  #wire({ size, fanins }: Signal): Size {
    const { pins, delays, family } = size!;
    for (let k = 0; k < pins.length; k++) this.#build(fanins[k]);
    for (const [first, second] of family.twins) {
      const held = fanins[first];
      if ((held.time - fanins[second].time) * (delays[first] - delays[second]) <= 0) continue;
      fanins[first] = fanins[second];
      fanins[second] = held;
    }
    for (let k = 0; k < pins.length; k++) this.#fanins[pins[k]] = fanins[k].node;
    return size!;
  }

  #fresh(): Signal {
    if (this.#used === this.#pool.length) this.#pool.push(new Signal());
    return this.#pool[this.#used++];
  }

  #pair(signal: Signal, opposite: Signal): void {
    signal.opposite = opposite;
    opposite.opposite = signal;
  }

  #roughTime(node: number): number {
    const { softArrivals, transitions } = this.#timer;
    const slower = (transitions[2 * node] + transitions[2 * node + 1]) / 2 - this.#palette.unitTransition;
    return (softArrivals[2 * node] + softArrivals[2 * node + 1]) / 2 + TYPICAL_GAIN * slower;
  }

  #existing(node: number): Signal {
    const { drives, transitionDrives } = this.#timer;
    const graph = this.#graph;
    const signal = this.#fresh();
    const isGone = node >= graph.firstGate && graph.references[node] <= 0;
    const slower = TYPICAL_GAIN * (transitionDrives[2 * node] + transitionDrives[2 * node + 1]);
    signal.node = node;
    signal.cost = isGone && graph.faninCounts[node] === 1 ? this.#timer.kindAt(node).area : 0;
    signal.drive = (drives[2 * node] + drives[2 * node + 1] + slower) / 2;
    signal.time = this.#roughTime(node) - signal.drive * this.#palette.unitLoad;
    signal.loadPrice = isGone ? 0 : this.#timer.loadPrice(node);
    this.#editor.charge(100);
    return signal;
  }

  /** A new gate. Its time is that with no load. */
  #gate(size: Size, match: Match | undefined, leaves: Signal[]): Signal {
    const signal = this.#fresh();
    signal.node = -1;
    signal.size = size;
    signal.cost = size.kind.area;
    signal.time = -Infinity;
    signal.drive = size.drives[0];
    signal.loadPrice = 0;
    for (let k = 0; k < size.pins.length; k++) {
      const literal = match ? match.literals[k] : 0;
      const fanin = signal.fanins[k] = literal & 1 ? leaves[literal >> 1].opposite : leaves[literal >> 1];
      signal.cost += fanin.cost + fanin.loadPrice * size.loads[k];
      signal.time = Math.max(signal.time, fanin.time + fanin.drive * size.loads[k] + size.delays[k]);
    }
    return signal;
  }

  readonly #single: Signal[] = [];

  #inverted(signal: Signal): Signal {
    const { inverters } = this.#palette;
    if (inverters.length === 0) return this.#impossible();
    this.#single[0] = signal;
    return this.#gate(inverters[0], undefined, this.#single);
  }

  #impossible(): Signal {
    const signal = this.#fresh();
    signal.cost = Infinity;
    signal.time = signal.drive = signal.loadPrice = 0;
    return signal;
  }

  #costOfTime(time: number): number {
    if (this.#price === 0 || !isTimed(this.#presentTime)) return 0;
    const exponent = (time - this.#presentTime) / this.#softness;
    return this.#price * this.#softness * (exponent > 1 ? Math.E * exponent * exponent : Math.exp(exponent));
  }

  /** Both phases of a function of `#partLeaves`. */
  #buildPart(recipe: Recipe): Signal {
    const unitLoad = this.#palette.unitLoad;
    let plain = this.#choose(recipe, this.#partLeaves, unitLoad, Infinity, false);
    let opposite = this.#choose(
      this.#recipes.complementOf(recipe),
      this.#partLeaves,
      unitLoad,
      Infinity,
      false,
    );
    plain ??= opposite ? this.#inverted(opposite) : this.#impossible();
    opposite ??= this.#inverted(plain);
    this.#pair(plain, opposite);
    return plain;
  }

  /** Tries a function as the last cell, and as the last but an inverter. */
  #tryTop(recipe: Recipe, leaves: Signal[]): void {
    const { inverters, unitLoad } = this.#palette;
    this.#best = this.#choose(recipe, leaves, this.#load, this.#bestCost, true) ?? this.#best;
    if (inverters.length === 0 || recipe.variables < 2) return;
    const budget = this.#bestCost - inverters[0].kind.area;
    if (this.#palette.leastAreas[recipe.variables] >= budget) return;
    const inner = this.#choose(this.#recipes.complementOf(recipe), leaves, unitLoad, budget, false);
    if (!inner) return;
    this.#pair(inner, this.#impossible());
    this.#single[0] = inner;
    this.#best =
      this.#choose(this.#recipes.of(1, 1, 0, 2, 0), this.#single, this.#load, this.#bestCost, true) ??
        this.#best;
  }

  /** The best cell for a function, if one costs less than `budget`. For the last cell, this lowers `#bestCost`. */
  #choose(
    recipe: Recipe,
    leaves: Signal[],
    load: number,
    budget: number,
    isLast: boolean,
  ): Signal | undefined {
    const { unitArea, unitDelay, leastAreas } = this.#palette;
    if (leastAreas[recipe.variables] >= budget) return undefined;
    const matches = this.#recipes.matchesOf(recipe);
    const triesLarger = this.#price * unitDelay > LARGER_FROM * unitArea;
    const partPrice = isTimed(this.#presentTime) ? PART_SHARE * this.#price : 0;
    let best: Match | undefined;
    let bestSize: Size | undefined;
    let least = isLast ? budget : Infinity;
    let work = 0;
    for (let m = 0; m < matches.length; m++) {
      const { family: { sizes }, literals } = matches[m];
      if (sizes[0].kind.area >= budget) break;
      let base = NOISE * unitArea * (this.#editor.random.fraction() - 0.5);
      for (let k = 0; k < literals.length; k++) {
        const leaf = leaves[literals[k] >> 1];
        base += literals[k] & 1 ? leaf.opposite.cost : leaf.cost;
      }
      work += SIZE_WORK;
      for (let s = 0; s < sizes.length; s++) {
        const size = sizes[s];
        let cost = base + size.kind.area;
        if (cost >= budget || !triesLarger && size.kind.area > sizes[0].kind.area) break;
        let time = -Infinity;
        for (let k = 0; k < literals.length; k++) {
          const leaf = literals[k] & 1 ? leaves[literals[k] >> 1].opposite : leaves[literals[k] >> 1];
          cost += leaf.loadPrice * size.loads[k];
          time = Math.max(
            time,
            leaf.time + leaf.drive * size.loads[k] + size.delays[k] + size.drives[k] * load,
          );
        }
        work += 2 * SIZE_WORK;
        cost += isLast
          ? this.#costOfTime(time)
          : partPrice * Math.max(time - this.#presentTime, -4 * unitDelay);
        if (cost >= least || isLast && this.#isPresent(matches[m], leaves)) continue;
        least = cost;
        if (isLast || partPrice === 0) budget = Math.min(budget, cost);
        best = matches[m];
        bestSize = size;
      }
    }
    this.#editor.charge(SIZE_WORK + work);
    if (best && isLast) this.#bestCost = least;
    return best && this.#gate(bestSize!, best, leaves);
  }

  /** Whether a match is of the pivot's family, and reads the same nodes. */
  #isPresent({ family, literals }: Match, leaves: Signal[]): boolean {
    const { fanins, kinds } = this.#graph;
    if (family !== this.#palette.sizeOf(kinds[this.#pivot])?.family) return false;
    let difference = 0;
    for (let k = 0; k < literals.length; k++) {
      const { node } = literals[k] & 1 ? leaves[literals[k] >> 1].opposite : leaves[literals[k] >> 1];
      difference += node * node - fanins[this.#pivot << PIN_BITS | k] ** 2;
    }
    return difference === 0;
  }
}
