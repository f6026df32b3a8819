import type { Box, Control, Latch, Network } from "@logos-stream/mbd-core";
import {
  bitNames,
  boxPinPositions,
  constantNode,
  controlPositions,
  primaryInputCount,
  primaryOutputCount,
} from "@logos-stream/mbd-core/unstable";
import { type Detail, SchematicBuilder } from "./builder.ts";
import type { Part, Pin, Schematic } from "./parts.ts";

/** The names of a register's control pins: those that wait for the clock, and those that do not. */
const CONTROL_PINS: Record<Control["action"], [string, string]> = {
  enable: ["EN", "EN"],
  reset: ["R", "CLR"],
  set: ["S", "PRE"],
  load: ["LD", "ALD"],
};

function inputPart(name: string, net: number): Part {
  return { kind: "input", name, inputs: [], outputs: [{ net }] };
}

/** The net of each clock or control, by its name. One that is no signal of the design becomes an input. */
function controlFinder(
  builder: SchematicBuilder,
  network: Network,
  nets: Map<string, number>,
): (name: string) => number {
  const { inputs, drivers } = network;
  const positions = controlPositions(network);
  const netOf = (name: string): number => {
    const position = positions.get(name);
    if (position !== undefined) {
      return position < inputs.length ? position : drivers[position - inputs.length];
    }
    const net = builder.newNet(constantNode(false));
    builder.add(inputPart(name, net));
    return net;
  };
  return (name) => nets.get(name) ?? nets.set(name, netOf(name)).get(name)!;
}

function registerPins(
  { type = "re", clock, controls = [], inverting }: Latch,
  data: number,
  netOf: (name: string) => number,
): Pin[] {
  const pins: Pin[] = [{ net: data, name: "D", inverted: inverting }];
  for (const { action, signal, activeLow, asynchronous, data } of controls) {
    pins.push({ net: netOf(signal), name: CONTROL_PINS[action][asynchronous ? 1 : 0], inverted: activeLow });
    if (data !== undefined) pins.push({ net: netOf(data), name: "LV" });
  }
  if (type === "as") return pins;
  const look = type === "re" || type === "fe" ? { isClock: true } : { name: "G" };
  return [...pins, { net: netOf(clock!), inverted: type === "fe" || type === "al", ...look }];
}

/** `firsts` says where each pin's signals begin among the network's outputs or inputs. */
function boxPart({ name, type, pins }: Box, firsts: number[], network: Network): Part {
  const part: Part = { kind: "box", name, type, inputs: [], outputs: [] };
  pins.forEach((pin, k) => {
    const names = bitNames(pin);
    const signals = Array.from({ length: pin.width }, (_, bit) => firsts[k] + bit);
    const nets = pin.direction === "inout"
      ? (pin.nets ?? []).map((net) => network.inputs.indexOf(net))
      : signals.map((signal) => pin.direction === "input" ? network.drivers[signal] : signal);
    nets.forEach((net, bit) => {
      if (net >= 0) {
        part[pin.direction === "output" ? "outputs" : "inputs"].push({ net, name: names[bit] ?? pin.name });
      }
    });
  });
  return part;
}

/** The registers, with a name for the clock of those that follow the design's implicit one. */
function clockedLatches({ inputs, outputs, latches }: Network): Latch[] {
  const taken = new Set([...inputs, ...outputs]);
  let clock = "clock";
  while (taken.has(clock)) clock += "_";
  return latches.map((latch) => latch.type === "as" ? latch : { ...latch, clock: latch.clock ?? clock });
}

/** A network's ports, logic, registers and boxes. Inputs that nothing reads are left out. */
export function schematicOf(network: Network, detail: Detail): Schematic {
  const builder = new SchematicBuilder(network, detail);
  const inputCount = primaryInputCount(network);
  const outputCount = primaryOutputCount(network);
  const latches = clockedLatches(network);
  const controlNets = new Map<string, number>();
  const netOf = controlFinder(builder, network, controlNets);
  latches.forEach((latch, k) =>
    builder.add({
      kind: "register",
      name: network.inputs[inputCount + k],
      type: latch.instance?.type,
      inputs: registerPins(latch, network.drivers[outputCount + k], netOf),
      outputs: [{ net: inputCount + k, name: "Q" }],
    })
  );
  boxPinPositions(network).forEach((firsts, k) => builder.add(boxPart(network.boxes![k], firsts, network)));
  network.outputs.slice(0, outputCount).forEach((name, k) => {
    builder.add({ kind: "output", name, inputs: [{ net: network.drivers[k] }], outputs: [] });
  });

  const { parts, nodes } = builder;
  const read = new Set(parts.flatMap(({ inputs }) => inputs.map(({ net }) => net)));
  const inputs = network.inputs.slice(0, inputCount).map(inputPart).filter((_, net) => read.has(net));
  return { parts: [...inputs, ...parts], network: { ...network, nodes, latches }, controlNets };
}
