import { type Aig, FALSE, mapLiteral, trivialAnd, TRUE } from "@logos-stream/aig/unstable";
import { type Graph, NIL } from "../graph/graph.ts";
import type { NodeSet } from "../graph/node_set.ts";
import { MAX_GATES, type Patch, resolve } from "../graph/patch.ts";
import { Justifier } from "./justifier.ts";
import { MAX_REGION, type Observability } from "./observability.ts";

/** Nodes that a question may need: the patch, and two copies of the region with comparisons. */
const SCRATCH_NODES = MAX_GATES + 10 * MAX_REGION;

/** Proves that a patch, which agrees with a node on a sample, may replace it on every pattern. */
export class PatchProver {
  readonly justifier: Justifier;
  readonly #graph: Graph;
  readonly #firstScratch: number;
  /** Per output, the literal that is 1 where its value is free. */
  readonly #dontCares: number[] | undefined;
  #nextScratch = 0;
  readonly #gateLiterals = new Int32Array(MAX_GATES);
  /** Per member of the region, its literal if the node is 0, and then if it is 1. */
  readonly #cofactors: Int32Array;

  /** Writes its questions into the graph's arrays from `firstScratch` on, which no node may reach. */
  constructor(graph: Graph, firstScratch: number, dontCares?: Aig) {
    this.#graph = graph;
    graph.reserve(firstScratch + (dontCares?.andCount ?? 0) + graph.firstAnd + SCRATCH_NODES - graph.size);
    this.#nextScratch = firstScratch;
    this.#dontCares = dontCares && this.#copy(dontCares);
    this.#firstScratch = this.#nextScratch;
    this.#cofactors = new Int32Array(2 * firstScratch);
    this.justifier = new Justifier(graph);
  }

  /** Looks for a pattern on which the patch differs from the analysed node and an exit shows it. */
  refute(patch: Patch, observability: Observability, work: number): "sat" | "unsat" | "unknown" {
    const gates = this.#gateLiterals, node = observability.region.nodes[0];
    this.#nextScratch = this.#firstScratch;
    for (let gate = 0; gate < patch.gates; gate++) {
      gates[gate] = this.#and(
        resolve(patch.operands[2 * gate], gates),
        resolve(patch.operands[2 * gate + 1], gates),
      );
    }
    const replacement = resolve(patch.root, gates);
    let observed = -1;
    for (let phase = 0; phase < 2; phase++) {
      const before = 2 * node ^ phase, after = replacement ^ phase ^ 1;
      if (this.justifier.solve(before, after, TRUE, work >> 3) === "unsat") continue;
      if (observed < 0) observed = this.#observed(observability);
      const status = this.justifier.solve(before, after, observed, work);
      if (status !== "unsat") return status;
    }
    return "unsat";
  }

  #copy(aig: Aig): number[] {
    const images = new Int32Array(aig.size);
    images.set(aig.inputs(), 1);
    for (let node = aig.firstAnd; node < aig.size; node++) {
      images[node] = this.#and(mapLiteral(images, aig.fanin0(node)), mapLiteral(images, aig.fanin1(node)));
    }
    return aig.outputs.map((output) => mapLiteral(images, output));
  }

  /** Where a change of an exit does not show, as it leaves the region only through outputs that are free. */
  #hidden(exit: number, region: NodeSet): number {
    if (this.#dontCares === undefined) return FALSE;
    const { firstFanout, nextFanout, firstAnd, inputCount } = this.#graph;
    let hidden = TRUE;
    for (let edge = firstFanout[exit]; edge !== NIL; edge = nextFanout[edge]) {
      const reader = edge >> 1;
      if (reader >= firstAnd && !region.has(reader)) return FALSE;
      if (reader < firstAnd && edge & 1) hidden = this.#and(hidden, this.#dontCares[reader - inputCount - 1]);
    }
    return hidden;
  }

  /** The Boolean difference of the exits with respect to the node. */
  #observed({ region, exits }: Observability): number {
    const { fanins } = this.#graph, cofactors = this.#cofactors, node = region.nodes[0];
    cofactors[2 * node] = FALSE;
    cofactors[2 * node + 1] = TRUE;
    let observed = exits.has(node) ? this.#hidden(node, region) ^ 1 : FALSE;
    for (let k = 1; k < region.size && observed !== TRUE; k++) {
      const member = region.nodes[k], a = fanins[2 * member], b = fanins[2 * member + 1];
      for (let value = 0; value < 2; value++) {
        cofactors[2 * member + value] = this.#and(
          region.has(a >> 1) ? cofactors[a & ~1 | value] ^ a & 1 : a,
          region.has(b >> 1) ? cofactors[b & ~1 | value] ^ b & 1 : b,
        );
      }
      if (!exits.has(member)) continue;
      const low = cofactors[2 * member], high = cofactors[2 * member + 1];
      const same = this.#and(this.#and(low, high ^ 1) ^ 1, this.#and(low ^ 1, high) ^ 1);
      observed = this.#and(observed ^ 1, this.#and(same ^ 1, this.#hidden(member, region) ^ 1) ^ 1) ^ 1;
    }
    return observed;
  }

  #and(a: number, b: number): number {
    const trivial = trivialAnd(a, b), graph = this.#graph;
    if (trivial >= 0) return trivial;
    const node = this.#nextScratch++;
    graph.fanins[2 * node] = a;
    graph.fanins[2 * node + 1] = b;
    graph.relevel(node);
    return 2 * node;
  }
}
