import type { Latch, Network } from "@logos-stream/mbd-core";
import { controlPositions, primaryOutputCount, renameControls } from "@logos-stream/mbd-core/unstable";

/** The signal of each name that the registers may use, if it is not a clock from outside. */
function controlSignalsOf(network: Network): (name: string) => number | undefined {
  const positions = controlPositions(network);
  const { inputs, drivers } = network;
  return (name) => {
    const position = positions.get(name);
    return position === undefined || position < inputs.length ? position : drivers[position - inputs.length];
  };
}

/** Collects the outputs that feed the clocks and controls of a network's registers, in place of its present ones. */
export class ControlOutputs {
  readonly signalOf: (name: string) => number | undefined;
  readonly #network: Network;
  readonly #first: number;
  readonly #taken: Set<string>;
  readonly #names: string[] = [];
  readonly #drivers: number[] = [];
  readonly #shared = new Map<number, string>();

  constructor(network: Network) {
    this.signalOf = controlSignalsOf(network);
    this.#network = network;
    this.#first = primaryOutputCount(network) + network.latches.length;
    this.#taken = new Set([...network.inputs, ...this.#spliced(network.outputs, [])]);
    for (const { clock } of network.latches) {
      if (clock && this.signalOf(clock) === undefined) this.#taken.add(clock);
    }
  }

  /** The name of a new output, which is `stem` if that is free. */
  own(signal: number, stem: string): string {
    let name = stem;
    for (let k = this.#names.length; this.#taken.has(name); k++) name = `${stem}_${k}`;
    this.#taken.add(name);
    this.#names.push(name);
    this.#drivers.push(signal);
    return name;
  }

  /** The one name by which registers read a signal. */
  shared(signal: number, stem: string): string {
    if (signal < this.#network.inputs.length) return this.#network.inputs[signal];
    if (!this.#shared.has(signal)) this.#shared.set(signal, this.own(signal, stem));
    return this.#shared.get(signal)!;
  }

  /** The network with these outputs, which have no don't cares, and with other registers. */
  finish(latches: Latch[]): Network {
    const { computedClocks: _, ...network } = this.#network;
    const { dontCares, inputs } = network;
    const never = inputs.length + (dontCares?.nodes.length ?? 0);
    const free = dontCares && {
      nodes: [...dontCares.nodes, { fanins: [], cubes: [], onSet: true }],
      drivers: this.#spliced(dontCares.drivers, this.#drivers.map(() => never)),
    };
    return {
      ...network,
      latches,
      outputs: this.#spliced(network.outputs, this.#names),
      drivers: this.#spliced(network.drivers, this.#drivers),
      ...(this.#names.length > 0 ? { computedClocks: this.#names.length } : {}),
      ...(free ? { dontCares: free } : {}),
    };
  }

  #spliced<T>(all: T[], controls: T[]): T[] {
    return all.slice(0, this.#first).concat(
      controls,
      all.slice(this.#first + (this.#network.computedClocks ?? 0)),
    );
  }
}

function renamed(network: Network, isSeparate: boolean): Network {
  if (!network.latches.some(({ instance, controls }) => instance && controls)) return network;
  const outputs = new ControlOutputs(network);
  return outputs.finish(network.latches.map((latch) => {
    let isClock = latch.clock !== undefined;
    return renameControls(latch, (name) => {
      const signal = outputs.signalOf(name);
      const isOwn = isSeparate && !isClock && latch.instance;
      isClock = false;
      return signal === undefined ? name : isOwn ? outputs.own(signal, name) : outputs.shared(signal, name);
    });
  }));
}

/** Gives each control pin of a library's register an output of its own, so that it is a load like any other. */
export function separateControls(network: Network): Network {
  return renamed(network, true);
}

/** Undoes {@linkcode separateControls} for the pins that still read the same signal. */
export function joinControls(network: Network): Network {
  return renamed(network, false);
}
