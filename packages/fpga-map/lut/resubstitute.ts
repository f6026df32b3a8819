import {
  type Energy,
  PartialFunction,
  type PatternClasses,
  SupportSearch,
  type Target,
} from "@logos-stream/mapping/unstable";
import { type Editor, Gate, MAX_FANINS, PIN_BITS } from "@logos-stream/netlist/unstable";
import { complete, COMPLETION_WORK } from "./complete.ts";

/** How much likelier a fanin is to be dropped when this LUT is its only reader. */
const LONE_FANIN_BIAS = 2;
/** The chance of dropping yet another fanin. */
const DROP_MORE = 0.35;
/** A LUT may gain this many fanins in one move. */
const MAX_GROWTH = 2;
/** A support may cost this much too much, as some of it often proves needless. */
const SLACK = 0.1;
/** The searches that share one care set. */
const SEARCHES = 2;
/** The gates that a pivot's care set is found in, if SAT has to prove it. */
const WINDOW = 6;
const SEARCH_WORK = 300;

/** The move that re-expresses a LUT over other signals, with all its don't cares. */
export class Resubstitution {
  readonly #editor: Editor;
  readonly #energy: Energy;
  readonly #classes: PatternClasses;
  readonly #target: Target;
  readonly #support = new PartialFunction();
  readonly #search: SupportSearch;
  readonly #gate = new Gate();
  /** The pivot's fanins, in the order in which to give them up. */
  readonly #fanins = new Int32Array(MAX_FANINS);
  readonly #keys = new Float64Array(MAX_FANINS);

  constructor(editor: Editor, energy: Energy, classes: PatternClasses, target: Target) {
    this.#editor = editor;
    this.#energy = energy;
    this.#classes = classes;
    this.#target = target;
    this.#search = new SupportSearch(editor, energy, classes, this.#support);
  }

  attempt(node: number, allowance: number, time: number): void {
    const editor = this.#editor;
    editor.focus(node, editor.isExhaustive ? Infinity : WINDOW);
    this.#support.size = 0;
    if (!this.#classes.start()) return void this.#tryFunction(node, Infinity, time);
    for (let search = 0; search < SEARCHES; search++) {
      if (this.#findSupport(node, allowance, time) && this.#tryFunction(node, allowance, time)) return;
    }
  }

  #findSupport(node: number, allowance: number, time: number): boolean {
    const { graph, timer, random } = this.#editor;
    const support = this.#support;
    const gate = this.#gate;
    const size = graph.faninCounts[node];
    const latest = time - this.#target.delay(2, 0);
    this.#orderFanins(node, latest);
    let dropped = 1;
    while (dropped < size && timer.arrivals[this.#fanins[dropped]] > latest) dropped++;
    while (dropped < size && random.fraction() < DROP_MORE) dropped++;
    this.#editor.charge(SEARCH_WORK);
    const maxSize = Math.min(this.#target.maxFanins, size + MAX_GROWTH);
    if (!this.#search.find(this.#fanins, dropped, maxSize, latest)) return false;
    gate.size = gate.kind = support.size;
    // The last variables are the likeliest to prove needless, so the old fanins go there.
    for (let k = 0; k < gate.size; k++) gate.fanins[k] = support.fanins[gate.size - 1 - k];
    for (let k = 0; k < gate.size; k++) support.fanins[k] = gate.fanins[k];
    return gate.size < 2 || this.#energy.change(node, gate, timer.arrivals[node]) <= allowance + SLACK;
  }

  /** Returns whether the care set is used up. */
  #tryFunction(node: number, allowance: number, time: number): boolean {
    const editor = this.#editor;
    const gate = this.#gate;
    this.#classes.project(this.#support);
    complete(gate, this.#support, editor.random);
    gate.assignPins(editor.timer.arrivals);
    editor.charge(COMPLETION_WORK);
    const arrival = gate.arrival(this.#target, editor.timer.arrivals);
    if (!gate.isWire && arrival > time || this.#energy.change(node, gate, arrival) > allowance) return false;
    editor.replace(gate);
    return true;
  }

  /** Late fanins first, and then by chance. */
  #orderFanins(node: number, latest: number): void {
    const { graph, timer, random } = this.#editor;
    const fanins = this.#fanins;
    const keys = this.#keys;
    for (let pin = 0; pin < graph.faninCounts[node]; pin++) {
      const fanin = graph.fanins[node << PIN_BITS | pin];
      const isCritical = timer.isLate(node) &&
        timer.arrivals[fanin] > timer.required[node] - this.#target.unitDelay;
      const bias = fanin >= graph.firstGate
        ? LONE_FANIN_BIAS / (isCritical ? 0.5 : graph.references[fanin])
        : 0;
      const key = timer.arrivals[fanin] > latest ? Infinity : random.fraction() * (1 + bias);
      let at = pin;
      for (; at > 0 && keys[at - 1] < key; at--) {
        keys[at] = keys[at - 1];
        fanins[at] = fanins[at - 1];
      }
      keys[at] = key;
      fanins[at] = fanin;
    }
  }
}
