import {
  FIRST_INPUT,
  type Graph,
  MAX_FANINS,
  PIN_BITS,
  Timer,
  uniformConstraints,
} from "@logos-stream/netlist/unstable";
import type { Boundary } from "./boundary.ts";
import type { Kind, Limits } from "./kind.ts";
import type { CellModel } from "./model.ts";
import { lookUp } from "./table.ts";

/** The time of a signal that never changes, or that no timed path reaches. It is finite, so that sums stay numbers. */
export const NEVER = -1e30;

/** Whether a time is that of a timed path. */
export function isTimed(time: number): boolean {
  return Math.abs(time) < -NEVER / 2;
}

/**
 * What the delay models for cells share: the load on each net, and rising and falling arrivals.
 *
 * Arrays by edge have the two edges of a node side by side. Arrays by arc have four entries for each pin, at twice the
 * pin's edge plus the output's. An input counts as a gate with one pin, whose kind is its driver.
 */
export abstract class LoadTimer extends Timer {
  readonly model: CellModel;
  readonly boundary: Boundary;
  /** By edge: the latest arrival at the driver, the slowest transition there, and the capacitance with the wire's. */
  readonly times: Float64Array;
  readonly transitions: Float64Array;
  readonly loads: Float64Array;
  /** By arc: the delay with that of the wire before the pin, or `NEVER`. */
  readonly delays: Float64Array;
  /** Per node: its readers' number, their fanout loads summed, and the slowest transition that they allow. */
  readonly readers: Int32Array;
  readonly fanoutLoads: Float64Array;
  readonly allowedTransitions: Float64Array;
  /** Per node: the resistance of the wire to a reader, and the capacitance behind it besides the reader's. */
  readonly resistances: Float64Array;
  readonly branchLoads: Float64Array;
  /** Per input, what is added to its arrival. */
  readonly launchTimes: Float64Array;
  /** Per node, 1 if its gate or its readers have changed since it was timed. */
  protected readonly isStale: Uint8Array;

  /** The times are right after the first `update`. */
  constructor(graph: Graph, model: CellModel, boundary: Boundary, launchTimes: Float64Array) {
    super(graph, uniformConstraints(graph.inputCount, graph.outputs.length));
    const count = graph.gateLimit;
    this.timesInputs = true;
    this.model = model;
    this.boundary = boundary;
    this.launchTimes = launchTimes.slice();
    this.times = new Float64Array(2 * count).fill(NEVER);
    this.transitions = new Float64Array(2 * count);
    this.loads = new Float64Array(2 * count);
    this.delays = new Float64Array(4 * count << PIN_BITS);
    this.readers = new Int32Array(count);
    this.fanoutLoads = new Float64Array(count);
    this.allowedTransitions = new Float64Array(count);
    this.resistances = new Float64Array(count);
    this.branchLoads = new Float64Array(count);
    this.isStale = new Uint8Array(count);
    for (let node = FIRST_INPUT; node < graph.firstGate; node++) graph.touched.push(node);
  }

  override update(): void {
    const { touched } = this.graph;
    for (let k = 0; k < touched.length; k++) this.isStale[touched[k]] = 1;
    super.update();
  }

  /** The kind of a gate, or of an input's driver. */
  kindAt(node: number): Kind {
    if (node < this.graph.firstGate) return this.boundary.sources[node - FIRST_INPUT].kind;
    return this.model.kinds[this.graph.kinds[node]];
  }

  /** The time constant of the wire from a node to a reader with a capacitance. */
  wireConstant(node: number, load: number): number {
    return this.resistances[node] * (load + this.branchLoads[node]);
  }

  /** How long before its capturing edge an edge must leave an output's driver, for its wire and what lies outside. */
  outputDelay(output: number, edge: number): number {
    const sink = this.boundary.sinks[output];
    const node = this.graph.outputs[output];
    const transition = this.transitions[2 * node + edge];
    const setup = sink.setup[edge];
    const wire = this.wireDelay(this.wireConstant(node, sink.isPort ? 0 : sink.loads[edge]), transition);
    return wire + sink.delays[edge] + (setup ? lookUp(setup, transition, 0) : 0);
  }

  /** The later of an output's edges, with its `outputDelay`. */
  outputTime(output: number): number {
    const at = 2 * this.graph.outputs[output];
    return Math.max(
      this.times[at] + this.outputDelay(output, 0),
      this.times[at + 1] + this.outputDelay(output, 1),
    );
  }

