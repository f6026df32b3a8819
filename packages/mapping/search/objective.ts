import { InputError, type Ports } from "@logos-stream/mbd-core";
import { checkChoice } from "@logos-stream/mbd-core/unstable";
import {
  areaOf,
  arrivalTimes,
  type Constraints,
  type Costs,
  type Netlist,
} from "@logos-stream/netlist/unstable";
import { pinCount, TIME_EPSILON } from "@logos-stream/netlist/unstable";

/** What a mapping minimizes, and the times that it keeps to. All times are in the unit of the target's delays. */
export interface TimingOptions {
  /**
   * `"area"` looks for the least area within the limits that are given. An output without one may take about half as
   * long again as it has to, and longer only where that saves much area. `"delay"` looks for the shortest critical path,
   * and then the least area.
   *
   * @default {"area"}
   */
  goal?: "area" | "delay";
  /**
   * Under the delay goal, a critical path that is shorter by less than this is not worth any area, and no gain is worth
   * a larger share of area than it saves of time. It suits delays that are only estimates, such as those of wires before
   * placement. At 0, every gain is taken.
   *
   * @default {0}
   */
  delayTolerance?: number;
  /** The time by which every output must have settled. */
  maxDelay?: number;
  /** Per input of the design, when it settles. The default is 0. */
  arrivalTimes?: number[];
  /** Per output of the design, when it must have settled. `Infinity` sets no limit. */
  requiredTimes?: number[];
  /** Per output of the design, a time such as a register's setup that is added to every path that ends there. */
  outputDelays?: number[];
}

/** Figures about a netlist, by which it is ranked. */
export interface Rating {
  readonly netlist: Netlist;
  readonly area: number;
  /** The critical path, with the outputs' own delays. */
  readonly delay: number;
  /** The least time that an output has to spare before its limit. It is `Infinity` if none has a limit. */
  readonly slack: number;
  /** The latest that an output without a limit settles. */
  readonly freeDelay: number;
}

/** Under the area goal, twice the delay that is allowed for nothing has to save 16% of the area. */
const DELAY_PRICE = 0.25;

function perPort(name: string, times: number[] | undefined, count: number, fallback: number): Float64Array {
  if (times === undefined) return new Float64Array(count).fill(fallback);
  if (times.length === count && times.every((time) => Number.isFinite(time) || time === fallback)) {
    return Float64Array.from(times);
  }
  throw new InputError(`${name} must be a list of ${count} numbers, one for each port`);
}

/** A goal as numbers. The search moves one of them, the deadline; the user's limits stay. */
export class Objective {
  readonly goal: "area" | "delay";
  /** Under the area goal, the time by which outputs without a limit should settle. */
  allowance = Infinity;
  readonly arrivals: Float64Array;
  readonly #costs: Costs;
  readonly #limits: Float64Array;
  readonly #outputDelays: Float64Array;

  /** `positions` are those of the design's inputs that no box drives. */
  constructor(ports: Ports, positions: readonly number[], costs: Costs, options: TimingOptions) {
    const { goal = "area", maxDelay = Infinity } = options;
    checkChoice("goal", goal, ["area", "delay"]);
    if (!(maxDelay >= 0)) throw new InputError(`the limit on the delay must be 0 or more, not ${maxDelay}`);
    const arrivals = perPort("arrivalTimes", options.arrivalTimes, ports.inputs.length, 0);
    this.goal = goal;
    this.arrivals = Float64Array.from(positions, (position) => arrivals[position]);
    this.#costs = costs;
    this.#limits = perPort("requiredTimes", options.requiredTimes, ports.outputs.length, Infinity)
      .map((time) => Math.min(time, maxDelay));
    this.#outputDelays = perPort("outputDelays", options.outputDelays, ports.outputs.length, 0);
  }

  /** The critical path, given when each output's driver settles. */
  delayOf(arrivals: Float64Array): number {
    return arrivals.reduce((latest, time, output) => Math.max(latest, time + this.#outputDelays[output]), 0);
  }

  /** The limits, eased by `lateness`, and `deadline` for the outputs that the goal holds to it. */
  constraints(deadline: number, lateness = 0): Constraints {
    const required = this.#limits.map((limit, output) => {
      const time = this.goal === "area" && limit < Infinity
        ? limit + lateness
        : Math.min(limit + lateness, deadline);
      return time - this.#outputDelays[output];
    });
    return { arrivals: this.arrivals, required };
  }

  /** The constraints under which a netlist may be made smaller without losing its rank. */
  constraintsFor({ delay, freeDelay, slack }: Rating): Constraints {
    return this.constraints(
      this.goal === "delay" ? delay : Math.max(this.allowance, freeDelay),
      Math.max(0, -slack),
    );
  }

  rate(netlist: Netlist): Rating {
    const arrivals = arrivalTimes(netlist, this.#costs, this.arrivals);
    const rating = { netlist, area: areaOf(netlist, this.#costs), delay: 0, slack: Infinity, freeDelay: 0 };
    netlist.outputs.forEach((node, output) => {
      const time = arrivals[node] + this.#outputDelays[output];
      const slack = this.#limits[output] - time;
      rating.delay = Math.max(rating.delay, time);
      rating.slack = Math.min(rating.slack, Math.abs(slack) < TIME_EPSILON ? 0 : slack);
      if (this.#limits[output] === Infinity) rating.freeDelay = Math.max(rating.freeDelay, time);
    });
    return rating;
  }

  /** The area, raised under the area goal by the price of any delay beyond the allowance. */
  pricedArea({ area, freeDelay }: Rating): number {
    return freeDelay > this.allowance ? area * (freeDelay / this.allowance) ** DELAY_PRICE : area;
  }

  /** Negative if the first netlist is the better one. */
  compare(a: Rating, b: Rating): number {
    const differences = [
      Math.min(0, b.slack) - Math.min(0, a.slack),
      this.goal === "delay" ? a.delay - b.delay : 0,
      this.pricedArea(a) - this.pricedArea(b),
      a.delay - b.delay,
    ];
    return differences.find((difference) => Math.abs(difference) > TIME_EPSILON) ??
      pinCount(a.netlist) - pinCount(b.netlist);
  }
}
