import { isTerminal } from "@logos-stream/mbd-core/unstable";
import { intervalOf } from "@logos-stream/minimize/unstable";
import type { Form } from "../algebra/form.ts";
import type { Assembly } from "../assembly.ts";
import type { Covers } from "../covers.ts";
import { anyKernel, factorBoolean } from "./boolean_factor.ts";

/**
 * Divides each output, which may reach X, by MBD kernels. A quotient, divisor or remainder that turns up
 * twice, in either phase, is built once. Returns each output's pending function.
 */
export function decomposeByDivision(covers: Covers, roots: readonly number[], assembly: Assembly): number[] {
  const forms = roots.map((root) => factorBoolean(covers, intervalOf(covers.manager, root), anyKernel));
  const uses = new Map<number, number>(), built = new Map<number, number>();
  const count = (form: Form): void => {
    if (typeof form === "number") return;
    const node = covers.edgeOf(form) >> 1;
    uses.set(node, (uses.get(node) ?? 0) + 1);
    if (uses.get(node) === 1) form.operands.forEach(count);
  };
  const build = (form: Form): number => {
    if (typeof form === "number") return assembly.form(form);
    const edge = covers.edgeOf(form);
    if (isTerminal(edge)) return edge;
    if (!built.has(edge >> 1)) {
      const f = assembly.combine(form.operator, form.operands.map(build));
      built.set(edge >> 1, (uses.get(edge >> 1)! > 1 ? assembly.extract(f) : f) ^ edge & 1);
    }
    return built.get(edge >> 1)! ^ edge & 1;
  };
  forms.forEach(count);
  return forms.map(build);
}
