import { LimitError, not, ONE, ZERO } from "@logos-stream/mbd-core";
import { isTerminal, type Manager } from "@logos-stream/mbd-core/unstable";
import { FALSE, flatForm, type Form, gate, TRUE } from "../algebra/form.ts";
import type { Assembly } from "../assembly.ts";
import { type Covers, exactly } from "../covers.ts";
import { pathsTo, replaceBelow, splittingLine } from "./paths.ts";

/** A dominator may take off one variable at a time. Deeper than this, only halving is allowed. */
const MAX_DOMINATOR_DEPTH = 100;

function supportSize(manager: Manager, f: number): number {
  if (!manager.budget.spend(20)) throw new LimitError("the function has too many paths to split");
  return manager.support(f).length;
}

/** Path-oriented factoring (Jacobi, 1993, figure 7.8): `f = q * d + r`, one splitting node `d` at a time. */
export function factorByPaths(covers: Covers, f: number, depth = 0): Form {
  const { manager } = covers, terms: Form[] = [];
  while (supportSize(manager, f) > 2) {
    const { level, nodes: [node] } = splittingLine(manager, f, depth < MAX_DOMINATOR_DEPTH);
    const factors = [pathsTo(manager, f, level, node), node];
    terms.push(gate("and", factors.map((factor) => factorByPaths(covers, factor, depth + 1))));
    f = replaceBelow(manager, f, level, (other) => other === node ? ZERO : other);
  }
  const rest = f === ONE ? TRUE : f === ZERO ? FALSE : flatForm(covers.cover(exactly(f)).sum);
  return gate("or", [...terms, rest]);
}

/**
 * Path-oriented decomposition (figure 7.9): `f = q1 * d1 + ... + qk * dk + r` over a whole splitting line,
 * with each subfunction built once for all outputs. Returns each output's pending function.
 */
export function decomposeByPaths(covers: Covers, roots: readonly number[], assembly: Assembly): number[] {
  const { manager } = covers, built = new Map<number, number>();
  const split = (f: number, depth: number): number => {
    if (supportSize(manager, f) <= assembly.maxInputs) {
      const cover = covers.within(exactly(f), 2 * assembly.maxInputs);
      if (cover) return assembly.form(flatForm(cover.sum));
    }
    const { level, nodes } = splittingLine(manager, f, depth < MAX_DOMINATOR_DEPTH);
    const terms = nodes.map((node) =>
      assembly.combine("and", [build(pathsTo(manager, f, level, node), depth + 1), build(node, depth + 1)])
    );
    const rest = replaceBelow(manager, f, level, (other) => other === ONE ? ONE : ZERO);
    return assembly.combine("or", [...terms, build(rest, depth + 1)]);
  };
  const build = (f: number, depth: number): number => {
    if (isTerminal(f)) return f;
    if (built.has(not(f))) return not(built.get(not(f))!);
    if (!built.has(f)) built.set(f, assembly.extract(split(f, depth)));
    return built.get(f)!;
  };
  return roots.map((root) => build(root, 0));
}
