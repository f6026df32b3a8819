import type { Latch, Logic, Network } from "@logos-stream/mbd-core";
import { Namer } from "../text/namer.ts";
import { quote } from "../text/source.ts";
import { listSome } from "../text/words.ts";
import type { Gate, Netlist } from "./netlist.ts";

/** Marks among the numbers that {@linkcode sortGates} gives to signals. */
const UNSEEN = -1, ON_PATH = -2;

/** Turns a flat netlist into a network, whose nodes are the netlist's own gates. */
export function buildNetwork(netlist: Netlist): Network {
  const { registers, drivers, names } = netlist;
  const clocks = new Set(
    registers.flatMap(({ clock }) => typeof drivers[clock!] === "object" ? [clock!] : []),
  );
  const sources = [...netlist.inputs, ...registers.map(({ state }) => state)];
  const sinks = [...netlist.outputs, ...registers.map(({ next }) => next), ...clocks];
  groundUndriven(netlist, sinks);

  const namer = new Namer(), ports = [...new Set([...sources, ...sinks])].filter((signal) => names[signal]);
  const distinct = namer.claimAll(ports.map((signal) => names[signal]!));
  ports.forEach((signal, k) => names[signal] = distinct[k]);
  for (const { next, state } of registers) names[next] ??= namer.claim(`${names[state]}_next`);
  for (const clock of clocks) names[clock] ??= namer.claim("clock");

  return {
    kind: "network",
    name: netlist.name,
    inputs: sources.map((signal) => names[signal]!),
    outputs: sinks.map((signal) => names[signal]!),
    latches: registers.map(({ init, type, clock }): Latch => ({
      init,
      ...(type ? { type } : {}),
      ...(clock === undefined ? {} : { clock: names[clock] }),
    })),
    ...(clocks.size > 0 ? { computedClocks: clocks.size } : {}),
    ...sortGates(netlist, sources, sinks),
  };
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

function groundUndriven(netlist: Netlist, sinks: number[]): void {
  const undriven = undrivenSignals(netlist, sinks), { names, mentions } = netlist;
  if (undriven.length === 0) return;
  const list = listSome(undriven.map((signal) => quote(names[signal] ?? "")));
  const verbs = undriven.length === 1 ? "has no driver and reads" : "have no driver and read";
  netlist.source.warn(`${list} ${verbs} as 0`, mentions[undriven[0]]);
  for (const signal of undriven) netlist.addGate(signal, [], { cubes: [], onSet: true }, mentions[signal]);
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
