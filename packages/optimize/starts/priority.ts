import { Aig, FALSE, pruneAig, TRUE } from "@logos-stream/aig/unstable";
import { type Diagram, not, ONE, X, ZERO } from "@logos-stream/mbd-core";

/** Outputs that share no beginnings make a graph this many times as large as the diagram, which is given up. */
const MAX_GROWTH = 4;

/**
 * A diagram read from the top: each node gets a signal that is 1 where the path passes it. That is the chain of
 * a priority encoder or a daisy-chain arbiter, "no request so far", which outputs share and multiplexers hide.
 */
export function priorityStart({ inputs, nodes, roots }: Diagram): Aig | undefined {
  const aig = new Aig(inputs.length);
  const outputs: number[] = [];
  for (const root of roots) {
    const arrivals = new Map([[root, [TRUE]]]);
    for (let edge = root; edge > X; edge--) {
      if (!arrivals.has(edge)) continue;
      const passed = aig.orAll(arrivals.get(edge)!);
      const at = 3 * ((edge >> 1) - 2);
      for (const branch of [0, 1]) {
        const child = edge & 1 ? not(nodes[at + 1 + branch]) : nodes[at + 1 + branch];
        if (!arrivals.has(child)) arrivals.set(child, []);
        arrivals.get(child)!.push(aig.and(passed, aig.input(nodes[at]) ^ branch ^ 1));
      }
    }
    const [ones = [FALSE], zeros = [FALSE]] = [arrivals.get(ONE), arrivals.get(ZERO)];
    outputs.push(ones.length <= zeros.length ? aig.orAll(ones) : aig.orAll(zeros) ^ 1);
    if (aig.andCount > MAX_GROWTH * (nodes.length + roots.length)) return undefined;
  }
  return pruneAig(aig, outputs);
}
