import { type Circuit, type Diagram, type Logic, type RunOptions, toNetwork } from "@logos-stream/mbd-core";
import { Manager, Run } from "@logos-stream/mbd-core/unstable";
import { factorSop } from "./algebra/quick_factor.ts";
import { Assembly, MAX_NODE_INPUTS } from "./assembly.ts";
import { decomposeByDivision } from "./boolean/boolean_decomposition.ts";
import { Covers, unlessLimited } from "./covers.ts";
import { decomposeIntoBlocks, gateCost } from "./functional/search.ts";
import { type Criteria, decomposeDirectly } from "./structural/direct.ts";
import { MuxGraph } from "./structural/mux_graph.ts";
import { decomposeByPaths } from "./structural/path_methods.ts";
import { resubstituteSubgraphs } from "./structural/resubstitute.ts";

/** For the methods that work on diagrams, whose operations cost about a hundred times those on words. */
const DIAGRAM_WORK = { fast: 5e6, normal: 3e7, high: 3e8 };
const FUNCTIONAL_WORK = { fast: 3e7, normal: 3e8, high: 3e9 };

/** The methods that start from a diagram. */
export type DiagramMethod = "direct" | "path" | "boolean" | "functional" | "resubstitute";

/** One decomposition. `given` only splits the nodes that the circuit has. */
export type Attempt =
  & { maxInputs: number; criteria: Criteria; options: RunOptions }
  & ({ method: DiagramMethod; diagram: Diagram } | { method: "given"; circuit: Circuit });

function splitNodes(circuit: Circuit, maxInputs: number): Logic {
  const { inputs, nodes, drivers } = toNetwork(circuit), assembly = new Assembly(inputs.length, maxInputs);
  const functions = inputs.map((_, input) => assembly.input(input));
  for (const node of nodes) {
    functions.push(assembly.extract(assembly.form(factorSop(node), (k) => functions[node.fanins[k]])));
  }
  return assembly.finish(drivers.map((driver) => functions[driver]));
}

/** Carries out one decomposition. Only `path` and `boolean` can run out of work, and then return nothing. */
export function attemptDecomposition(attempt: Attempt): Logic | undefined {
  if (attempt.method === "given") return splitNodes(attempt.circuit, attempt.maxInputs);
  const { method, diagram } = attempt, run = new Run(attempt.options);
  const maxInputs = Math.min(attempt.maxInputs, MAX_NODE_INPUTS);
  if (method === "functional") {
    return decomposeIntoBlocks(diagram, {
      maxInputs,
      work: run.byEffort(FUNCTIONAL_WORK),
      costOf: gateCost(),
    }, run);
  }
  const assembly = new Assembly(diagram.inputs.length, maxInputs),
    budget = run.budget(run.byEffort(DIAGRAM_WORK));
  if (method === "direct" || method === "resubstitute") {
    const graph = new MuxGraph(diagram);
    if (method === "resubstitute") resubstituteSubgraphs(graph, budget);
    return assembly.finish(decomposeDirectly(graph, assembly, attempt.criteria));
  }
  return unlessLimited(() => {
    const manager = new Manager(diagram.order, { maxNodes: run.maxNodes, budget });
    const covers = new Covers(manager), roots = manager.load(diagram);
    return assembly.finish(
      method === "boolean"
        ? decomposeByDivision(covers, roots, assembly)
        : decomposeByPaths(covers, roots.map((root) => manager.onSet(root)), assembly),
    );
  });
}
