import type { Budget, Random, Run } from "@logos-stream/mbd-core/unstable";
import { areaOf, FIRST_INPUT, gateCount, type Netlist } from "@logos-stream/netlist/unstable";
import type { Boundary } from "../timing/boundary.ts";
import { isTimed } from "../timing/load_timer.ts";
import { Signoff } from "../timing/signoff.ts";
import { CellMoves } from "./moves.ts";
import type { Palette } from "./palette.ts";
import { type Aim, type Closure, type ClosureProblem, compareClosures, isMet } from "./problem.ts";
import { Prices } from "./prices.ts";
import { Recipes } from "./recipes.ts";

/** The share of a path's delay by which another timer may find it slower. */
const MARGIN = 0.002;
/** The temperature in typical gates, and the softness as a share of the critical path, at the start and at the end. */
const HOT = 0.08;
const COLD = 0.03;
const SOFT = 0.03;
const SHARP = 0.006;
/**
 * From this much work per gate up to that much, there is ever more time to come down again. The start is then hotter by up
 * to so many typical gates, and pins and sharing come to have their full weights.
 */
const TIGHT_WORK = 4e5;
const AMPLE_WORK = 2.5e6;
const MORE_HEAT = 0.12;
/** The share of the work after which nothing is accepted that costs more. */
const QUENCH = 0.93;
/** The share after which cells with two outputs come in. */
const PAIRING = 0.8;
/** The weights of a pin and of sharing, in typical gates. */
const PIN_WEIGHT = 0.05;
const SHARING_WEIGHT = 0.3;
/** The cost of twice a limit, in typical gates, at the start and at the end. */
const FIRST_EXCESS = 3;
const LAST_EXCESS = 60;
/** One per cent of the delay is worth at most so many per cent of the area: to meet a constraint, and to be fast. */
const MAX_EXCHANGE = 30;
const DELAY_EXCHANGE = 3;
/** While the netlist is late, the sum of its prices grows by this factor in each step. */
const PRESSURE = 1.1;
/** A netlist that misses its constraints when the work is done gets up to this share more. */
const OVERTIME = 0.5;
/** No output is asked to gain more at once than this share of the critical path. */
const REACH = 0.15;
/** The prices move at least this often, so a sweep over a large netlist visits only some of the gates with slack. */
const STEPS = 35;
/** Exact timing takes at most this share of the work. */
const SIGNOFF_SHARE = 0.06;
/** A netlist that cannot be the best waits this share of the work longer for it. */
const CALIBRATION_GAP = 0.06;
/** The work of a step besides its moves and its timing, and of one output's price. */
const SWEEP_WORK = 5000;
const OUTPUT_WORK = 150;
/** Once nothing may cost more, the outputs aim to be early by this share of the softness, so that all are on time at once. */
const UNDERSHOOT = 0.5;
/** The weights of pins and sharing fall to nothing over this share of the work. */
const FADING = 0.2;

/** Anneals a netlist of cells under prices of time. */
class Closer {
  best: Closure | undefined;
  readonly #palette: Palette;
  readonly #boundary: Boundary;
  readonly #aim: Aim;
  readonly #problem: ClosureProblem;
  readonly #budget: Budget;
  readonly #work: number;
  /** From 0 for tight work to 1 for ample. */
  readonly #plenty: number;
  readonly #random: Random;
  readonly #recipes: Recipes;
  readonly #prices: Prices;
  #moves: CellMoves;
  #charged = 0;
  #nextSignoff = 0;
  /** The length of the critical path, or of the time that it has. */
  #span = 0;
  /** The share of the gates with slack that a sweep visits. */
  #calm = 1;
  /** Whether a netlist near the end of the work has met the constraints. */
  #isSettled = false;

  constructor(problem: ClosureProblem, work: number, run: Run, random: Random) {
    const { netlist, palette, boundary, aim } = problem;
    this.#palette = palette;
    this.#boundary = boundary;
    this.#aim = aim;
    this.#problem = problem;
    this.#budget = run.budget((1 + OVERTIME) * work);
    this.#work = work;
    const plenty = Math.log(work / (gateCount(netlist) || 1) / TIGHT_WORK) /
      Math.log(AMPLE_WORK / TIGHT_WORK);
    this.#plenty = Math.max(0, Math.min(1, plenty));
    this.#random = random;
    this.#recipes = new Recipes(palette);
    this.#prices = new Prices(netlist.outputs.length, palette.unitArea);
    palette.estimator.softness = SOFT * palette.unitDelay;
    this.#moves = this.#open(netlist);
  }

  get #progress(): number {
    return Math.min(1, this.#budget.spent / this.#work);
  }

