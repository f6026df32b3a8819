import { VARIABLE_MASKS } from "@logos-stream/aig/unstable";
import {
  type Energy,
  Match,
  type Moves,
  PartialFunction,
  PatternClasses,
} from "@logos-stream/mapping/unstable";
import { SupportSearch, tableOf, type Target } from "@logos-stream/mapping/unstable";
import { type Editor, MAX_FANINS, PIN_BITS } from "@logos-stream/netlist/unstable";
import type { CellMatcher } from "../matching/matcher.ts";
import { Inverters } from "./inverters.ts";
import { Placement } from "./placement.ts";

/** Functions with don't cares are matched on at most this many signals, whose tables are one word. */
const MAX_SUPPORT = 5;
/** The share of the moves that only give a cell another of the same function, up to phases. */
const EXACT_SHARE = 0.3;
/** The share of the searches that begin by taking in a fanin that only the pivot reads. */
const ABSORBING_SHARE = 0.4;
/** The chance of dropping yet another fanin. */
const DROP_MORE = 0.25;
/** The searches that share one care set. */
const SEARCHES = 3;
/** The gates that a pivot's care set is found in, if SAT has to prove it. */
const WINDOW = 8;
const SEARCH_WORK = 500;
/** Wires from the constants, and from leaf 0 in both phases. */
const WIRES = [0, 1, 2, 3].map((source) => [Match.wire(source, 0)]);

/**
 * Matches a cell again, over other signals and with its don't cares (Trullemans, Zhang and Jacobi, section 4). A cell may then
 * stand for a function that it equals only where that matters.
 */
export class Rematching implements Moves {
  static readonly SPARE_ROWS: number = PatternClasses.spareRows(MAX_SUPPORT) + SupportSearch.SPARE_ROWS;
  readonly #editor: Editor;
  readonly #matcher: CellMatcher;
  readonly #isExact: boolean;
  readonly #inverters: Inverters;
  readonly #placement: Placement;
  readonly #classes: PatternClasses;
  readonly #support = new PartialFunction();
  readonly #search: SupportSearch;
  readonly #on: Int32Array;
  readonly #off: Int32Array;
  /** The signals that a search begins with, in the order in which to give them up. */
  readonly #fanins = new Int32Array(2 * MAX_FANINS);
  #count = 0;

  /** If it `isExact`, no don't care is used. */
  constructor(editor: Editor, energy: Energy, target: Target & { matcher: CellMatcher }, isExact: boolean) {
    this.#editor = editor;
    this.#matcher = target.matcher;
    this.#isExact = isExact;
    this.#inverters = new Inverters(editor, target.matcher.inverter);
    this.#placement = new Placement(editor, energy, target, this.#inverters);
    this.#classes = new PatternClasses(editor, MAX_SUPPORT);
    this.#search = new SupportSearch(editor, energy, this.#classes, this.#support);
    this.#on = this.#support.on.subarray(0, 1);
    this.#off = this.#support.off.subarray(0, 1);
  }

  attempt(node: number, allowance: number, time: number): void {
    const editor = this.#editor;
    if (this.#isExact || editor.random.fraction() < EXACT_SHARE) return this.#rephase(node, allowance, time);
    editor.focus(node, editor.isExhaustive ? Infinity : WINDOW);
    this.#support.size = 0;
    if (!this.#classes.start()) return void this.#tryMatches(node, Infinity, time);
    for (let search = 0; search < SEARCHES; search++) {
      if (this.#findSupport(node, time) && this.#tryMatches(node, allowance, time)) return;
    }
  }

  #rephase(node: number, allowance: number, time: number): void {
    const { graph } = this.#editor;
    const size = graph.faninCounts[node];
    const leaves = this.#fanins;
    if (size < 2) return;
    for (let k = 0; k < size; k++) {
      leaves[k] = graph.fanins[node << PIN_BITS | k];
      if (leaves.indexOf(leaves[k]) < k) return;
    }
    const matches = this.#matcher.matches(tableOf(graph, node), size);
    const match = this.#placement.choose(node, leaves, size, matches, allowance, time);
    if (match) this.#placement.apply(node, match, true);
  }

  #findSupport(node: number, time: number): boolean {
    const { graph, timer, random } = this.#editor;
    const fanins = this.#fanins;
    const maxSize = Math.min(MAX_SUPPORT, this.#matcher.widest);
    const latest = time - this.#matcher.inverter.delays[0] / 2;
    this.#editor.charge(SEARCH_WORK);
    this.#count = 0;
    this.#addFanins(node);
    const own = this.#count;
    if (own === 0) return false;
    for (let k = 1; k < own; k++) this.#swap(k, random.below(k + 1));
    // A fanin that is too late goes first, and else one that would be freed is the likelier to.
    for (let k = 1; k < own; k++) {
      const isLone = graph.references[fanins[k]] === 1 && graph.isGate(fanins[k]) && random.word() < 0;
      if (timer.arrivals[fanins[k]] > latest || isLone && timer.arrivals[fanins[0]] <= latest) {
        this.#swap(0, k);
      }
    }
    const first = fanins[0];
    if (
      graph.isGate(first) && graph.kinds[first] >= 0 && (own === 1 || random.fraction() < ABSORBING_SHARE)
    ) {
      this.#addFanins(first);
    }
    let dropped = Math.max(1, this.#count - maxSize);
    while (dropped < this.#count && random.fraction() < DROP_MORE) dropped++;
    return this.#search.find(fanins, dropped, Math.min(maxSize, this.#count + 1), latest, this.#count);
  }

  /** Lists what a gate reads, behind any inverters. */
  #addFanins(node: number): void {
    const { fanins, faninCounts } = this.#editor.graph;
    for (let pin = 0; pin < faninCounts[node]; pin++) {
      const source = this.#inverters.sourceOf(fanins[node << PIN_BITS | pin]);
      let place = 0;
      while (place < this.#count && this.#fanins[place] !== source) place++;
      if (place === this.#count && source > 1) this.#fanins[this.#count++] = source;
    }
  }

  #swap(first: number, second: number): void {
    const held = this.#fanins[first];
    this.#fanins[first] = this.#fanins[second];
    this.#fanins[second] = held;
  }

  /** Returns whether the care set is used up. */
  #tryMatches(node: number, allowance: number, time: number): boolean {
    const support = this.#support;
    this.#classes.project(support);
    const matches = this.#wires() ?? this.#matcher.matchesWithDontCares(this.#on, this.#off, support.size);
    const match = this.#placement.choose(node, support.fanins, support.size, matches, allowance, time);
    if (match) this.#placement.apply(node, match, false);
    return match !== undefined;
  }

  /** If the function is a constant or one of its variables up to phase, that wire. The variable becomes the only one. */
  #wires(): Match[] | undefined {
    const support = this.#support;
    const on = support.on[0];
    const off = support.off[0];
    if (on === 0 || off === 0) return WIRES[+(on !== 0)];
    for (let k = 0; k < 2 * support.size; k++) {
      const values = VARIABLE_MASKS[k >> 1] ^ -(k & 1);
      if ((on & ~values | off & values) !== 0) continue;
      support.fanins[0] = support.fanins[k >> 1];
      support.size = 1;
      return WIRES[2 + (k & 1)];
    }
  }
}
