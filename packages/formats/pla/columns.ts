import type { Ports } from "@logos-stream/mbd-core";
import { primaryOutputCount } from "@logos-stream/mbd-core/unstable";

/**
 * The output in each column of the PLA, if that is not the design's own order. An encoded machine has its
 * next-state bits before its primary outputs, as state assignment tools have always written it.
 */
export function outputColumns(ports: Ports): number[] | undefined {
  if (!ports.stateCodes || ports.latches.length === 0) return undefined;
  const primary = primaryOutputCount(ports), bits = ports.latches.length;
  return ports.outputs.map((_, k) => k < bits ? primary + k : k < bits + primary ? k - bits : k);
}
