import type { Ports } from "./design.ts";

/** The fields that every design has, for spreading into a new design with the same interface. */
export function portsOf(design: Ports): Ports {
  const { name, inputs, outputs, latches, computedClocks, anonymous, stateCodes } = design;
  return {
    name,
    inputs,
    outputs,
    latches,
    ...(computedClocks ? { computedClocks } : {}),
    ...(anonymous ? { anonymous } : {}),
    ...(stateCodes ? { stateCodes } : {}),
  };
}

/** How many of `inputs` are primary inputs. */
export function primaryInputCount(design: Ports): number {
  return design.inputs.length - design.latches.length;
}

/** How many of `outputs` are primary outputs. */
export function primaryOutputCount(design: Ports): number {
  return design.outputs.length - design.latches.length - (design.computedClocks ?? 0);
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