  run(): void {
    let isPaired = false;
    this.signOff();
    while (!this.#budget.exhausted) {
      if (this.#moves.isFull) this.#moves = this.#open(this.#moves.graph.snapshot());
      const before = this.#budget.spent;
      this.#sweep(this.#reprice());
      if (!isPaired && this.#progress > PAIRING) {
        this.#moves.pairGates();
        isPaired = true;
      }
      const share = this.#work / STEPS / (this.#budget.spent - before);
      this.#calm = Math.max(0.1, Math.min(1, this.#calm * Math.sqrt(share)));
      if (this.#progress < 1) continue;
      this.signOff();
      if (this.#isSettled) return;
    }
    this.signOff();
  }

  /** Times the present netlist exactly, and keeps it if it is the best. */
  signOff(): void {
    const { graph, timer } = this.#moves;
    const netlist = graph.snapshot();
    const signoff = new Signoff(netlist, this.#palette.model, this.#boundary);
    const delay = signoff.worstOutput < 0 ? 0 : Math.abs(signoff.timer.outputTime(signoff.worstOutput));
    const lateness = signoff.lateness.map((late) => late + MARGIN * delay);
    const area = areaOf(netlist, this.#palette.model);
    const closure = {
      netlist,
      area,
      lateness: signoff.worst + MARGIN * delay,
      overloaded: signoff.overloaded.length,
    };
    if (!this.best || compareClosures(this.#aim, closure, this.best) < 0) this.best = closure;
    if (this.#progress > QUENCH && isMet(this.#aim, closure)) this.#isSettled = true;
    timer.timeForward(graph.topologicalOrder());
    this.#prices.calibrate(timer, lateness);
    const isFree = this.#aim.goal === "delay" || !this.#aim.isConstrained;
    this.#span = Math.max(
      this.#palette.unitDelay,
      isFree ? delay : Math.max(delay / 2, delay - signoff.worst),
    );
    this.#budget.spend(signoff.timer.work);
    const share = this.#progress > QUENCH ? 4 * SIGNOFF_SHARE : SIGNOFF_SHARE;
    this.#nextSignoff = this.#budget.spent + signoff.timer.work / share;
  }

  #open(netlist: Netlist): CellMoves {
    this.#charged = this.#recipes.work;
    return new CellMoves({ ...this.#problem, netlist }, this.#recipes, this.#random);
  }

  #between(first: number, last: number): number {
    return first * (last / first) ** Math.min(1, this.#progress / QUENCH);
  }

  /** Times the netlist afresh, moves the prices, and returns the gates in order. */
  #reprice(): Int32Array {
    const { graph, timer } = this.#moves;
    const { goal, isConstrained } = this.#aim;
    const prices = this.#prices;
    const order = graph.topologicalOrder();
    if (goal === "area" && !isConstrained) {
      if (this.#progress > QUENCH && this.#budget.spent >= this.#nextSignoff) this.signOff();
      return order;
    }
    const softness = this.#palette.estimator.softness = this.#span * this.#between(SOFT, SHARP);
    timer.timeForward(order);
    prices.measure(timer);
    const mayWin = this.#progress > QUENCH / 2 && (goal === "delay" || prices.worst < softness / 4);
    if (this.#budget.spent >= this.#nextSignoff + (mayWin ? 0 : CALIBRATION_GAP * this.#work)) this.signOff();
    const near = prices.worst - Math.max(softness, REACH * this.#span * (1 - this.#progress) ** 4);
    const aim = goal === "delay"
      ? near
      : Math.max(near, this.#progress > QUENCH ? -softness * UNDERSHOOT : 0);
    const exchange = goal === "delay" ? DELAY_EXCHANGE : MAX_EXCHANGE;
    const limit = exchange * Math.max(graph.area, this.#palette.unitArea) / this.#span;
    const floor = goal === "delay" ? limit : prices.worst > softness ? PRESSURE * prices.total : 0;
    if (isTimed(prices.worst)) prices.steer(timer, aim, floor, limit);
    timer.timeBackward(order);
    return order;
  }

  #sweep(order: Int32Array): void {
    const moves = this.#moves;
    const { unitArea } = this.#palette;
    const { weights } = moves.trial;
    const hot = HOT + MORE_HEAT * this.#plenty;
    const fade = this.#plenty * Math.max(0, Math.min(1, (QUENCH - this.#progress) / FADING));
    const temperature = this.#progress > QUENCH
      ? COLD * unitArea / 8
      : unitArea * (hot + (COLD - hot) * this.#progress / QUENCH);
    weights.excess = unitArea * this.#between(FIRST_EXCESS, LAST_EXCESS);
    weights.pin = unitArea * PIN_WEIGHT * fade;
    weights.sharing = unitArea * SHARING_WEIGHT * fade;
    const inputs = moves.graph.firstGate - FIRST_INPUT;
    this.#budget.spend(SWEEP_WORK + OUTPUT_WORK * moves.graph.outputs.length);
    for (let k = 0; k < inputs + order.length; k++) {
      moves.visit(k < inputs ? FIRST_INPUT + k : order[k - inputs], temperature, this.#calm);
      const work = moves.work - this.#charged;
      this.#charged += work;
      if (!this.#budget.spend(work)) return;
    }
  }
}

/** Sizes, buffers and resynthesizes a netlist of cells for `work`, and returns the best that it met. */
export function closeTiming(problem: ClosureProblem, work: number, run: Run, random: Random): Closure {
  const closer = new Closer(problem, work, run, random);
  closer.run();
  return closer.best!;
}
