import { constantTable } from "@logos-stream/aig/unstable";
import { complete } from "./partial_function.ts";
import { SupportSearch } from "./support_search.ts";
import type { Workbench } from "./workbench.ts";

/** How much likelier a fanin is to be dropped when this LUT is its only user. */
const LONE_FANIN_BIAS = 2;
/** The chance of dropping yet another fanin. */
const DROP_MORE = 0.25;
/** A LUT may gain this many fanins in one move. */
const MAX_GROWTH = 2;
/** A support may cost this much too much, as some of it often proves needless. */
const SLACK = 0.1;
/** The work of a search besides what it counts itself, and of finding a LUT's function. */
const SEARCH_WORK = 1000, FUNCTION_WORK = 2500;

/** The move that re-expresses a LUT over other signals, with all its don't cares. */
export class Resubstitution {
  readonly #bench: Workbench;
  readonly #search: SupportSearch;

  constructor(bench: Workbench) {
    this.#bench = bench;
    this.#search = new SupportSearch(bench);
  }

  /** Makes one attempt on a LUT, which may raise the energy by `allowance` and leave it at `maxLevel`. */
  attempt(node: number, allowance: number, maxLevel: number): void {
    const bench = this.#bench, { graph, random, energy } = bench;
    if (!bench.focus(node)) {
      bench.replace({ fanins: [], table: constantTable(bench.classes.startsWithOnPattern, 0) });
      return;
    }
    this.#search.collectDivisors(maxLevel);
    const order = this.#droppingOrder(graph.fanins[node], maxLevel);
    let dropped = 1;
    while (dropped < order.length && !bench.arrivesBefore(order[dropped], maxLevel)) dropped++;
    while (dropped < order.length && random.fraction() < DROP_MORE) dropped++;
    const size = Math.min(bench.lutSize, order.length + MAX_GROWTH);
    const support = this.#search.find(order.slice(dropped), order.slice(0, dropped), size);
    bench.charge(SEARCH_WORK);
    if (!support || energy.change(node, support) > allowance + SLACK) return;
    const lut = complete(bench.classes.project(support.reverse()), random);
    bench.charge(FUNCTION_WORK);
    if (energy.change(node, lut.fanins) <= allowance) bench.replace(lut);
  }

  /** Late fanins first, and then by chance. */
  #droppingOrder(fanins: readonly number[], maxLevel: number): number[] {
    const { graph, random } = this.#bench, order: number[] = [], keys: number[] = [];
    for (const fanin of fanins) {
      const bias = graph.isGate(fanin) ? LONE_FANIN_BIAS / graph.references[fanin] : 0;
      const key = this.#bench.arrivesBefore(fanin, maxLevel) ? random.fraction() * (1 + bias) : Infinity;
      let at = order.length;
      for (; at > 0 && keys[at - 1] < key; at--) {
        keys[at] = keys[at - 1];
        order[at] = order[at - 1];
      }
      keys[at] = key;
      order[at] = fanin;
    }
    return order;
  }
}
