import type { Box, Latch, Port, Ports } from "./design.ts";

/** The fields that every design has, for spreading into a new design with the same interface. */
export function portsOf(design: Ports): Ports {
  const { name, inputs, outputs, latches, computedClocks, anonymous, stateCodes } = design;
  const { boxes, declarations, properties } = design;
  return {
    name,
    inputs,
    outputs,
    latches,
    ...(computedClocks ? { computedClocks } : {}),
    ...(boxes ? { boxes } : {}),
    ...(declarations ? { declarations } : {}),
    ...(properties ? { properties } : {}),
    ...(anonymous ? { anonymous } : {}),
    ...(stateCodes ? { stateCodes } : {}),
  };
}

/** The same function with every cut signal as a plain port. */
export function cutPorts({ name, inputs, outputs, anonymous }: Ports): Ports {
  return { name, inputs, outputs, latches: [], ...(anonymous ? { anonymous } : {}) };
}

/** The number of bits of a port. */
export function portWidth({ range }: Port): number {
  return range ? Math.abs(range[0] - range[1]) + 1 : 1;
}

/** The names of a port's bits, least significant first. */
export function bitNames(port: Port): string[] {
  if (!port.range) return [port.name];
  const [left, right] = port.range;
  const step = left < right ? -1 : 1;
  return Array.from({ length: portWidth(port) }, (_, bit) => `${port.name}[${right + step * bit}]`);
}

function sideOf({ direction }: Port): "input" | "output" {
  return direction === "input" ? "input" : "output";
}

/** What ends the name of a port such as Verilog's `\a[0] `, if a vector `a` has a bit of the same name. */
export const ESCAPED_SUFFIX = "$escaped";

/** A design's declarations, unless its ports have changed since they were made. */
export function fittingDeclarations(design: Ports): Port[] | undefined {
  const { declarations } = design;
  const fits = (names: string[], count: number, areOutputs: boolean): boolean => {
    const ports = declarations!.filter(({ direction }) => (direction === "output") === areOutputs);
    if (ports.reduce((sum, port) => sum + portWidth(port), 0) !== count) return false;
    return ports.flatMap(bitNames).every((bit, k) => names[k] === bit || names[k] === bit + ESCAPED_SUFFIX);
  };
  const areFit = declarations && new Set(declarations.map(({ name }) => name)).size === declarations.length &&
    fits(design.inputs, primaryInputCount(design), false) &&
    fits(design.outputs, primaryOutputCount(design), true);
  return areFit ? declarations : undefined;
}

/** How many signals the pins of one direction have, over all boxes. */
export function boxSignalCount(boxes: readonly Box[] | undefined, direction: "input" | "output"): number {
  let count = 0;
  for (const { pins } of boxes ?? []) {
    for (const pin of pins) if (sideOf(pin) === direction) count += pin.width;
  }
  return count;
}

/** How many of `inputs` are primary inputs. This walks the boxes, so keep it out of loops. */
export function primaryInputCount(design: Ports): number {
  return design.inputs.length - design.latches.length - boxSignalCount(design.boxes, "output");
}

/** How many of `outputs` are primary outputs. This walks the boxes, so keep it out of loops. */
export function primaryOutputCount(design: Ports): number {
  const { outputs, latches, computedClocks = 0, boxes } = design;
  return outputs.length - latches.length - computedClocks - boxSignalCount(boxes, "input");
}

/** Per box and pin, the position of its first signal: in `outputs` for an input pin, else in `inputs`. */
export function boxPinPositions(design: Ports): number[][] {
  const next = {
    input: design.outputs.length - boxSignalCount(design.boxes, "input"),
    output: design.inputs.length - boxSignalCount(design.boxes, "output"),
  };
  return (design.boxes ?? []).map(({ pins }) =>
    pins.map((pin) => (next[sideOf(pin)] += pin.width) - pin.width)
  );
}

/** The names of a register's clock, if it has one, and then of each control's signal and data. */
export function controlSignals({ clock, controls = [] }: Pick<Latch, "clock" | "controls">): string[] {
  const names = controls.flatMap(({ signal, data }) => data === undefined ? [signal] : [signal, data]);
  return clock === undefined ? names : [clock, ...names];
}

/** The register with other names for its clock and controls. `rename` sees them in their usual order. */
export function renameControls<L extends Pick<Latch, "clock" | "controls">>(
  latch: L,
  rename: (name: string) => string,
): L {
  const renamed = { ...latch };
  if (latch.clock !== undefined) renamed.clock = rename(latch.clock);
  if (latch.controls) {
    renamed.controls = latch.controls.map((control) => ({
      ...control,
      signal: rename(control.signal),
      ...(control.data === undefined ? {} : { data: rename(control.data) }),
    }));
  }
  return renamed;
}

/**
 * Where each name that a register may use stands among the inputs followed by the outputs. A name that is
 * missing is a clock from outside.
 */
export function controlPositions(design: Ports): Map<string, number> {
  const { inputs, outputs, latches, computedClocks = 0 } = design;
  const positions = new Map(inputs.map((name, k) => [name, k]));
  const first = primaryOutputCount(design) + latches.length;
  for (let k = first; k < first + computedClocks; k++) positions.set(outputs[k], inputs.length + k);
  return positions;
}

/** Ports with made-up names, for a function that has none. */
export function anonymousPorts(inputs: number, outputs: number, name = "top"): Ports {
  return {
    name,
    inputs: Array.from({ length: inputs }, (_, k) => `x${k}`),
    outputs: Array.from({ length: outputs }, (_, k) => `y${k}`),
    latches: [],
    anonymous: true,
  };
}
