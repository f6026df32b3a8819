import type { Random } from "@logos-stream/mbd-core/unstable";
import { type Graph, NIL } from "./graph.ts";
import { NodeSet } from "./node_set.ts";
import { FIRST_GATE, MAX_GATES, Patch, resolve } from "./patch.ts";

/** The most nodes that count as freed with a node; without a bound, a long chain takes quadratic time. */
const MAX_FREED = 40;

/** A level that no node reaches. */
export const ANY_LEVEL = 1 << 29;

/**
 * Chooses the cheapest of the patches that are offered for one node, and applies it.
 *
 * An AND node costs 1, and `sharedCost` more if it has several references. With 0 the total counts nodes.
 * With 1 it counts the literals of the factored forms that the fanout-free trees are, since a tree has one
 * more leaf than it has nodes.
 */
export class Editor {
  readonly graph: Graph;
  /** The open node, then those that only it keeps in use: its maximum fanout-free cone. */
  readonly freed = new NodeSet();
  /** The best patch so far, if `found`. */
  readonly best = new Patch();
  found = false;
  /** The most change in cost that is acceptable; once a patch saves, the change that `best` makes. */
  change = 0;
  /** The cost that goes with the open node. */
  saving = 0;
  /** After `commit`, the literal of each of the patch's gates. */
  readonly gateLiterals = new Int32Array(MAX_GATES);
  /** The number of patches priced so far. */
  offers = 0;
  readonly #sharedCost: number;
  readonly #random: Random | undefined;
  readonly #gateLevels = new Int32Array(MAX_GATES);
  readonly #gateReferences = new Int32Array(MAX_GATES);
  /** The nodes that have gained a reference for the moment, once for each. */
  readonly #borrowed = new Int32Array(2 * (MAX_GATES + MAX_FREED + 2));
  #borrowedCount = 0;
  #node = 0;
  #maxChange = 0;
  #maxLevel = 0;
  #rank = 0;

  /** Among equally cheap patches, `random` picks any; without it, the shallowest wins. */
  constructor(graph: Graph, sharedCost: number, random?: Random) {
    this.graph = graph;
    this.#sharedCost = sharedCost;
    this.#random = random;
  }

