import type { Cell, Latch, Library, Macro, RegisterCell } from "@logos-stream/mbd-core";
import { basicLibrary, controlSignals } from "@logos-stream/mbd-core/unstable";
import { quote } from "../text/source.ts";
import type { BoxType } from "./boxes.ts";
import { cellsByName } from "./cells.ts";
import { lutCubes, MAX_LUT_INPUTS, parameterValue } from "./constants.ts";
import type { Instance, Netlist } from "./netlist.ts";
import { YOSYS_TRISTATE, yosysGates, yosysRegisters } from "./yosys_cells.ts";

/** The gates that ABC writes for constants when its library has none. */
const ABC_CONSTANTS = /^_const[01]_$/;

/** The signals at an instance's pins, each of which has one bit and is named. */
class Wiring {
  readonly #wires = new Map<string, number>();
  readonly #netlist: Netlist;
  readonly #instance: Instance;

  constructor(netlist: Netlist, instance: Instance, pins: string[], powerPins: Set<string>) {
    this.#netlist = netlist;
    this.#instance = instance;
    for (const [pin, signals] of instance.connections) {
      if (typeof pin === "number") throw this.fail("must have its pins connected by name");
      if (signals.length === 0) continue;
      if (!pins.includes(pin) && !powerPins.has(pin)) throw this.fail(`has no pin ${quote(pin)}`, pin);
      if (this.#wires.has(pin)) throw this.fail(`has pin ${quote(pin)} connected twice`, pin);
      this.#wires.set(pin, signals[0]);
    }
  }

  fail(cause: string, pin?: string): Error {
    return this.#netlist.source.error(
      `cell ${quote(this.#instance.model)} ${cause}`,
      this.#instance.line,
      pin,
    );
  }

  has(pin: string): boolean {
    return this.#wires.has(pin);
  }

  input(pin: string): number {
    if (!this.has(pin)) throw this.fail(`has nothing connected to pin ${quote(pin)}`);
    return this.#wires.get(pin)!;
  }

  output(pin: string): number {
    return this.#wires.get(pin) ?? this.#netlist.addSignal(undefined, this.#instance.line);
  }
}

/** The cells that a netlist may use without defining them: the library's, the built-in ones and Yosys's. */
export class Catalog {
  static readonly #byLibrary = new WeakMap<Library, Catalog>();
  static #plain: Catalog | undefined;
  readonly #gates: Map<string, Cell>;
  readonly #registers: Map<string, RegisterCell>;
  readonly #macros: Map<string, Macro>;
  readonly #powerPins: Set<string>;
  readonly #yosysGates = yosysGates();

  private constructor(library: Library | undefined) {
    this.#registers = new Map(library?.registers?.map((cell) => [cell.name, cell]));
    this.#macros = new Map([YOSYS_TRISTATE, ...library?.macros ?? []].map((cell) => [cell.name, cell]));
    this.#gates = new Map([...cellsByName(basicLibrary()), ...cellsByName(library)]);
    this.#powerPins = new Set(library?.powerPins);
  }

