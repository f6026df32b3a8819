import { simulateAnd } from "@logos-stream/aig/unstable";
import { type Graph, NIL } from "../graph/graph.ts";
import { NodeSet } from "../graph/node_set.ts";
import type { Patterns } from "./patterns.ts";

/** The most nodes through which a change is followed. Beyond them it counts as observed. */
export const MAX_REGION = 200;

/** Finds the patterns on which a node's value matters, by simulating its fanouts with the node flipped. */
export class Observability {
  /** The node and everything that depends on it, except sinks. */
  readonly fanoutCone = new NodeSet();
  /** The start of the fanout cone, fanins first. */
  readonly region = new NodeSet();
  /** The members of the region that something outside it reads. */
  readonly exits = new NodeSet();
  /** The patterns on which flipping the node changes an exit. */
  readonly care: Int32Array;
  readonly #graph: Graph;
  readonly #patterns: Patterns;
  readonly #firstSpareRow: number;
  /** Per member of the region, the literal whose row holds its values with the node flipped. */
  readonly #flipped: Int32Array;

  /** Uses {@linkcode MAX_REGION} rows of the patterns from `firstSpareRow`, which no node may reach. */
  constructor(graph: Graph, patterns: Patterns, firstSpareRow: number) {
    this.#graph = graph;
    this.#patterns = patterns;
    this.#firstSpareRow = firstSpareRow;
    this.#flipped = new Int32Array(firstSpareRow);
    this.care = new Int32Array(patterns.words);
  }

  /** Computes everything for one node, with a region of at most `limit` nodes. */
  analyze(node: number, limit: number): void {
    this.#markFanoutCone(node);
    this.#growRegion(node, limit);
    const { region } = this, { fanins } = this.#graph, { values, words } = this.#patterns;
    this.#flipped[node] = 2 * node + 1;
    for (let k = 1; k < region.size; k++) {
      const member = region.nodes[k], row = this.#firstSpareRow + k;
      simulateAnd(values, words, row, this.#image(fanins[2 * member]), this.#image(fanins[2 * member + 1]));
      this.#flipped[member] = 2 * row;
    }
    this.care.fill(0);
    this.exits.clear();
    for (let k = 0; k < region.size; k++) this.#observe(region.nodes[k]);
  }

  /** Gives the region the values that it will have once `literal` has replaced the node. */
  adopt(literal: number): void {
    const { nodes, size } = this.region, { values, words } = this.#patterns;
    const before = nodes[0] * words, after = (literal >> 1) * words, flip = -(literal & 1) | 0;
    for (let word = 0; word < words; word++) {
      const changed = values[before + word] ^ values[after + word] ^ flip;
      for (let k = 1; k < size && changed !== 0; k++) {
        const at = nodes[k] * words + word;
        values[at] ^= (values[at] ^ values[(this.#firstSpareRow + k) * words + word]) & changed;
      }
    }
  }

  #image(literal: number): number {
    return this.region.has(literal >> 1) ? this.#flipped[literal >> 1] ^ literal & 1 : literal;
  }

  #markFanoutCone(node: number): void {
    const { firstFanout, nextFanout, firstAnd } = this.#graph, cone = this.fanoutCone;
    cone.clear();
    cone.add(node);
    for (let k = 0; k < cone.size; k++) {
      for (let edge = firstFanout[cone.nodes[k]]; edge !== NIL; edge = nextFanout[edge]) {
        if (edge >> 1 >= firstAnd) cone.add(edge >> 1);
      }
    }
  }

  #growRegion(node: number, limit: number): void {
    const { fanins, firstFanout, nextFanout, firstAnd } = this.#graph, { region, fanoutCone } = this;
    region.clear();
    region.add(node);
    for (let k = 0; k < region.size; k++) {
      for (let edge = firstFanout[region.nodes[k]]; edge !== NIL; edge = nextFanout[edge]) {
        if (region.size >= limit) return;
        const other = fanins[edge ^ 1] >> 1;
        if (edge >> 1 >= firstAnd && (region.has(other) || !fanoutCone.has(other))) region.add(edge >> 1);
      }
    }
  }

  #observe(member: number): void {
    const { firstFanout, nextFanout, firstAnd, inputCount } = this.#graph, { outputCare } = this.#patterns;
    for (let edge = firstFanout[member]; edge !== NIL; edge = nextFanout[edge]) {
      const reader = edge >> 1;
      if (this.region.has(reader)) continue;
      this.exits.add(member);
      if (reader >= firstAnd || outputCare === undefined) return this.#addChanges(member);
      if (edge & 1) this.#addChanges(member, outputCare[reader - inputCount - 1]);
    }
  }

  #addChanges(member: number, mask?: Int32Array): void {
    const { care } = this, { values, words } = this.#patterns, flipped = this.#flipped[member];
    const before = member * words, after = (flipped >> 1) * words, flip = -(flipped & 1) | 0;
    for (let word = 0; word < words; word++) {
      const changed = values[before + word] ^ values[after + word] ^ flip;
      care[word] |= mask === undefined ? changed : changed & mask[word];
    }
  }
}
