import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { kernels, levelZeroKernel } from "./kernels.ts";
import { factorByKernel, type KernelChoice } from "./quick_factor.ts";
import { type Sum, sumLiterals } from "./sum.ts";

/** Each kernel is tried by dividing, so only this many are. */
const MAX_KERNELS = 60;
/** With a generator, a kernel that leaves up to this factor more literals than the best may win. */
const NOISE = 1.3;

/** Chooses the kernel whose division leaves the fewest literals, or once the work is spent, any. */
export function bestKernel(budget: Budget, random?: Random): KernelChoice {
  return (sum) => {
    let best: Sum | undefined, least = Infinity;
    for (const { kernel, cokernel } of budget.exhausted ? [] : kernels(sum, MAX_KERNELS)) {
      if (cokernel.length === 0) continue;
      budget.spend(4 * sum.length);
      const { left, right, remainder } = factorByKernel(sum, kernel);
      const literals = sumLiterals(left) + sumLiterals(right) + sumLiterals(remainder);
      const cost = literals * NOISE ** (random?.fraction() ?? 0);
      if (cost < least) [best, least] = [kernel, cost];
    }
    return best ?? levelZeroKernel(sum);
  };
}
