import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Interval } from "@logos-stream/minimize/unstable";
import { type Form, formLiterals, gate, negate } from "../algebra/form.ts";
import { bestKernel } from "../algebra/best_kernel.ts";
import { factorSum } from "../algebra/quick_factor.ts";
import { factorBoolean, randomKernel } from "../boolean/boolean_factor.ts";
import { besideAnd, besideOr } from "../boolean/division.ts";
import { complemented, type Covers, unlessLimited } from "../covers.ts";

/** Larger parts are slow to factor afresh, and seldom come out better than they have grown. */
const MAX_PART_LITERALS = 48;
/** The search ends after two tries without a gain for each pair of a literal and one of at most so many. */
const MAX_PATIENCE = 20;
/** The chance, for each literal that a change adds, that it is taken to leave a local minimum. */
const UPHILL_CHANCE = 0.05;

function factorAfresh(covers: Covers, f: Interval, random: Random): Form {
  const isInverted = random.below(2) === 1, target = isInverted ? complemented(f) : f;
  const form = random.below(2) === 0
    ? factorSum(covers.cover(target).sum, bestKernel(covers.manager.budget, random))
    : factorBoolean(covers, target, randomKernel(random));
  return isInverted ? negate(form) : form;
}

/** Factors a random part of a form afresh, within the freedom that the rest of the form leaves it. */
function vary(covers: Covers, form: Form, f: Interval, random: Random): Form {
  const isSmall = formLiterals(form) <= MAX_PART_LITERALS;
  if (typeof form === "number" || isSmall && random.below(3) === 0) return factorAfresh(covers, f, random);
  const { operator } = form, operands = random.shuffle([...form.operands]);
  const count = 1 + random.below(operands.length - 1), rest = gate(operator, operands.slice(count));
  const part = (operator === "and" ? besideAnd : besideOr)(covers.manager, f, covers.edgeOf(rest));
  return gate(operator, [vary(covers, gate(operator, operands.slice(0, count)), part, random), rest]);
}

/** Local search from a form of a function in `f`. It returns the shortest form that it meets. */
export function refineForm(covers: Covers, form: Form, f: Interval, random: Random): Form {
  const { manager } = covers;
  let best = form;
  for (let idle = 0; idle < Math.min(MAX_PATIENCE, formLiterals(best)) * 2 * formLiterals(best); idle++) {
    const varied = unlessLimited(() => vary(covers, form, f, random));
    if (varied === undefined || !manager.budget.spend(formLiterals(form))) break;
    const growth = formLiterals(varied) - formLiterals(form);
    if (random.fraction() < UPHILL_CHANCE ** growth) form = varied;
    if (formLiterals(form) < formLiterals(best)) [best, idle] = [form, 0];
  }
  return best;
}
