import {
  type Design,
  type Diagram,
  type Result,
  type RunOptions,
  Stage,
  type StageOptions,
} from "@logos-stream/mbd-core";
import { checkArguments, checkChoice, diagramSize, Run } from "@logos-stream/mbd-core/unstable";
import { buildDiagram } from "@logos-stream/ordering";
import { compactDiagram } from "./compact/compact_diagram.ts";

/** The work of the search: about a tenth of a second, a second and half a minute. */
const WORK = { fast: 2e6, normal: 3e7, high: 5e8 };
/** The sweeps without gain, per node, after which a small diagram is left as it is. */
const PATIENCE = { fast: 10, normal: 100, high: 2000 };
/** A large diagram gets at least this much work a node, which pays for a few sweeps. */
const WORK_PER_NODE = 500;

/** Options for {@linkcode compact}. */
export interface CompactOptions extends RunOptions {
  /**
   * `auto` groups compatible functions level by level and improves the groups by local search. `matching`
   * unifies each father of X with a node of its level (Jacobi, 1993).
   *
   * @default {"auto"}
   */
  method?: "auto" | "matching";
}

/** Figures about a compacted diagram. Nodes are counted with complement edges and with the terminals. */
export interface CompactStats {
  /** The nodes of the diagram with its don't cares. */
  initialNodes: number;
  /** The nodes of the result. */
  nodes: number;
}

/**
 * Gives each don't care the value that makes the diagram small. The result has no X, keeps the variable order,
 * and is never larger than with 0, or 1, for every X. A design that is not a diagram is built and sifted first.
 */
export function compact(design: Design, options: CompactOptions = {}): Result<Diagram, CompactStats> {
  checkArguments(options, design);
  const { method = "auto" } = options;
  checkChoice("method", method, ["auto", "matching"]);
  const run = new Run(options), spec = buildDiagram(design, run.options);
  const initialNodes = diagramSize(spec).nodes;
  const diagram = compactDiagram(spec, {
    method,
    budget: run.budget(Math.max(run.byEffort(WORK), WORK_PER_NODE * initialNodes)),
    patience: run.byEffort(PATIENCE),
    random: run.random(),
    maxNodes: run.maxNodes,
    onProgress: (nodes) => run.progress("regrouping", nodes, "nodes"),
  });
  return run.result(diagram, { initialNodes, nodes: diagramSize(diagram).nodes });
}

/** {@linkcode compact} as a stage of a stream of designs. */
export class CompactStream extends Stage<Diagram, CompactStats> {
  /** Compacts every design with the same options. */
  constructor(options: CompactOptions & StageOptions<Diagram, CompactStats> = {}) {
    super((design) => compact(design, options), options);
  }
}