  /** The most new gates that a patch can have and still be taken. */
  get affordableGates(): number {
    const rootCost = this.graph.references[this.#node] > 1 ? this.#sharedCost : 0;
    return this.saving + this.change - rootCost;
  }

  /** Starts on a node. Until `close`, the graph's references are as if the node had no fanins. */
  open(node: number, maxChange: number, maxLevel = ANY_LEVEL): void {
    const { freed } = this, { fanins, references, firstAnd } = this.graph;
    this.#node = node;
    this.#maxLevel = maxLevel;
    this.change = this.#maxChange = maxChange;
    this.found = false;
    freed.clear();
    freed.add(node);
    let saving = references[node] > 1 ? 1 + this.#sharedCost : 1;
    for (let side = 0; side < 2 * freed.size; side++) {
      const fanin = fanins[2 * freed.nodes[side >> 1] + (side & 1)] >> 1, left = --references[fanin];
      if (fanin < firstAnd || left > 1) continue;
      saving += left === 1 ? this.#sharedCost : 1;
      if (left === 0 && freed.size < MAX_FREED) freed.add(fanin);
    }
    this.saving = saving;
  }

  /** Prices a patch, with the nodes that it can share, and keeps it if it is the best so far. */
  offer(patch: Patch): void {
    this.offers++;
    if (!this.#match(patch)) return;
    const root = resolve(patch.root, this.gateLiterals), level = this.#levelOf(root);
    if (level > this.#maxLevel) return;
    const added = this.#price(patch, root) - this.saving;
    // Where the cost may rise, all that stay within the allowance tie, or a search would seldom go uphill.
    const change = added < 0 ? added : Math.max(added, this.#maxChange);
    if (change > this.change) return;
    const rank = this.#random ? this.#random.word() >> 2 : level;
    if (this.found && change === this.change && rank >= this.#rank) return;
    this.best.copy(patch);
    this.found = true;
    this.change = change;
    this.#rank = rank;
  }

  /** Restores the references. */
  close(): void {
    const { nodes, size } = this.freed, { fanins, references } = this.graph;
    for (let side = 0; side < 2 * size; side++) references[fanins[2 * nodes[side >> 1] + (side & 1)] >> 1]++;
  }

  /** After `close`, adds the best patch's gates to the graph and returns its literal. */
  build(): number {
    const { graph, gateLiterals } = this, { operands, gates, root } = this.best;
    graph.unhash(this.#node);
    for (let gate = 0; gate < gates; gate++) {
      const a = resolve(operands[2 * gate], gateLiterals), b = resolve(operands[2 * gate + 1], gateLiterals);
      gateLiterals[gate] = graph.and(a, b);
    }
    return resolve(root, gateLiterals);
  }

  /** Puts the literal that `build` returned in the node's place. */
  commit(literal: number): void {
    this.graph.replace(this.#node, literal);
    for (let gate = 0; gate < this.best.gates; gate++) this.graph.release(this.gateLiterals[gate] >> 1);
  }

  #levelOf(literal: number): number {
    return literal < FIRST_GATE
      ? this.graph.levels[literal >> 1]
      : this.#gateLevels[literal - FIRST_GATE >> 1];
  }

  /** Looks the gates up in the graph. Returns false if the patch is the node as it stands, or too dear. */
  #match({ operands, gates }: Patch): boolean {
    const literals = this.gateLiterals;
    let spare = this.affordableGates;
    for (let gate = 0; gate < gates; gate++) {
      const a = resolve(operands[2 * gate], literals), b = resolve(operands[2 * gate + 1], literals);
      const existing = a < FIRST_GATE && b < FIRST_GATE ? this.graph.find(a, b) : NIL;
      if (existing >> 1 === this.#node) return false;
      if (existing === NIL && --spare < 0) return false;
      literals[gate] = existing === NIL ? FIRST_GATE + 2 * gate : existing;
      this.#gateLevels[gate] = 1 + Math.max(this.#levelOf(a), this.#levelOf(b));
      this.#gateReferences[gate] = 0;
    }
    return true;
  }

  #price({ operands, gates }: Patch, root: number): number {
    const { fanins, references } = this.graph, borrowed = this.#borrowed;
    let cost = this.#refer(root) + (references[this.#node] > 1 ? this.#refer(root) : 0);
    for (let side = 0; side < 2 * gates; side++) {
      if (this.gateLiterals[side >> 1] >= FIRST_GATE) {
        cost += this.#refer(resolve(operands[side], this.gateLiterals));
      }
    }
    // A negative entry is a freed node that has come back into use, and so needs its fanins.
    for (let k = 0; k < this.#borrowedCount; k++) {
      if (borrowed[k] >= 0) continue;
      const node = borrowed[k] = ~borrowed[k];
      cost += this.#refer(fanins[2 * node]) + this.#refer(fanins[2 * node + 1]);
    }
    while (this.#borrowedCount > 0) references[borrowed[--this.#borrowedCount]]--;
    return cost;
  }

  /** Adds a reference for the moment, and returns what that costs. */
  #refer(literal: number): number {
    let before: number;
    if (literal >= FIRST_GATE) before = this.#gateReferences[literal - FIRST_GATE >> 1]++;
    else {
      const node = literal >> 1;
      if (node < this.graph.firstAnd) return 0;
      before = this.graph.references[node]++;
      this.#borrowed[this.#borrowedCount++] = before === 0 && this.freed.has(node) ? ~node : node;
    }
    return before === 0 ? 1 : before === 1 ? this.#sharedCost : 0;
  }
}
