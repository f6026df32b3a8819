import { FIRST_INPUT, type Graph, PIN_BITS } from "@logos-stream/netlist/unstable";
import type { Boundary } from "./boundary.ts";
import { type Estimator, softMax } from "./estimate.ts";
import { LoadTimer, NEVER } from "./load_timer.ts";
import type { CellModel } from "./model.ts";

/** The share of a wire's time constant that a typical edge loses in it. */
export const WIRE_SHARE = 0.97;
/** How a setup time is taken to grow with the transition. */
const SETUP_GAIN = 0.2;
/** A change is not followed if it is less than this share of the softness, plus that share of the node's slack. */
const TOLERANCE = 0.15;
const SLACK_TOLERANCE = 0.08;
/** Exponents are kept within this range. */
const LEAST_EXPONENT = -25;
const MOST_EXPONENT = 60;
const PIN_WORK = 60;

/**
 * The delay model that the search steers by. It puts a price, in area, on the time of every signal.
 *
 * A path costs `softness * exp((its end - its output's due time) / softness)`, and the netlist's timing the sum over all
 * paths. Soft arrival and required times, which take `softMax` for the maximum, sum up the paths to a node and from it.
 * So a local change can be priced from its own neighbourhood, and every path counts, not only the worst.
 *
 * A sink is a pin, or `firstOutputSink` plus an output.
 */
export class PriceTimer extends LoadTimer {
  readonly estimator: Estimator;
  readonly firstOutputSink: number;
  /** Per output. A change takes effect with `timeBackward`. */
  readonly dueTimes: Float64Array;
  /** Whether `update` follows the smallest change. */
  isThorough = false;
  /** By edge of a node. */
  readonly softArrivals: Float64Array;
  readonly softRequired: Float64Array;
  /** By edge of a node: how the time and the transition grow with the load. */
  readonly drives: Float64Array;
  readonly transitionDrives: Float64Array;
  /** By edge of a node: how its readers' delay grows with its transition, and the price of theirs growing with it. */
  readonly gains: Float64Array;
  readonly transitionPrices: Float64Array;
  /** The same three by edge of a sink. */
  readonly sinkRequired: Float64Array;
  readonly sinkGains: Float64Array;
  readonly sinkTransitionPrices: Float64Array;
  readonly #arcGains: Float32Array;
  readonly #slowestArcs: Int32Array;
  readonly #transitionGains: Float64Array;
  #isSweeping = false;

  constructor(graph: Graph, model: CellModel, boundary: Boundary, estimator: Estimator) {
    super(graph, model, boundary, boundary.commonLaunchTimes());
    const byEdge = (): Float64Array => new Float64Array(2 * graph.gateLimit);
    const bySink = (): Float64Array => new Float64Array(2 * (this.firstOutputSink + graph.outputs.length));
    this.estimator = estimator;
    this.firstOutputSink = graph.gateLimit << PIN_BITS;
    this.dueTimes = new Float64Array(graph.outputs.length).fill(-NEVER);
    this.softArrivals = byEdge().fill(NEVER);
    this.softRequired = byEdge().fill(-NEVER);
    this.drives = byEdge();
    this.transitionDrives = byEdge();
    this.gains = byEdge();
    this.transitionPrices = byEdge();
    this.sinkRequired = bySink().fill(-NEVER);
    this.sinkGains = bySink();
    this.sinkTransitionPrices = bySink();
    this.#arcGains = new Float32Array(4 * this.firstOutputSink);
    this.#slowestArcs = new Int32Array(2 * graph.gateLimit);
    this.#transitionGains = byEdge();
  }

  get softness(): number {
    return this.estimator.softness;
  }

  /** What the paths through a point cost per unit of time, if it is `lateness` after its soft required time. */
  priceOf(lateness: number): number {
    const exponent = lateness / this.estimator.softness;
    return exponent < LEAST_EXPONENT ? 0 : Math.exp(exponent < MOST_EXPONENT ? exponent : MOST_EXPONENT);
  }

  /** How far a node is after its soft required time, on its worse edge. */
  latenessAt(node: number): number {
    const { softArrivals, softRequired } = this;
    const rise = softArrivals[2 * node] - softRequired[2 * node];
    return Math.max(rise, softArrivals[2 * node + 1] - softRequired[2 * node + 1]);
  }

  /** What more capacitance on a node costs, per unit. */
  loadPrice(node: number): number {
    let price = 0;
    for (let at = 2 * node; at < 2 * node + 2; at++) {
      const perTime = this.priceOf(this.softArrivals[at] - this.softRequired[at]);
      const perTransition = perTime * this.gains[at] + this.transitionPrices[at];
      price += perTime * this.drives[at] + perTransition * this.transitionDrives[at];
    }
    return price;
  }

  /** The soft counterpart of `outputTime`. */
  softOutputTime(output: number): number {
    const at = 2 * this.graph.outputs[output];
    const rise = this.softArrivals[at] + this.outputDelay(output, 0);
    return softMax(rise, this.softArrivals[at + 1] + this.outputDelay(output, 1), this.softness);
  }

  /** Finds every arrival afresh. `order` has the gates, fanins first. */
  timeForward(order: Int32Array): void {
    this.#isSweeping = true;
    for (let node = FIRST_INPUT; node < this.graph.firstGate; node++) this.timeArrival(node);
    for (let k = 0; k < order.length; k++) this.timeArrival(order[k]);
    this.#isSweeping = false;
  }

  /** Finds every required time afresh. */
  timeBackward(order: Int32Array): void {
    for (let k = order.length - 1; k >= 0; k--) this.timeRequired(order[k]);
    for (let node = FIRST_INPUT; node < this.graph.firstGate; node++) this.timeRequired(node);
  }

