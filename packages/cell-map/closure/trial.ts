import {
  type Editor,
  FIRST_INPUT,
  Gate,
  type Graph,
  MAX_FANINS,
  PIN_BITS,
} from "@logos-stream/netlist/unstable";
import { softMax } from "../timing/estimate.ts";
import type { Kind } from "../timing/kind.ts";
import { NEVER } from "../timing/load_timer.ts";
import { type PriceTimer, WIRE_SHARE } from "../timing/price_timer.ts";

/** The nets that one change may touch. Gates that it frees are followed only while there is room for their fanins. */
const MAX_NETS = 160;
const MAX_FREEING_NETS = 64;
/** What is left of a net with more readers is found by subtraction. */
const MAX_RECOUNTED = 10;
/** The quick model keeps this far below a limit on the transition or the load, to be within it by the exact one. */
const TRANSITION_MARGIN = 1.06;
const LOAD_MARGIN = 1.001;
/** Any excess over a limit counts as this much more. */
const EXCESS_STEP = 0.15;
const NET_WORK = 90;
const SINK_WORK = 60;
const PIN_WORK = 70;

/** A net as a change would leave it. Arrays are by edge. */
class Net {
  node = 0;
  /** Its gate, if that is new or replaced. */
  kind: Kind | undefined = undefined;
  readonly fanins: Net[] = [];
  isFreed = false;
  /** The readers that it loses, and those that it gains. */
  lost = 0;
  gained = 0;
  /** Its readers, their fanout loads and the slowest transition that they allow. */
  readers = 0.5;
  fanout = 0.5;
  allowedTransition = 0.5;
  resistance = 0.5;
  branchLoad = 0.5;
  readonly loads = new Float64Array(2);
  readonly times = new Float64Array(2);
  readonly transitions = new Float64Array(2);
  /** The lost readers' share of the paths, and their part of the price of its transition. */
  readonly lostShares = new Float64Array(2);
  readonly lostPrices = new Float64Array(2);
}

/** Terms beside area and timing, in units of area. */
export interface Weights {
  /** For going beyond a limit by as much again. */
  excess: number;
  /** For a pin. */
  pin: number;
  /** A gate with `n` readers costs this times `1 - 1/n`, so that moves drain the gates that have few. */
  sharing: number;
}

/**
 * A change to a netlist of cells that is priced before it is made. Nodes from the graph's `gateLimit` on are the gates
 * that it adds. Gates must be given fanins first, and nothing here checks that the function stays.
 */
export class Trial {
  readonly weights: Weights = { excess: 0.5, pin: 0.5, sharing: 0.5 };
  readonly #editor: Editor;
  readonly #graph: Graph;
  readonly #timer: PriceTimer;
  readonly #nets = Array.from({ length: MAX_NETS }, () => new Net());
  #netCount = 0;
  /** The nets whose gates are new or replaced, in order. */
  readonly #built: Net[] = [];
  /** The sinks that move, and where to. */
  readonly #moved: number[] = [];
  readonly #targets: Net[] = [];
  /** Per node, its place in `#nets` if that holds it; per sink, `#stamp` if it leaves its net. */
  readonly #places: Int32Array;
  readonly #stamps: Int32Array;
  #stamp = 0;
  #fixedCost = 0.5;
  readonly #gate = new Gate();

  constructor(editor: Editor, timer: PriceTimer) {
    this.#editor = editor;
    this.#graph = editor.graph;
    this.#timer = timer;
    this.#places = new Int32Array(editor.graph.gateLimit + MAX_NETS);
    this.#stamps = new Int32Array(timer.firstOutputSink + editor.graph.outputs.length);
  }

  /** Starts an empty change. */
  begin(): void {
    this.#netCount =
      this.#built.length =
      this.#moved.length =
      this.#targets.length =
        0;
    this.#fixedCost = 0;
    this.#stamp++;
  }

  /** Adds a gate, and returns its node. */
  add(kind: Kind, fanins: ArrayLike<number>): number {
    const node = this.#graph.gateLimit + this.#netCount;
    this.#build(this.#net(node), kind, fanins);
    return node;
  }

  /** Replaces a gate. */
  set(node: number, kind: Kind, fanins: ArrayLike<number>): void {
    this.#remove(node);
    this.#build(this.#net(node), kind, fanins);
  }

  /** Lets a sink read another node. */
  move(sink: number, node: number): void {
    const net = this.#net(node);
    this.#leave(sink);
    this.#connect(net, sink, 1);
    net.gained++;
    this.#moved.push(sink);
    this.#targets.push(net);
  }

