import { type Network, not, type Ports } from "@logos-stream/mbd-core";
import { evaluateLogic, type Manager } from "@logos-stream/mbd-core/unstable";
import type { WrongOutput } from "./verdict.ts";

/** A point as one of `0` and `1` per input. */
export function patternText(point: readonly boolean[]): string {
  return point.map(Number).join("");
}

/** One of `0`, `1` and `-` per output, by plain simulation that shares no code with the proof engines. */
export function outputsAt(network: Network, point: readonly boolean[]): string {
  const inputs = point.map(Number), { drivers, dontCares } = network;
  const values = evaluateLogic(network, inputs), free = dontCares && evaluateLogic(dontCares, inputs);
  return drivers.map((driver, k) => free && free[dontCares.drivers[k]] & 1 ? "-" : values[driver] & 1).join(
    "",
  );
}

/** The outputs whose `actual` mark is not the `expected` one, where that is not `-`. */
export function wrongOutputs(ports: Ports, expected: string, actual: string): WrongOutput[] {
  return ports.outputs
    .map((output, k) => ({ output, expected: expected[k], actual: actual[k] }))
    .filter(({ expected, actual }) => expected !== "-" && expected !== actual);
}

/** The points where the three-terminal function `spec` cares and `impl` is X or has the other value. */
export function wrongPoints(manager: Manager, spec: number, impl: number): number {
  return manager.or(
    manager.and(manager.onSet(spec), not(manager.onSet(impl))),
    manager.and(manager.offSet(spec), not(manager.offSet(impl))),
  );
}
