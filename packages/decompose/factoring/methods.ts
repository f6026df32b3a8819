import type { Diagram } from "@logos-stream/mbd-core";
import { Manager, type Run } from "@logos-stream/mbd-core/unstable";
import { type Interval, intervalOf } from "@logos-stream/minimize/unstable";
import { type Form, formLiterals, negate } from "../algebra/form.ts";
import { bestKernel } from "../algebra/best_kernel.ts";
import { factorSum } from "../algebra/quick_factor.ts";
import { anyKernel, byOffSet, factorBoolean } from "../boolean/boolean_factor.ts";
import { complemented, Covers, unlessLimited } from "../covers.ts";
import { factorByPaths } from "../structural/path_methods.ts";
import { refineForm } from "./refine.ts";

/** A way to factor. */
export type FactorMethod = "auto" | "algebraic" | "path" | "kernel" | "off-set";

/** The part of `auto`'s work that each of its eight first forms may take. */
const START_SHARE = 1 / 16;

const METHODS: Record<Exclude<FactorMethod, "auto">, (covers: Covers, f: Interval) => Form> = {
  "algebraic": (covers, f) => factorSum(covers.cover(f).sum, bestKernel(covers.manager.budget)),
  "kernel": (covers, f) => factorBoolean(covers, f, anyKernel),
  "off-set": (covers, f) => factorBoolean(covers, f, byOffSet),
  "path": (covers, f) => factorByPaths(covers, f.lower === f.upper ? f.lower : covers.cover(f).edge),
};

/** The values of {@linkcode FactorMethod}. */
export const FACTOR_METHODS: readonly string[] = ["auto", "algebraic", "path", "kernel", "off-set"];

function shorter(a: Form, b: Form | undefined): Form {
  return b !== undefined && formLiterals(b) < formLiterals(a) ? b : a;
}

/** Every method on both phases, and then local search from the shortest form. */
function factorAutomatically(covers: Covers, f: Interval, given: Form, run: Run): Form {
  const { manager } = covers, { budget } = manager, work = budget.remaining;
  let best = given;
  for (const method of Object.values(METHODS)) {
    for (const start of [() => method(covers, f), () => negate(method(covers, complemented(f)))]) {
      manager.budget = budget.part(work * START_SHARE);
      best = shorter(best, unlessLimited(start));
      budget.spend(manager.budget.spent);
    }
  }
  manager.budget = budget;
  return refineForm(covers, best, f, run.random());
}

/** A form for a diagram's one output, of which `given` is a form, or nothing if the work does not suffice. */
export function factorDiagram(
  diagram: Diagram,
  given: Form,
  method: FactorMethod,
  work: number,
  run: Run,
): Form | undefined {
  return unlessLimited(() => {
    const manager = new Manager(diagram.order, { maxNodes: run.maxNodes, budget: run.budget(work) });
    const covers = new Covers(manager), f = intervalOf(manager, manager.load(diagram)[0]);
    if (method === "auto") return factorAutomatically(covers, f, given, run);
    const form = METHODS[method](covers, f);
    return method === "algebraic" ? shorter(given, form) : form;
  });
}
