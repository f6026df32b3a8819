import type { Clock, Network } from "@logos-stream/mbd-core";
import { controlPositions } from "@logos-stream/mbd-core/unstable";
import type { ClockEvent } from "./clocks.ts";

/** A clock as it reaches a signal. */
interface Phase {
  clock: Clock;
  inverted: boolean;
}

/** Per signal, the clock that reaches it through the logic. Of several, the fastest counts. */
function phasesOf(
  { inputs, nodes }: Network,
  clockAt: (port: string) => Phase | undefined,
): (Phase | undefined)[] {
  const phases = inputs.map(clockAt);
  for (const { fanins, cubes, onSet } of nodes) {
    let own: Phase | undefined;
    fanins.forEach((fanin, pin) => {
      const phase = phases[fanin];
      if (!phase || own && own.clock.period <= phase.clock.period) return;
      const inverts = cubes.every((cube) => cube[pin] !== (onSet ? "1" : "0"));
      own = { clock: phase.clock, inverted: phase.inverted !== inverts };
    });
    phases.push(own);
  }
  return phases;
}

/** Per register, the clock edge at which it stores, if one of `clocks` reaches it. */
export function registerEvents(network: Network, clocks: Clock[]): (ClockEvent | undefined)[] {
  const { inputs, drivers, latches, computedClocks } = network;
  const fastestFirst = clocks.toSorted((a, b) => a.period - b.period);
  const clockAt = (port: string): Phase | undefined => {
    const clock = fastestFirst.find(({ ports }) => ports.includes(port));
    return clock && { clock, inverted: false };
  };
  const phases = computedClocks ? phasesOf(network, clockAt) : [];
  const positions = controlPositions(network);
  const implicit = clockAt("clock") ??
    (clocks.length > 0 ? { clock: clocks[0], inverted: false } : undefined);
  return latches.map(({ clock: name, type }) => {
    const output = name === undefined ? -1 : (positions.get(name) ?? -1) - inputs.length;
    const phase = name === undefined ? implicit : output < 0 ? clockAt(name) : phases[drivers[output]];
    const falls = type === "fe" || type === "al";
    const isLevel = type === "ah" || type === "al";
    return phase && { clock: phase.clock, edge: falls === phase.inverted ? 0 : 1, isLevel };
  });
}
