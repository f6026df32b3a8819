import type { Box, Latch, Logic, Network } from "@logos-stream/mbd-core";
import { isWire, renameControls } from "@logos-stream/mbd-core/unstable";
import { Namer } from "../text/namer.ts";
import { quote } from "../text/source.ts";
import { listSome } from "../text/words.ts";
import type { Gate, Netlist } from "./netlist.ts";

/** Marks among the numbers that {@linkcode sortGates} gives to signals. */
const UNSEEN = -1, ON_PATH = -2;

/** Turns a flat netlist into a network, whose nodes are the netlist's own gates. */
export function buildNetwork(netlist: Netlist): Network {
  const { registers, drivers, names, declarations } = netlist;
  groundUndriven(netlist, dataSinks(netlist));
  settleRegisters(netlist);
  const controls = [...new Set(registers.flatMap(({ wires }) => wires))];
  warnOfUnknownClocks(netlist, controls.filter((signal) => drivers[signal] === undefined));
  const computed = controls.filter((signal) => typeof drivers[signal] === "object");
  const sources = [...netlist.inputs, ...registers.map(({ state }) => state), ...boxSignals(netlist, false)];
  const sinks = [
    ...netlist.outputs,
    ...registers.map(({ next }) => next),
    ...computed,
    ...boxSignals(netlist, true),
  ];
  nameCutSignals(netlist, [...netlist.inputs, ...netlist.outputs, ...sources, ...sinks, ...controls]);

  return {
    kind: "network",
    name: netlist.name,
    inputs: sources.map((signal) => names[signal]!),
    outputs: sinks.map((signal) => names[signal]!),
    latches: registers.map(({ latch, wires }): Latch => {
      let at = 0;
      return renameControls(latch, () => names[wires[at++]]!);
    }),
    ...(computed.length > 0 ? { computedClocks: computed.length } : {}),
    ...(netlist.boxes.length > 0 ? { boxes: namedBoxes(netlist) } : {}),
    ...(declarations ? { declarations } : {}),
    ...sortGates(netlist, sources, sinks),
  };
}

/** The signals of the boxes' input pins, or of their other pins. */
function boxSignals({ boxes }: Netlist, ofInputs: boolean): number[] {
  return boxes.flatMap(({ box, wires }) =>
    box.pins.flatMap((pin, k) => !pin.nets && (pin.direction === "input") === ofInputs ? wires[k] : [])
  );
}

/** The signals that ports, registers and boxes read, other than as clocks. */
function dataSinks(netlist: Netlist): number[] {
  const ofRegisters = netlist.registers.flatMap(({ latch, next, wires }) => [
    next,
    ...wires.slice(latch.clock === undefined ? 0 : 1),
  ]);
  return [...netlist.outputs, ...ofRegisters, ...boxSignals(netlist, true)];
}

/** Takes controls and initial values past the plain wires that are only other names of an input or a state. */
function settleRegisters({ registers, drivers, initialValues }: Netlist): void {
  const origins = new Map<number, number>();
  const originOf = (signal: number): number => {
    const path: number[] = [];
    while (!origins.has(signal)) {
      origins.set(signal, signal);
      path.push(signal);
      const gate = drivers[signal];
      if (typeof gate === "object" && gate.fanins.length === 1 && isWire(gate)) signal = gate.fanins[0];
    }
    for (const alias of path) origins.set(alias, origins.get(signal)!);
    return origins.get(signal)!;
  };
  const inits = new Map<number, Latch["init"]>();
  for (const [signal, init] of initialValues) {
    if (init < (inits.get(originOf(signal)) ?? 3)) inits.set(originOf(signal), init);
  }
  for (const register of registers) {
    register.wires = register.wires.map((wire) =>
      typeof drivers[originOf(wire)] === "number" ? originOf(wire) : wire
    );
    const init = inits.get(register.state) ?? 3;
    if (register.latch.init > 1 && init < 3) register.latch = { ...register.latch, init };
  }
}

function warnOfUnknownClocks({ source, names, mentions, clocks }: Netlist, undriven: number[]): void {
  const unknown = undriven.filter((signal) => !clocks.has(names[signal]!));
  if (unknown.length === 0) return;
  const list = listSome(unknown.map((signal) => quote(names[signal] ?? "")));
  source.warn(
    `nothing drives or declares the clock ${list}; it is taken to come from outside`,
    mentions[unknown[0]],
  );
}

