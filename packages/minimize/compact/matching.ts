import { type Diagram, ONE, X, ZERO } from "@logos-stream/mbd-core";
import type { Budget } from "@logos-stream/mbd-core/unstable";
import { Bindings } from "./bindings.ts";

/** A father's first matches give its X the value of its other son, 0 or 1. Those with its brothers follow. */
const TRIVIAL_MATCHES = 3;

/** A node that has X as a son. */
interface Father {
  node: number;
  unknown: number;
  otherSon: number;
  /** The nodes of its level. */
  brothers: number[];
}

/** Searches the combinations of one match per father, and keeps the smallest diagram. */
class Matcher {
  best: Diagram;
  readonly #bindings: Bindings;
  readonly #budget: Budget;
  /** Top level first. */
  readonly #fathers: Father[] = [];
  readonly #bottomUp: number[];

  constructor(spec: Diagram, start: Diagram, budget: Budget) {
    const bindings = this.#bindings = new Bindings(spec, budget),
      levels = spec.inputs.map((): number[] => []);
    this.best = start;
    this.#budget = budget;
    for (let at = 0; at < spec.nodes.length; at += 3) levels[spec.nodes[at]].push(4 + at / 3 * 2);
    const topDown = spec.order.flatMap((variable) => levels[variable]);
    this.#bottomUp = topDown.toReversed();
    for (const node of topDown) {
      const at = node / 2 * 3 - 6, side = spec.nodes.subarray(at + 1, at + 3).indexOf(X);
      if (side < 0) continue;
      const [unknown, otherSon] = [side, 1 - side].map((son) => bindings.son(node, son));
      this.#fathers.push({ node, unknown, otherSon, brothers: levels[spec.nodes[at]] });
    }
  }

  /** Changes one father's match at a time, for as long as that helps. */
  descend(): void {
    const fathers = this.#fathers, bindings = this.#bindings, matches = fathers.map(() => 0);
    const follow = (k: number): void => {
      if (bindings.isOpen(fathers[k].unknown) && !this.#apply(fathers[k], matches[k])) {
        this.#apply(fathers[k], 0);
      }
    };
    const complete = (from: number): number => {
      for (let k = from; k < fathers.length; k++) follow(k);
      return this.#evaluate();
    };
    for (let size = complete(0), before = Infinity; size < before;) {
      before = size;
      bindings.undo(0);
      fathers.forEach((father, k) => {
        const { mark } = bindings, count = bindings.isOpen(father.unknown) ? matchCount(father) : 0;
        for (let match = 0; match < count && this.#budget.spend(); match++) {
          const trial = match !== matches[k] && this.#apply(father, match) ? complete(k + 1) : Infinity;
          if (trial < size) [size, matches[k]] = [trial, match];
          bindings.undo(mark);
        }
        follow(k);
      });
    }
    bindings.undo(0);
  }

  /** Tries every combination, depth first. A match may bind the X of fathers below, which then have no choice. */
  enumerate(): void {
    const fathers = this.#fathers, bindings = this.#bindings;
    const choices: { father: number; match: number; mark: number }[] = [];
    for (let father = 0; this.#budget.spend();) {
      while (father < fathers.length && !bindings.isOpen(fathers[father].unknown)) father++;
      if (father < fathers.length) choices.push({ father, match: 0, mark: bindings.mark });
      else this.#evaluate();
      for (let applied = false; !applied;) {
        const choice = choices.at(-1);
        if (!choice) return;
        bindings.undo(choice.mark);
        father = choice.father + 1;
        if (choice.match === matchCount(fathers[choice.father])) choices.pop();
        else applied = this.#apply(fathers[choice.father], choice.match++);
      }
    }
  }

  #apply({ node, unknown, otherSon, brothers }: Father, match: number): boolean {
    if (match < TRIVIAL_MATCHES) return this.#bindings.unify(unknown, [otherSon, ZERO, ONE][match]);
    const brother = brothers[match - TRIVIAL_MATCHES >> 1] ^ (match & 1);
    return brother !== node && this.#bindings.unify(node, brother);
  }

  #evaluate(): number {
    const reduced = this.#bindings.reduce(this.#bottomUp);
    if (reduced.nodes.length < this.best.nodes.length) this.best = reduced;
    return reduced.nodes.length;
  }
}

function matchCount({ brothers }: Father): number {
  return TRIVIAL_MATCHES + 2 * brothers.length;
}

/**
 * Subgraph matching (Jacobi, 1993, section 5.2). From the top down, each father of X is unified with a node
 * of its level, or its X takes the value of its other son or of a constant. Jacobi tries all combinations,
 * which only a small diagram allows, so a descent through them comes first. The result is the smallest found
 * within the budget, or `start` if none is smaller.
 */
export function matchSubgraphs(spec: Diagram, start: Diagram, budget: Budget): Diagram {
  const matcher = new Matcher(spec, start, budget);
  matcher.descend();
  matcher.enumerate();
  return matcher.best;
}
