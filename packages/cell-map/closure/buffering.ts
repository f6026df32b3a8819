import { type Editor, FIRST_INPUT, type Graph, MAX_FANINS, PIN_BITS } from "@logos-stream/netlist/unstable";
import type { PriceTimer } from "../timing/price_timer.ts";
import type { Palette, Size } from "./palette.ts";
import type { Trial } from "./trial.ts";

/** What can take over some of a net's readers. */
const enum Relief {
  Buffer,
  /** A copy of the net's gate. */
  Copy,
  /** An inverter of the net's complement, which is itself a new inverter if there is none. */
  Inverter,
}

/** The ways to split a net that one move compares. */
const SPLITS = 4;
/** A walk through a tree takes at most so many steps up, and then down. */
const MAX_STEPS = 3;
/** The readers of a net that one move tries elsewhere. */
const MAX_SHIFTS = 4;
/** A driver is sized for a stage of about this many typical delays, or up to the square of this factor more. */
const STAGE_DELAY = 0.35;
const STAGE_SPREAD = 3;

/** An inverter of a node or the node that it inverts, other than `barred`, or -1. It looks through buffers. */
export function complementOf(graph: Graph, timer: PriceTimer, node: number, barred: number): number {
  for (; node >= FIRST_INPUT; node = graph.fanins[node << PIN_BITS]) {
    const isGate = node >= graph.firstGate;
    if (isGate && timer.kindAt(node).isInverter) return graph.fanins[node << PIN_BITS];
    const fanouts = graph.fanouts[node];
    timer.work += 3 * fanouts.length;
    for (let k = 0; k < fanouts.length; k++) {
      const reader = fanouts[k] >> PIN_BITS;
      if (graph.faninCounts[reader] === 1 && reader !== barred && timer.kindAt(reader).isInverter) {
        return reader;
      }
    }
    if (!isGate || !timer.kindAt(node).isBuffer) break;
  }
  return -1;
}

/** The moves that grow, rearrange and prune trees of buffers and inverters. */
export class Buffering {
  readonly #editor: Editor;
  readonly #graph: Graph;
  readonly #timer: PriceTimer;
  readonly #palette: Palette;
  readonly #trial: Trial;
  readonly #sinks: number[] = [];
  readonly #fanins = new Int32Array(MAX_FANINS);

  constructor(editor: Editor, timer: PriceTimer, palette: Palette, trial: Trial) {
    this.#editor = editor;
    this.#graph = editor.graph;
    this.#timer = timer;
    this.#palette = palette;
    this.#trial = trial;
  }

  /** Gives the readers of a net that have the most time a driver of their own, and returns whether it did. */
  split(node: number, allowance: number): boolean {
    const { random } = this.#editor;
    const { buffers, inverters } = this.#palette;
    const sinks = this.#listSinks(node);
    const required = this.#timer.sinkRequired;
    sinks.sort((a, b) => required[2 * b] + required[2 * b + 1] - required[2 * a] - required[2 * a + 1]);
    this.#editor.charge(100 * sinks.length);
    const own = node < this.#graph.firstGate ? undefined : this.#palette.sizeOf(this.#graph.kinds[node]);
    let best: [Relief, Size, number] | undefined;
    for (let k = 0; k < SPLITS && sinks.length > 0; k++) {
      const relief = random.below(4) % 3;
      const sizes = relief === Relief.Buffer
        ? buffers
        : relief === Relief.Copy
        ? own?.family.sizes
        : inverters;
      const most = relief === Relief.Copy ? sinks.length - 1 : sinks.length;
      if (!sizes?.length || most === 0) continue;
      const count = this.#drawCount(most);
      const size = this.#sizeFor(sizes, this.#timer.loads[2 * node] * count / sinks.length);
      const cost = this.#trySplit(node, relief, size, count);
      if (cost >= allowance) continue;
      allowance = cost;
      best = [relief, size, count];
    }
    if (!best) return false;
    this.#trySplit(node, ...best);
    this.#trial.commit();
    return true;
  }

