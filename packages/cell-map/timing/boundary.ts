import {
  InputError,
  type Latch,
  type Network,
  type PortConstraints,
  type RiseFall,
  type Table,
  type TimingConstraints,
} from "@logos-stream/mbd-core";
import {
  boxPinPositions,
  controlPositions,
  controlSignals,
  counted,
  primaryInputCount,
  primaryOutputCount,
} from "@logos-stream/mbd-core/unstable";
import { type ClockEvent, ClockRules, edgeTime } from "./clocks.ts";
import { EDGES, IDEAL_PIN, type Kind, type Limits, tightest } from "./kind.ts";
import { NEVER } from "./load_timer.ts";
import type { CellModel } from "./model.ts";
import { registerEvents } from "./register_clocks.ts";
import { lookUp } from "./table.ts";

/** What drives an input of a netlist: a port, a register or a box. */
export interface Source {
  /** Its way from one pin to the input. */
  readonly kind: Kind;
  /** At that pin. */
  readonly transitions: RiseFall;
  /** Added to the kind's delay. */
  readonly times: RiseFall;
  /** The capacitance that the net has outside the netlist. */
  readonly load: number;
  readonly limits: Limits;
  /** Its place in `Boundary.launches`, or -1 if its paths are not timed. */
  readonly launch: number;
}

/** What an output of a netlist drives. */
export interface Sink {
  readonly loads: RiseFall;
  /** The load of a port slows the driver, but not the wire. */
  readonly isPort: boolean;
  readonly fanoutLoad: number;
  readonly maxTransition: number;
  /** How long before its clock edge an edge must arrive: a fixed time, and one that goes by its transition. */
  readonly delays: RiseFall;
  readonly setup: readonly (Table | undefined)[];
  /** Missing if it is not timed. */
  readonly capture: ClockEvent | undefined;
}

/** Without constraints, every path starts at this event, and has no time at all to end at it. */
const ANY_EVENT: ClockEvent = { clock: undefined, edge: 0 };
const UNCONSTRAINED: PortConstraints = { delay: { clockEdge: 0, times: [0, 0] } };

function finite(times: RiseFall | undefined): RiseFall {
  return [Math.max(NEVER, times?.[0] ?? 0), Math.max(NEVER, times?.[1] ?? 0)];
}

/** Everything around the logic of a design that bears on its timing. */
export class Boundary {
  /** One per input, and one per output. */
  readonly sources: Source[] = [];
  readonly sinks: Sink[] = [];
  /** One start for each class of paths that are judged alike. */
  readonly launches: ClockEvent[] = [];
  /** For every net. */
  readonly limits: Limits;
  /** What is not timed, or not exactly. */
  readonly warnings: string[] = [];
  readonly #model: CellModel;
  readonly #constraints: TimingConstraints | undefined;
  readonly #rules: ClockRules | undefined;
  readonly #classes = new Map<string, number>();

