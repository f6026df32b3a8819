import type { Cell, Library } from "@logos-stream/mbd-core";
import { quote, type Reading, type Source } from "../text/source.ts";
import { parseFormula } from "./formula.ts";
import { type Group, readGroups } from "./liberty_groups.ts";

/** Groups that make a cell something other than a plain gate. */
const NOT_A_GATE = ["ff", "ff_bank", "latch", "latch_bank", "statetable", "bus", "bundle"];

/** The groups within a cell that are read. Power tables, which fill most of a file, are not. */
const NEEDED = new Set(["pin", "timing", "cell_rise", "cell_fall", ...NOT_A_GATE]);

/** Attributes that keep a mapper from choosing a cell. */
const RESERVED = ["dont_use", "pad_cell", "is_isolation_cell", "is_level_shifter", "is_clock_gating_cell"];

function valueOf(group: Group, attribute: string): string {
  return group.attributes.get(attribute)?.value ?? "";
}

/** The slowest arc from a pin, at the first entry of its tables: the lightest load and the sharpest edge. */
function delayOf(output: Group, pin: string): number {
  const arcs = output.groups.filter((arc) => valueOf(arc, "related_pin").split(/\s+/).includes(pin));
  const delays = arcs.flatMap((arc) => [
    ...arc.groups.map((table) => valueOf(table, "values")),
    valueOf(arc, "intrinsic_rise"),
    valueOf(arc, "intrinsic_fall"),
  ]).map(parseFloat).filter(Number.isFinite);
  return delays.length > 0 ? delays.reduce((slowest, delay) => Math.max(slowest, delay), 0) : 1;
}

/** The cell, if it is combinational and has one output. */
function cellOf(source: Source, group: Group): Cell | undefined {
  if (group.groups.some(({ kind }) => NOT_A_GATE.includes(kind))) return undefined;
  const pinsOf = (direction: string): Group[] =>
    group.groups.filter((pin) => valueOf(pin, "direction").toLowerCase() === direction);
  const [output, ...others] = pinsOf("output"), formula = output?.attributes.get("function");
  if (!formula || others.length + pinsOf("inout").length > 0) return undefined;
  if (output.names.length !== 1 || output.attributes.has("three_state")) return undefined;

  const [name] = group.names, pins = pinsOf("input").flatMap(({ names }) => names), declared = pins.length;
  if (!name) throw source.error("this cell has no name", group.line);
  const fail = (cause: string): Error => source.error(cause, formula.line);
  const sop = parseFormula(formula.value, pins, { xorFirst: true, fail });
  if (pins.length > declared) {
    source.warn(
      `cell ${quote(name)} is left out: ${quote(pins[declared])} is not one of its inputs`,
      formula.line,
    );
    return undefined;
  }
  const area = Number(valueOf(group, "area"));
  if (!(area >= 0 && area < Infinity)) {
    throw source.error("expected an area of 0 or more", group.attributes.get("area")!.line);
  }
  return {
    name,
    area,
    output: output.names[0],
    pins,
    delays: pins.map((pin) => delayOf(output, pin)),
    ...sop,
  };
}

/** Reads the combinational cells with one output from a Liberty file. */
export function* readLiberty(source: Source): Reading<Library> {
  const cells: Cell[] = [], dontUse: Cell[] = [];
  let name = source.defaultName;
  yield* readGroups(source, (group, depth) => {
    if (group.kind === "library") name = group.names[0] ?? name;
    const cell = group.kind === "cell" && depth === 1 ? cellOf(source, group) : undefined;
    const isReserved = cell &&
      RESERVED.some((attribute) => valueOf(group, attribute).toLowerCase() === "true");
    if (cell) (isReserved ? dontUse : cells).push(cell);
    return depth > 1 && NEEDED.has(group.kind);
  });
  return { name, cells, dontUse };
}
