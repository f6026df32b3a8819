import type { LogicNode } from "@logos-stream/mbd-core";
import { evaluateSop } from "@logos-stream/mbd-core/unstable";
import type { GateKind, Pin } from "./parts.ts";

/** A node that is one symbol. Its pins' nets are the node's fanins. */
export interface Recognised {
  kind: GateKind | "mux";
  inputs: Pin[];
  inverts: boolean;
}

/** The truth tables of five variables, which fill a word. */
const VARIABLES = [0xaaaaaaaa | 0, 0xcccccccc | 0, 0xf0f0f0f0 | 0, 0xff00ff00 | 0, 0xffff0000 | 0];
/** Every choice of data for 0, data for 1 and select among three fanins. */
const MUX_ROLES = [[0, 1, 2], [1, 0, 2], [0, 2, 1], [2, 0, 1], [1, 2, 0], [2, 1, 0]];

function asParity({ fanins }: LogicNode, table: number): Recognised | undefined {
  const parity = fanins.reduce((word, _, k) => word ^ VARIABLES[k], 0);
  if (fanins.length < 2 || (table !== parity && table !== ~parity)) return undefined;
  return { kind: "xor", inputs: fanins.map((net) => ({ net })), inverts: table !== parity };
}

function asMux({ fanins }: LogicNode, table: number): Recognised | undefined {
  if (fanins.length !== 3) return undefined;
  // The fewest bubbles come first: none, the output's, then either data input's.
  for (const [invertsLow, invertsHigh, inverts] of [[0, 0, 0], [0, 0, -1], [-1, 0, 0], [0, -1, 0]]) {
    for (const roles of MUX_ROLES) {
      const [low, high, select] = roles.map((k) => VARIABLES[k]);
      const selected = ~select & (low ^ invertsLow) | select & (high ^ invertsHigh);
      if ((selected ^ inverts) !== table) continue;
      const bubbles = [invertsLow, invertsHigh, 0];
      const inputs = roles.map((k, pin) => ({ net: fanins[k], inverted: bubbles[pin] !== 0 }));
      return { kind: "mux", inputs, inverts: inverts !== 0 };
    }
  }
}

/** The literals of a cube, as pins. */
export function literalPins(cube: string, fanins: readonly number[]): Pin[] {
  return fanins.flatMap((net, k) => cube[k] === "-" ? [] : [{ net, inverted: cube[k] === "0" }]);
}

function asProductOrSum({ cubes, fanins, onSet }: LogicNode): Recognised | undefined {
  const products = cubes.map((cube) => literalPins(cube, fanins));
  const isProduct = products.length === 1;
  if (!isProduct && products.some((product) => product.length !== 1)) return undefined;
  const inputs = products.flat();
  if (inputs.length === 0) return undefined;
  // By De Morgan's laws, a gate with every input inverted is its dual with the output inverted.
  const isDual = inputs.every(({ inverted }) => inverted);
  return {
    kind: inputs.length === 1 ? "buffer" : isProduct !== isDual ? "and" : "or",
    inputs: isDual ? inputs.map(({ net }) => ({ net })) : inputs,
    inverts: onSet === isDual,
  };
}

/** The one symbol that computes a node, if there is one. */
export function recognise(node: LogicNode): Recognised | undefined {
  const plain = asProductOrSum(node);
  if (plain || node.fanins.length > VARIABLES.length) return plain;
  const table = evaluateSop(node, [...node.fanins.keys()], VARIABLES);
  return asParity(node, table) ?? asMux(node, table);
}
