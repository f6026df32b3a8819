import { counted } from "@logos-stream/mbd-core/unstable";
import { flowOrder } from "./columns.ts";
import { isOpaque, netDrivers, type Part } from "./parts.ts";

/** A slowest path from an input or a register to an output or a register. */
export interface CriticalPath {
  /** The part and the input pin at the end of each of its wires. */
  pins: [part: number, pin: number][];
  /** Its length, in words. */
  length: string;
}

function computes(part: Part): boolean {
  return !isOpaque(part) && part.inputs.length > 0 && part.outputs.length > 0;
}

/** When each net settles, and the path that settles last. A pin without a delay takes one unit of time. */
export function timeParts(parts: readonly Part[]): { arrivals: Map<number, number>; path?: CriticalPath } {
  const drivers = netDrivers(parts);
  const arrivals = new Map<number, number>();
  const latestPins = new Map<number, number>();
  const arrivalAt = (net: number): number => arrivals.get(net) ?? 0;
  const hasDelays = parts.some(({ inputs }) => inputs.some(({ delay }) => delay));
  for (const k of flowOrder(parts).filter((k) => computes(parts[k]))) {
    const times = parts[k].inputs.map(({ net, delay }) => arrivalAt(net) + (hasDelays ? delay ?? 0 : 1));
    const latest = times.reduce((best, time, pin) => time > times[best] ? pin : best, 0);
    latestPins.set(k, latest);
    arrivals.set(parts[k].outputs[0].net, times[latest]);
  }

  let end: [number, number] | undefined;
  let delay = 0;
  parts.forEach((part, k) => {
    if (computes(part)) return;
    part.inputs.forEach(({ net }, pin) => {
      if (arrivalAt(net) > delay) [end, delay] = [[k, pin], arrivalAt(net)];
    });
  });
  if (!end) return { arrivals };
  const pins: CriticalPath["pins"] = [end];
  for (const [part, pin] of pins) {
    const driver = drivers.get(parts[part].inputs[pin].net)!;
    if (latestPins.has(driver)) pins.push([driver, latestPins.get(driver)!]);
  }
  // With one level, every path is as slow as any other.
  if (pins.length <= 2) return { arrivals };
  const levels = counted(pins.length - 1, "level");
  return {
    arrivals,
    path: { pins, length: hasDelays ? `${levels}, delay ${+delay.toPrecision(4)}` : levels },
  };
}
