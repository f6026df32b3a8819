import { type Diagram, ONE, X, ZERO } from "@logos-stream/mbd-core";
import type { Budget } from "@logos-stream/mbd-core/unstable";
import { Bindings } from "./bindings.ts";

/** An X's father whose matches are being tried. */
interface Choice {
  father: number;
  /** The next of its matches. */
  match: number;
  /** The bindings before any of them. */
  mark: number;
}

/**
 * Subgraph matching (Jacobi, 1993, section 5.2). From the top down, each father of X is unified with a node
 * of its level, or else its X takes the value of its other son or of a constant. The combinations are tried
 * depth first until the budget ends. The result is the smallest, or `start` if none is smaller.
 */
export function matchSubgraphs(spec: Diagram, start: Diagram, budget: Budget): Diagram {
  const bindings = new Bindings(spec, budget), brothers = spec.inputs.map((): number[] => []);
  const sideOfX = (node: number): number =>
    spec.nodes.subarray(node / 2 * 3 - 5, node / 2 * 3 - 3).indexOf(X);
  for (let at = 0; at < spec.nodes.length; at += 3) brothers[spec.nodes[at]].push(4 + at / 3 * 2);
  const topDown = spec.order.flatMap((variable) => brothers[variable]), bottomUp = topDown.toReversed();
  const fathers = topDown.filter((node) => sideOfX(node) >= 0);
  const unknowns = fathers.map((node) => bindings.son(node, sideOfX(node)));

  const applyNextMatch = (choice: Choice): boolean => {
    const node = fathers[choice.father], level = brothers[bindings.variable(node)];
    bindings.undo(choice.mark);
    // Once the work is spent, the first combination is completed without looking at brothers.
    if (!budget.spend()) choice.match = Math.max(choice.match, 2 * level.length);
    while (choice.match < 2 * level.length) {
      const brother = level[choice.match >> 1] ^ (choice.match++ & 1);
      if (brother !== node && bindings.unify(node, brother)) return true;
    }
    const value = [bindings.son(node, 1 - sideOfX(node)), ZERO, ONE][choice.match++ - 2 * level.length];
    return value !== undefined && bindings.unify(unknowns[choice.father], value);
  };

  const choices: Choice[] = [];
  let best = start, father = 0;
  for (;;) {
    while (father < fathers.length && !bindings.isOpen(unknowns[father])) father++;
    if (father < fathers.length) choices.push({ father, match: 0, mark: bindings.mark });
    else {
      const reduced = bindings.reduce(bottomUp);
      if (reduced.nodes.length < best.nodes.length) best = reduced;
      if (budget.exhausted) return best;
    }
    while (choices.length > 0 && !applyNextMatch(choices.at(-1)!)) choices.pop();
    if (choices.length === 0) return best;
    father = choices.at(-1)!.father + 1;
  }
}