  static of(library: Library | undefined): Catalog {
    if (!library) return Catalog.#plain ??= new Catalog(library);
    if (!Catalog.#byLibrary.has(library)) Catalog.#byLibrary.set(library, new Catalog(library));
    return Catalog.#byLibrary.get(library)!;
  }

  /** The library's gate of this name. */
  gate(name: string): Cell | undefined {
    return this.#gates.get(name);
  }

  has(name: string): boolean {
    if (this.#gates.has(name) || this.#registers.has(name) || this.#macros.has(name)) return true;
    return ABC_CONSTANTS.test(name) || name === "$lut" || /^\$_SR_[NP]{2}_$/.test(name) ||
      this.#yosysGates.has(name) || name.startsWith("$_") && yosysRegisters().has(name);
  }

  /** Adds a gate that stays an instance of its cell. */
  addGate(netlist: Netlist, cell: Cell, instance: Instance): void {
    this.#addGates(netlist, [cell], instance, true);
  }

  /** Adds what an instance of one of these cells stands for. If that is a box, it is returned instead. */
  add(netlist: Netlist, instance: Instance): [BoxType, Instance] | undefined {
    const { model, connections, line } = instance;
    const gate = this.#gates.get(model);
    const register = this.#registers.get(model);
    const macro = this.#macros.get(model);
    const signalPins = connections.filter(([pin, { length }]) =>
      length > 0 && !this.#powerPins.has(`${pin}`)
    );
    if (register && (!macro || signalPins.every(([pin]) => pinsOf(register).includes(`${pin}`)))) {
      this.#addRegister(netlist, register, instance, true);
    } else if (macro?.gates) this.#addGates(netlist, macro.gates, instance, true);
    else if (macro) return [{ pins: macro.pins, inLibrary: true }, { ...instance, connections: signalPins }];
    else if (gate) this.addGate(netlist, gate, instance);
    else if (this.#yosysGates.has(model)) {
      this.#addGates(netlist, [this.#yosysGates.get(model)!], instance, false);
    } else if (model === "$lut") addLut(netlist, instance);
    else if (ABC_CONSTANTS.test(model)) {
      for (const [, signals] of signalPins) netlist.addConstant(signals[0], model.includes("1"), line);
    } else if (model.startsWith("$_SR_")) {
      // A latch whose gate never opens.
      const never = [netlist.addConstant(netlist.addSignal(undefined, line), false)];
      const latch = model.replace("SR_", "DLATCHSR_P");
      this.add(netlist, {
        ...instance,
        model: latch,
        connections: [...connections, ["E", never], ["D", never]],
      });
    } else {
      const behaviour = yosysRegisters().get(model) as RegisterCell["behaviour"];
      this.#addRegister(
        netlist,
        { name: model, area: 0, behaviour, data: "D", output: "Q" },
        instance,
        false,
      );
    }
  }

  #addGates(netlist: Netlist, gates: Cell[], instance: Instance, keepsCell: boolean): void {
    const pins = [...gates[0].pins, ...gates.map(({ output }) => output)];
    const wiring = new Wiring(netlist, instance, pins, this.#powerPins);
    for (const gate of gates) {
      const fanins = gate.pins.map((pin) => wiring.input(pin));
      if ((!keepsCell || gates.length > 1) && !wiring.has(gate.output)) continue;
      netlist.addGate(wiring.output(gate.output), fanins, gate, instance.line, keepsCell ? gate : undefined);
    }
  }

  #addRegister(netlist: Netlist, cell: RegisterCell, instance: Instance, keepsCell: boolean): void {
    const { name: type, area, behaviour, data, output, invertedOutput } = cell;
    const { name, init = 3, line } = instance;
    const wiring = new Wiring(netlist, instance, pinsOf(cell), this.#powerPins);
    const controlPins = controlSignals(behaviour);
    const latch: Latch = { init, ...behaviour };
    if (keepsCell) latch.instance = { type, ...(name ? { name } : {}), area, data, output, controlPins };
    const state = wiring.output(output);
    const wires = controlPins.map((pin) => wiring.input(pin));
    netlist.addRegister({ latch, next: wiring.input(data), state, wires, line });
    if (invertedOutput === undefined || !wiring.has(invertedOutput)) return;
    netlist.addGate(wiring.output(invertedOutput), [state], { cubes: ["0"], onSet: true }, line);
  }
}

function pinsOf({ behaviour, data, output, invertedOutput = output }: RegisterCell): string[] {
  return [data, output, invertedOutput, ...controlSignals(behaviour)];
}

/** Yosys's `$lut`, whose inputs BLIF connects bit by bit. */
function addLut(netlist: Netlist, { connections, parameters = [], line }: Instance): void {
  const fanins: number[] = [];
  for (const [pin, signals] of connections) {
    const [isInput, first = 0] = /^A(?:\[(\d\d?)\])?$/.exec(`${pin}`) ?? [];
    if (isInput) signals.forEach((signal, bit) => fanins[Number(first) + bit] = signal);
  }
  const output = connections.find(([pin]) => pin === "Y")?.[1][0];
  const table = parameterValue(parameters.find(([name]) => name === "LUT")?.[1] ?? "");
  const isWired = output !== undefined && fanins.length <= MAX_LUT_INPUTS &&
    ![...fanins].includes(undefined!);
  if (!isWired || !table || !("bits" in table)) {
    throw netlist.source.error(
      `$lut needs its parameter LUT, up to ${MAX_LUT_INPUTS} inputs A and an output Y`,
      line,
    );
  }
  const cubes = lutCubes(fanins.length, (point) => table.bits.at(-1 - point) === "1");
  netlist.addGate(output, fanins, { cubes, onSet: true }, line);
}
