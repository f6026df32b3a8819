import type { Lut } from "../netlist/netlist.ts";
import { Cluster } from "./cluster.ts";
import { complete, type PartialFunction } from "./partial_function.ts";
import { INNER, MAX_BOUND, TwoLutSearch } from "./two_luts.ts";
import type { Workbench } from "./workbench.ts";

/** With this allowance a move may add a LUT. */
export const UPHILL = 0.9;
/** The chance that a cluster takes in yet another LUT. */
const GROW_MORE = 0.5;
/** Up to this many words of patterns, a cluster's don't cares are cheap enough to find. */
const MAX_DONT_CARE_WORDS = 32;
/** The bound sets that are tried, per leaf. */
const TRIES_PER_LEAF = 4;
/** The work of forming a cluster, and of finding the functions of two LUTs. */
const CLUSTER_WORK = 1500, FUNCTIONS_WORK = 5000;

/** The move that collapses a LUT with some below it, and decomposes them anew into one LUT or two. */
export class Repacking {
  readonly #bench: Workbench;
  readonly #cluster: Cluster;
  readonly #usesDontCares: boolean;

  constructor(bench: Workbench) {
    this.#bench = bench;
    this.#cluster = new Cluster(bench.graph, bench.lutSize);
    this.#usesDontCares = bench.isExhaustive && bench.signatures.words <= MAX_DONT_CARE_WORDS;
  }

  /** Makes one attempt on a LUT, which may raise the energy by `allowance` and leave it at `maxLevel`. */
  attempt(node: number, allowance: number, maxLevel: number): void {
    const bench = this.#bench, { random } = bench, cluster = this.#cluster, uphill = allowance > UPHILL;
    cluster.start(node);
    for (const fanin of bench.graph.fanins[node]) {
      if (!bench.arrivesBefore(fanin, maxLevel) && !cluster.absorb(fanin)) return;
    }
    if (cluster.members.length === 1 && !cluster.grow(uphill, random) && !uphill) return;
    while (random.fraction() < GROW_MORE && cluster.grow(false, random));
    if (bench.graph.isFull || this.#usesDontCares && !bench.focus(node)) return;
    const { leaves } = cluster, before = cluster.work;
    const whole = this.#usesDontCares ? bench.classes.project(leaves) : cluster.collapse();
    bench.charge(CLUSTER_WORK + cluster.work - before);
    const fits = leaves.length <= bench.lutSize, splitsAnyway = uphill && leaves.length > 2 && !bench.timing;
    if (!fits || splitsAnyway) return this.#split(node, whole, allowance, maxLevel);
    const lut = complete(whole, random);
    if (bench.energy.change(node, lut.fanins) <= allowance) this.#commit(node, lut);
  }

  #split(node: number, whole: PartialFunction, allowance: number, maxLevel: number): void {
    const bench = this.#bench, { random, lutSize } = bench, width = whole.fanins.length;
    const least = Math.max(2, width - lutSize + 1), most = Math.min(MAX_BOUND, lutSize, width - 1);
    const bound = random.fraction() < 0.5 ? least : least + random.below(most - least + 1);
    const search = new TwoLutSearch(whole, bound, lutSize);
    const two = search.search(
      TRIES_PER_LEAF * width,
      this.#cluster.members.length > 2 || random.word() < 0,
      random,
    );
    bench.charge(search.work + (two ? FUNCTIONS_WORK : 0));
    if (!two) return;
    const inner = complete(two.inner, random), outer = complete(two.outer, random);
    const direct = outer.fanins.filter((fanin) => fanin !== INNER);
    const usesInner = direct.length < outer.fanins.length;
    if (bench.energy.change(node, direct, usesInner ? inner.fanins : []) > allowance) return;
    if (!usesInner) return this.#commit(node, outer);
    if (inner.fanins.length < 2) return;
    if (!inner.fanins.every((fanin) => bench.arrivesBefore(fanin, maxLevel - 1))) return;
    const added = bench.add(inner);
    this.#commit(node, { ...outer, fanins: outer.fanins.map((fanin) => fanin === INNER ? added : fanin) });
  }

  #commit(node: number, lut: Lut): void {
    if (this.#usesDontCares) this.#bench.replace(lut);
    else this.#bench.restate(node, lut);
  }
}
