import type { Network, Properties } from "@logos-stream/mbd-core";
import { primaryInputCount, primaryOutputCount } from "@logos-stream/mbd-core/unstable";
import { warnOfDontCares, withPlainFlipFlops } from "../netlist/losses.ts";
import { propertyCount } from "../netlist/port_faults.ts";
import type { Warn } from "../options.ts";
import { annotationLines } from "../text/annotations.ts";
import { spellColumns, spellPhrase } from "../text/namer.ts";

const FALSE = 0, TRUE = 1;

const NO_PROPERTIES: Properties = { bad: 0, constraints: 0, justice: [], fairness: 0 };

/** The most bytes that one difference between literals takes. */
const MAX_DELTA_BYTES = 5;

/** Writes a network as AIGER. A node that is no two-input AND becomes a balanced tree of them. */
export function* writeAiger(design: Network, binary: boolean, warn: Warn): Generator<string | Uint8Array> {
  warnOfDontCares(design, "AIGER", warn);
  const network = withPlainFlipFlops(design, "AIGER", warn);
  const { latches, properties = NO_PROPERTIES } = network;
  const { bad, constraints, justice, fairness } = properties;
  const inputCount = primaryInputCount(network);
  const primary = primaryOutputCount(network);
  const firstProperty = primary - propertyCount(network);
  const isOutput = (_: unknown, k: number): boolean => k < firstProperty || k >= primary + latches.length;
  const propertyNames = network.outputs.slice(firstProperty, primary);
  const ports = { inputs: network.inputs, outputs: network.outputs.filter(isOutput) };
  const names = spellColumns({ ...ports, outputs: ports.outputs.concat(propertyNames) }, spellPhrase, warn);
  const { fanins, sinks } = andGates(network), gates = fanins.length / 2, first = network.inputs.length + 1;

  const counts = [first - 1 + gates, inputCount, latches.length, ports.outputs.length, gates];
  counts.push(bad, constraints, justice.length, fairness);
  while (counts.length > 5 && counts.at(-1) === 0) counts.pop();
  yield `${binary ? "aig" : "aag"} ${counts.join(" ")}\n`;
  for (let k = 1; k <= inputCount && !binary; k++) yield `${2 * k}\n`;
  for (const [k, { init }] of latches.entries()) {
    const state = 2 * (inputCount + k + 1), reset = init === 0 ? "" : ` ${init === 1 ? TRUE : state}`;
    yield `${binary ? "" : `${state} `}${sinks[primary + k]}${reset}\n`;
  }
  const endOfSafety = firstProperty + bad + constraints;
  const numbers = [
    sinks.filter(isOutput),
    sinks.slice(firstProperty, endOfSafety),
    justice,
    sinks.slice(endOfSafety, primary),
  ];
  for (const number of numbers.flat()) yield `${number}\n`;
  if (binary) yield encodeGates(fanins, first);
  else for (let k = 0; k < gates; k++) yield `${2 * (first + k)} ${fanins[2 * k]} ${fanins[2 * k + 1]}\n`;

  if (!network.anonymous) {
    for (const [k, name] of ports.inputs.entries()) {
      yield `${k < inputCount ? `i${k}` : `l${k - inputCount}`} ${names.get(name)}\n`;
    }
    for (const [k, name] of ports.outputs.entries()) yield `o${k} ${names.get(name)}\n`;
    yield* propertySymbols(properties, propertyNames.map((name) => names.get(name)!));
  }
  const notes = annotationLines({ ...network, properties: undefined }, names);
  if (notes.length > 0) yield `c\n${notes.join("\n")}\n`;
}

/** A justice property has one name, which is that of its first signal. */
function* propertySymbols(
  { bad, constraints, justice, fairness }: Properties,
  names: string[],
): Generator<string> {
  let at = 0;
  for (let k = 0; k < bad; k++) yield `b${k} ${names[at++]}\n`;
  for (let k = 0; k < constraints; k++) yield `c${k} ${names[at++]}\n`;
  for (const [k, size] of justice.entries()) {
    if (size > 0) yield `j${k} ${names[at]}\n`;
    at += size;
  }
  for (let k = 0; k < fairness; k++) yield `f${k} ${names[at++]}\n`;
}

/** Two fanin literals per gate, the larger first, and the literal of each output. */
function andGates({ inputs, nodes, drivers }: Network): { fanins: number[]; sinks: number[] } {
  const literals = new Int32Array(inputs.length + nodes.length), fanins: number[] = [];
  inputs.forEach((_, k) => literals[k] = 2 * k + 2);
  const and = (a: number, b: number): number => {
    const larger = Math.max(a, b), smaller = Math.min(a, b);
    if (smaller === FALSE || larger === (smaller ^ 1)) return FALSE;
    if (smaller === TRUE || smaller === larger) return larger;
    return 2 * inputs.length + fanins.push(larger, smaller);
  };
  const andAll = (queue: number[]): number => {
    for (let at = 0; at + 1 < queue.length; at += 2) queue.push(and(queue[at], queue[at + 1]));
    return queue.at(-1) ?? TRUE;
  };
  nodes.forEach((node, k) => {
    const offCubes = node.cubes.map((cube) => {
      const product: number[] = [];
      for (let pin = 0; pin < cube.length; pin++) {
        if (cube[pin] !== "-") product.push(literals[node.fanins[pin]] ^ (cube[pin] === "0" ? 1 : 0));
      }
      return andAll(product) ^ 1;
    });
    literals[inputs.length + k] = andAll(offCubes) ^ (node.onSet ? 1 : 0);
  });
  return { fanins, sinks: drivers.map((driver) => literals[driver]) };
}

/** The gates of the binary form, from two fanin literals each, the larger first. */
export function encodeGates(fanins: number[], firstVariable: number): Uint8Array {
  const bytes = new Uint8Array(fanins.length * MAX_DELTA_BYTES);
  let length = 0;
  for (let at = 0; at < fanins.length; at++) {
    let delta = (at % 2 === 0 ? 2 * firstVariable + at : fanins[at - 1]) - fanins[at];
    for (; delta > 0x7f; delta >>= 7) bytes[length++] = delta & 0x7f | 0x80;
    bytes[length++] = delta;
  }
  return bytes.slice(0, length);
}
