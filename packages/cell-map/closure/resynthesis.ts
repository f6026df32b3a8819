import { Energy, PartialFunction, PatternClasses, SupportSearch } from "@logos-stream/mapping/unstable";
import { type Editor, type Graph, MAX_FANINS, PIN_BITS } from "@logos-stream/netlist/unstable";
import type { PriceTimer } from "../timing/price_timer.ts";
import { complementOf } from "./buffering.ts";
import { Cut } from "./cut.ts";
import { MAX_MATCHED, type Palette } from "./palette.ts";
import type { Recipe, Recipes } from "./recipes.ts";
import { Synthesis } from "./synthesis.ts";
import type { Trial } from "./trial.ts";

/** The walks through a function's splits in one move. */
const WALKS = 2;
/** The most gates that a cut takes in. */
const MAX_GROWTH = 3;
/** The gates that a pivot's care set is found in, if SAT has to prove it, and the searches that share that set. */
const WINDOW = 6;
const SEARCHES = 2;
/** The chance of giving up yet another fanin, and how much likelier one goes that nothing else reads. */
const DROP_MORE = 0.3;
const LONE_BIAS = 2;
/** A gate with more readers does not change its phase. */
const MAX_FLIPPED_READERS = 5;
/** By rough figures a way may cost this many typical gates too much, and still get its trial. */
const BENEFIT_OF_DOUBT = 0.2;
const CUT_WORK = 500;
const SEARCH_WORK = 300;

/** The moves that build a gate anew from other cells or other signals. */
export class Resynthesis {
  static readonly SPARE_ROWS: number = PatternClasses.spareRows(MAX_MATCHED) + SupportSearch.SPARE_ROWS;
  readonly #editor: Editor;
  readonly #graph: Graph;
  readonly #timer: PriceTimer;
  readonly #palette: Palette;
  readonly #recipes: Recipes;
  readonly #trial: Trial;
  readonly #synthesis: Synthesis;
  readonly #energy: Energy;
  readonly #cut: Cut;
  readonly #classes: PatternClasses;
  readonly #support = new PartialFunction();
  readonly #search: SupportSearch;
  /** The variables of the function in hand. */
  readonly #leaves: number[] = [];
  /** The pivot's fanins, in the order in which to give them up. */
  readonly #fanins = new Int32Array(MAX_FANINS);
  readonly #keys = new Float64Array(MAX_FANINS);

  constructor(editor: Editor, timer: PriceTimer, palette: Palette, recipes: Recipes, trial: Trial) {
    this.#editor = editor;
    this.#graph = editor.graph;
    this.#timer = timer;
    this.#palette = palette;
    this.#recipes = recipes;
    this.#trial = trial;
    this.#synthesis = new Synthesis(editor, timer, palette, recipes, trial);
    this.#energy = new Energy(editor, palette);
    this.#cut = new Cut(editor.graph);
    this.#classes = new PatternClasses(editor, MAX_MATCHED);
    this.#search = new SupportSearch(editor, this.#energy, this.#classes, this.#support);
  }