  /** Lets all that reads one node read another. */
  moveAll(from: number, to: number): void {
    const fanouts = this.#graph.fanouts[from];
    const outputs = this.#graph.outputsOf[from];
    for (let k = 0; k < fanouts.length; k++) {
      if (this.#stamps[fanouts[k]] !== this.#stamp) this.move(fanouts[k], to);
    }
    for (let k = 0; k < outputs.length; k++) this.move(this.#timer.firstOutputSink + outputs[k], to);
  }

  /** The node that a sink reads. */
  sourceOf(sink: number): number {
    const output = sink - this.#timer.firstOutputSink;
    return output < 0 ? this.#graph.fanins[sink] : this.#graph.outputs[output];
  }

  /** By how much the change would raise the area and the price of the timing. This ends the change. */
  cost(): number {
    const nets = this.#nets;
    if (this.#built.length > this.#graph.room) return Infinity;
    this.#free();
    let cost = this.#fixedCost;
    for (let k = 0; k < this.#netCount; k++) this.#load(nets[k]);
    for (let k = 0; k < this.#built.length; k++) this.#time(this.#built[k]);
    for (let k = 0; k < this.#netCount; k++) cost += this.#costOfNet(nets[k]);
    for (let k = 0; k < this.#moved.length; k++) cost += this.#costOfMove(this.#moved[k], this.#targets[k]);
    this.#editor.charge(NET_WORK * this.#netCount + SINK_WORK * this.#moved.length);
    return cost;
  }

  /** Makes a change that keeps the function of every node that stays. */
  commit(): void {
    const graph = this.#graph;
    this.#addGates();
    for (const net of this.#built) if (net.isFreed) graph.rewire(net.node, this.#gateOf(net));
    this.#finish();
  }

  /**
   * Makes a change to the editor's pivot alone, if it proves to change no output. The change replaces the pivot, or else
   * moves all its readers to `equal`.
   */
  commitIfProven(equal?: number): boolean {
    this.#addGates();
    const replaced = this.#built.find(({ isFreed }) => isFreed);
    // A wire stands in for the pivot until its readers have moved.
    const gate = replaced
      ? this.#gateOf(replaced)
      : this.#gate.set(this.#timer.kindAt(this.#editor.window.pivot).id, [equal!], WIRE);
    const isProven = this.#editor.adopt(gate);
    if (!isProven) this.#moved.length = 0;
    this.#finish();
    return isProven;
  }

  /** What a net's going beyond its limits costs as it is. */
  excessCost(node: number): number {
    const timer = this.#timer;
    const { loads, transitions } = timer;
    return this.#costOfExcess(timer.excess(
      timer.limitsAt(node),
      LOAD_MARGIN * Math.max(loads[2 * node], loads[2 * node + 1]),
      TRANSITION_MARGIN * Math.max(transitions[2 * node], transitions[2 * node + 1]),
      timer.fanoutLoads[node],
      timer.allowedTransitions[node],
    ));
  }

  #costOfExcess(excess: number): number {
    return excess > 0 ? this.weights.excess * (EXCESS_STEP + excess) : 0;
  }

  /** Adds the new gates and holds every net. From here on, `isFreed` marks the gates that are replaced. */
  #addGates(): void {
    const graph = this.#graph;
    for (const net of this.#built) {
      net.isFreed = net.node < graph.gateLimit;
      if (net.isFreed) continue;
      net.node = this.#editor.add(this.#gateOf(net));
      if (net.kind!.outputCount > 1) graph.hold(net.node);
    }
    for (let k = 0; k < this.#netCount; k++) graph.hold(this.#nets[k].node);
  }

  #finish(): void {
    const graph = this.#graph;
    this.#moved.forEach((sink, k) => {
      const { node } = this.#targets[k];
      if (sink >= this.#timer.firstOutputSink) return graph.redrive(sink - this.#timer.firstOutputSink, node);
      if (!graph.isGate(sink >> PIN_BITS)) return;
      this.#gate.load(graph, sink >> PIN_BITS).fanins[sink & MAX_FANINS - 1] = node;
      graph.rewire(sink >> PIN_BITS, this.#gate);
    });
    for (let k = 0; k < this.#netCount; k++) graph.letGo(this.#nets[k].node);
    this.#timer.update();
    this.#editor.charge(4 * NET_WORK * (this.#built.length + this.#moved.length));
  }

  #gateOf({ kind, fanins }: Net): Gate {
    const gate = this.#gate;
    gate.kind = kind!.id;
    gate.size = kind!.size;
    gate.table.set(kind!.table);
    for (let pin = 0; pin < gate.size; pin++) gate.fanins[pin] = fanins[pin].node;
    return gate;
  }

  #net(node: number): Net {
    const place = this.#places[node];
    if (place < this.#netCount && this.#nets[place].node === node) return this.#nets[place];
    const timer = this.#timer;
    const net = this.#nets[this.#places[node] = this.#netCount++];
    const isNew = node >= this.#graph.gateLimit;
    net.node = node;
    net.kind = undefined;
    net.isFreed = false;
    net.lost = net.gained = 0;
    net.readers = isNew ? 0 : timer.readers[node];
    net.fanout = isNew ? 0 : timer.fanoutLoads[node];
    net.allowedTransition = isNew ? timer.boundary.limits.maxTransition : timer.allowedTransitions[node];
    const wire = timer.model.wires.capacitance(net.readers | 0);
    for (let edge = 0; edge < 2; edge++) {
      net.loads[edge] = isNew ? 0 : timer.loads[2 * node + edge] - wire;
      net.lostShares[edge] = net.lostPrices[edge] = 0;
    }
    return net;
  }

  #build(net: Net, kind: Kind, fanins: ArrayLike<number>): void {
    net.kind = kind;
    net.loads[0] += kind.ownLoads[0];
    net.loads[1] += kind.ownLoads[1];
    this.#built.push(net);
    this.#fixedCost += kind.area + this.weights.pin * kind.size;
    for (let pin = 0; pin < kind.size; pin++) {
      const fanin = net.fanins[pin] = this.#net(fanins[pin]);
      this.#connectPin(fanin, kind, pin, 1);
      fanin.gained++;
    }
  }

  #remove(node: number): void {
    const kind = this.#timer.kindAt(node);
    const net = this.#net(node);
    net.loads[0] -= kind.ownLoads[0];
    net.loads[1] -= kind.ownLoads[1];
    this.#fixedCost -= kind.area + this.weights.pin * kind.size;
    for (let pin = node << PIN_BITS, end = pin + kind.size; pin < end; pin++) this.#leave(pin);
  }

  /** Counts a pin's load once more on a net (`step` 1), or once less (-1). */
  #connectPin(net: Net, kind: Kind, pin: number, step: number): void {
    net.loads[0] += step * kind.pinLoads[2 * pin];
    net.loads[1] += step * kind.pinLoads[2 * pin + 1];
    net.readers += step / kind.outputCount;
    net.fanout += step * kind.pinFanouts[pin];
    if (step > 0) net.allowedTransition = Math.min(net.allowedTransition, kind.pinMaxTransitions[pin]);
  }

  /** The same for any sink. */
  #connect(net: Net, sink: number, step: number): void {
    const timer = this.#timer;
    if (sink < timer.firstOutputSink) {
      return this.#connectPin(net, timer.kindAt(sink >> PIN_BITS), sink & MAX_FANINS - 1, step);
    }
    const { loads, fanoutLoad, maxTransition } = timer.boundary.sinks[sink - timer.firstOutputSink];
    net.loads[0] += step * loads[0];
    net.loads[1] += step * loads[1];
    net.readers += step;
    net.fanout += step * fanoutLoad;
    if (step > 0) net.allowedTransition = Math.min(net.allowedTransition, maxTransition);
  }

