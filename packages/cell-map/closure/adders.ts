import { bitAt } from "@logos-stream/aig/unstable";
import { FIRST_INPUT, type Graph, PIN_BITS } from "@logos-stream/netlist/unstable";
import type { Kind } from "../timing/kind.ts";
import type { PriceTimer } from "../timing/price_timer.ts";
import { complementOf } from "./buffering.ts";
import { MAX_PAIR_INPUTS, ordersOf, type Palette } from "./palette.ts";
import type { Trial } from "./trial.ts";

/** The cuts that each node keeps, and the gates over the same leaves that are paired. */
const MAX_CUTS = 10;
const MAX_PARTNERS = 8;

/** A node as a function of a few others, which are in rising order. */
interface SmallCut {
  readonly leaves: readonly number[];
  readonly table: number;
}

/** The value of a cut where the nodes of `leaves` have the bits of `minterm`. */
function valueOf(cut: SmallCut, leaves: readonly number[], minterm: number): number {
  return cut.table >>
      cut.leaves.reduce((own, leaf, k) => own | (minterm >> leaves.indexOf(leaf) & 1) << k, 0) & 1;
}

/** The small cuts of a gate, from those of its fanins. A buffer or an inverter is never a leaf. */
function cutsOf(graph: Graph, kind: Kind, node: number, known: SmallCut[][]): SmallCut[] {
  let partial = [{ leaves: [] as number[], parts: [] as SmallCut[] }];
  for (let pin = 0; pin < kind.size; pin++) {
    partial = partial.flatMap(({ leaves, parts }) =>
      known[graph.fanins[node << PIN_BITS | pin]].flatMap((cut) => {
        const more = cut.leaves.filter((leaf) => !leaves.includes(leaf));
        return leaves.length + more.length > MAX_PAIR_INPUTS
          ? []
          : [{ leaves: [...leaves, ...more], parts: [...parts, cut] }];
      })
    ).slice(0, 2 * MAX_CUTS);
  }
  const cuts = new Map<string, SmallCut>(kind.size > 1 ? [["", { leaves: [node], table: 2 }]] : []);
  for (const { leaves, parts } of partial) {
    leaves.sort((a, b) => a - b);
    let table = 0;
    for (let minterm = 0; minterm < 1 << leaves.length; minterm++) {
      const point = parts.reduce((bits, part, pin) => bits | valueOf(part, leaves, minterm) << pin, 0);
      table |= bitAt(kind.table, point) << minterm;
    }
    if (cuts.size < MAX_CUTS) cuts.set(`:${leaves}`, { leaves, table });
  }
  return [...cuts.values()];
}

/** A cell with two outputs, wired to some leaves. */
interface Wiring {
  readonly kinds: readonly Kind[];
  /** Per pin: twice its leaf's place, plus 1 if it is complemented. */
  readonly literals: readonly number[];
  readonly tables: readonly number[];
}

function wiringsOf(kinds: readonly Kind[]): Wiring[] {
  const { size } = kinds[0];
  return ordersOf(size).flatMap((order) =>
    Array.from({ length: 1 << size }, (_, phases) => {
      const literals = order.map((leaf) => 2 * leaf + (phases >> leaf & 1));
      const tables = kinds.map(({ table }) => {
        let own = 0;
        for (let minterm = 0; minterm < 1 << size; minterm++) {
          own |= bitAt(
            table,
            order.reduce((bits, leaf, pin) => bits | ((minterm ^ phases) >> leaf & 1) << pin, 0),
          ) << minterm;
        }
        return own;
      });
      return { kinds, literals, tables };
    })
  );
}

/** Puts cells with two outputs, such as half and full adders, in the place of two gates, wherever that costs less. */
export class Pairing {
  readonly #graph: Graph;
  readonly #timer: PriceTimer;
  readonly #palette: Palette;
  readonly #trial: Trial;

  constructor(graph: Graph, timer: PriceTimer, palette: Palette, trial: Trial) {
    this.#graph = graph;
    this.#timer = timer;
    this.#palette = palette;
    this.#trial = trial;
  }

