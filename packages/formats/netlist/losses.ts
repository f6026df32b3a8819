/**
 * What writers say about the parts of a design that their format cannot hold.
 *
 * @module
 */
import { InputError, type Network, type Ports } from "@logos-stream/mbd-core";
import type { Warn } from "../options.ts";
import { constantValue } from "./signal_names.ts";

/** The outputs that may have don't cares. */
export function outputsWithDontCares({ inputs, dontCares }: Network): number[] {
  return (dontCares?.drivers ?? []).flatMap((driver, k) => {
    const node = dontCares!.nodes[driver - inputs.length];
    return node && constantValue(node) === false ? [] : [k];
  });
}

/** Warns that a format has no don't cares, if the network has. */
export function warnOfDontCares(network: Network, format: string, warn: Warn): void {
  if (outputsWithDontCares(network).length > 0) warn(`${format} cannot hold don't cares; they are left out`);
}

/** Warns if the latches do not all follow one edge of one outside clock, as the format assumes. */
export function warnOfClocking({ latches, computedClocks }: Ports, format: string, warn: Warn): void {
  const [first] = latches;
  const isUniform = latches.every(({ type = "re", clock }) =>
    (type === "re" || type === "fe") && type === (first.type ?? "re") && clock === first.clock
  );
  if (isUniform && !computedClocks) return;
  warn(
    `${format} has flip-flops on one implicit clock; the latches' types and clocks are kept only in comments`,
  );
}

/** Refuses a design with latches. */
export function refuseLatches({ name, latches }: Ports, format: string): void {
  if (latches.length === 0) return;
  throw new InputError(`${name} has latches, which ${format} cannot hold; write it as BLIF, PLA or Verilog`);
}
