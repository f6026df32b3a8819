import { not, ZERO } from "@logos-stream/mbd-core";
import { isTerminal, type Manager } from "@logos-stream/mbd-core/unstable";
import type { Interval } from "@logos-stream/minimize/unstable";
import { productForm } from "../algebra/form.ts";
import { sumLiterals } from "../algebra/sum.ts";
import { type Covered, type Covers, exactly } from "../covers.ts";

/** What one operand of an OR must do if the other is `other`. */
export function besideOr(manager: Manager, { lower, upper }: Interval, other: number): Interval {
  return { lower: manager.and(lower, not(other)), upper };
}

/** What one operand of an AND must do if the other is `other`. */
export function besideAnd(manager: Manager, { lower, upper }: Interval, other: number): Interval {
  return { lower, upper: manager.or(upper, not(other)) };
}

/** Boolean division (Jacobi, 1993, figure 7.11): `quotient * divisor + remainder` lies in `f`. */
export function divideBoolean(
  covers: Covers,
  f: Interval,
  divisor: number,
): { quotient: Covered; remainder: Covered } {
  const { manager } = covers, remainder = covers.cover(besideOr(manager, f, divisor));
  const quotient = covers.cover(besideAnd(manager, besideOr(manager, f, remainder.edge), divisor));
  return { quotient, remainder };
}

/** `f` without the literals that it implies. That leaves a terminal if it is a cube. */
function cubeFreePart(manager: Manager, f: number): number {
  for (const variable of manager.support(f)) {
    const [low, high] = [false, true].map((value) => manager.cofactor(f, variable, value));
    if (low === ZERO || high === ZERO) f = low === ZERO ? high : low;
  }
  return f;
}

/**
 * A function's MBD kernels of level 0 (figure 7.12), each once: the cube-free cofactors whose own cofactors
 * are all cubes. `arrange` sets the order in which variables are tried.
 */
export function* diagramKernels(
  manager: Manager,
  f: number,
  arrange: (variables: number[]) => number[] = (variables) => variables,
): Generator<number> {
  const seen = new Set<number>();
  const open = (edge: number) => ({
    edge,
    variables: arrange(manager.support(edge)),
    next: 0,
    isLevelZero: true,
  });
  for (const path = isTerminal(f) ? [] : [open(f)]; path.length > 0 && manager.budget.spend(20);) {
    const top = path.at(-1)!, step = top.next++;
    if (step === 2 * top.variables.length) {
      path.pop();
      if (top.isLevelZero && top.edge !== f) yield top.edge;
      continue;
    }
    const kernel = cubeFreePart(
      manager,
      manager.cofactor(top.edge, top.variables[step >> 1], step % 2 === 0),
    );
    if (isTerminal(kernel)) continue;
    top.isLevelZero = false;
    if (!seen.has(kernel)) path.push(open(kernel));
    seen.add(kernel);
  }
}

/**
 * What a divisor is worth by its OFF-set (figure 7.13): the literals that the cubes of `f` inside the divisor
 * lose when all outside it is free, less the divisor's own.
 */
export function offSetGain(covers: Covers, f: Interval, cover: Covered, divisor: number): number {
  const { manager } = covers, barred = manager.and(divisor, not(f.upper));
  let gain = -sumLiterals(covers.cover(exactly(divisor)).sum);
  for (let product of cover.sum) {
    if (manager.and(covers.edgeOf(productForm(product)), not(divisor)) !== ZERO) continue;
    for (const literal of product) {
      const wider = product.filter((other) => other !== literal);
      if (manager.and(covers.edgeOf(productForm(wider)), barred) === ZERO) {
        [product, gain] = [wider, gain + 1];
      }
    }
  }
  return gain;
}
