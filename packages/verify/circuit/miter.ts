import { addLogic, Aig, FALSE, pruneAig, referenceCounts } from "@logos-stream/aig/unstable";
import type { Logic } from "@logos-stream/mbd-core";
import type { AlignedPair } from "./align.ts";

/** One value per input. */
export type Point = boolean[];

/**
 * What is left to prove: a graph with one output per output of the circuits, which is 1 where the
 * implementation is wrong. An engine that proves an output replaces it by the constant 0.
 */
export class Miter {
  readonly pair: AlignedPair;
  aig: Aig;
  /** The nodes below this one come from the specification. */
  firstImplNode: number;

  constructor(pair: AlignedPair) {
    const { spec, impl } = this.pair = pair;
    const aig = new Aig(spec.inputs.length, 2 * (spec.nodes.length + impl.nodes.length));
    const add = (logic?: Logic): number[] => {
      if (!logic) return spec.drivers.map(() => FALSE);
      const signals = addLogic(aig, logic);
      return logic.drivers.map((driver) => signals[driver]);
    };
    const expected = add(spec), free = add(spec.dontCares);
    this.firstImplNode = aig.size;
    const actual = add(impl), open = add(impl.dontCares);
    aig.outputs = expected.map((_, k) =>
      aig.and(free[k] ^ 1, aig.or(open[k], aig.xor(expected[k], actual[k])))
    );
    this.aig = aig;
    this.prune();
  }

  /** The positions of the outputs that are not proven yet. */
  get open(): number[] {
    return [...this.aig.outputs.keys()].filter((output) => this.aig.outputs[output] !== FALSE);
  }

  /** Records that some outputs are right. */
  close(outputs: readonly number[]): void {
    for (const output of outputs) this.aig.outputs[output] = FALSE;
  }

  /** Drops the nodes that only proven outputs needed. */
  prune(): void {
    const references = referenceCounts(this.aig).subarray(this.aig.firstAnd, this.firstImplNode);
    this.firstImplNode = references.reduce((kept, count) => kept + Math.sign(count), this.aig.firstAnd);
    this.aig = pruneAig(this.aig);
  }
}
