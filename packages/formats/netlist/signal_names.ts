import type { Logic, Network, Sop } from "@logos-stream/mbd-core";
import {
  controlPositions,
  controlSignals,
  isWire,
  primaryInputCount,
  primaryOutputCount,
} from "@logos-stream/mbd-core/unstable";
import type { Warn } from "../options.ts";
import { Namer, type Spelling, warnOfRenaming } from "../text/namer.ts";

/** The names under which a network is written. */
export interface SignalNames {
  signals: string[];
  outputs: string[];
  /** The outputs that need a buffer from their driver, because it has another name. */
  buffered: number[];
  /** How each name that a register or a box uses is written. */
  controls: Map<string, string>;
  /** The clocks that are neither inputs nor computed. */
  externalClocks: string[];
  /** Hands out further names that clash with none of these. */
  namer: Namer;
}

/**
 * Names every signal. Ports keep their names where they can, a node takes the name of an output that it
 * drives, and any other node keeps its own. With `distinctPorts`, no two primary ports share a name. Only
 * a primary port may have a name that is `reserved`.
 */
export function nameSignals(
  network: Network,
  spell: Spelling,
  warn: Warn,
  distinctPorts = false,
  reserved: string[] = [],
): SignalNames {
  const { inputs, outputs, latches, boxes = [] } = network, wishes = [...inputs, ...outputs];
  const namer = new Namer(spell), owners = portOwners(network, distinctPorts);
  const primaryInputs = primaryInputCount(network), primaryEnd = inputs.length + primaryOutputCount(network);
  const isPrimary = (port: number): boolean =>
    port < primaryInputs || port >= inputs.length && port < primaryEnd;

  const ports = [...wishes.keys()],
    primary = ports.filter(isPrimary),
    names = new Array<string>(ports.length);
  for (const group of [primary, ports]) {
    const open = [...new Set(group.map((port) => owners[port]))].filter((port) => names[port] === undefined);
    namer.claimAll(open.map((port) => wishes[port])).forEach((name, k) => names[open[k]] = name);
    if (group === primary) reserved.forEach((name) => namer.reserve(name));
  }
  for (const port of ports) names[port] = names[owners[port]];
  warnOfRenaming(primary.map((port) => wishes[port]), primary.map((port) => names[port]), warn);

  const controls = new Map<string, string>();
  const externalClocks: string[] = [];
  const used = [
    ...latches.flatMap(controlSignals),
    ...boxes.flatMap(({ pins }) => pins.flatMap(({ nets = [] }) => nets)),
  ];
  const positions = used.length > 0 ? controlPositions(network) : undefined;
  for (const name of new Set(used)) {
    if (!positions!.has(name)) externalClocks.push(namer.claim(name));
    controls.set(name, positions!.has(name) ? names[positions!.get(name)!] : externalClocks.at(-1)!);
  }

  const outputNames = names.slice(inputs.length);
  const own = [...outputs.keys()].filter((k) => owners[inputs.length + k] === inputs.length + k);
  const logic = nameLogic(network, names.slice(0, inputs.length), outputNames, own, namer);
  return { ...logic, outputs: outputNames, controls, externalClocks, namer };
}

/** Names the nodes of some logic whose ports are named. Only the outputs numbered in `own` need driving. */
export function nameLogic(
  { nodes, drivers }: Logic,
  inputs: string[],
  outputs: string[],
  own: number[],
  namer: Namer,
): Pick<SignalNames, "signals" | "buffered"> {
  const signals = inputs.concat(new Array<string>(nodes.length));
  for (const k of own) {
    if (nodes[drivers[k] - inputs.length]?.name === outputs[k]) signals[drivers[k]] = outputs[k];
  }
  const buffered = own.filter((k) => (signals[drivers[k]] ??= outputs[k]) !== outputs[k]);

  const named: number[] = [];
  nodes.forEach((node, k) => node.name !== undefined && !signals[inputs.length + k] && named.push(k));
  namer.claimAll(named.map((k) => nodes[k].name!)).forEach((name, k) =>
    signals[inputs.length + named[k]] = name
  );
  namer.claimNumbered(signals);
  return { signals, buffered };
}

/**
 * Numbers the inputs and then the outputs, and gives for each the first port that is the same signal under
 * the same name, with the same don't cares.
 */
function portOwners(network: Network, distinctPorts: boolean): number[] {
  const { inputs, outputs, nodes, drivers, dontCares } = network;
  const behindBuffers = (signal: number): number => {
    for (let node; (node = nodes[signal - inputs.length]) && node.fanins.length === 1 && isWire(node);) {
      signal = node.fanins[0];
    }
    return signal;
  };
  const owners = [...inputs.keys()], byName = new Map(inputs.map((name, k) => [name, k]));
  const primaryInputs = primaryInputCount(network), primaryOutputs = primaryOutputCount(network);
  const exposedStates = new Set<number>();
  outputs.forEach((name, k) => {
    const first = byName.get(name), earlier = (first ?? 0) - inputs.length;
    let same = first !== undefined &&
      behindBuffers(drivers[k]) === (earlier < 0 ? first : behindBuffers(drivers[earlier]));
    if (earlier >= 0) same &&= dontCares?.drivers[k] === dontCares?.drivers[earlier];
    if (same && distinctPorts && k < primaryOutputs) {
      same = earlier < 0 && first! >= primaryInputs && exposedStates.size < exposedStates.add(first!).size;
    }
    owners.push(same ? first! : inputs.length + k);
    if (first === undefined) byName.set(name, inputs.length + k);
  });
  return owners;
}

/** A function's value if its cubes show at a glance that it is constant. */
export function constantValue({ cubes, onSet }: Sop): boolean | undefined {
  if (cubes.length === 0) return !onSet;
  return cubes.some((cube) => !cube.includes("1") && !cube.includes("0")) ? onSet : undefined;
}
