import type { Latch, Ports } from "@logos-stream/mbd-core";
import {
  controlPositions,
  controlSignals,
  portWidth,
  primaryInputCount,
  primaryOutputCount,
} from "@logos-stream/mbd-core/unstable";
import { MAX_PORTS } from "../limits.ts";
import { quote } from "../text/source.ts";
import { tellingDeclarations } from "./declarations.ts";

/** How many of the primary outputs are properties. */
export function propertyCount({ properties }: Ports): number {
  if (!properties) return 0;
  const { bad, constraints, justice, fairness } = properties;
  return justice.reduce((sum, size) => sum + size, bad + constraints + fairness);
}

export function propertiesFit(ports: Ports): boolean {
  return !ports.properties || propertyCount(ports) <= primaryOutputCount(ports);
}

function findLatchFault(latch: Latch, positions: Map<string, number>): string | undefined {
  const { type = "re", controls = [], instance } = latch;
  const stranger = controlSignals({ controls }).find((name) => !positions.has(name));
  if (stranger !== undefined) return `the control ${quote(stranger)} is neither an input nor computed`;
  for (const [k, { action, asynchronous, data }] of controls.entries()) {
    if ((action === "load") !== (data !== undefined)) return "a load has data, and no other control does";
    if (asynchronous ? action === "enable" : type !== "re" && type !== "fe") {
      return "an enable is synchronous, and only a flip-flop has synchronous controls";
    }
    if (asynchronous && k > 0 && !controls[k - 1].asynchronous) {
      return "asynchronous controls must come first";
    }
  }
  if (instance && instance.controlPins.length !== controlSignals(latch).length) {
    return "a register's cell needs a pin for its clock and for each control";
  }
}

/** The first breach of the rules of {@linkcode Ports} for latches, boxes and properties. */
export function findPortFault(ports: Ports): string | undefined {
  const { latches, boxes = [], inputs } = ports;
  const inputCount = primaryInputCount(ports);
  if (inputCount < 0 || primaryOutputCount(ports) < 0) {
    return "the latches, clocks and boxes need more ports than the design has";
  }
  if (!propertiesFit(ports)) return "the properties need more outputs than the design has";
  if (latches.length + boxes.length === 0) return undefined;
  const positions = controlPositions(ports);
  for (const latch of latches) {
    const fault = findLatchFault(latch, positions);
    if (fault) return fault;
  }
  const primary = new Set(inputs.slice(0, inputCount));
  for (const pin of boxes.flatMap(({ pins }) => pins)) {
    if (portWidth(pin) > MAX_PORTS) return `pin ${quote(pin.name)} is over the limit of ${MAX_PORTS} bits`;
    if (pin.nets && (pin.width > 0 || !pin.nets.every((net) => primary.has(net)))) {
      return `pin ${quote(pin.name)} has nets, so those must be primary inputs and its width 0`;
    }
  }
}

/** Whether a design holds something that the first versions of MBD and of the design JSON had no place for. */
export function outgrowsVersion1(ports: Ports): boolean {
  return Boolean(ports.boxes?.length || ports.properties || tellingDeclarations(ports)) ||
    ports.latches.some(({ controls, inverting, instance }) => controls?.length || inverting || instance);
}
