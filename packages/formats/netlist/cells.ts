import type { Cell, Library } from "@logos-stream/mbd-core";
import { evaluateLogic, evaluateSop, MUX_CELL } from "@logos-stream/mbd-core/unstable";
import { quote } from "../text/source.ts";
import { sortGates, undrivenSignals } from "./build.ts";
import { type Instance, Netlist } from "./netlist.ts";

/** A cell's name without the quotes that genlib may put around it, as SIS and Verilog spell it. */
export function unquotedName({ name }: Cell): string {
  return name.replaceAll('"', "");
}

/** A library's cells by name. The first of several forms stands for the cell. */
export function cellsByName(library: Library | undefined): Map<string, Cell> {
  const cells = library ? [...library.cells, ...library.dontUse ?? []] : [];
  const unquoted = cells.reverse().map((cell) => [unquotedName(cell), cell] as const);
  return new Map([...unquoted, ...cells.map((cell) => [cell.name, cell] as const)]);
}

/** Adds the gate that an instance of a cell stands for. Every input pin must be connected, by name. */
export function addCell(netlist: Netlist, cell: Cell, { connections, line }: Instance): void {
  const wires = new Map<string, number>();
  const fail = (cause: string, pin?: string): Error =>
    netlist.source.error(`cell ${quote(cell.name)} ${cause}`, line, pin);
  for (const [pin, signals] of connections) {
    if (typeof pin === "number") throw fail("must have its pins connected by name");
    if (pin !== cell.output && !cell.pins.includes(pin)) throw fail(`has no pin ${quote(pin)}`, pin);
    if (wires.has(pin)) throw fail(`has pin ${quote(pin)} connected twice`, pin);
    if (signals.length > 0) wires.set(pin, signals[0]);
  }
  const open = cell.pins.find((pin) => !wires.has(pin));
  if (open !== undefined) throw fail(`has nothing connected to pin ${quote(open)}`);
  const output = wires.get(cell.output) ?? netlist.addSignal(undefined, line);
  netlist.addGate(output, cell.pins.map((pin) => wires.get(pin)!), cell, line, cell);
}

/** Whether a model is the multiplexer cell: in name, in pins and, on all 256 patterns, in function. */
export function definesMux(model: Netlist): boolean {
  const { name, pins, output } = MUX_CELL, { inputs, outputs, names } = model;
  if (model.name !== name || model.instances.length + model.registers.length > 0) return false;
  if ([...inputs, ...outputs].map((signal) => names[signal]).join(" ") !== [...pins, output].join(" ")) {
    return false;
  }
  if (outputs.length !== 1 || undrivenSignals(model, outputs).length > 0) return false;

  const copy = new Netlist(model.source);
  names.forEach((name, signal) => copy.addSignal(name, model.mentions[signal]));
  model.drivers.forEach((gate, signal) => {
    if (typeof gate === "object") copy.addGate(signal, [...gate.fanins], gate, gate.line);
  });
  const logic = sortGates(copy, inputs, outputs), fanins = [...pins.keys()];
  for (let point = 0; point < 2 ** pins.length; point++) {
    const words = fanins.map((k) => -(point >> k & 1));
    if (evaluateLogic(logic, words)[logic.drivers[0]] !== evaluateSop(MUX_CELL, fanins, words)) return false;
  }
  return true;
}

/** Whether a node's cell is the multiplexer cell, which writers define beside the design that uses it. */
export function isMux(cell: Cell | undefined): boolean {
  return cell?.name === MUX_CELL.name && cell.cubes.join() === MUX_CELL.cubes.join();
}
