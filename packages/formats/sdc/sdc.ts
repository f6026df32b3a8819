import type {
  Library,
  PathEnds,
  PortConstraints,
  Ports,
  RiseFall,
  TimingConstraints,
} from "@logos-stream/mbd-core";
import { checkOptions, checkPortLists } from "@logos-stream/mbd-core/unstable";
import type { ParseOptions } from "../options.ts";
import { quote, Source } from "../text/source.ts";
import { type Call, type Definition, Interpreter, listOf, Unsupported } from "./interpreter.ts";
import { CLOCK_MARK, DESIGN, Objects } from "./objects.ts";

/** Options for {@linkcode parseSdc}. */
export interface SdcOptions extends Pick<ParseOptions, "file" | "strict" | "onWarning"> {
  /** The cells among which a driving cell must be. */
  library?: Library;
}

type Direction = "inputs" | "outputs";

const CORNERS = "-rise -fall -min -max";
const DELAY_USAGE =
  `${CORNERS} -clock= -clock_fall -add_delay -network_latency_included -source_latency_included DELAY PORTS`;
const DRIVER_USAGE = `${CORNERS} -lib_cell= -cell= -library= -pin= -from_pin= -input_transition_rise= ` +
  "-input_transition_fall= -no_design_rule -dont_scale PORTS";
const PATH_OPTIONS = ["rise", "fall", "through=", "rise_from=", "fall_from=", "rise_to=", "fall_to="];

/** Whether a command is about hold times alone, which come after placement. */
function isForHold(call: Call): boolean {
  return call.has("min") && !call.has("max") || call.has("hold") && !call.has("setup");
}

/** `old`, with `value` for the edges that a command names. */
function byEdge(call: Call, old: RiseFall, value: (old: number) => number): RiseFall {
  const both = call.has("rise") === call.has("fall");
  return [
    both || call.has("rise") ? value(old[0]) : old[0],
    both || call.has("fall") ? value(old[1]) : old[1],
  ];
}

/** The commands of SDC, and what they have said so far. */
class Reader {
  readonly constraints: TimingConstraints = { clocks: [], inputs: new Map(), outputs: new Map() };
  readonly #objects: Objects;
  readonly #library: Library | undefined;

  constructor(design: Ports, library: Library | undefined) {
    this.#objects = new Objects(design, this.constraints.clocks);
    this.#library = library;
  }

