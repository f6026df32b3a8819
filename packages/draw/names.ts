import type { Network } from "@logos-stream/mbd-core";

/** Every signal's name. A node without one takes that of an output that it drives, or else its number. */
export function signalNames({ inputs, outputs, nodes, drivers }: Network): string[] {
  const driven = new Map(drivers.map((driver, output) => [driver, outputs[output]]));
  const taken = new Set([...inputs, ...outputs, ...nodes.map(({ name }) => name)]);
  const madeUp = (k: number): string => {
    let name = `n${k + 1}`;
    while (taken.has(name)) name += "_";
    return name;
  };
  return [...inputs, ...nodes.map(({ name }, k) => name ?? driven.get(inputs.length + k) ?? madeUp(k))];
}
