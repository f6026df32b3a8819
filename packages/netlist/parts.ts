import type { Random } from "@logos-stream/mbd-core/unstable";
import { NetlistBuilder } from "./builder.ts";
import type { Problem } from "./editor.ts";
import { Gate } from "./gate.ts";
import { emptyGates, FIRST_INPUT, firstGate, isBox, type Netlist, nodeCount, PIN_BITS } from "./netlist.ts";
import type { Costs } from "./netlist.ts";
import { shareSlack } from "./slack.ts";
import type { Constraints } from "./timing.ts";

/** Some gates of a netlist, as a problem of their own. */
export interface Part {
  readonly problem: Problem;
  /** The node of the whole behind each input and each output of the part. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

/** Options for {@linkcode cutIntoParts}. */
export interface PartOptions {
  /** The most gates of the logic before a part that it gets as its context. */
  contextSize: number;
  random: Random;
}

/** Copies sets of nodes out of one netlist. */
class Extractor {
  readonly #whole: Netlist;
  readonly #images: Int32Array;
  /** Equal to `#stamp` for the nodes of the set at hand. */
  readonly #stamps: Int32Array;
  #stamp = 0;
  readonly #gate = new Gate();

  constructor(whole: Netlist) {
    this.#whole = whole;
    this.#images = new Int32Array(nodeCount(whole));
    this.#images[1] = 1;
    this.#stamps = new Int32Array(nodeCount(whole));
  }

  /** The nodes outside `gates` that they read. */
  inputsOf(gates: ArrayLike<number>): number[] {
    const inputs: number[] = [];
    this.#start(gates);
    for (let k = 0; k < gates.length; k++) this.#addFanins(gates[k], inputs);
    return inputs;
  }

  /** `gates` must ascend. */
  extract(inputs: readonly number[], gates: Int32Array, outputs: readonly number[]): Netlist {
    const images = this.#images;
    const result = emptyGates(FIRST_INPUT + inputs.length + gates.length);
    let size = FIRST_INPUT;
    for (const node of inputs) images[node] = size++;
    for (const node of gates) {
      const gate = this.#gate.load(this.#whole, node);
      for (let pin = 0; pin < gate.size; pin++) gate.fanins[pin] = images[gate.fanins[pin]];
      gate.store(result, images[node] = size++);
    }
    return {
      ...result,
      inputCount: inputs.length,
      outputs: Int32Array.from(outputs, (node) => images[node]),
    };
  }

  /** The nearest `limit` gates that `nodes` depend on, as logic with those as its outputs. */
  contextOf(nodes: readonly number[], limit: number): Netlist | undefined {
    const reached = [...nodes];
    const gates: number[] = [];
    const free: number[] = [];
    this.#start(nodes);
    for (const node of reached) {
      if (node < firstGate(this.#whole) || isBox(this.#whole, node) || gates.length === limit) {
        free.push(node);
      } else {
        gates.push(node);
        this.#addFanins(node, reached);
      }
    }
    return gates.length === 0 ? undefined : this.extract(free, Int32Array.from(gates).sort(), nodes);
  }

  #start(nodes: ArrayLike<number>): void {
    this.#stamps.fill(++this.#stamp, 0, FIRST_INPUT);
    for (let k = 0; k < nodes.length; k++) this.#stamps[nodes[k]] = this.#stamp;
  }

  #addFanins(node: number, list: number[]): void {
    const { fanins, faninCounts } = this.#whole;
    for (let pin = node << PIN_BITS, end = pin + faninCounts[node]; pin < end; pin++) {
      if (this.#stamps[fanins[pin]] !== this.#stamp) list.push(fanins[pin]);
      this.#stamps[fanins[pin]] = this.#stamp;
    }
  }
}

/**
 * Makes a part of each group of gates; a gate in no group stays as it is. If every part keeps its function and settles
 * no output later than is required or than it does now, the whole keeps its function and is no later either.
 */
export function cutIntoParts(
  { netlist, constraints }: Problem,
  costs: Costs,
  groups: readonly (readonly number[])[],
  { contextSize, random }: PartOptions,
): Part[] {
  const owners = new Int32Array(nodeCount(netlist)).fill(-1);
  groups.forEach((group, owner) => group.forEach((node) => owners[node] = owner));
  const { isExported, promised, required } = shareSlack(netlist, costs, constraints, owners, random);
  const extractor = new Extractor(netlist);
  return groups.map((group) => {
    const gates = Int32Array.from(group).sort();
    const inputs = extractor.inputsOf(gates);
    const outputs = [...gates.filter((node) => isExported[node])];
    const problem: Problem = {
      netlist: extractor.extract(inputs, gates, outputs),
      constraints: {
        arrivals: Float64Array.from(inputs, (node) => promised[node]),
        required: Float64Array.from(outputs, (node) => required[node]),
      },
      context: contextSize > 0 ? extractor.contextOf(inputs, contextSize) : undefined,
    };
    return { problem, inputs, outputs };
  });
}

/** Marks among the images of nodes. */
const UNSEEN = -1;
const OPEN = -2;

/**
 * Puts a netlist together again, with `replacements[k]` in the place of part `k`. Their times rule out a loop among
 * gates that all have a delay; should there be one, the result is `undefined`.
 */
export function joinParts(
  { netlist: whole, constraints }: { netlist: Netlist; constraints: Constraints },
  costs: Costs,
  parts: readonly Part[],
  replacements: readonly Netlist[],
): Netlist | undefined {
  // The nodes of all netlists get one numbering, in which some only stand for others.
  const netlists = [whole, ...replacements];
  const offsets = [0];
  for (const netlist of netlists) offsets.push(offsets[offsets.length - 1] + nodeCount(netlist));
  const aliases = new Int32Array(offsets[netlists.length]).fill(-1);
  const owners = new Int32Array(aliases.length);
  parts.forEach(({ inputs, outputs }, k) => {
    const offset = offsets[k + 1];
    owners.fill(k + 1, offset, offsets[k + 2]);
    aliases.set([0, 1, ...inputs], offset);
    outputs.forEach((node, position) => aliases[node] = offset + replacements[k].outputs[position]);
  });

  const builder = new NetlistBuilder(costs, whole.inputCount, constraints.arrivals);
  const images = builder.images(aliases.length).fill(UNSEEN, firstGate(whole));
  const views = netlists.map((_, k) => images.subarray(offsets[k]));
  const pending = [...whole.outputs].reverse();
  const need = (node: number): boolean => {
    if (images[node] === UNSEEN) pending.push(node);
    return images[node] !== OPEN;
  };
  while (pending.length > 0) {
    const node = pending[pending.length - 1];
    const owner = owners[node];
    const netlist = netlists[owner];
    const local = node - offsets[owner];
    if (images[node] !== UNSEEN) {
      pending.pop();
      if (images[node] !== OPEN) continue;
      images[node] = aliases[node] >= 0 ? images[aliases[node]] : builder.copy(netlist, local, views[owner]);
      continue;
    }
    images[node] = OPEN;
    if (aliases[node] >= 0 && !need(aliases[node])) return undefined;
    for (let k = 0; k < netlist.faninCounts[local] && aliases[node] < 0; k++) {
      if (!need(offsets[owner] + netlist.fanins[local << PIN_BITS | k])) return undefined;
    }
  }
  return builder.finish(whole.outputs.map((node) => images[node]));
}