  get definitions(): Record<string, Definition> {
    const setup = (usage: string, run: (call: Call) => void): Definition => [
      usage,
      (call) => isForHold(call) ? undefined : run(call),
    ];
    const paths = PATH_OPTIONS.map((option) => `-${option}`).join(" ");
    return {
      ...this.#objects.queries,
      create_clock: ["-name= -period= -waveform= -add -comment= PORTS?", (call) => this.#createClock(call)],
      set_input_delay: setup(DELAY_USAGE, (call) => this.#setDelay(call, "inputs")),
      set_output_delay: setup(DELAY_USAGE, (call) => this.#setDelay(call, "outputs")),
      set_driving_cell: setup(DRIVER_USAGE, (call) => this.#setDriver(call)),
      set_input_transition: setup(`${CORNERS} -clock= TRANSITION PORTS`, (call) => this.#setTransition(call)),
      set_load: setup(`${CORNERS} -pin_load -wire_load LOAD PORTS`, (call) => this.#setLoad(call)),
      set_max_fanout: ["FANOUT OBJECTS", (call) => this.#setLimit(call, "maxFanout")],
      set_max_transition: [
        "-clock_path -data_path -rise -fall TRANSITION OBJECTS",
        (call) => this.#setLimit(call, "maxTransition"),
      ],
      set_max_capacitance: ["LOAD OBJECTS", (call) => this.#setLimit(call, "maxLoad")],
      set_clock_uncertainty: setup(
        "-setup -hold -rise -fall -from= -to= UNCERTAINTY CLOCKS?",
        (call) => this.#setUncertainty(call),
      ),
      set_false_path: setup(
        `-setup -hold -from= -to= -comment= ${paths}`,
        (call) => this.#setFalsePath(call),
      ),
    };
  }

  #entry(direction: Direction, name: string): PortConstraints {
    const ports = this.constraints[direction];
    if (!ports.has(name)) ports.set(name, {});
    return ports.get(name)!;
  }

  /** The entries of the ports that a command's last operand names. */
  #entries(call: Call, direction: Direction): PortConstraints[] {
    const names = this.#objects.directed(call, call.operands.at(-1)!, direction);
    return names.map((name) => this.#entry(direction, name));
  }

  #createClock(call: Call): void {
    const { clocks } = this.constraints;
    if (!call.has("period")) throw call.error("-period must be given");
    const period = call.number(call.value("period")!, 0);
    if (period === 0) throw call.error("the period must be more than 0");
    const ports = this.#objects.directed(call, call.operands[0] ?? [], "inputs");
    const name = call.text("name") ?? ports[0];
    if (name === undefined) throw call.error("a clock needs -name or a port");
    const edges = listOf(call.value("waveform") ?? `0 ${period / 2}`).map((edge) => call.number(edge));
    if (edges.length !== 2 || edges[0] >= edges[1] || edges[1] - edges[0] >= period) {
      throw call.error("-waveform needs a rise and a later fall, less than a period apart");
    }
    if (!call.has("add")) {
      for (const clock of clocks) clock.ports = clock.ports.filter((port) => !ports.includes(port));
    }
    const known = clocks.findIndex((clock) => clock.name === name);
    clocks[known < 0 ? clocks.length : known] = { name, period, edges: [edges[0], edges[1]], ports };
  }

  #setDelay(call: Call, direction: Direction): void {
    const time = call.number(call.operands[0]);
    const clock = call.has("clock") ? this.#objects.clocks(call, call.value("clock")!)[0]?.name : undefined;
    const clockEdge = call.has("clock_fall") ? 1 : 0;
    for (const port of this.#entries(call, direction)) {
      const old = port.delay?.clock === clock && port.delay?.clockEdge === clockEdge ? port.delay : undefined;
      if (port.delay && !old && call.has("add_delay")) {
        throw new Unsupported("a second clock edge for one port");
      }
      const value = (before: number): number => call.has("add_delay") ? Math.max(before, time) : time;
      port.delay = { clock, clockEdge, times: byEdge(call, old?.times ?? [-Infinity, -Infinity], value) };
    }
  }

  #setDriver(call: Call): void {
    const cell = call.text("lib_cell") ?? call.text("cell");
    if (cell === undefined) throw call.error("-lib_cell must be given");
    const driver = { cell, pin: call.text("pin"), fromPin: call.text("from_pin") };
    if (this.#library) {
      const { cells, dontUse = [], registers = [], macros = [], timing } = this.#library;
      if (![cells, dontUse, registers, macros].some((list) => list.some(({ name }) => name === cell))) {
        throw call.error(`the library has no cell ${quote(cell)}`, cell);
      }
      const pins = timing?.cells[cell]?.pins;
      const stranger = [driver.pin, driver.fromPin].find((pin) => pin && pins && !Object.hasOwn(pins, pin));
      if (stranger) throw call.error(`cell ${quote(cell)} has no pin ${quote(stranger)}`, stranger);
    }
    const [rise, fall] = ["rise", "fall"].map((edge) =>
      call.number(call.value(`input_transition_${edge}`) ?? "0", 0)
    );
    for (const port of this.#entries(call, "inputs")) {
      Object.assign(port, { driver, transition: [rise, fall] });
    }
  }

  #setTransition(call: Call): void {
    const time = call.number(call.operands[0], 0);
    const ports = this.#entries(call, "inputs");
    if (ports.some(({ driver }) => driver)) call.warn("a port that has a driving cell keeps that instead");
    for (const port of ports) {
      if (!port.driver) port.transition = byEdge(call, port.transition ?? [0, 0], () => time);
    }
  }

  /** The entries of a port of either direction. */
  #either(name: string): PortConstraints[] {
    const directions = (["outputs", "inputs"] as const).filter((side) => this.#objects[side].has(name));
    return directions.slice(0, 1).map((direction) => this.#entry(direction, name));
  }

  #setLoad(call: Call): void {
    const load = call.number(call.operands[0], 0);
    const isPart = ["rise", "fall"].some((option) => call.has(option));
    for (const port of this.#objects.ports(call, call.operands[1]).flatMap((name) => this.#either(name))) {
      const old = port.load ?? 0;
      port.load = call.has("wire_load") ? old + load : isPart ? Math.max(old, load) : load;
    }
  }

  #setLimit(call: Call, limit: "maxFanout" | "maxTransition" | "maxLoad"): void {
    const value = call.number(call.operands[0], 0);
    if (value === 0) throw call.error("the limit must be more than 0");
    if (call.has("clock_path") && !call.has("data_path")) return;
    for (const name of this.#objects.ports(call, call.operands[1])) {
      const isWhole = name === DESIGN || name.startsWith(CLOCK_MARK);
      for (const holder of isWhole ? [this.constraints] : this.#either(name)) holder[limit] = value;
    }
  }

  #setUncertainty(call: Call): void {
    if (call.has("from") || call.has("to")) throw new Unsupported("uncertainty between two clocks");
    if (call.operands.length < 2) throw call.error("the clocks must be given");
    const uncertainty = call.number(call.operands[0]);
    for (const clock of this.#objects.clocks(call, call.operands[1])) clock.uncertainty = uncertainty;
  }

  #setFalsePath(call: Call): void {
    const option = PATH_OPTIONS.map((name) => name.replace("=", "")).find((name) => call.has(name));
    if (option) throw new Unsupported(`set_false_path -${option}`);
    if (!call.has("from") && !call.has("to")) throw call.error("-from or -to must be given");
    const ends = (side: string): PathEnds | undefined => {
      const value = call.value(side);
      if (value === undefined) return undefined;
      const isClock = (name: string): boolean =>
        typeof value === "string" && this.constraints.clocks.some((clock) => clock.name === name);
      const found = this.#objects.ports(
        call,
        listOf(value).map((name) => isClock(name) ? CLOCK_MARK + name : name),
      );
      return {
        ports: found.filter((name) => !name.startsWith(CLOCK_MARK)),
        clocks: found.filter((name) => name.startsWith(CLOCK_MARK)).map((name) => name.slice(1)),
      };
    };
    (this.constraints.falsePaths ??= []).push({ from: ends("from"), to: ends("to") });
  }
}

/**
 * Reads the timing constraints that an SDC file puts on a design. A command that is not understood, and a pattern
 * that matches no port, get a warning.
 *
 * @throws {InputError} If a command is malformed.
 */
export function parseSdc(
  input: Uint8Array | string,
  design: Ports,
  sdcOptions: SdcOptions = {},
): TimingConstraints {
  checkOptions(sdcOptions);
  checkPortLists(design);
  const { library, ...options } = sdcOptions;
  const reader = new Reader(design, library);
  new Interpreter(Source.of(input, options), reader.definitions).run();
  return reader.constraints;
}
