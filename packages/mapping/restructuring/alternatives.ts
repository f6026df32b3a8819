import { Aig, appendAig, mapLiteral, referenceCounts } from "@logos-stream/aig/unstable";
import type { Random, Run } from "@logos-stream/mbd-core/unstable";
import {
  type Costs,
  FIRST_INPUT,
  firstGate,
  Gate,
  isBox,
  type Netlist,
  nodeCount,
} from "@logos-stream/netlist/unstable";
import { PIN_BITS, pinDelay } from "@logos-stream/netlist/unstable";
import { choicesOf, provenClasses } from "@logos-stream/optimize/unstable";
import type { Box, KnownGate, Subject } from "../covering/subject.ts";
import { faninsOf, isLogic, tableOf } from "./cone.ts";
import { addFunction } from "./structures.ts";

/**
 * A netlist as and-inverter gates, with any number of other structures for its signals. They are equal by the way that
 * they were made, so offering them as choices needs no proof.
 */
export class Alternatives {
  /** Holds every structure. Its outputs read the first, which is drawn at random. */
  readonly aig: Aig;
  /** Per node of the netlist, its literal. */
  readonly literals: Int32Array;
  /** The netlist's node behind each input of the graph. */
  readonly sources: number[] = [];
  readonly #netlist: Netlist;
  readonly #boxes: Box[] = [];
  /** Pairs of equal literals. */
  readonly #equal: number[] = [];

  constructor(netlist: Netlist, costs: Costs, random: Random) {
    const outputs = [...netlist.outputs];
    for (let node = FIRST_INPUT; node < nodeCount(netlist); node++) {
      if (!isLogic(netlist, node)) this.sources.push(node);
      if (!isBox(netlist, node)) continue;
      const delays = [...faninsOf(netlist, node)].map((_, pin) =>
        pinDelay(netlist, costs, node << PIN_BITS | pin)
      );
      this.#boxes.push({ kind: netlist.kinds[node], firstOutput: outputs.length, delays });
      outputs.push(...faninsOf(netlist, node));
    }
    this.#netlist = netlist;
    this.aig = new Aig(this.sources.length, 8 * nodeCount(netlist));
    this.literals = new Int32Array(nodeCount(netlist));
    this.literals[1] = 1;
    this.sources.forEach((node, position) => this.literals[node] = this.aig.input(position));
    for (let node = firstGate(netlist); node < nodeCount(netlist); node++) {
      if (isLogic(netlist, node)) this.literals[node] = this.drawStructure(node, random);
    }
    this.aig.outputs = outputs.map((node) => this.literals[node]);
  }

  /** Adds a random structure for a gate, and returns its literal. */
  drawStructure(node: number, random: Random): number {
    const fanins = [...faninsOf(this.#netlist, node)].map((fanin) => this.literals[fanin]);
    return addFunction(this.aig, tableOf(this.#netlist, node), fanins, random);
  }

  /** Records that two literals are equal. */
  equate(first: number, second: number): void {
    if (first !== second) this.#equal.push(first, second);
  }

  /** Copies the nodes in use of a graph over the same inputs, and returns the literal of each, or -1. */
  include(other: Aig): Int32Array {
    const used = referenceCounts(other);
    const images = new Int32Array(other.size).fill(-1, 1);
    images.set(this.aig.inputs(), 1);
    for (let node = other.firstAnd; node < other.size; node++) {
      if (used[node] === 0) continue;
      images[node] = this.aig.and(
        mapLiteral(images, other.fanin0(node)),
        mapLiteral(images, other.fanin1(node)),
      );
    }
    return images;
  }

  /** The choices that are known, with the netlist's own gates among them. */
  toSubject(): Subject {
    return this.#subjectOf(this.aig, this.#knownClasses(), this.literals, this.aig.outputs);
  }

  /**
   * The choices that SAT finds between the first structure and other graphs with the same outputs, which take the
   * lead.
   */
  provenSubject(graphs: readonly Aig[], run: Run): Subject {
    const union = new Aig(this.aig.inputCount, 2 * this.aig.andCount);
    const [outputs] = graphs.map((graph) => appendAig(union, graph));
    const literals = Int32Array.from(appendAig(union, this.aig, union.inputs(), [...this.literals]));
    return this.#subjectOf(union, provenClasses(union, run), literals, outputs);
  }

  #subjectOf(union: Aig, classes: Int32Array, literals: Int32Array, outputs: readonly number[]): Subject {
    const netlist = this.#netlist;
    const { aig, nextChoice, images } = choicesOf(
      union,
      classes,
      outputs.map((output) => mapLiteral(classes, output)),
    );
    const imageOf = (node: number): number => mapLiteral(images, mapLiteral(classes, literals[node]));
    const known: KnownGate[] = [];
    for (let node = firstGate(netlist); node < nodeCount(netlist); node++) {
      if (isBox(netlist, node) || imageOf(node) < 0) continue;
      const gate = new Gate().set(
        netlist.kinds[node],
        faninsOf(netlist, node).map(imageOf),
        tableOf(netlist, node),
      );
      known.push({ literal: imageOf(node), gate });
    }
    return { aig, nextChoice, boxes: this.#boxes, known };
  }

  /** Per node, the literal of the first node that it equals. */
  #knownClasses(): Int32Array {
    const classes = new Int32Array(this.aig.size).map((_, node) => 2 * node);
    const find = (literal: number): number => {
      while (classes[literal >> 1] >> 1 !== literal >> 1) {
        classes[literal >> 1] = mapLiteral(classes, classes[literal >> 1]);
        literal = mapLiteral(classes, literal);
      }
      return literal;
    };
    for (let at = 0; at < this.#equal.length; at += 2) {
      const first = find(this.#equal[at]);
      const second = find(this.#equal[at + 1]);
      const later = Math.max(first, second);
      classes[later >> 1] = Math.min(first, second) ^ later & 1;
    }
    return classes.map((literal) => find(literal));
  }
}
