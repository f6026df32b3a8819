import { Aig, FALSE, pruneAig, TRUE } from "@logos-stream/aig/unstable";
import { type Diagram, LimitError, not, ONE, toNetwork, X, ZERO } from "@logos-stream/mbd-core";
import { Manager, type Run } from "@logos-stream/mbd-core/unstable";
import { buildInto } from "@logos-stream/ordering/unstable";

/** Outputs that share no beginnings make a graph this many times as large as the diagram, which is given up. */
const MAX_GROWTH = 4;
/** How many times as many nodes the reversed diagram may take to build, and the work for each. */
const REVERSED_GROWTH = 20;
const WORK_PER_NODE = 50;

/** A diagram read from the top: each node gets a signal that is 1 where the path passes it. */
function pathSignals({ inputs, nodes, roots }: Diagram): Aig | undefined {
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

function upsideDown(diagram: Diagram, run: Run): Diagram | undefined {
  const maxNodes = REVERSED_GROWTH * (diagram.nodes.length / 3 + diagram.inputs.length + 50);
  const budget = run.budget(WORK_PER_NODE * maxNodes);
  const manager = new Manager(diagram.order.toReversed(), { maxNodes, budget });
  try {
    return manager.toDiagram(buildInto(manager, toNetwork(diagram)), diagram);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/**
 * The chain of a priority encoder or a daisy-chain arbiter, "no request so far", as the signals along a diagram's
 * paths. Outputs share those at the top, whereas sifting moves what they share to the bottom, so both ways are tried.
 */
export function priorityStart(diagram: Diagram, run: Run): Aig | undefined {
  const graphs = [diagram, upsideDown(diagram, run)].flatMap((each) => (each && pathSignals(each)) ?? []);
  return graphs.sort((a, b) => a.andCount - b.andCount)[0];
}
