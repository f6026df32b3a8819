import type { Network } from "@logos-stream/mbd-core";
import { bitNames, ESCAPED_SUFFIX } from "@logos-stream/mbd-core/unstable";
import { type Annotations, readAnnotation, withFitting } from "../text/annotations.ts";
import { buildNetwork, readSignals } from "./build.ts";
import type { Netlist } from "./netlist.ts";

/** Builds a flat netlist, with what its comments say that its format has no syntax for. */
export function buildWithNotes(top: Netlist): Network {
  const found: Annotations = { latches: [] };
  const hidden = new Map<string, boolean>();
  for (const words of top.notes) {
    if (words[0] === ".clock") hidden.set(words[1], words[2] === "implicit");
    else readAnnotation(words, found);
  }
  if (hidden.size > 0) hideClocks(top, hidden);
  for (const [keyword, ...order] of top.notes) {
    if (keyword === ".inputs") top.inputs = arranged(top, top.inputs, order);
    if (keyword === ".outputs") top.outputs = arranged(top, top.outputs, order);
  }
  const { declarations = top.declarations, properties, stateCodes } = found;
  // BLIF lists a bidirectional port among both the inputs and the outputs.
  const bidirectional = new Set(
    found.declarations?.filter(({ direction }) => direction === "inout").flatMap(bitNames),
  );
  top.outputs = top.outputs.filter((signal) => !bidirectional.has(top.names[signal]!));
  top.declarations = declarations;
  const extras = { ...(properties ? { properties } : {}), ...(stateCodes ? { stateCodes } : {}) };
  return withFitting({ ...buildNetwork(top), ...extras });
}

/** Tells a single wire called `a[0]` from bit 0 of a vector `a`, whose signals are `bits`. */
export function separateNamesakes(netlist: Netlist, bits: Iterable<number>): void {
  const { names, drivers } = netlist;
  for (const bit of bits) {
    const namesake = netlist.find(names[bit]!);
    if (namesake === undefined || namesake === bit) continue;
    names[namesake] += ESCAPED_SUFFIX;
    const gate = drivers[namesake];
    if (typeof gate === "object") gate.name = names[namesake];
  }
}

/** The ports in the order that a comment gives, unless an edit has left it naming other ports. */
function arranged({ names }: Netlist, ports: number[], order: string[]): number[] {
  const byName = new Map(ports.map((signal) => [names[signal], signal]));
  const fits = order.length === ports.length && new Set(order).size === ports.length &&
    order.every((name) => byName.has(name));
  return fits ? order.map((name) => byName.get(name)!) : ports;
}

/**
 * Takes out of the inputs the clocks that are there only because the format needs them to be, unless logic now
 * reads them. `clocks` says of each whether it is the implicit one.
 */
function hideClocks(top: Netlist, clocks: Map<string, boolean>): void {
  const isRead = readSignals(top);
  const hidden = new Set(top.inputs.filter((signal) => clocks.has(top.names[signal]!) && !isRead[signal]));
  const isImplicit = (signal: number): boolean => hidden.has(signal) && clocks.get(top.names[signal]!)!;
  top.inputs = top.inputs.filter((signal) => !hidden.has(signal));
  top.declarations = top.declarations?.filter(({ name }) => !hidden.has(top.find(name)!));
  for (const register of top.registers) {
    const { clock, type, ...rest } = register.latch;
    if (clock === undefined || rest.instance || !isImplicit(register.wires[0])) continue;
    register.latch = type === "re" ? rest : { ...rest, type };
    register.wires = register.wires.slice(1);
  }
}