  /** The limits that the driver of a net sets. */
  limitsAt(node: number): Limits {
    if (node < this.graph.firstGate) return this.boundary.sources[node - FIRST_INPUT].limits;
    return this.model.kinds[this.graph.kinds[node]].limits;
  }

  /** By what share of each limit a net goes beyond it, summed, if it has these figures and these limits of its own. */
  excess(
    limits: Limits,
    load: number,
    transition: number,
    fanout: number,
    allowedTransition: number,
  ): number {
    const common = this.boundary.limits;
    return Math.max(0, load / Math.min(limits.maxLoad, common.maxLoad) - 1) +
      Math.max(0, transition / Math.min(limits.maxTransition, allowedTransition) - 1) +
      Math.max(0, fanout / Math.min(limits.maxFanout, common.maxFanout) - 1);
  }

  /** The `excess` of a net as it is. */
  excessAt(node: number): number {
    const { loads, transitions } = this;
    const load = Math.max(loads[2 * node], loads[2 * node + 1]);
    const transition = Math.max(transitions[2 * node], transitions[2 * node + 1]);
    return this.excess(
      this.limitsAt(node),
      load,
      transition,
      this.fanoutLoads[node],
      this.allowedTransitions[node],
    );
  }

  /** The delay of a wire with a time constant. */
  protected abstract wireDelay(constant: number, transition: number): number;

  /** Sums up what a node drives. */
  protected weigh(node: number): void {
    const { graph, model: { kinds, wires }, boundary } = this;
    const own = this.kindAt(node);
    const outside = node < graph.firstGate ? boundary.sources[node - FIRST_INPUT] : undefined;
    const fanouts = graph.fanouts[node];
    const outputs = graph.outputsOf[node];
    let rise = outside ? outside.load : own.ownLoads[0];
    let fall = outside ? outside.load : own.ownLoads[1];
    let readers = 0;
    let fanout = 0;
    let allowed = boundary.limits.maxTransition;
    for (let k = 0; k < fanouts.length; k++) {
      const kind = kinds[graph.kinds[fanouts[k] >> PIN_BITS]];
      const pin = fanouts[k] & MAX_FANINS - 1;
      rise += kind.pinLoads[2 * pin];
      fall += kind.pinLoads[2 * pin + 1];
      readers += 1 / kind.outputCount;
      fanout += kind.pinFanouts[pin];
      allowed = Math.min(allowed, kind.pinMaxTransitions[pin]);
    }
    for (let k = 0; k < outputs.length; k++) {
      const sink = boundary.sinks[outputs[k]];
      rise += sink.loads[0];
      fall += sink.loads[1];
      readers++;
      fanout += sink.fanoutLoad;
      allowed = Math.min(allowed, sink.maxTransition);
    }
    readers = Math.ceil(readers);
    this.readers[node] = readers;
    this.fanoutLoads[node] = fanout;
    this.allowedTransitions[node] = allowed;
    this.loads[2 * node] = rise + wires.capacitance(readers);
    this.loads[2 * node + 1] = fall + wires.capacitance(readers);
    this.resistances[node] = wires.resistance(readers);
    this.branchLoads[node] = wires.behind(readers, this.loads[2 * node]);
    this.isStale[node] = 0;
    this.work += 8 * fanouts.length;
  }

  /** Finds a node's `times` from its `delays`. */
  protected propagate(node: number): void {
    const { graph, times, delays } = this;
    let rise = NEVER;
    let fall = NEVER;
    if (node < graph.firstGate) {
      const { times: offsets } = this.boundary.sources[node - FIRST_INPUT];
      const at = 4 * node << PIN_BITS;
      const launch = this.launchTimes[node - FIRST_INPUT];
      rise = Math.max(rise, launch + offsets[0] + Math.max(delays[at], delays[at + 2]));
      fall = Math.max(fall, launch + offsets[1] + Math.max(delays[at + 1], delays[at + 3]));
    }
    for (let pin = node << PIN_BITS, end = pin + graph.faninCounts[node]; pin < end; pin++) {
      const from = 2 * graph.fanins[pin];
      rise = Math.max(rise, times[from] + delays[4 * pin], times[from + 1] + delays[4 * pin + 2]);
      fall = Math.max(fall, times[from] + delays[4 * pin + 1], times[from + 1] + delays[4 * pin + 3]);
    }
    times[2 * node] = rise;
    times[2 * node + 1] = fall;
    this.arrivals[node] = Math.max(rise, fall);
  }
}