/** Gives distinct names to the signals at which the logic is cut. Earlier ones keep theirs. */
function nameCutSignals({ names, registers, boxes }: Netlist, signals: number[]): void {
  const namer = new Namer();
  const named = [...new Set(signals)].filter((signal) => names[signal]);
  namer.claimAll(named.map((signal) => names[signal]!)).forEach((name, k) => names[named[k]] = name);
  for (const { latch, state } of registers) {
    names[state] ??= namer.claim(`${latch.instance?.name ?? "register"}_state`);
  }
  for (const { latch, next, state, wires } of registers) {
    names[next] ??= namer.claim(`${names[state]}_next`);
    wires.forEach((wire, k) =>
      names[wire] ??= namer.claim(k === 0 && latch.clock !== undefined ? "clock" : "control")
    );
  }
  for (const { box, wires } of boxes) {
    wires.forEach((bits, pin) => {
      for (const bit of bits) names[bit] ??= namer.claim(`${box.name}_${box.pins[pin].name}`);
    });
  }
}

function namedBoxes({ boxes, names }: Netlist): Box[] {
  const distinct = new Namer().claimAll(boxes.map(({ box }) => box.name));
  return boxes.map(({ box, wires }, k) => ({
    ...box,
    name: distinct[k],
    pins: box.pins.map((pin, at) => pin.nets ? { ...pin, nets: wires[at].map((net) => names[net]!) } : pin),
  }));
}

/** Per signal, whether anything reads it other than as a clock. */
export function readSignals(netlist: Netlist): Uint8Array {
  const isRead = new Uint8Array(netlist.names.length);
  for (const signal of dataSinks(netlist)) isRead[signal] = 1;
  for (const signal of netlist.gates) {
    for (const fanin of (netlist.drivers[signal] as Gate).fanins) isRead[fanin] = 1;
  }
  return isRead;
}

/** The signals that a gate or one of `sinks` reads and that nothing drives. */
export function undrivenSignals({ drivers, gates }: Netlist, sinks: number[]): number[] {
  if (!drivers.includes(undefined)) return [];
  const undriven = new Set(sinks.filter((signal) => drivers[signal] === undefined));
  for (const signal of gates) {
    for (const fanin of (drivers[signal] as Gate).fanins) {
      if (drivers[fanin] === undefined) undriven.add(fanin);
    }
  }
  return [...undriven];
}

/** The signals that `sinks` depend on. */
function coneOf({ drivers }: Netlist, sinks: number[]): Set<number> {
  const cone = new Set(sinks);
  for (const signal of cone) {
    const gate = drivers[signal];
    if (typeof gate === "object") { for (const fanin of gate.fanins) cone.add(fanin); }
  }
  return cone;
}

/** Yosys leaves names that nothing drives or needs, so only the others get a warning. */
function groundUndriven(netlist: Netlist, sinks: number[]): void {
  const undriven = undrivenSignals(netlist, sinks), { names, mentions, registers } = netlist;
  if (undriven.length === 0) return;
  const cone = coneOf(netlist, sinks.concat(registers.flatMap(({ wires }) => wires)));
  const needed = undriven.filter((signal) => cone.has(signal));
  const list = listSome(needed.map((signal) => quote(names[signal] ?? "")));
  const verbs = needed.length === 1 ? "has no driver and reads" : "have no driver and read";
  if (needed.length > 0) netlist.source.warn(`${list} ${verbs} as 0`, mentions[needed[0]]);
  for (const signal of undriven) netlist.addConstant(signal, false);
}

/**
 * Puts fanins first, keeping the file's order where it already does, and renumbers the gates in place.
 * Every signal that is read must be one of `sources` or have a gate.
 */
export function sortGates(netlist: Netlist, sources: number[], sinks: number[]): Logic {
  const numbers = new Int32Array(netlist.names.length).fill(UNSEEN), nodes: Gate[] = [];
  sources.forEach((signal, k) => numbers[signal] = k);
  const path: number[] = [], pins: number[] = [];
  for (const root of netlist.gates) {
    if (numbers[root] !== UNSEEN) continue;
    for (let signal = root, pin = 0;;) {
      const gate = netlist.drivers[signal] as Gate, { fanins } = gate;
      for (; pin < fanins.length && numbers[fanins[pin]] >= 0; pin++) fanins[pin] = numbers[fanins[pin]];
      if (pin < fanins.length) {
        numbers[signal] = ON_PATH;
        path.push(signal);
        pins.push(pin);
        signal = fanins[pin];
        pin = 0;
        if (numbers[signal] === ON_PATH) throw loopError(netlist, path.slice(path.indexOf(signal)));
      } else {
        numbers[signal] = sources.length + nodes.push(gate) - 1;
        if (path.length === 0) break;
        signal = path.pop()!;
        pin = pins.pop()!;
      }
    }
  }
  return { nodes, drivers: sinks.map((signal) => numbers[signal]) };
}

function loopError({ names, drivers, source }: Netlist, loop: number[]): Error {
  const named = loop.flatMap((signal) => names[signal] === undefined ? [] : [quote(names[signal])]);
  const through = named.length > 0 ? ` through ${listSome(named, 20)}` : "";
  return source.error(`the logic has a loop${through}`, (drivers[loop[0]] as Gate).line, names[loop[0]]);
}
