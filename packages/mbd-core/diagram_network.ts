import type { Diagram, Logic, LogicNode, Network } from "./design.ts";
import { not, ONE, X, ZERO } from "./edge.ts";
import { constantNode, pruneLogic } from "./logic.ts";
import { portsOf } from "./ports.ts";

/** Shared multiplexers over literals: twice a signal, plus 1 if inverted. Negative values are constants. */
class Multiplexers {
  static readonly TRUE = -2;
  static readonly FALSE = -1;
  readonly #nodes: LogicNode[] = [];
  readonly #known = new Map<string, number>();
  readonly #inputCount: number;

  constructor(inputCount: number) {
    this.#inputCount = inputCount;
  }

  select(input: number, low: number, high: number): number {
    if (low === high) return low;
    if (high & 1) return this.select(input, low ^ 1, high ^ 1) ^ 1;
    if (low < 0 && high < 0) return input * 2;
    const key = `${input} ${low} ${high}`;
    if (!this.#known.has(key)) {
      const fanins = [input, ...new Set([low, high].filter((data) => data >= 0).map((data) => data >> 1))];
      const cubes = [low, high].flatMap((data, branch) => {
        if (data === Multiplexers.FALSE) return [];
        return [branch + fanins.slice(1).map((fanin) => fanin === data >> 1 ? ~data & 1 : "-").join("")];
      });
      this.#known.set(key, this.#add({ fanins, cubes, onSet: true }) * 2);
    }
    return this.#known.get(key)!;
  }

  finish(literals: number[]): Logic {
    const drivers = literals.map((literal) => {
      if (literal < 0) return this.#add(constantNode(literal === Multiplexers.TRUE));
      return literal & 1 ? this.#add({ fanins: [literal >> 1], cubes: ["0"], onSet: true }) : literal >> 1;
    });
    return pruneLogic({ nodes: this.#nodes, drivers }, this.#inputCount);
  }

  #add(node: LogicNode): number {
    return this.#inputCount + this.#nodes.push(node) - 1;
  }
}

/** Logic that is 1 where an output's path ends in `terminal`. */
function pathsTo(diagram: Diagram, terminal: number): Logic {
  const { nodes } = diagram, muxes = new Multiplexers(diagram.inputs.length);
  const literals = new Int32Array(4 + nodes.length / 3 * 2);
  for (const edge of [ONE, ZERO, X]) {
    literals[edge] = edge === terminal ? Multiplexers.TRUE : Multiplexers.FALSE;
  }
  for (let at = 0, edge = 4; at < nodes.length; at += 3, edge += 2) {
    const input = nodes[at], low = nodes[at + 1], high = nodes[at + 2];
    literals[edge] = muxes.select(input, literals[low], literals[high]);
    literals[edge + 1] = muxes.select(input, literals[not(low)], literals[not(high)]);
  }
  return muxes.finish(diagram.roots.map((root) => literals[root]));
}

/** Whether any path of a diagram ends in X. */
export function reachesX(diagram: Diagram): boolean {
  return diagram.roots.includes(X) || diagram.nodes.some((value, at) => value === X && at % 3 !== 0);
}

/** A diagram as a network of multiplexers. X reads as 0, and goes into the network's don't cares. */
export function diagramToNetwork(diagram: Diagram): Network {
  const network: Network = { kind: "network", ...portsOf(diagram), ...pathsTo(diagram, ONE) };
  return reachesX(diagram) ? { ...network, dontCares: pathsTo(diagram, X) } : network;
}