  /** Goes over the netlist once, or until `isFull` says that the graph has no room. */
  run(isFull: () => boolean): void {
    const graph = this.#graph;
    if (this.#palette.inverters.length === 0 || this.#palette.pairs.length === 0) return;
    const wirings = this.#palette.pairs.flatMap(wiringsOf);
    const groups = this.#groups();
    // A node that is written again has gone, and its number may stand for another signal.
    const given = graph.revisions.slice();
    const stays = (node: number): boolean =>
      node < graph.firstGate || graph.isGate(node) && graph.revisions[node] === given[node];
    for (const members of groups) {
      const { leaves } = members[0][1];
      const mask = (1 << (1 << leaves.length)) - 1;
      let best: [Wiring, number[], number[]] | undefined;
      let least = 0;
      if (isFull() || !leaves.every(stays)) continue;
      for (const wiring of wirings.filter(({ literals }) => literals.length === leaves.length)) {
        const found = wiring.tables.map((table) =>
          members.find(([node, cut]) => (cut.table === table || cut.table === (table ^ mask)) && stays(node))
        );
        if (!found[0] || !found[1] || found[0] === found[1]) continue;
        const nodes = found.map((member) => member![0]);
        const flips = found.map((member, k) => +(member![1].table !== wiring.tables[k]));
        const cost = this.#try(leaves, wiring, nodes, flips);
        if (cost >= least) continue;
        least = cost;
        best = [wiring, nodes, flips];
      }
      if (best) this.#commit(leaves, ...best, given);
    }
  }

  /** The gates that have a cut with the same leaves, the widest cuts first. */
  #groups(): [number, SmallCut][][] {
    const graph = this.#graph;
    const known: SmallCut[][] = Array.from({ length: graph.gateLimit }, (_, node) => [
      node < FIRST_INPUT ? { leaves: [], table: node } : { leaves: [node], table: 2 },
    ]);
    const groups = new Map<string, [number, SmallCut][]>();
    for (const node of graph.topologicalOrder()) {
      const kind = this.#timer.kindAt(node);
      if (kind.outputCount > 1) continue;
      known[node] = cutsOf(graph, kind, node, known);
      for (const cut of kind.size > 1 ? known[node].filter(({ leaves }) => leaves.length > 1) : []) {
        const members = groups.get(`${cut.leaves}`) ?? [];
        if (members.length < MAX_PARTNERS) members.push([node, cut]);
        groups.set(`${cut.leaves}`, members);
      }
    }
    const width = (members: [number, SmallCut][]): number => members[0][1].leaves.length;
    return [...groups.values()].filter(({ length }) => length > 1).sort((a, b) => width(b) - width(a));
  }

  #try(leaves: readonly number[], { kinds, literals }: Wiring, nodes: number[], flips: number[]): number {
    const graph = this.#graph;
    const trial = this.#trial;
    const inverter = this.#palette.inverters[0].kind;
    trial.begin();
    const fanins = literals.map((literal) => {
      const leaf = leaves[literal >> 1];
      const complement = literal & 1 ? complementOf(graph, this.#timer, leaf, -1) : leaf;
      return complement >= 0 ? complement : trial.add(inverter, [leaf]);
    });
    kinds.forEach((kind, k) => {
      const output = trial.add(kind, fanins);
      const complement = flips[k] ? complementOf(graph, this.#timer, nodes[k], -1) : -1;
      if (complement >= 0) trial.moveAll(complement, output);
      const isNeeded = flips[k] && graph.references[nodes[k]] > (complement >= 0 ? 1 : 0);
      if (!flips[k] || isNeeded) trial.moveAll(nodes[k], isNeeded ? trial.add(inverter, [output]) : output);
    });
    return trial.cost();
  }

  #commit(
    leaves: readonly number[],
    wiring: Wiring,
    nodes: number[],
    flips: number[],
    given: Int32Array,
  ): void {
    const graph = this.#graph;
    const readers = nodes.flatMap((node) => [node, complementOf(graph, this.#timer, node, -1)])
      .flatMap((node) => node < 0 ? [] : graph.fanouts[node].map((pin) => pin >> PIN_BITS))
      .filter((reader) => graph.revisions[reader] === given[reader]);
    this.#try(leaves, wiring, nodes, flips);
    this.#trial.commit();
    // These have only been given other fanins of the same signals.
    for (const reader of readers) if (graph.isGate(reader)) given[reader] = graph.revisions[reader];
  }
}
