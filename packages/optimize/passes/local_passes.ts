import type { Aig } from "@logos-stream/aig/unstable";
import type { Budget } from "@logos-stream/mbd-core/unstable";
import { ANY_LEVEL, Editor } from "../graph/editor.ts";
import { Graph } from "../graph/graph.ts";
import { Window } from "../graph/window.ts";
import { Refactoring } from "../moves/refactoring.ts";
import { Resubstitution } from "../moves/resubstitution.ts";
import { Rewriting } from "../moves/rewriting.ts";

/** The most divisors in a window. */
const MAX_DIVISORS = 80;

/** How a local pass judges a change. */
export interface PassOptions {
  /** Is charged one unit per node. */
  budget: Budget;
  /** Counts factored literals instead of nodes. */
  literals?: boolean;
  /** Also takes changes that gain nothing, which gives later passes new chances. */
  reshape?: boolean;
  /** Refuses changes that lengthen the critical path. */
  keepDepth?: boolean;
}

/** Per node, the highest level at which it leaves the graph's depth as it is. */
function requiredLevels(graph: Graph): Int32Array {
  const { fanins, levels, size } = graph;
  const required = new Int32Array(size).fill(levels.reduce((depth, level) => Math.max(depth, level)));
  for (let edge = 2 * size - 1; edge >= 2 * graph.firstAnd; edge--) {
    required[fanins[edge] >> 1] = Math.min(required[fanins[edge] >> 1], required[edge >> 1] - 1);
  }
  return required;
}

/** Visits the nodes from the inputs up, and applies the best patch that the move offers for each. */
function runPass(aig: Aig, options: PassOptions, moveFor: (editor: Editor) => (node: number) => void): Aig {
  const graph = new Graph(aig), editor = new Editor(graph, options.literals ? 1 : 0), move = moveFor(editor);
  const required = options.keepDepth ? requiredLevels(graph) : undefined, end = graph.size;
  // A new node may take the number of a deleted one that is yet to be visited.
  const isNew = new Uint8Array(end);
  for (let node = graph.firstAnd; node < end && options.budget.spend(); node++) {
    if (!graph.isAnd(node) || isNew[node]) continue;
    graph.relevel(node);
    editor.open(
      node,
      options.reshape ? 0 : -1,
      required ? Math.max(required[node], graph.levels[node]) : ANY_LEVEL,
    );
    move(node);
    editor.close();
    if (!editor.found) continue;
    editor.commit(editor.build());
    for (let gate = 0; gate < editor.best.gates; gate++) isNew[editor.gateLiterals[gate] >> 1] = 1;
  }
  return graph.toAig();
}

/** Tries other structures for every cut of up to four nodes. */
export function rewrite(aig: Aig, options: PassOptions): Aig {
  return runPass(aig, options, (editor) => {
    const rewriting = new Rewriting(editor);
    return (node) => editor.freed.size > 1 && rewriting.offer(node);
  });
}

/** Collapses and factors the cones that are too large for rewriting. */
export function refactor(aig: Aig, options: PassOptions): Aig {
  return runPass(aig, options, (editor) => {
    const refactoring = new Refactoring(editor);
    return (node) => editor.freed.size > 3 && refactoring.offer(node);
  });
}

/** Expresses each node through the others in a window of up to `leaves` inputs. */
export function resubstitute(aig: Aig, leaves: number, options: PassOptions): Aig {
  return runPass(aig, options, (editor) => {
    const window = new Window(editor.graph, leaves);
    const resubstitution = new Resubstitution(editor, window, window.divisors);
    return (node) => {
      window.cut(node);
      window.simulate(node);
      window.addSiblings(node, MAX_DIVISORS);
      resubstitution.offer(node);
    };
  });
}
