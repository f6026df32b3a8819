import { ONE, ZERO } from "@logos-stream/mbd-core";
import { isTerminal, type Manager, type Random } from "@logos-stream/mbd-core/unstable";
import type { Compatibility } from "./compatibility.ts";

/** Stands where no node of the guide implements a function. */
export const NO_GUIDE = -1;

/** How a sweep treats a node of the guide. */
const KEPT = 0;
/** Its users move to a kept node if one will do, which never makes the diagram larger. */
const AVOIDED = 1;
/** Its users must find a place of their own. */
const DISSOLVED = 2;

/** A diagram without X that a sweep follows, but for some nodes that it is to do without. */
export class Guide {
  readonly roots: readonly number[];
  /** The nodes, top level first. */
  readonly nodes: number[];
  readonly #manager: Manager;
  readonly #compatibility: Compatibility;
  readonly #random: Random;
  readonly #fates = new Map<number, number>();
  /** The kept nodes in both phases, top level first, and where each level starts among them. */
  #offers: number[] = [];
  readonly #starts: Int32Array;

  constructor(manager: Manager, compatibility: Compatibility, roots: readonly number[], random: Random) {
    this.#manager = manager;
    this.#compatibility = compatibility;
    this.#random = random;
    this.roots = roots;
    this.nodes = manager.reachable(roots).sort((a, b) => manager.level(a) - manager.level(b));
    this.#starts = new Int32Array(manager.variableCount + 1);
  }

  /** Chooses at random some nodes to avoid, and some to dissolve with a part of what lies below them. */
  loosen(avoided: number, dissolved: number): void {
    const manager = this.#manager, random = this.#random, { nodes } = this, fates = this.#fates;
    fates.clear();
    for (let k = 0; k < avoided; k++) fates.set(nodes[random.below(nodes.length)], AVOIDED);
    const pending: number[] = [];
    for (let k = 0; k < dissolved; k++) {
      const node = pending.length > 0 ? pending.pop()! : nodes[random.below(nodes.length)];
      fates.set(node, DISSOLVED);
      for (const child of [manager.low(node), manager.high(node)]) {
        if (!isTerminal(child) && random.below(2) === 0) pending.push(child & ~1);
      }
    }
    const offers: number[] = this.#offers = [];
    let level = 0;
    for (const node of nodes) {
      while (level <= manager.level(node)) this.#starts[level++] = offers.length;
      if (!fates.has(node)) offers.push(node, node ^ 1);
    }
    this.#starts.fill(offers.length, level);
    manager.budget.spent += 4 * nodes.length;
  }

  /** A constant or a node, at `level` or below, that implements `wanted`. `hint` is one, or `NO_GUIDE`. */
  choose(wanted: number, hint: number, level: number): number {
    const compatibility = this.#compatibility, fate = this.#fates.get(hint & ~1) ?? KEPT;
    if (hint !== NO_GUIDE && fate === KEPT) return hint;
    if (compatibility.test(wanted, ZERO)) return ZERO;
    if (compatibility.test(wanted, ONE)) return ONE;
    const offers = this.#offers, first = this.#starts[level];
    const middle = first + this.#random.below(offers.length - first);
    let place = compatibility.find(wanted, offers, middle, offers.length);
    if (place < 0) place = compatibility.find(wanted, offers, first, middle);
    return place >= 0 ? offers[place] : fate === AVOIDED ? hint : NO_GUIDE;
  }
}
