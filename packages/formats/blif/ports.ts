/**
 * What BLIF leaves unsaid about a model's ports.
 *
 * @module
 */
import type { Port } from "@logos-stream/mbd-core";
import { bitNames } from "@logos-stream/mbd-core/unstable";
import { readSignals } from "../netlist/build.ts";
import { inferDeclarations } from "../netlist/declarations.ts";
import { type Annotations, readAnnotation, unescapeName } from "../text/annotations.ts";
import type { BlifModel } from "./model.ts";

/** Gives a black box the ports and parameters that its comments declare. */
export function declareBox(model: BlifModel): void {
  const found: Annotations = { latches: [] };
  for (const words of model.notes) {
    const [keyword, name, value] = words.map(unescapeName);
    if (keyword === ".default" && value) model.defaults.push({ name, value });
    else readAnnotation(words, found);
  }
  model.declarations = found.declarations;
}

/** A clock that logic reads is an input. Ports that are not listed are the signals at the logic's ends. */
function inferPorts(top: BlifModel): void {
  const { drivers, mentions, names } = top;
  const isRead = readSignals(top);
  for (const name of top.clocks) {
    const clock = top.find(name);
    if (clock !== undefined && drivers[clock] === undefined && isRead[clock]) {
      top.addInput(clock, mentions[clock]);
    }
  }
  for (const { wires } of top.registers) for (const wire of wires) isRead[wire] = 1;
  for (const signal of top.inputs) isRead[signal] = 1;
  for (const [signal, name] of names.entries()) {
    if (name === undefined || top.clocks.has(name)) continue;
    const isDriven = drivers[signal] !== undefined;
    if (!top.listsInputs && !isDriven && isRead[signal]) top.addInput(signal, mentions[signal]);
    if (!top.listsOutputs && isDriven && !isRead[signal]) top.addOutput(signal, mentions[signal]);
  }
}

/** Yosys lists a bidirectional port as an input and as an output. A box's pin on it shows that it is one. */
function mergeBidirectional(top: BlifModel): void {
  const nets = new Set(
    top.boxes.flatMap(({ box, wires }) => wires.filter((_, pin) => box.pins[pin].nets).flat()),
  );
  const pads = new Set(top.outputs.filter((signal) => nets.has(signal)));
  if (pads.size === 0 || top.notes.some(([keyword]) => keyword === ".port")) return;
  const named = (signals: number[]): string[] => signals.map((signal) => top.names[signal]!);
  const others = (signals: number[]): number[] => signals.filter((signal) => !pads.has(signal));
  const bits = {
    input: named(others(top.inputs)),
    output: named(others(top.outputs)),
    inout: named([...pads]),
  };
  // Yosys lists the least significant bit first.
  const places = new Map(Object.values(bits).flat().map((name, place) => [name, place]));
  top.declarations = inferDeclarations(bits).map((port): Port => {
    const listed = bitNames(port).map((name) => places.get(name)!);
    return listed[0] > listed.at(-1)! ? { ...port, range: [port.range![1], port.range![0]] } : port;
  });
  const signalsOf = (areOutputs: boolean): number[] =>
    top.declarations!.filter(({ direction }) => (direction === "output") === areOutputs).flatMap(bitNames)
      .map((name) => top.find(name)!);
  top.inputs = signalsOf(false);
  top.outputs = signalsOf(true);
}

/** Completes the ports of a flat model. */
export function settlePorts(top: BlifModel): void {
  if (top.clocks.size > 0 || !top.listsInputs || !top.listsOutputs) inferPorts(top);
  if (top.boxes.length > 0) mergeBidirectional(top);
}