  /** Maps a gate and some of those before it again. */
  remap(node: number, allowance: number): void {
    const { random } = this.#editor;
    const cut = this.#cut;
    if (!cut.open(node)) return;
    const maxLeaves = Math.max(cut.leaves.length, MAX_MATCHED - random.below(3));
    for (let steps = random.below(MAX_GROWTH + 2); steps > 0; steps--) cut.grow(maxLeaves, random);
    if (this.#propose(node, this.#recipeOfCut(), allowance) === undefined) return;
    this.#trial.commit();
  }

  /** Gives a gate the opposite phase, and maps its readers again to suit. */
  flip(node: number, allowance: number): void {
    const graph = this.#graph;
    const trial = this.#trial;
    const synthesis = this.#synthesis;
    const fanouts = graph.fanouts[node];
    if (graph.faninCounts[node] < 2 || !this.#canFlip(node) || !this.#cut.open(node)) return;
    trial.begin();
    const recipe = this.#recipes.complementOf(this.#recipeOfCut());
    this.#beginSynthesis(node);
    if (!synthesis.solve(recipe, 0, Infinity)) return;
    const complement = synthesis.add();
    for (let k = 0; k < fanouts.length; k++) {
      const reader = fanouts[k] >> PIN_BITS;
      const { size, table, isInverter } = this.#timer.kindAt(reader);
      if (isInverter) {
        trial.moveAll(reader, complement);
        continue;
      }
      synthesis.begin(reader);
      for (let pin = reader << PIN_BITS, end = pin + size; pin < end; pin++) {
        if (pin === fanouts[k]) synthesis.addComplementedLeaf(node, complement);
        else synthesis.addLeaf(graph.fanins[pin]);
      }
      const high = table[table.length - 1];
      if (!synthesis.solve(this.#recipes.of(size, table[0], high, ~table[0], ~high), 0, Infinity)) return;
      synthesis.replace();
    }
    if (graph.outputsOf[node].length > 0) {
      trial.moveAll(node, trial.add(this.#palette.inverters[0].kind, [complement]));
    }
    if (trial.cost() >= allowance) return;
    trial.commit();
  }

  /** Builds a gate from other signals, with all its don't cares. */
  resubstitute(node: number, allowance: number): void {
    const editor = this.#editor;
    const support = this.#support;
    if (this.#graph.faninCounts[node] > MAX_MATCHED) return;
    editor.focus(node, editor.isExhaustive ? Infinity : WINDOW);
    const isConstant = !this.#classes.start();
    for (let search = 0; search < SEARCHES; search++) {
      support.size = 0;
      if (!isConstant && !this.#findSupport(node, allowance)) continue;
      this.#classes.project(support);
      this.#leaves.length = 0;
      for (let k = 0; k < support.size; k++) this.#leaves.push(support.fanins[k]);
      const { on, off } = support;
      const equal = this.#propose(
        node,
        this.#recipes.of(support.size, on[0], on[1], off[0], off[1]),
        allowance,
      );
      if (equal === undefined) continue;
      this.#trial.commitIfProven(equal);
      return;
    }
  }

  /** Whether a gate has few readers, all plain cells, of which none reads it twice or reads another. */
  #canFlip(node: number): boolean {
    const { fanouts, fanins, faninCounts, outputsOf } = this.#graph;
    const pins = fanouts[node];
    if (pins.length > MAX_FLIPPED_READERS || this.#palette.inverters.length === 0) return false;
    if (pins.length === 0 && outputsOf[node].length > 0) return false;
    for (const own of pins) {
      const reader = own >> PIN_BITS;
      if (faninCounts[reader] > MAX_MATCHED || this.#timer.kindAt(reader).outputCount > 1) return false;
      for (const pin of fanouts[reader]) {
        if (this.#timer.kindAt(pin >> PIN_BITS).outputCount > 1) return false;
      }
      for (let pin = reader << PIN_BITS, end = pin + faninCounts[reader]; pin < end; pin++) {
        if (pin === own) continue;
        const root = this.#cut.rootOf(fanins[pin]);
        for (const other of pins) if (root === node || root === other >> PIN_BITS) return false;
      }
    }
    return true;
  }

  #recipeOfCut(): Recipe {
    const cut = this.#cut;
    const size = cut.leaves.length;
    const low = cut.word(0);
    const high = size > 5 ? cut.word(1) : 0;
    this.#leaves.length = 0;
    for (let k = 0; k < size; k++) this.#leaves.push(cut.leaves[k]);
    this.#editor.charge(CUT_WORK);
    return this.#recipes.of(size, low, high, ~low, ~high);
  }

  /**
   * Leaves in the trial a replacement for the pivot that costs less than `allowance`, if it finds one. It then returns
   * the node that takes over the pivot's readers, or -1 if the pivot itself is rebuilt.
   */
  #propose(node: number, recipe: Recipe, allowance: number): number | undefined {
    const trial = this.#trial;
    const leaves = this.#leaves;
    for (let k = recipe.variables - 1; k >= 0; k--) {
      const reduced = this.#recipes.without(recipe, k);
      if (!reduced) continue;
      recipe = reduced;
      leaves.splice(k, 1);
    }
    let equal = recipe.variables === 0 ? recipe.on[0] : -1;
    if (recipe.variables === 1) {
      equal = recipe.on[0] === 2 ? leaves[0] : complementOf(this.#graph, this.#timer, leaves[0], node);
    }
    trial.begin();
    if (equal >= 0 && equal !== node) trial.moveAll(node, equal);
    else {
      const budget = this.#areaFreed(node) + allowance + BENEFIT_OF_DOUBT * this.#palette.unitArea;
      this.#beginSynthesis(node);
      if (!this.#synthesis.solve(recipe, WALKS, budget)) return undefined;
      this.#synthesis.replace();
    }
    return trial.cost() < allowance ? equal : undefined;
  }

  /** The area that would go with the pivot, if the leaves' trees kept their roots. */
  #areaFreed(node: number): number {
    const energy = this.#energy;
    for (const leaf of this.#leaves) energy.refer(this.#cut.rootOf(leaf), 1);
    const freed = this.#releaseFanins(node);
    energy.restore();
    return this.#timer.kindAt(node).area + freed * this.#palette.unitArea;
  }

  #releaseFanins(node: number): number {
    const { fanins, faninCounts } = this.#graph;
    let freed = 0;
    for (let pin = node << PIN_BITS, end = pin + faninCounts[node]; pin < end; pin++) {
      freed -= this.#energy.refer(fanins[pin], -1);
    }
    return freed;
  }

  #beginSynthesis(node: number): void {
    this.#releaseFanins(node);
    this.#synthesis.begin(node);
    for (const leaf of this.#leaves) this.#synthesis.addLeaf(leaf);
    this.#energy.restore();
  }

  #findSupport(node: number, allowance: number): boolean {
    const { random } = this.#editor;
    const timer = this.#timer;
    const { unitArea, unitDelay } = this.#palette;
    const size = this.#graph.faninCounts[node];
    const slack = timer.softness * Math.log(unitArea / timer.softness) - timer.latenessAt(node);
    const latest = timer.arrivals[node] + Math.max(0, slack) - unitDelay / 3;
    this.#orderFanins(node, slack < 0);
    let dropped = 1;
    while (dropped < size && random.fraction() < DROP_MORE) dropped++;
    this.#editor.charge(SEARCH_WORK);
    // A wider support is of no use unless what it frees pays for a wider cell.
    let budget = timer.kindAt(node).area + allowance + (slack < 0 ? unitArea : 0);
    for (let k = 0; k < dropped; k++) budget -= unitArea * this.#energy.refer(this.#fanins[k], -1);
    this.#energy.restore();
    let maxSize = Math.min(MAX_MATCHED, size + 1 + random.below(2));
    while (maxSize > size && this.#palette.leastAreas[maxSize] > budget) maxSize--;
    return this.#search.find(this.#fanins, dropped, maxSize, latest);
  }

  /** By chance, with a bias to the fanins that would go, and if the gate is critical to the late ones. */
  #orderFanins(node: number, isCritical: boolean): void {
    const graph = this.#graph;
    const { arrivals } = this.#timer;
    const fanins = this.#fanins;
    const keys = this.#keys;
    for (let pin = 0; pin < graph.faninCounts[node]; pin++) {
      const fanin = graph.fanins[node << PIN_BITS | pin];
      const bias = fanin >= graph.firstGate ? LONE_BIAS / graph.references[fanin] : 0;
      const lead = isCritical ? (arrivals[node] - arrivals[fanin]) / this.#palette.unitDelay : 0;
      const key = this.#editor.random.fraction() * (1 + bias) - lead / 2;
      let at = pin;
      for (; at > 0 && keys[at - 1] < key; at--) {
        keys[at] = keys[at - 1];
        fanins[at] = fanins[at - 1];
      }
      keys[at] = key;
      fanins[at] = fanin;
    }
  }
}
