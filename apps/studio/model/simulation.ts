import type { Schematic } from "@logos-stream/draw/unstable";
import type { Control, Latch, Machine } from "@logos-stream/mbd-core";
import { evaluateLogic, primaryInputCount, primaryOutputCount } from "@logos-stream/mbd-core/unstable";

/** A design that runs. Its inputs' values are kept by name, so that they outlast an edit. */
export interface Simulation {
  /** Whether there is a clock to step. */
  readonly isClocked: boolean;
  /** The present state in words, if the design has one. */
  readonly stateText: string | undefined;
  toggle(input: string): void;
  /** One whole cycle of the clock. */
  step(): void;
  /** Back to the state at power-up. */
  reset(): void;
}

/** A circuit of gates and registers, without delays. A box's outputs, and a register with no initial value, are 0. */
export class CircuitSimulation implements Simulation {
  readonly #schematic: Schematic;
  readonly #values: Map<string, boolean>;
  /** The net of each input's port, by name. */
  readonly #ports = new Map<string, number>();
  readonly #clocks: string[];
  #state: boolean[] = [];
  #words: Int32Array = new Int32Array();

  constructor(schematic: Schematic, values: Map<string, boolean>) {
    this.#schematic = schematic;
    this.#values = values;
    for (const { kind, name, outputs } of schematic.parts) {
      if (kind === "input") this.#ports.set(name!, outputs[0].net);
    }
    const { latches } = schematic.network;
    this.#clocks = [
      ...new Set(latches.flatMap(({ clock }) => clock !== undefined && this.#ports.has(clock) ? clock : [])),
    ];
    // Nobody wants to begin with a circuit that is held in reset.
    for (const { action, signal, activeLow } of latches.flatMap(({ controls = [] }) => controls)) {
      if (!values.has(signal) && (action === "enable") !== Boolean(activeLow)) values.set(signal, true);
    }
    this.reset();
  }

  get isClocked(): boolean {
    return this.#clocks.length > 0;
  }

  get stateText(): string | undefined {
    const { network } = this.#schematic;
    if (this.#state.length === 0) return undefined;
    const bits = this.#state.map(Number).join("");
    const matches = (code: string): boolean => [...code].every((bit, k) => bit === "-" || bit === bits[k]);
    const name = network.stateCodes?.find(({ code }) => matches(code))?.state;
    const first = primaryInputCount(network);
    const registers = this.#state.map((value, k) => `${network.inputs[first + k]}=${Number(value)}`).join(
      " ",
    );
    return name === undefined ? registers : `${name}: ${registers}`;
  }

  valueOf(net: number): boolean {
    return this.#words[net] !== 0;
  }

  toggle(input: string): void {
    this.#flip([input]);
  }

  step(): void {
    this.#flip(this.#clocks);
    this.#flip(this.#clocks);
  }

  reset(): void {
    this.#state = this.#schematic.network.latches.map(({ init }) => init === 1);
    this.#words = this.#evaluate();
    this.#settle();
  }

  #flip(inputs: string[]): void {
    for (const input of inputs) this.#values.set(input, !this.#values.get(input));
    this.#settle();
  }

  #evaluate(): Int32Array {
    const { network } = this.#schematic;
    const inputs = new Int32Array(network.inputs.length);
    inputs.set(this.#state.map((value) => -value), primaryInputCount(network));
    const drive = (words: Int32Array): Int32Array => {
      for (const [name, net] of this.#ports) words[net] = this.#values.get(name) ? -1 : 0;
      return words;
    };
    // A clock from outside has a net beyond the inputs, which no logic reads.
    return drive(evaluateLogic(network, drive(inputs)));
  }

  /** Lets registers clock each other, as in a ripple counter, until all are still or it is clear that they never will be. */
  #settle(): void {
    const { network } = this.#schematic;
    const firstNext = primaryOutputCount(network);
    for (let round = 0; round <= 2 * this.#state.length; round++) {
      const [before, now] = [this.#words, this.#evaluate()];
      const next = network.latches.map((latch, k) =>
        this.#next(latch, this.#state[k], network.drivers[firstNext + k], before, now)
      );
      this.#words = now;
      if (next.every((value, k) => value === this.#state[k])) return;
      this.#state = next;
    }
    this.#words = this.#evaluate();
  }

  /** A register's value when the nets have gone from `before` to `now`. An edge takes what stood before it. */
  #next(
    { type = "re", clock, controls = [], inverting }: Latch,
    held: boolean,
    data: number,
    before: Int32Array,
    now: Int32Array,
  ): boolean {
    const isHigh = (name: string, words: Int32Array): boolean =>
      words[this.#schematic.controlNets.get(name)!] !== 0;
    const isActive = (name: string, words: Int32Array, isLow = false): boolean =>
      isHigh(name, words) !== isLow;
    const overruled = (own: Control[], words: Int32Array): boolean | undefined => {
      for (const { action, signal, activeLow, data } of own) {
        if (isActive(signal, words, activeLow) === (action === "enable")) continue;
        return action === "enable" ? held : action === "load" ? isHigh(data!, words) : action === "set";
      }
    };
    const forced = overruled(controls.filter(({ asynchronous }) => asynchronous), now);
    if (forced !== undefined) return forced;
    const taken = (words: Int32Array): boolean => (words[data] !== 0) !== Boolean(inverting);
    if (type === "as") return taken(now);
    const isLow = type === "fe" || type === "al";
    if (!isActive(clock!, now, isLow)) return held;
    if (type === "ah" || type === "al") return taken(now);
    if (isActive(clock!, before, isLow)) return held;
    return overruled(controls.filter(({ asynchronous }) => !asynchronous), before) ?? taken(before);
  }
}

/** A state table that runs. Where the table leaves the next state open, it stays where it is. */
export class MachineSimulation implements Simulation {
  readonly isClocked = true;
  readonly machine: Machine;
  state = 0;
  readonly #values: Map<string, boolean>;

  constructor(machine: Machine, values: Map<string, boolean>) {
    this.machine = machine;
    this.#values = values;
    this.reset();
  }

  get stateText(): string {
    const { states, outputs } = this.machine;
    const rows = this.#rows;
    const values = outputs.map((name, k) =>
      `${name}=${rows.find((row) => row.outputs[k] !== "-")?.outputs[k] ?? "X"}`
    );
    const next = states[this.#next ?? -1] ?? "unspecified";
    return [`state ${states[this.state]}`, `next ${next}`, ...values].join(", ");
  }

  get #rows(): Machine["transitions"] {
    const bits = this.machine.inputs.map((name) => this.#values.get(name) ? "1" : "0");
    return this.machine.transitions.filter(({ from, inputs }) =>
      (from < 0 || from === this.state) && bits.every((bit, k) => inputs[k] === "-" || inputs[k] === bit)
    );
  }

  get #next(): number | undefined {
    return this.#rows.find(({ to }) => to >= 0)?.to;
  }

  toggle(input: string): void {
    this.#values.set(input, !this.#values.get(input));
  }

  step(): void {
    this.state = this.#next ?? this.state;
  }

  reset(): void {
    this.state = this.machine.reset ?? 0;
  }
}
