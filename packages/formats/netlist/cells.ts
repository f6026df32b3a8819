import type { Cell, Library, Network } from "@logos-stream/mbd-core";
import { basicLibrary, evaluateLogic, evaluateSop, MUX_CELL } from "@logos-stream/mbd-core/unstable";
import { sortGates, undrivenSignals } from "./build.ts";
import { Netlist } from "./netlist.ts";
import { countingPatterns } from "./patterns.ts";

/** A model with more inputs is not compared with the cell of its name. */
const MAX_COMPARED_PINS = 12;

/** A cell's name without the quotes that genlib may put around it, as SIS and Verilog spell it. */
export function unquotedName({ name }: Cell): string {
  return name.replaceAll('"', "");
}

/** A library's gates by name. The first of several forms stands for the cell. */
export function cellsByName(library: Library | undefined): Map<string, Cell> {
  const cells = library ? [...library.cells, ...library.dontUse ?? []] : [];
  const unquoted = cells.reverse().map((cell) => [unquotedName(cell), cell] as const);
  return new Map([...unquoted, ...cells.map((cell) => [cell.name, cell] as const)]);
}

/** Whether a model is this cell: in its pins and, on every pattern, in function. */
export function definesCell(model: Netlist, cell: Cell): boolean {
  const { inputs, outputs, names } = model;
  const { pins, output } = cell;
  if (model.instances.length + model.registers.length > 0 || pins.length > MAX_COMPARED_PINS) return false;
  if ([...inputs, ...outputs].map((signal) => names[signal]).join(" ") !== [...pins, output].join(" ")) {
    return false;
  }
  if (outputs.length !== 1 || undrivenSignals(model, outputs).length > 0) return false;

  const copy = new Netlist(model.source);
  names.forEach((name, signal) => copy.addSignal(name, model.mentions[signal]));
  model.drivers.forEach((gate, signal) => {
    if (typeof gate === "object") copy.addGate(signal, [...gate.fanins], gate, gate.line);
  });
  const logic = sortGates(copy, inputs, outputs);
  const fanins = [...pins.keys()];
  for (let point = 0; point < 2 ** pins.length; point += 32) {
    const words = countingPatterns(pins.length, point);
    if (evaluateLogic(logic, words)[logic.drivers[0]] !== evaluateSop(cell, fanins, words)) return false;
  }
  return true;
}

function isSame(cell: Cell | undefined, other: Cell | undefined): boolean {
  if (!cell || !other || cell.name !== other.name || cell.onSet !== other.onSet) return false;
  return `${cell.pins} ${cell.output} ${cell.cubes}` === `${other.pins} ${other.output} ${other.cubes}`;
}

/** Whether a node's cell is the multiplexer cell, which writers define beside the design that uses it. */
export function isMux(cell: Cell | undefined): boolean {
  return isSame(cell, MUX_CELL);
}

/** The cells that a network uses and that no library file defines, each as a design of its own. */
export function builtInModules({ nodes }: Network): Network[] {
  const builtIn = cellsByName(basicLibrary()).set(MUX_CELL.name, MUX_CELL);
  const used = new Map<string, Cell>();
  for (const { cell } of nodes) if (cell && builtIn.has(cell.name)) used.set(cell.name, cell);
  return [...builtIn.values()].filter((cell) => isSame(cell, used.get(cell.name))).map((cell) => ({
    kind: "network",
    name: cell.name,
    inputs: cell.pins,
    outputs: [cell.output],
    latches: [],
    nodes: [{ fanins: [...cell.pins.keys()], cubes: cell.cubes, onSet: cell.onSet }],
    drivers: [cell.pins.length],
  }));
}

/** The name under which a design is written: its own, unless one of its cells or boxes has that. */
export function topName({ nodes, latches, boxes = [] }: Network, name: string): string {
  const clashes = nodes.some(({ cell }) => cell && unquotedName(cell) === name) ||
    latches.some(({ instance }) => instance?.type === name) || boxes.some(({ type }) => type === name);
  return clashes ? `${name}_top` : name;
}
