import {
  type Energy,
  PartialFunction,
  type PatternClasses,
  type Target,
} from "@logos-stream/mapping/unstable";
import { type Editor, Gate, PIN_BITS } from "@logos-stream/netlist/unstable";
import { Cluster } from "./cluster.ts";
import { complete, COMPLETION_WORK } from "./complete.ts";
import { INNER, MAX_BOUND, TwoLutSearch } from "./two_luts.ts";

/** With this allowance a move may add a LUT. */
const UPHILL = 0.9;
/** The chance that a cluster takes in yet another LUT. */
const GROW_MORE = 0.5;
/** Up to this many words of patterns, a cluster's don't cares are cheap enough to find. */
const MAX_DONT_CARE_WORDS = 32;
/** The bound sets that are tried, per leaf. */
const TRIES_PER_LEAF = 4;
/** The work of forming a cluster. */
const CLUSTER_WORK = 400;

/** The move that collapses a LUT with some below it, and decomposes them anew into one LUT or two. */
export class Repacking {
  readonly #editor: Editor;
  readonly #energy: Energy;
  readonly #classes: PatternClasses;
  readonly #target: Target;
  readonly #whole = new PartialFunction();
  readonly #cluster: Cluster;
  readonly #search: TwoLutSearch;
  readonly #usesDontCares: boolean;
  readonly #inner = new Gate();
  readonly #outer = new Gate();

  constructor(editor: Editor, energy: Energy, classes: PatternClasses, target: Target) {
    this.#editor = editor;
    this.#energy = energy;
    this.#classes = classes;
    this.#target = target;
    this.#cluster = new Cluster(editor, target.maxFanins, this.#whole);
    this.#search = new TwoLutSearch(this.#whole, editor.timer.arrivals, editor.random);
    this.#usesDontCares = editor.isExhaustive && editor.signatures.words <= MAX_DONT_CARE_WORDS;
  }

  attempt(node: number, allowance: number, time: number): void {
    const editor = this.#editor;
    const whole = this.#whole;
    const mayCopy = allowance > UPHILL || editor.timer.isLate(node) && editor.random.word() < 0;
    if (editor.graph.room === 0 || !this.#formCluster(node, mayCopy, time)) return;
    editor.charge(CLUSTER_WORK);
    if (this.#usesDontCares) {
      editor.focus(node);
      if (!this.#classes.start()) return;
      this.#classes.project(whole);
    } else this.#cluster.collapse();
    if (whole.size > this.#target.maxFanins) return this.#split(node, allowance, time);
    complete(this.#outer, whole, editor.random);
    editor.charge(COMPLETION_WORK);
    this.#tryOne(node, allowance, time);
  }

  #formCluster(node: number, evenShared: boolean, time: number): boolean {
    const { graph, timer, random } = this.#editor;
    const cluster = this.#cluster;
    cluster.start(node);
    for (let pin = 0; pin < graph.faninCounts[node]; pin++) {
      const fanin = graph.fanins[node << PIN_BITS | pin];
      if (timer.arrivals[fanin] + this.#target.delay(2, 0) > time && !cluster.absorb(fanin)) return false;
    }
    if (cluster.memberCount === 1 && !cluster.grow(evenShared)) return false;
    while (random.fraction() < GROW_MORE && cluster.grow(evenShared));
    return true;
  }

  #split(node: number, allowance: number, time: number): void {
    const editor = this.#editor;
    const { random, timer } = editor;
    const target = this.#target;
    const search = this.#search;
    const inner = this.#inner;
    const outer = this.#outer;
    const width = this.#whole.size;
    const least = Math.max(2, width - target.maxFanins + 1);
    const most = Math.min(MAX_BOUND, target.maxFanins, width - 1);
    const bound = random.word() < 0 ? least : least + random.below(most - least + 1);
    const roam = this.#cluster.memberCount > 2 || random.word() < 0;
    const found = search.search(
      bound,
      target.maxFanins,
      time - 2 * target.delay(2, 0),
      TRIES_PER_LEAF * width,
      roam,
    );
    editor.charge(search.work + (found ? 2 * COMPLETION_WORK : 0));
    if (!found) return;
    complete(outer, search.outer, random);
    if (outer.size === 0 || outer.fanins[0] !== INNER) return this.#tryOne(node, allowance, time);
    complete(inner, search.inner, random);
    if (inner.size < 2) return;
    inner.assignPins(timer.arrivals);
    let arrival = inner.arrival(target, timer.arrivals);
    for (let pin = 1; pin < outer.size; pin++) arrival = Math.max(arrival, timer.arrivals[outer.fanins[pin]]);
    arrival += target.delay(outer.size, 0);
    if (arrival > time || this.#energy.change(node, outer, arrival, inner) > allowance) return;
    const helper = outer.fanins[0] = editor.add(inner);
    outer.assignPins(timer.arrivals);
    if (outer.arrival(target, timer.arrivals) <= time) this.#commit(node);
    editor.release(helper);
  }

  #tryOne(node: number, allowance: number, time: number): void {
    const { arrivals } = this.#editor.timer;
    const gate = this.#outer;
    gate.assignPins(arrivals);
    const arrival = gate.arrival(this.#target, arrivals);
    if (arrival <= time && this.#energy.change(node, gate, arrival) <= allowance) this.#commit(node);
  }

  #commit(node: number): void {
    if (this.#usesDontCares) this.#editor.replace(this.#outer);
    else this.#editor.restate(node, this.#outer);
  }
}