  /** The control pins of the network's registers count if they have outputs of their own. */
  constructor(network: Network, model: CellModel, constraints?: TimingConstraints) {
    this.#model = model;
    this.#constraints = constraints;
    this.#rules = constraints && new ClockRules(constraints);
    this.limits = tightest(constraints);
    const { inputs, outputs, latches, boxes = [] } = network;
    const firstState = primaryInputCount(network);
    const firstNext = primaryOutputCount(network);
    const events = constraints ? registerEvents(network, constraints.clocks) : latches.map(() => ANY_EVENT);
    const positions = controlPositions(network);
    if (constraints) this.#warn(network, events, constraints);
    inputs.slice(0, firstState).forEach((name) => this.sources.push(this.#inputPort(name)));
    latches.forEach((latch, k) => this.sources.push(this.#state(latch, events[k])));
    while (this.sources.length < inputs.length) this.sources.push(this.#state({ init: 0 }, undefined));

    outputs.slice(0, firstNext).forEach((name) => this.sinks.push(this.#outputPort(name)));
    latches.forEach(({ instance }, k) =>
      this.sinks.push(this.#pin(instance?.type, instance?.data, events[k]))
    );
    while (this.sinks.length < outputs.length) this.sinks.push(this.#pin(undefined, undefined, undefined));
    latches.forEach(({ instance, controls }, k) => {
      const names = controlSignals({ controls });
      names.forEach((name, at) => {
        const output = positions.get(name)! - inputs.length;
        if (!instance || !(output >= 0)) return;
        this.sinks[output] = this.#pin(instance.type, instance.controlPins.at(at - names.length), events[k]);
      });
    });
    boxPinPositions(network).forEach((firsts, k) => {
      boxes[k].pins.forEach(({ name, direction, width }, at) => {
        if (direction === "input" && width === 1) {
          this.sinks[firsts[at]] = this.#pin(boxes[k].type, name, undefined);
        }
      });
    });
  }

  #warn(
    network: Network,
    events: (ClockEvent | undefined)[],
    { clocks, inputs, outputs }: TimingConstraints,
  ): void {
    const warn = (count: number, thing: string, text: string): void => {
      if (count > 0) this.warnings.push(text.replace("#", counted(count, thing)));
    };
    const clockPorts = new Set(clocks.flatMap(({ ports }) => ports));
    const ownInputs = network.inputs.slice(0, primaryInputCount(network)).filter((name) =>
      !clockPorts.has(name)
    );
    const ownOutputs = network.outputs.slice(0, primaryOutputCount(network));
    const free = ownInputs.filter((name) => !inputs.get(name)?.delay).length +
      ownOutputs.filter((name) => !outputs.get(name)?.delay).length;
    if (clocks.length === 0) this.warnings.push("the constraints create no clock, so no path is timed");
    else {
      warn(free, "port", "the paths at # without an input or output delay are not timed");
      warn(events.filter((event) => !event).length, "register", "no clock of the constraints reaches #");
    }
    warn(
      events.filter((event) => event?.isLevel).length,
      "level-sensitive register",
      "no time is borrowed at #",
    );
    warn(network.boxes?.length ?? 0, "instance", "the paths at # of memories or other boxes are not timed");
    if (!this.#model.library.timing) {
      this.warnings.push(
        `library ${this.#model.library.name} has no delay tables, so its delays ignore load`,
      );
    }
  }

  /** The time that the paths of a class have to reach an output, or `Infinity`. */
  allowed(launch: number, output: number): number {
    const { capture } = this.sinks[output];
    return !capture ? Infinity : this.#rules?.allowed(this.launches[launch], capture) ?? 0;
  }

  /** Per input, 0 if it is of a class and `NEVER` if not. */
  launchTimesOf(launch: number): Float64Array {
    return Float64Array.from(this.sources, (source) => source.launch === launch ? 0 : NEVER);
  }

  /** Launch times for all classes at once, such that of two paths to an output the later mostly has less slack. */
  commonLaunchTimes(): Float64Array {
    const times = this.launches.map((event) => edgeTime(event) - (event.clock?.period ?? 0));
    const earliest = times.reduce((least, time) => Math.min(least, time), Infinity);
    return Float64Array.from(this.sources, ({ launch }) => launch < 0 ? NEVER : times[launch] - earliest);
  }

  #launchOf(event: ClockEvent | undefined): number {
    const key = event && (this.#rules ? this.#rules.classOf(event) : "");
    if (key === undefined) return -1;
    if (!this.#classes.has(key)) this.#classes.set(key, this.launches.push(event!) - 1);
    return this.#classes.get(key)!;
  }

  #portEvent(port: string, { delay }: PortConstraints): ClockEvent | undefined {
    const clock = this.#constraints?.clocks.find(({ name }) => name === delay?.clock);
    return delay && { clock, edge: delay.clockEdge, port };
  }

  #inputPort(name: string): Source {
    const port = this.#constraints ? this.#constraints.inputs.get(name) ?? {} : UNCONSTRAINED;
    const transitions = port.transition ?? [0, 0];
    const kind = port.driver ? this.#driverOf(port.driver) : this.#model.idealSource(transitions);
    const times = finite(port.delay?.times);
    // The port's delay includes that of its driver with no load.
    for (const edge of EDGES) {
      const arcs = kind.arcs[0].filter(({ toEdge }) => toEdge === edge);
      const unloaded = arcs.map(({ delay, fromEdge }) => lookUp(delay, transitions[fromEdge], 0));
      if (unloaded.length > 0) times[edge] -= Math.max(...unloaded);
    }
    const launch = this.#launchOf(this.#portEvent(name, port));
    return { kind, transitions, times, load: port.load ?? 0, limits: tightest(kind.limits, port), launch };
  }

  #driverOf({ cell, pin, fromPin }: NonNullable<PortConstraints["driver"]>): Kind {
    const arcs = this.#model.library.timing?.cells[cell]?.arcs ?? [];
    const arc = arcs.find(({ from, to }) => to === (pin ?? to) && from === (fromPin ?? from));
    if (arc) return this.#model.sourceOf(cell, arc.from, arc.to);
    if (arcs.length > 0) throw new InputError(`the driving cell ${cell} has no delay between those pins`);
    return this.#model.idealSource([0, 0]);
  }

  #state({ instance }: Latch, event: ClockEvent | undefined): Source {
    const kind = instance
      ? this.#model.sourceOf(instance.type, instance.controlPins[0], instance.output)
      : this.#model.idealSource([0, 0]);
    const launch = this.#launchOf(event);
    return { kind, transitions: [0, 0], times: [0, 0], load: kind.ownLoads[0], limits: kind.limits, launch };
  }

  #outputPort(name: string): Sink {
    const port = this.#constraints ? this.#constraints.outputs.get(name) ?? {} : UNCONSTRAINED;
    const { load = 0, maxTransition = Infinity } = port;
    const capture = this.#portEvent(name, port);
    return {
      loads: [load, load],
      isPort: true,
      fanoutLoad: 1,
      maxTransition,
      delays: finite(port.delay?.times),
      setup: [],
      capture,
    };
  }

  #pin(cell: string | undefined, name: string | undefined, capture: ClockEvent | undefined): Sink {
    const pin = this.#model.library.timing?.cells[cell ?? ""]?.pins[name ?? ""] ?? IDEAL_PIN;
    const { load: loads, fanoutLoad, maxTransition = Infinity, setup = [] } = pin;
    // A reset has a check for the edge that ends it, and none for the other.
    const [rise, fall] = EDGES.map((edge) => pin.setup && !setup[edge] ? NEVER : 0);
    return { loads, isPort: false, fanoutLoad, maxTransition, delays: [rise, fall], setup, capture };
  }
}