  /** Lets some readers of a net, or all of them, read the same signal elsewhere in its tree. */
  shift(node: number, allowance: number): void {
    const { random } = this.#editor;
    const trial = this.#trial;
    const other = this.#drawEqual(node);
    if (other < 0) return;
    const sinks = this.#listSinks(node);
    if (
      sinks.length === this.#graph.references[node] && node >= this.#graph.firstGate &&
      !this.#feeds(node, other)
    ) {
      trial.begin();
      trial.moveAll(node, other);
      if (trial.cost() < allowance) return trial.commit();
    }
    const first = random.below(sinks.length);
    for (let k = 0; k < Math.min(MAX_SHIFTS, sinks.length - 1); k++) {
      const sink = sinks[(first + k) % sinks.length];
      if (sink < this.#timer.firstOutputSink && this.#feeds(sink >> PIN_BITS, other)) continue;
      trial.begin();
      trial.move(sink, other);
      if (trial.cost() < allowance / MAX_SHIFTS) trial.commit();
    }
  }

  /** The sinks of a net that may move. The outputs of one cell must keep the same fanins. */
  #listSinks(node: number): number[] {
    const sinks = this.#sinks;
    sinks.length = 0;
    for (const pin of this.#graph.fanouts[node]) {
      if (this.#timer.kindAt(pin >> PIN_BITS).outputCount === 1) sinks.push(pin);
    }
    for (const output of this.#graph.outputsOf[node]) sinks.push(this.#timer.firstOutputSink + output);
    return sinks;
  }

  /** A number from 1 to `most`: about half, or else nearly all or a few, as often by any order of magnitude. */
  #drawCount(most: number): number {
    const { random } = this.#editor;
    const few = Math.floor((most + 1) ** random.fraction());
    const way = random.below(4);
    return way === 0 ? Math.ceil(most / 2) : way === 1 ? few : most + 1 - few;
  }

  /** The cheapest size for a load, at a price of time that chance chooses. */
  #sizeFor(sizes: Size[], load: number): Size {
    const { unitArea, unitDelay, unitLoad } = this.#palette;
    const price = unitArea / (STAGE_DELAY * unitDelay) *
      STAGE_SPREAD ** (1 - 3 * this.#editor.random.fraction());
    let best = sizes[0];
    let least = Infinity;
    for (const size of sizes) {
      const burden = unitLoad && STAGE_DELAY * unitDelay * size.loads[0] / unitLoad / 2;
      const cost = size.kind.area + price * (size.delays[0] + size.drives[0] * load + burden);
      if (cost >= least) continue;
      least = cost;
      best = size;
    }
    return best;
  }

  #trySplit(node: number, relief: Relief, size: Size, count: number): number {
    const graph = this.#graph;
    const trial = this.#trial;
    const fanins = this.#fanins;
    trial.begin();
    fanins[0] = node;
    if (relief === Relief.Copy) {
      const { pins } = this.#palette.sizeOf(graph.kinds[node])!;
      for (let k = 0; k < pins.length; k++) fanins[size.pins[k]] = graph.fanins[node << PIN_BITS | pins[k]];
    }
    let complement = -1;
    if (relief === Relief.Inverter) {
      complement = complementOf(graph, this.#timer, node, -1);
      fanins[0] = complement >= 0 ? complement : trial.add(this.#palette.inverters[0].kind, fanins);
    }
    const driver = trial.add(size.kind, fanins);
    for (let k = 0; k < count; k++) {
      const sink = this.#sinks[k];
      if (sink >= this.#timer.firstOutputSink || sink >> PIN_BITS !== complement) trial.move(sink, driver);
    }
    return trial.cost();
  }

  #isLink(node: number): boolean {
    return node >= this.#graph.firstGate && this.#graph.faninCounts[node] === 1;
  }

  /** Whether a node is `other`, or above it in its tree. */
  #feeds(node: number, other: number): boolean {
    while (other !== node && this.#isLink(other)) other = this.#graph.fanins[other << PIN_BITS];
    return other === node;
  }

  /** Another node of the same tree with the same phase, or -1. */
  #drawEqual(node: number): number {
    const graph = this.#graph;
    const { random } = this.#editor;
    let at = node;
    let inverted = false;
    for (let step = random.below(MAX_STEPS + 1); step > 0 && this.#isLink(at); step--) {
      inverted = inverted !== this.#timer.kindAt(at).isInverter;
      at = graph.fanins[at << PIN_BITS];
    }
    for (let step = 0; step < MAX_STEPS && (at === node || inverted || random.below(2) === 0); step++) {
      const fanouts = graph.fanouts[at];
      let next = -1;
      for (let k = 0, seen = 0; k < fanouts.length; k++) {
        const reader = fanouts[k] >> PIN_BITS;
        if (this.#isLink(reader) && reader !== node && random.below(++seen) === 0) next = reader;
      }
      this.#editor.charge(20 + 3 * fanouts.length);
      if (next < 0) break;
      at = next;
      inverted = inverted !== this.#timer.kindAt(at).isInverter;
    }
    return at === node || inverted ? -1 : at;
  }
}
