import type { Energy, Match, Target } from "@logos-stream/mapping/unstable";
import { type Editor, Gate, MAX_FANINS, PIN_BITS } from "@logos-stream/netlist/unstable";
import type { Inverters } from "./inverters.ts";

/** Up to this much is added to each match's energy, so that the same one does not always win. */
const NOISE = 0.2;
/** The work of pricing one match, and of pricing the leaves. */
const MATCH_WORK = 40;
const LEAF_WORK = 60;

/** Puts the best of some matches in a gate's place, with the inverters that it needs and without those that it spares. */
export class Placement {
  readonly #editor: Editor;
  readonly #energy: Energy;
  readonly #target: Target;
  readonly #inverters: Inverters;
  readonly #inverter: Match;
  /** Per leaf and phase: the node, or -1 if it takes a new inverter; the energy of reading it; and when it settles. */
  readonly #nodes = new Int32Array(2 * MAX_FANINS);
  readonly #prices = new Float64Array(2 * MAX_FANINS);
  readonly #times = new Float64Array(2 * MAX_FANINS);
  readonly #fanins = new Int32Array(MAX_FANINS);
  readonly #gate = new Gate();
  readonly #added: number[] = [];

  constructor(editor: Editor, energy: Energy, target: Target, inverters: Inverters) {
    this.#editor = editor;
    this.#energy = energy;
    this.#target = target;
    this.#inverters = inverters;
    this.#inverter = target.matcher!.inverter;
  }

  /** The match over the first `size` of `leaves` that raises the energy least, within `allowance` and `time`. */
  choose(
    pivot: number,
    leaves: Int32Array,
    size: number,
    matches: readonly Match[],
    allowance: number,
    time: number,
  ): Match | undefined {
    const { graph, random } = this.#editor;
    const energy = this.#energy;
    if (matches.length === 0 || graph.room <= size) return undefined;
    let freed = energy.ofGate(graph.kinds[pivot], graph.faninCounts[pivot]);
    for (let k = 0; k < graph.faninCounts[pivot]; k++) {
      freed -= energy.refer(graph.fanins[pivot << PIN_BITS | k], -1);
    }
    for (let k = 0; k < size; k++) this.#priceLeaf(k, leaves[k], pivot);
    energy.restore();
    this.#editor.charge(LEAF_WORK * size + MATCH_WORK * matches.length);

    // A cell of the other phase needs an inverter for the pivot's readers, and spares the pivot's own.
    const hasInverter = !this.#inverters.isInverter(pivot) && this.#inverters.complementOf(pivot) >= 0;
    const isReadPlain = graph.references[pivot] > +hasInverter;
    const flipEnergy = (+isReadPlain - +hasInverter) * energy.ofGate(this.#inverter.kind, 1);
    const flipDelay = (isReadPlain ? 1 : -1) * this.#inverter.delays[0];
    let best: Match | undefined;
    let lowest = Infinity;
    for (const match of matches) {
      const { sources, delays } = match;
      const isWire = match.pins.length === 1;
      let rise = (isWire ? 0 : energy.ofGate(match.kind, sources.length)) + match.flip * flipEnergy - freed;
      let arrival = -Infinity;
      for (let k = 0; k < sources.length; k++) {
        rise += this.#prices[sources[k]];
        arrival = Math.max(arrival, this.#times[sources[k]] + delays[k]);
      }
      if (rise > allowance || arrival + match.flip * flipDelay > time) continue;
      const score = rise + NOISE * random.fraction();
      if (score >= lowest || this.#isPresent(pivot, match)) continue;
      best = match;
      lowest = score;
    }
    return best;
  }

  /** Makes the change that was chosen last. Unless it `isExact`, the pivot must be in focus, and the change is proven. */
  apply(pivot: number, match: Match, isExact: boolean): void {
    const editor = this.#editor;
    const inverters = this.#inverters;
    const added = this.#added;
    match.sources.forEach((source, k) => {
      this.#fanins[k] = this.#nodes[source];
      if (this.#fanins[k] < 0) added.push(this.#fanins[k] = inverters.add(this.#nodes[source ^ 1]));
    });
    let gate = match.wire(this.#gate, this.#fanins);
    let made = gate.isWire ? inverters.sourceOf(gate.wiredNode) : pivot;
    if (match.flip === 1) {
      added.push(made = editor.add(gate));
      gate = inverters.gateFor(made);
    }
    if (isExact) editor.restate(pivot, gate);
    if (isExact || editor.replace(gate)) inverters.merge(made);
    while (added.length > 0) editor.release(added.pop()!);
  }

  #priceLeaf(place: number, leaf: number, pivot: number): void {
    const { arrivals } = this.#editor.timer;
    const complement = this.#inverters.complementOf(leaf);
    const at = 2 * place;
    this.#nodes[at] = leaf;
    this.#prices[at] = this.#priceOf(leaf);
    this.#times[at] = arrivals[leaf];
    if (complement >= 0 && complement !== pivot) {
      this.#nodes[at + 1] = complement;
      this.#prices[at + 1] = this.#priceOf(complement);
      this.#times[at + 1] = arrivals[complement];
    } else {
      this.#nodes[at + 1] = -1;
      this.#prices[at + 1] = complement === pivot
        ? Infinity
        : this.#prices[at] + this.#energy.ofGate(this.#inverter.kind, 1);
      this.#times[at + 1] = arrivals[leaf] + this.#target.delay(this.#inverter.kind, 0);
    }
  }

  #priceOf(node: number): number {
    if (node < this.#editor.graph.firstGate || this.#editor.graph.references[node] > 0) {
      return this.#energy.priceOf(node);
    }
    const price = this.#energy.refer(node, 1);
    this.#energy.refer(node, -1);
    return price;
  }

  #isPresent(pivot: number, { kind, flip, sources }: Match): boolean {
    const { kinds, fanins, faninCounts } = this.#editor.graph;
    if (flip === 1 || kind !== kinds[pivot] || sources.length !== faninCounts[pivot]) return false;
    for (let k = 0; k < sources.length; k++) {
      let pin = 0;
      while (pin < sources.length && fanins[pivot << PIN_BITS | pin] !== this.#nodes[sources[k]]) pin++;
      if (pin === sources.length) return false;
    }
    return true;
  }
}
