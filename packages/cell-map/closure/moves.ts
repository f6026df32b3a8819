import type { Random } from "@logos-stream/mbd-core/unstable";
import { Editor, FIRST_INPUT, type Graph, uniformConstraints } from "@logos-stream/netlist/unstable";
import { PriceTimer } from "../timing/price_timer.ts";
import { Pairing } from "./adders.ts";
import { Buffering } from "./buffering.ts";
import { MAX_MATCHED, type Palette } from "./palette.ts";
import type { ClosureProblem } from "./problem.ts";
import type { Recipes } from "./recipes.ts";
import { Resynthesis } from "./resynthesis.ts";
import { Sizing } from "./sizing.ts";
import { Trial } from "./trial.ts";

/** The most gates that one move adds. */
const MOVE_GATES = 12;
/** A gate is critical if a typical delay there is worth this many typical gates. */
const CRITICAL_PRICE = 0.1;
/** A gate gets one more visit for each doubling of its price beyond that, up to so many. */
const MAX_VISITS = 2;
/** The shares of the moves that change a gate's phase, and that look for other signals. */
const FLIP_SHARE = 0.06;
const RESUBSTITUTION_SHARE = 0.65;
/** A net that breaks a limit is split at most so often in one visit. */
const MAX_SPLITS = 12;
const VISIT_WORK = 150;

/** The moves on one netlist of cells, and the choice among them. */
export class CellMoves {
  readonly graph: Graph;
  readonly timer: PriceTimer;
  readonly trial: Trial;
  readonly #editor: Editor;
  readonly #palette: Palette;
  readonly #recipes: Recipes;
  readonly #resubstitutionShare: number;
  readonly #sizing: Sizing;
  readonly #buffering: Buffering;
  readonly #resynthesis: Resynthesis;

  constructor(
    { netlist, dontCares, palette, boundary, aim }: ClosureProblem,
    recipes: Recipes,
    random: Random,
  ) {
    const { model, estimator } = palette;
    const constraints = uniformConstraints(netlist.inputCount, netlist.outputs.length);
    const editor = this.#editor = new Editor({ netlist, constraints, dontCares }, model, {
      maxFanins: MAX_MATCHED,
      spareRows: Resynthesis.SPARE_ROWS,
      random,
      timerOf: (graph) => new PriceTimer(graph, model, boundary, estimator),
    });
    const timer = this.timer = editor.timer as PriceTimer;
    const trial = this.trial = new Trial(editor, timer);
    this.graph = editor.graph;
    // One output of a cell cannot go without the other.
    for (const node of this.graph.gates) if (timer.kindAt(node).outputCount > 1) this.graph.hold(node);
    this.#palette = palette;
    this.#recipes = recipes;
    this.#resubstitutionShare = aim.isExact ? 0 : RESUBSTITUTION_SHARE;
    this.#sizing = new Sizing(editor, palette, trial);
    this.#buffering = new Buffering(editor, timer, palette, trial);
    this.#resynthesis = new Resynthesis(editor, timer, palette, recipes, trial);
  }

  get work(): number {
    return this.#editor.work + this.#recipes.work;
  }

  /** Whether the graph has too little room for another move. */
  get isFull(): boolean {
    return this.graph.room < MOVE_GATES;
  }

  /** Uses the cells with two outputs where they pay. No later move changes those. */
  pairGates(): void {
    new Pairing(this.graph, this.timer, this.#palette, this.trial).run(() => this.isFull);
  }

  /** Tries some changes to an input's net or to a gate. Only a share `calm` of those that have slack is looked at. */
  visit(node: number, temperature: number, calm: number): void {
    const { graph, timer } = this;
    const { random } = this.#editor;
    const { unitArea, unitDelay } = this.#palette;
    this.#editor.charge(VISIT_WORK);
    for (let k = 0; k < MAX_SPLITS && this.#isOpen(node) && this.trial.excessCost(node) > 0; k++) {
      if (node >= graph.firstGate && timer.kindAt(node).outputCount === 1) this.#sizing.resize(node, 0);
      if (this.trial.excessCost(node) > 0 && !this.#buffering.split(node, 0)) break;
    }
    const price = (timer.priceOf(timer.latenessAt(node)) + timer.transitionPrices[2 * node]) * unitDelay /
      unitArea;
    const isCritical = price > CRITICAL_PRICE;
    if (!isCritical && random.fraction() > calm) return;
    const visits = isCritical ? Math.min(MAX_VISITS, 1 + Math.log2(price / CRITICAL_PRICE) / 2) : 1;
    for (let k = 1; k <= visits && this.#isOpen(node); k++) {
      // Drawing the rise that a move may make beforehand amounts to Metropolis' rule.
      const allowance = -temperature * Math.log(1 - random.fraction());
      this.#tune(node, isCritical, allowance);
      if (this.#isOpen(node) && node >= graph.firstGate && timer.kindAt(node).outputCount === 1) {
        this.#rebuild(node, allowance);
      }
    }
  }

  #isOpen(node: number): boolean {
    const { graph } = this;
    return !this.isFull &&
      (node < graph.firstGate ? node >= FIRST_INPUT && graph.references[node] > 0 : graph.isGate(node));
  }

  /** One of the moves that keep the logic. */
  #tune(node: number, isCritical: boolean, allowance: number): void {
    const { graph } = this;
    const size = node < graph.firstGate ? undefined : this.#palette.sizeOf(graph.kinds[node]);
    const way = this.#editor.random.below(4);
    if (way === 0) {
      if (size && (isCritical || size.kind.area > size.family.sizes[0].kind.area)) {
        this.#sizing.resize(node, allowance);
      }
    } else if (way === 1) {
      if (isCritical) this.#buffering.split(node, allowance);
    } else if (way === 2 && size && size.kind.size > 1) {
      if (isCritical) this.#sizing.swapPins(node, allowance / 4);
      else if (size.kind.area > size.family.sizes[0].kind.area) this.#sizing.resize(node, allowance);
    } else if (size?.kind.size === 1 || isCritical) this.#buffering.shift(node, allowance);
  }

  #rebuild(node: number, allowance: number): void {
    const chance = this.#editor.random.fraction();
    if (chance < FLIP_SHARE) this.#resynthesis.flip(node, allowance);
    else if (chance < FLIP_SHARE + this.#resubstitutionShare) this.#resynthesis.resubstitute(node, allowance);
    else this.#resynthesis.remap(node, allowance);
  }
}
