/**
 * What writers say about the parts of a design that their format cannot hold.
 *
 * @module
 */
import { InputError, type Latch, type Network, type Ports } from "@logos-stream/mbd-core";
import { simplifyRegisters } from "@logos-stream/mbd-core/unstable";
import type { Warn } from "../options.ts";
import { quote } from "../text/source.ts";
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

/**
 * The network for a format that has only flip-flops on one implicit clock. Enables and synchronous resets become
 * logic, and a warning names whatever else is kept only in comments.
 */
export function withPlainFlipFlops(network: Network, format: string, warn: Warn): Network {
  const isPlain = ({ controls = [], inverting, instance }: Latch): boolean =>
    !inverting && !instance && controls.every(({ asynchronous }) => asynchronous);
  const plain = simplifyRegisters(network, isPlain);
  const { latches, computedClocks } = plain;
  const [first] = latches;
  const isUniform = latches.every(({ type = "re", clock }) =>
    (type === "re" || type === "fe") && type === (first.type ?? "re") && clock === first.clock
  );
  const hasControls = latches.some(({ controls }) => controls);
  if (isUniform && !computedClocks && !hasControls) return plain;
  const lost = hasControls ? "types, clocks and asynchronous resets" : "types and clocks";
  warn(`${format} has flip-flops on one implicit clock; the latches' ${lost} are kept only in comments`);
  return plain;
}

/** The network with flip-flops for BLIF's latches of type `as`, which no other netlist format has. */
export function withoutAsynchronousLatches(network: Network, warn: Warn): Network {
  if (!network.latches.some(({ type }) => type === "as")) return network;
  warn("asynchronous latches are written as flip-flops");
  const latches = network.latches.map((latch): Latch =>
    latch.type === "as" ? { ...latch, type: "re" } : latch
  );
  return { ...network, latches };
}

/** Refuses a design with boxes. */
export function refuseBoxes({ name, boxes = [] }: Ports, format: string): void {
  if (boxes.length === 0) return;
  const others = boxes.length > 1 ? ` and ${boxes.length - 1} more` : "";
  throw new InputError(
    `${name} has the box ${quote(boxes[0].name)} of type ${quote(boxes[0].type)}${others}, which ${format} ` +
      "cannot hold; write it as blif, verilog or yosys-json",
  );
}

/** Refuses a design with latches. */
export function refuseLatches({ name, latches }: Ports, format: string): void {
  if (latches.length === 0) return;
  throw new InputError(`${name} has latches, which ${format} cannot hold; write it as BLIF, PLA or Verilog`);
}
