import { type Circuit, type Diagram, LimitError, toNetwork } from "@logos-stream/mbd-core";
import { Manager, type Run } from "@logos-stream/mbd-core/unstable";
import { buildInto, depthFirstOrder, sift } from "@logos-stream/ordering/unstable";
import { buildTable, isLongTable } from "./table_diagram.ts";

/** A diagram may grow to this many times its final limit while it is built. */
const HEADROOM = 8;
/** The work that building may take, for each node of the limit. */
const WORK_PER_NODE = 600;
/** Sifting is repeated while it leaves at most this part of the nodes. */
const SIFT_GAIN = 0.98;

/**
 * A circuit's sifted diagram, unless that has more than `maxNodes` nodes or is slow to build. A diagram keeps
 * the order that it has.
 */
export function diagramWithin(circuit: Circuit, maxNodes: number, run: Run): Diagram | undefined {
  if (circuit.kind === "diagram") return circuit.nodes.length / 3 <= maxNodes ? circuit : undefined;
  const table = circuit.kind === "cover" && isLongTable(circuit) ? circuit : undefined;
  const source = table ?? toNetwork(circuit);
  const order = source.kind === "network" ? depthFirstOrder(source) : source.inputs.map((_, input) => input);
  const manager = new Manager(order, {
    maxNodes: Math.min(run.maxNodes, HEADROOM * maxNodes),
    budget: run.budget(WORK_PER_NODE * maxNodes),
  });
  try {
    const roots = table ? buildTable(manager, table) : buildInto(manager, source);
    for (let before = Infinity; manager.size < SIFT_GAIN * before;) {
      before = manager.size;
      sift(manager);
    }
    return manager.size <= maxNodes ? manager.toDiagram(roots, circuit) : undefined;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
