import { Aig, FALSE, pruneAig, TRUE } from "@logos-stream/aig/unstable";
import { type Diagram, LimitError, not, ONE, toNetwork, X, ZERO } from "@logos-stream/mbd-core";
import { Manager, type Run } from "@logos-stream/mbd-core/unstable";
import { buildInto } from "@logos-stream/ordering/unstable";

/** Outputs that share no beginnings make a graph this many times as large as the diagram, which is given up. */
const MAX_GROWTH = 4;
/** How many times as many nodes the reversed diagram may take to build, and the work for each. */
const REVERSED_GROWTH = 20;
const WORK_PER_NODE = 50;
/** The owner of a node that lies below more than one root. */
const SEVERAL = -1;

/** Per node of a diagram, 1 if it lies below two different roots. */
function sharedNodes({ nodes, roots }: Diagram): Uint8Array {
  const owners = new Int32Array(nodes.length / 3 + 2);
  const claim = (edge: number, owner: number): void => {
    owners[edge >> 1] = owners[edge >> 1] === 0 || owners[edge >> 1] === owner ? owner : SEVERAL;
  };
  for (const root of roots) claim(root, root >> 1);
  for (let node = owners.length - 1; node >= 2; node--) {
    for (const branch of [1, 2]) claim(nodes[3 * (node - 2) + branch], owners[node]);
  }
  return Uint8Array.from(owners, (owner) => +(owner === SEVERAL));
}

/**
 * A diagram read from the top: each node gets a signal that is 1 where the path passes it. Paths stop at the nodes
 * that are `fromBelow`, which must include their children, and those become multiplexers.
 */
function pathSignals({ inputs, nodes, roots }: Diagram, fromBelow: Uint8Array): Aig | undefined {
  const aig = new Aig(inputs.length);
  const values = new Int32Array(fromBelow.length);
  const valueOf = (edge: number): number =>
    edge > X ? values[edge >> 1] ^ edge & 1 : edge === ONE ? TRUE : FALSE;
  for (let node = 2, at = 0; node < values.length; node++, at += 3) {
    if (fromBelow[node]) {
      values[node] = aig.mux(aig.input(nodes[at]), valueOf(nodes[at + 2]), valueOf(nodes[at + 1]));
    }
  }
  const outputs: number[] = [];
  for (const root of roots) {
    const arrivals = new Map([[root, [TRUE]]]);
    const ones: number[] = [];
    const zeros: number[] = [];
    for (let edge = root; edge >= 0; edge--) {
      if (!arrivals.has(edge)) continue;
      const passed = aig.orAll(arrivals.get(edge)!.sort((a, b) => a - b));
      if (edge <= X || fromBelow[edge >> 1]) {
        if (edge !== ZERO && edge !== X) ones.push(aig.and(passed, valueOf(edge)));
        if (edge !== ONE && edge !== X) zeros.push(aig.and(passed, valueOf(edge) ^ 1));
        continue;
      }
      const at = 3 * ((edge >> 1) - 2);
      for (const branch of [0, 1]) {
        const child = edge & 1 ? not(nodes[at + 1 + branch]) : nodes[at + 1 + branch];
        if (!arrivals.has(child)) arrivals.set(child, []);
        arrivals.get(child)!.push(aig.and(passed, aig.input(nodes[at]) ^ branch ^ 1));
      }
    }
    const endsAt = (terminal: number): number => arrivals.get(terminal)?.length ?? 0;
    outputs.push(endsAt(ONE) <= endsAt(ZERO) ? aig.orAll(ones) : aig.orAll(zeros) ^ 1);
    if (aig.andCount > MAX_GROWTH * (nodes.length + roots.length)) return undefined;
  }
  return pruneAig(aig, outputs);
}

/** Both readings of a diagram: all from the top, and with what its outputs share from below. */
function readings(diagram: Diagram): Aig[] {
  const shared = sharedNodes(diagram);
  return [new Uint8Array(shared.length), shared].flatMap((fromBelow) =>
    pathSignals(diagram, fromBelow) ?? []
  );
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
 * In a ring, such as a round-robin arbiter, each output has a beginning in common with others and an end too.
 */
export function priorityStart(diagram: Diagram, run: Run): Aig | undefined {
  const graphs = [diagram, upsideDown(diagram, run)].flatMap((each) => each ? readings(each) : []);
  return graphs.sort((a, b) => a.andCount - b.andCount)[0];
}
