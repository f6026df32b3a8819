import type { Box, Cell, Latch, LogicNode, Parameter, Port, Sop } from "@logos-stream/mbd-core";
import { MAX_PORTS, MAX_SIGNALS } from "../limits.ts";
import { quote, type Source } from "../text/source.ts";
import { hashOf, TextIndex } from "../text/text_index.ts";

/** A node whose fanins are still a {@linkcode Netlist}'s signals. */
export interface Gate extends LogicNode {
  fanins: number[];
  line: number;
}

/** A latch between two of a netlist's signals. */
export interface Register {
  /** The names of its clock and controls only hold the places of `wires`. */
  latch: Latch;
  next: number;
  state: number;
  /** The signals of the clock and the controls, in the order of `controlSignals`. */
  wires: number[];
  line: number;
}

/** A use of another model or of a library cell. */
export interface Instance {
  model: string;
  name?: string;
  /** Each port, by name or by position, with the signals of its bits. */
  connections: [port: string | number, signals: number[]][];
  /** By name or by position. */
  parameters?: [parameter: string | number, value: string][];
  /** The ports, where the instance itself declares them. */
  pins?: Port[];
  /** The initial value, if it is a register. */
  init?: Latch["init"];
  /** True if no model of the file can be meant. */
  isCell?: boolean;
  line: number;
}

/** A box in a flat netlist. */
export interface PlacedBox {
  box: Box;
  /** Per pin, its signals or, if it has `nets`, those. */
  wires: number[][];
}

/** The function of a wire. */
export const BUFFER: Sop = { cubes: ["1"], onSet: true };

/** One model as a reader finds it: signals in any order, perhaps undriven, in loops or inside instances. */
export class Netlist {
  name: string;
  readonly source: Source;
  readonly line: number;
  /** The line on which the model ends. */
  lastLine = 0;
  /**
   * Per signal: its name, the line that first mentions it, and its gate or the line of its input or latch.
   */
  readonly names: (string | undefined)[] = [];
  readonly mentions: number[] = [];
  readonly drivers: (Gate | number | undefined)[] = [];
  /** The signals that gates drive, in the order of the file. */
  readonly gates: number[] = [];
  inputs: number[] = [];
  outputs: number[] = [];
  readonly registers: Register[] = [];
  readonly instances: Instance[] = [];
  /** The bits of each port, in the order of the ports, where instances do not name single signals. */
  ports: Map<string, number[]> | undefined;
  /** True for a model that declares ports and hides its logic. */
  blackBox = false;
  /** True for a model that holds a state table in place of logic. */
  isTable = false;
  /** True for the model that the file marks as its top. */
  isTop = false;
  /** Why the model can serve as a box at most. */
  refusal: Error | undefined;
  declarations: Port[] | undefined;
  /** The parameters that the model declares. */
  readonly defaults: Parameter[] = [];
  /** The names of the clocks that come from outside without being ports. */
  readonly clocks = new Set<string>();
  /** Values at power-up that the file gives to signals, and not to the registers that drive them. */
  readonly initialValues = new Map<number, Latch["init"]>();
  /** The words of each comment that is an annotation. */
  readonly notes: string[][] = [];
  /** Only flattening makes these. */
  readonly boxes: PlacedBox[] = [];
  readonly #byName = new TextIndex(this.names);

  constructor(source: Source, name: string = source.defaultName, line: number = source.line) {
    this.source = source;
    this.name = name;
    this.line = line;
  }

  /** Whether the model has ports and nothing that could drive an output. */
  get hasNoBody(): boolean {
    if (this.gates.length + this.registers.length + this.instances.length > 0) return false;
    return this.outputs.length === 0 || this.outputs.some((signal) => this.drivers[signal] === undefined);
  }

  /** A new signal that {@linkcode signal} does not find. */
  addSignal(name: string | undefined, line: number): number {
    if (this.names.length === MAX_SIGNALS) {
      throw this.source.error(`the design is over the limit of ${MAX_SIGNALS} signals`, line);
    }
    this.mentions.push(line);
    this.drivers.push(undefined);
    return this.names.push(name) - 1;
  }

  /** The signal of this name, which is new if this is its first mention. */
  signal(name: string, line: number): number {
    return this.signalAt(name, 0, name.length, hashOf(name), line);
  }

  /** The same for a name that is part of a text, and whose hash is known. */
  signalAt(text: string, start: number, end: number, hash: number, line: number): number {
    let signal = this.#byName.find(text, start, end, hash);
    if (signal < 0) this.#byName.add(signal = this.addSignal(text.slice(start, end), line), hash);
    return signal;
  }

  /** The signal of this name, if it has been mentioned. */
  find(name: string): number | undefined {
    const signal = this.#byName.find(name, 0, name.length, hashOf(name));
    return signal < 0 ? undefined : signal;
  }

  addInput(signal: number, line: number): void {
    this.#drive(signal, line, line);
    this.#checkPorts(this.inputs.push(signal), "inputs", line);
  }

  addOutput(signal: number, line: number): void {
    this.#checkPorts(this.outputs.push(signal), "outputs", line);
  }

  addRegister(register: Register): void {
    this.#drive(register.state, register.line, register.line);
    this.#checkPorts(this.registers.push(register), "latches", register.line);
  }

  /** Adds a flip-flop or latch that has no control but its clock, if that. */
  addLatch(
    latch: Omit<Latch, "clock">,
    next: number,
    state: number,
    clock: number | undefined,
    line: number,
  ): void {
    if (clock === undefined) this.addRegister({ latch, next, state, wires: [], line });
    else this.addRegister({ latch: { ...latch, clock: "" }, next, state, wires: [clock], line });
  }

  /** Marks a signal as the output of a box. */
  addBoxOutput(signal: number, line: number): void {
    this.#drive(signal, line, line);
  }

  /** Drives a signal by a constant. */
  addConstant(signal: number, value: boolean, line: number = this.mentions[signal]): number {
    this.addGate(signal, [], { cubes: value ? [""] : [], onSet: true }, line);
    return signal;
  }

  /** Drives a signal by a function of `fanins`, which the gate then owns. */
  addGate(signal: number, fanins: number[], { cubes, onSet }: Sop, line: number, cell?: Cell): Gate {
    const name = this.names[signal];
    const gate: Gate = name === undefined
      ? { fanins, cubes, onSet, line }
      : { fanins, cubes, onSet, line, name };
    if (cell) gate.cell = cell;
    this.#drive(signal, gate, line);
    this.gates.push(signal);
    return gate;
  }

  #drive(signal: number, driver: Gate | number, line: number): void {
    const other = this.drivers[signal];
    if (other !== undefined) {
      const name = this.names[signal] ?? "a signal", first = typeof other === "number" ? other : other.line;
      throw this.source.error(`${quote(name)} has two drivers; the other is on line ${first}`, line, name);
    }
    this.drivers[signal] = driver;
  }

  #checkPorts(count: number, things: string, line: number): void {
    if (count > MAX_PORTS) {
      throw this.source.error(`the design is over the limit of ${MAX_PORTS} ${things}`, line);
    }
  }
}
