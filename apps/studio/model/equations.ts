import { productSign, recognise, signalNames, termKey } from "@logos-stream/draw/unstable";
import {
  type Circuit,
  type Cover,
  type Cube,
  type Design,
  type LogicNode,
  toNetwork,
} from "@logos-stream/mbd-core";
import { portsOf, primaryInputCount, primaryOutputCount } from "@logos-stream/mbd-core/unstable";

/** One summand. A product of the design's inputs has the key of its loop and of its gate. */
export interface Term {
  text: string;
  key?: string;
}

export interface Equation {
  name: string;
  terms: Term[];
  /** True if the signal is the complement of the terms' sum. */
  isInverted: boolean;
}

/** Nobody reads more than this beside a picture. */
const MOST_NODES = 48;
const MOST_CUBES = 256;
const LONGEST_OPERAND = 200;

function sizeOf(design: Circuit): number {
  if (design.kind === "diagram") return Infinity;
  if (design.kind === "cover") return design.outputs.length > MOST_NODES ? Infinity : design.cubes.length;
  return design.nodes.length > MOST_NODES
    ? Infinity
    : design.nodes.reduce((sum, { cubes }) => sum + cubes.length, 0);
}

/** A small circuit's equations. A node without a name is written out where it is used, as its author did. */
export function equationsOf(design: Design): Equation[] {
  if (design.kind === "machine" || sizeOf(design) > MOST_CUBES) return [];
  const network = toNetwork(design);
  const { inputs, outputs, drivers } = network;
  const names = signalNames(network);
  const operands = [...names];
  const isShown = (signal: number): boolean =>
    network.nodes[signal - inputs.length]?.name !== undefined || drivers.includes(signal);
  const read = new Set(network.nodes.flatMap(({ fanins }) => fanins));
  const sign = productSign([...inputs, ...names.filter((_, signal) => read.has(signal) && isShown(signal))]);

  const sumOf = (node: LogicNode): Omit<Equation, "name"> => {
    const { fanins, cubes, onSet } = node;
    const symbol = design.kind === "network" ? recognise(node) : undefined;
    if (symbol?.kind === "xor") {
      return {
        terms: [{ text: fanins.map((fanin) => operands[fanin]).join(" ⊕ ") }],
        isInverted: symbol.inverts,
      };
    }
    const terms = cubes.map((cube): Term => {
      const literals = fanins.flatMap((fanin, k) =>
        cube[k] === "-" ? [] : operands[fanin] + (cube[k] === "0" ? "'" : "")
      );
      const isOverInputs = fanins.every((fanin, k) => cube[k] === "-" || fanin < inputs.length);
      const key = isOverInputs
        ? termKey(inputs.map((_, input) => cube[fanins.indexOf(input)] ?? "-").join(""), inputs)
        : undefined;
      return { text: literals.join(sign) || "1", key };
    });
    return { terms: terms.length > 0 ? terms : [{ text: "0" }], isInverted: !onSet };
  };

  const outputCount = primaryOutputCount(network);
  const firstState = primaryInputCount(network);
  const nextStates = network.latches.map((_, k) => `next ${inputs[firstState + k]}`);
  nextStates.forEach((name, k) => {
    const driver = drivers[outputCount + k];
    if (driver >= inputs.length && !read.has(driver) && drivers.indexOf(driver) === outputCount + k) {
      names[driver] = name;
    }
  });

  const equations: Equation[] = [];
  network.nodes.forEach((node, k) => {
    const signal = inputs.length + k;
    const sum = sumOf(node);
    const operand = `(${sum.terms.map(({ text }) => text).join(" + ")})`;
    if (isShown(signal) || operand.length > LONGEST_OPERAND) equations.push({ name: names[signal], ...sum });
    else operands[signal] = sum.isInverted ? `(${operand}')` : operand;
  });
  const alias = (name: string, driver: number): void => {
    if (name !== names[driver]) equations.push({ name, terms: [{ text: names[driver] }], isInverted: false });
  };
  outputs.slice(0, outputCount).forEach((name, k) => alias(name, drivers[k]));
  nextStates.forEach((name, k) => alias(name, drivers[outputCount + k]));
  return equations;
}

/** Equations that are all sums of products of the inputs, as a cover: each product then has a loop and a gate. */
export function asCover(design: Design): Cover | undefined {
  if (design.kind !== "network" || sizeOf(design) > MOST_CUBES) return undefined;
  const { inputs, outputs, nodes, drivers } = design;
  const sums = drivers.map((driver): LogicNode | undefined => nodes[driver - inputs.length]);
  const isPlain = (node: LogicNode | undefined): node is LogicNode =>
    node !== undefined && node.onSet && !node.cell && recognise(node)?.kind !== "xor" &&
    node.fanins.every((fanin, k) => fanin < inputs.length && node.fanins.indexOf(fanin) === k);
  if (nodes.length !== drivers.length || !sums.every(isPlain)) return undefined;
  const cubes = sums.flatMap(({ fanins, cubes }, output) =>
    cubes.map((cube) => ({
      inputs: inputs.map((_, input) => cube[fanins.indexOf(input)] ?? "-").join(""),
      outputs: outputs.map((_, k) => k === output ? "1" : "~").join(""),
    }))
  );
  return { kind: "cover", ...portsOf(design), cubes, rest: "off" };
}

/** A small cover with its cubes in the order in which people write terms: `ab + ac + bc`, and `a'b + ab'`. */
export function inReadingOrder(cover: Cover): Cover {
  if (cover.cubes.length > MOST_CUBES) return cover;
  const rank = ({ inputs }: Cube): string => inputs.replaceAll("-", "2");
  return {
    ...cover,
    cubes: cover.cubes.toSorted((a, b) => rank(a) < rank(b) ? -1 : Number(rank(a) > rank(b))),
  };
}