  #leave(sink: number): void {
    if (this.#stamps[sink] === this.#stamp) return;
    const timer = this.#timer;
    const net = this.#net(this.sourceOf(sink));
    this.#stamps[sink] = this.#stamp;
    this.#connect(net, sink, -1);
    net.lost++;
    for (let edge = 0; edge < 2; edge++) {
      net.lostPrices[edge] += timer.sinkTransitionPrices[2 * sink + edge];
      if (this.#graph.references[net.node] <= MAX_RECOUNTED) continue;
      net.lostShares[edge] += timer.priceOf(
        timer.softRequired[2 * net.node + edge] - timer.sinkRequired[2 * sink + edge],
      );
    }
  }

  /** Takes away the gates that have no reader left. */
  #free(): void {
    const graph = this.#graph;
    for (let k = 0; k < this.#netCount && this.#netCount < MAX_FREEING_NETS; k++) {
      const net = this.#nets[k];
      if (net.isFreed || net.kind || net.node < graph.firstGate) continue;
      if (graph.references[net.node] + net.gained > net.lost) continue;
      net.isFreed = true;
      this.#remove(net.node);
      k = -1;
    }
  }

  /** Gives a net its wire, and times it by the slopes of its present gate. */
  #load(net: Net): void {
    const timer = this.#timer;
    const { wires } = timer.model;
    const readers = Math.max(0, Math.ceil(net.readers));
    const wire = wires.capacitance(readers);
    net.loads[0] += wire;
    net.loads[1] += wire;
    net.resistance = wires.resistance(readers);
    net.branchLoad = wires.behind(readers, net.loads[0]);
    if (net.kind) return;
    for (let edge = 0; edge < 2; edge++) {
      const at = 2 * net.node + edge;
      const more = net.loads[edge] - timer.loads[at];
      net.times[edge] = timer.softArrivals[at] + more * timer.drives[at];
      net.transitions[edge] = Math.max(0, timer.transitions[at] + more * timer.transitionDrives[at]);
    }
  }

  #time(net: Net): void {
    const { estimator } = this.#timer;
    const kind = net.kind!;
    for (let at = 0; at < 2 * kind.size; at++) {
      const fanin = net.fanins[at >> 1];
      estimator.pinTimes[at] = fanin.times[at & 1];
      estimator.pinTransitions[at] = fanin.transitions[at & 1];
      estimator.wireDelays[at] = WIRE_SHARE * fanin.resistance * (fanin.branchLoad + kind.pinLoads[at]);
    }
    estimator.loads[0] = net.loads[0];
    estimator.loads[1] = net.loads[1];
    estimator.run(kind);
    for (let edge = 0; edge < 2; edge++) {
      net.times[edge] = estimator.times[edge];
      net.transitions[edge] = estimator.transitions[edge];
    }
    this.#editor.charge(PIN_WORK * kind.size);
  }

  /** The rise for a net's limits and sharing, and for the paths through the readers that stay. */
  #costOfNet(net: Net): number {
    const timer = this.#timer;
    const graph = this.#graph;
    const { node } = net;
    if (node < FIRST_INPUT) return 0;
    const isNew = node >= graph.gateLimit;
    const before = isNew ? 0 : graph.references[node];
    const after = before + net.gained - net.lost;
    let cost = isNew ? 0 : -this.excessCost(node);
    if (node >= graph.firstGate) cost += this.weights.sharing * (1 / (before || 1) - 1 / (after || 1));
    if (net.isFreed) return cost;
    cost += this.#costOfExcess(timer.excess(
      net.kind ? net.kind.limits : timer.limitsAt(node),
      LOAD_MARGIN * Math.max(net.loads[0], net.loads[1]),
      TRANSITION_MARGIN * Math.max(net.transitions[0], net.transitions[1]),
      net.fanout,
      net.allowedTransition,
    ));
    if (before === net.lost) return cost;
    for (let edge = 0; edge < 2; edge++) {
      const at = 2 * node + edge;
      const slower = net.transitions[edge] - timer.transitions[at];
      const wire = (net.resistance - timer.resistances[node]) * timer.loads[at] / before;
      const required = net.lost === 0 ? timer.softRequired[at] : this.#requiredByRest(net, edge);
      const late = net.times[edge] + wire + slower * timer.gains[at] - required;
      cost += timer.softness * (timer.priceOf(late) - timer.priceOf(timer.softArrivals[at] - required));
      cost += slower * Math.max(0, timer.transitionPrices[at] - net.lostPrices[edge]);
    }
    return cost;
  }

  #requiredByRest({ node, lostShares }: Net, edge: number): number {
    const { softRequired, sinkRequired, softness, firstOutputSink } = this.#timer;
    if (this.#graph.references[node] > MAX_RECOUNTED) {
      return softRequired[2 * node + edge] - softness * Math.log(Math.max(0.02, 1 - lostShares[edge]));
    }
    const fanouts = this.#graph.fanouts[node];
    const outputs = this.#graph.outputsOf[node];
    let negated = NEVER;
    for (let k = 0; k < fanouts.length + outputs.length; k++) {
      const sink = k < fanouts.length ? fanouts[k] : firstOutputSink + outputs[k - fanouts.length];
      if (this.#stamps[sink] !== this.#stamp) {
        negated = softMax(negated, -sinkRequired[2 * sink + edge], softness);
      }
    }
    return -negated;
  }

  #costOfMove(sink: number, net: Net): number {
    const timer = this.#timer;
    const from = this.sourceOf(sink);
    const load = sink < timer.firstOutputSink
      ? timer.kindAt(sink >> PIN_BITS).pinLoads[2 * (sink & MAX_FANINS - 1)]
      : 0;
    const wire = net.resistance * (load + net.branchLoad) - timer.wireConstant(from, load);
    let cost = 0;
    for (let edge = 0; edge < 2; edge++) {
      const at = 2 * sink + edge;
      const slower = net.transitions[edge] - timer.transitions[2 * from + edge];
      const late = net.times[edge] + wire + slower * timer.sinkGains[at] - timer.sinkRequired[at];
      const before = timer.priceOf(timer.softArrivals[2 * from + edge] - timer.sinkRequired[at]);
      cost += timer.softness * (timer.priceOf(late) - before) + slower * timer.sinkTransitionPrices[at];
    }
    return cost;
  }
}

/** The table of one variable. */
const WIRE = [0xaaaaaaaa | 0];
