import type { Cell, Library, Port } from "@logos-stream/mbd-core";
import { MAX_PORTS } from "../limits.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { parseFormula } from "./formula.ts";
import { type Group, readGroups, valueOf } from "./liberty_groups.ts";
import { registerOf } from "./liberty_registers.ts";
import { TABLE_KINDS, TimingReader } from "./liberty_timing.ts";

/** Groups that make a cell something other than a plain gate. */
const NOT_A_GATE = ["ff", "ff_bank", "latch", "latch_bank", "statetable", "bus", "bundle"];

/** The groups within a cell that are read. */
const NEEDED = new Set(["pin", "pg_pin", "type", "timing", ...TABLE_KINDS, ...NOT_A_GATE]);

/** Attributes that keep a mapper from choosing a cell. */
const RESERVED = ["dont_use", "pad_cell", "is_isolation_cell", "is_level_shifter", "is_clock_gating_cell"];

/** The slowest arc from a pin, at the first entry of its tables: the lightest load and the sharpest edge. */
function delayOf(output: Group, pin: string): number {
  const arcs = output.groups.filter((arc) => valueOf(arc, "related_pin").split(/\s+/).includes(pin));
  const delays = arcs.flatMap((arc) => [
    ...arc.groups.filter(({ kind }) => kind.startsWith("cell_")).map((table) => valueOf(table, "values")),
    valueOf(arc, "intrinsic_rise"),
    valueOf(arc, "intrinsic_fall"),
  ]).map(parseFloat).filter(Number.isFinite);
  return delays.length > 0 ? delays.reduce((slowest, delay) => Math.max(slowest, delay), 0) : 1;
}

function directionOf(pin: Group): string {
  return valueOf(pin, "direction").toLowerCase();
}

function areaOf(cell: Group): number {
  const area = Number(valueOf(cell, "area"));
  if (area >= 0 && area < Infinity) return area;
  throw cell.source.error("expected an area of 0 or more", cell.attributes.get("area")!.line);
}

/** A cell's pins and buses. `types` holds the library's bus types. */
function portsOfCell(cell: Group, types: Map<string, Group>): Port[] {
  return cell.groups.flatMap((pin): Port[] => {
    const direction = directionOf(pin) || pin.groups.map(directionOf).find(Boolean);
    if (direction !== "input" && direction !== "output" && direction !== "inout") return [];
    if (pin.kind === "pin") return pin.names.map((name) => ({ name, direction }));
    if (pin.kind === "bundle") return valueOf(pin, "members").split(",").map((name) => ({ name, direction }));
    const typeName = valueOf(pin, "bus_type");
    const own = cell.groups.find(({ kind, names }) => kind === "type" && names[0] === typeName);
    const type = own ?? types.get(typeName);
    if (pin.kind !== "bus" || !type) return [];
    const from = valueOf(type, "bit_from");
    const range: Port["range"] = from === ""
      ? [Number(valueOf(type, "bit_width")) - 1, 0]
      : [Number(from), Number(valueOf(type, "bit_to"))];
    if (!range.every((index) => Number.isInteger(index) && index >= 0 && index < MAX_PORTS)) {
      throw type.source.error(`bus type ${quote(typeName)} needs bits from 0 to ${MAX_PORTS - 1}`, type.line);
    }
    return pin.names.map((name) => ({ name, direction, range }));
  });
}

/** A gate for each output, if the cell is combinational. */
function gatesOf(cell: Group, ports: Port[], area: number): Cell[] | undefined {
  if (cell.groups.some(({ kind }) => NOT_A_GATE.includes(kind))) return undefined;
  if (ports.some(({ direction }) => direction === "inout")) return undefined;
  const { source, names: [name] } = cell;
  const inputs = ports.filter(({ direction }) => direction === "input").map(({ name }) => name);
  const gates: Cell[] = [];
  for (const pin of cell.groups.filter((pin) => pin.kind === "pin" && directionOf(pin) === "output")) {
    const formula = pin.attributes.get("function");
    if (!formula || pin.attributes.has("three_state")) return undefined;
    const pins = [...inputs];
    const fail = (cause: string): Error => source.error(cause, formula.line);
    const sop = parseFormula(formula.value, pins, { xorFirst: true, fail });
    if (pins.length > inputs.length) {
      const stranger = quote(pins[inputs.length]);
      source.warn(`cell ${quote(name)} is left out: ${stranger} is not one of its inputs`, formula.line);
      return undefined;
    }
    const delays = pins.map((input) => delayOf(pin, input));
    for (const output of pin.names) gates.push({ name, area, output, pins, delays, ...sop });
  }
  return gates.length > 0 ? gates : undefined;
}

type CellLists = Required<Omit<Library, "timing">>;

function addCell(library: CellLists, cell: Group, types: Map<string, Group>, timing: TimingReader): void {
  const [name] = cell.names;
  if (!name) throw cell.source.error("this cell has no name", cell.line);
  const area = areaOf(cell);
  const pins = portsOfCell(cell, types);
  const isReserved = RESERVED.some((attribute) => valueOf(cell, attribute).toLowerCase() === "true");
  const gates = gatesOf(cell, pins, area);
  timing.addCell(cell, gates);
  if (gates?.length === 1) return void (isReserved ? library.dontUse : library.cells).push(gates[0]);
  const register = registerOf(cell, pins);
  if (register) library.registers.push({ name, area, ...register, ...(isReserved ? { dontUse: true } : {}) });
  const outputCount = pins.filter(({ direction }) => direction === "output").length;
  if (register && outputCount === (register.invertedOutput ? 2 : 1)) return;
  library.macros.push({
    name,
    area,
    pins,
    ...(gates ? { gates } : {}),
    ...(gates && isReserved ? { dontUse: true } : {}),
  });
}

/** Reads the cells of a Liberty file and of those that it includes. */
export function* readLiberty(source: Source): Reading<Library> {
  const library: CellLists = {
    name: source.defaultName,
    cells: [],
    dontUse: [],
    registers: [],
    macros: [],
    powerPins: [],
  };
  const types = new Map<string, Group>();
  const powerPins = new Set<string>();
  const timing = new TimingReader();
  yield* readGroups(source, (group, depth) => {
    if (depth <= 1) timing.addGroup(group);
    if (group.kind === "library") library.name = group.names[0] ?? library.name;
    if (group.kind === "type" && depth === 1) types.set(group.names[0], group);
    if (group.kind === "cell" && depth === 1) addCell(library, group, types, timing);
    if (group.kind === "pg_pin") group.names.forEach((name) => powerPins.add(name));
    return depth > 1 && NEEDED.has(group.kind);
  });
  return { ...library, powerPins: [...powerPins], ...timing.finish() };
}
