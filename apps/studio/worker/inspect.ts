import { factorSop, type Form } from "@logos-stream/decompose/unstable";
import { draw } from "@logos-stream/draw";
import { MOST_VARIABLES, productSign, signalNames } from "@logos-stream/draw/unstable";
import { type Cover, type Design, LimitError, type LogicNode, toNetwork } from "@logos-stream/mbd-core";
import { toCover } from "@logos-stream/minimize/unstable";
import { nodeDontCares } from "./dont_cares.ts";

/** One node of a network, seen closely. */
export interface Inspection {
  name: string;
  equation: string;
  /** Labelled facts: its cell and its don't cares. */
  facts: [label: string, value: string][];
  /** Titled SVG. */
  pictures: [title: string, svg: string][];
}

/** More products of don't cares than this are no use to a reader. */
const MOST_CUBES = 500;

function formText(form: Form, names: string[], isFactor = false): string {
  if (typeof form === "number") return names[form >> 1] + (form & 1 ? "'" : "");
  const isProduct = form.operator === "and";
  const text = form.operands.map((operand) => formText(operand, names, isProduct)).join(
    isProduct ? productSign(names) : " + ",
  );
  return !text ? `${Number(isProduct)}` : isFactor ? `(${text})` : text;
}

/** A node's cubes over its distinct fanins, but for constants, whose values are put in. */
function cubesOver(
  node: LogicNode,
  pins: number[],
  constantOf: (signal: number) => string | undefined,
): string[] {
  return node.cubes.flatMap((cube) => {
    const values = pins.map(() => "-");
    for (const [k, fanin] of node.fanins.entries()) {
      if (cube[k] === "-") continue;
      const pin = pins.indexOf(fanin), held = constantOf(fanin) ?? values[pin];
      if (held !== "-" && held !== cube[k]) return [];
      if (pin >= 0) values[pin] = cube[k];
    }
    return [values.join("")];
  });
}

export async function inspect(design: Design, signal: number): Promise<Inspection> {
  const network = toNetwork(design), names = signalNames(network), name = names[signal];
  const nodeAt = (signal: number): LogicNode | undefined => network.nodes[signal - network.inputs.length];
  const constantOf = (signal: number): string | undefined => {
    const node = nodeAt(signal);
    return node?.fanins.length === 0 ? `${Number(node.cubes.length > 0 === node.onSet)}` : undefined;
  };
  const node = nodeAt(signal)!, pins = [...new Set(node.fanins)].filter((fanin) => !constantOf(fanin));
  const inputs = pins.map((pin) => names[pin]), cubes = cubesOver(node, pins, constantOf);
  const equationOf = (cubes: string[], onSet = true): string => formText(factorSop({ cubes, onSet }), inputs);
  const local: Cover = {
    kind: "cover",
    name,
    inputs,
    outputs: [name],
    latches: [],
    cubes: cubes.map((inputs) => ({ inputs, outputs: "1" })),
    rest: "off",
    inverted: [!node.onSet],
  };

  const facts: Inspection["facts"] = node.cell ? [["Cell", node.cell.name]] : [];
  try {
    const free = toCover(nodeDontCares(network, signal, pins), { maxCubes: MOST_CUBES }).cubes;
    ["Don't cares that never occur", "Don't cares that no output shows"].forEach((label, k) => {
      const own = free.filter(({ outputs }) => outputs[k] === "1").map(({ inputs }) => inputs);
      facts.push([label, own.length > 0 ? equationOf(own) : "none"]);
    });
    for (const { inputs } of free) local.cubes.push({ inputs, outputs: "-" });
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    facts.push(["Don't cares", "unknown: the network around this node is too large"]);
  }

  const pictures: Inspection["pictures"] = [];
  if (pins.length <= MOST_VARIABLES) pictures.push(["Karnaugh map", await draw(local, { view: "karnaugh" })]);
  pictures.push(["Diagram", await draw(local, { view: "diagram" })]);
  return { name, equation: `${name} = ${equationOf(cubes, node.onSet)}`, facts, pictures };
}