  override admit(node: number): void {
    this.isStale[node] = 1;
    super.admit(node);
  }

  protected override wireDelay(constant: number): number {
    return WIRE_SHARE * constant;
  }

  protected override timeArrival(node: number): boolean {
    const { graph, estimator, softArrivals, transitions } = this;
    const kind = this.kindAt(node);
    const first = node << PIN_BITS;
    const resistance = this.resistances[node];
    const branchLoad = this.branchLoads[node];
    if (this.isStale[node] === 1) this.weigh(node);
    const source = node < graph.firstGate ? this.boundary.sources[node - FIRST_INPUT] : undefined;
    for (let at = 0; at < 2 * kind.size; at++) {
      const fanin = graph.fanins[first + (at >> 1)];
      estimator.pinTimes[at] = source ? 0 : softArrivals[2 * fanin + (at & 1)];
      estimator.pinTransitions[at] = source ? source.transitions[at] : transitions[2 * fanin + (at & 1)];
      estimator.wireDelays[at] = source ? 0 : WIRE_SHARE * this.wireConstant(fanin, kind.pinLoads[at]);
    }
    estimator.loads[0] = this.loads[2 * node];
    estimator.loads[1] = this.loads[2 * node + 1];
    estimator.run(kind);
    for (let arc = 0; arc < 4 * kind.size; arc++) {
      this.delays[4 * first + arc] = estimator.delays[arc];
      this.#arcGains[4 * first + arc] = estimator.gains[arc];
    }
    const rise = this.times[2 * node];
    const fall = this.times[2 * node + 1];
    this.propagate(node);
    let change = Math.abs(this.resistances[node] - resistance) * this.loads[2 * node] /
      (this.readers[node] || 1);
    for (let edge = 0; edge < 2; edge++) {
      const at = 2 * node + edge;
      const time = source ? this.times[at] : estimator.times[edge];
      change = Math.max(
        change,
        Math.abs(time - softArrivals[at]),
        Math.abs(estimator.transitions[edge] - transitions[at]) / 3,
      );
      softArrivals[at] = time;
      transitions[at] = estimator.transitions[edge];
      this.drives[at] = estimator.drives[edge];
      this.transitionDrives[at] = estimator.transitionDrives[edge];
      this.#slowestArcs[at] = estimator.slowestArcs[edge];
      this.#transitionGains[at] = estimator.transitionGains[edge];
    }
    this.work += PIN_WORK * (1 + kind.size);
    if (this.#isSweeping) return false;
    if (!this.isThorough) return change > this.#toleranceAt(node);
    // Its arcs have changed, so what it requires of its fanins may have too.
    graph.touched.push(node);
    return change > 0 || rise !== this.times[2 * node] || fall !== this.times[2 * node + 1] ||
      branchLoad !== this.branchLoads[node];
  }

  protected override timeRequired(node: number): boolean {
    const { graph, delays, softRequired, sinkRequired, softness } = this;
    const fanouts = graph.fanouts[node];
    const outputs = graph.outputsOf[node];
    for (let edge = 0; edge < 2; edge++) {
      let required = -NEVER;
      let earliest = Infinity;
      let price = 0;
      for (let k = 0; k < fanouts.length + outputs.length; k++) {
        const at = k < fanouts.length
          ? 2 * fanouts[k] + edge
          : this.#timeOutput(outputs[k - fanouts.length], edge);
        required = -softMax(-required, -sinkRequired[at], softness);
        price += this.sinkTransitionPrices[at];
        if (sinkRequired[at] >= earliest) continue;
        earliest = sinkRequired[at];
        this.gains[2 * node + edge] = this.sinkGains[at];
      }
      softRequired[2 * node + edge] = required;
      this.transitionPrices[2 * node + edge] = price;
    }
    this.required[node] = Math.min(softRequired[2 * node], softRequired[2 * node + 1]);
    this.work += 12 * fanouts.length + PIN_WORK + 20 * graph.faninCounts[node];
    if (node < graph.firstGate) return false;

    const first = 2 * node << PIN_BITS;
    let change = 0;
    for (let at = first, end = first + 2 * graph.faninCounts[node]; at < end; at++) {
      const rise = softRequired[2 * node] - delays[2 * at];
      const fall = softRequired[2 * node + 1] - delays[2 * at + 1];
      const required = -softMax(-rise, -fall, softness);
      change = Math.max(change, Math.abs(required - sinkRequired[at]));
      sinkRequired[at] = required;
      this.sinkGains[at] = this.#arcGains[2 * at + (rise < fall ? 0 : 1)];
      this.sinkTransitionPrices[at] = 0;
    }
    for (let at = 2 * node; at < 2 * node + 2; at++) {
      const own = this.priceOf(this.softArrivals[at] - softRequired[at]) * this.gains[at] +
        this.transitionPrices[at];
      this.sinkTransitionPrices[first + (this.#slowestArcs[at] >> 1)] += Math.max(
        0,
        own * this.#transitionGains[at],
      );
    }
    return change > (this.isThorough ? 0 : this.#toleranceAt(node));
  }

  #toleranceAt(node: number): number {
    return TOLERANCE * this.softness + SLACK_TOLERANCE * Math.max(0, -this.latenessAt(node));
  }

  /** Times an edge of an output's sink, and returns its place. */
  #timeOutput(output: number, edge: number): number {
    const at = 2 * (this.firstOutputSink + output) + edge;
    this.sinkRequired[at] = this.dueTimes[output] - this.outputDelay(output, edge);
    this.sinkGains[at] = this.boundary.sinks[output].setup[edge] ? SETUP_GAIN : 0;
    return at;
  }
}
