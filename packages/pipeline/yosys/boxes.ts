import { Aig, appendAig, mapLiteral, pruneAig } from "@logos-stream/aig/unstable";
import { type Handover, placeBoxes } from "./xaiger.ts";

/** Per node, whether a port depends on it, through logic and boxes. */
export function usedNodes(handover: Handover): Uint8Array {
  const { aig, primaryOutputs } = handover;
  const used = new Uint8Array(aig.size);
  const markCones = (stack: number[]): void => {
    while (stack.length > 0) {
      const node = stack.pop()! >> 1;
      if (!used[node] && aig.isAnd(node)) stack.push(aig.fanin0(node), aig.fanin1(node));
      used[node] = 1;
    }
  };
  markCones(aig.outputs.slice(aig.outputs.length - primaryOutputs));
  for (const { firstSource, outputs, firstSink, inputs } of placeBoxes(handover).reverse()) {
    const isUsed = outputs === 0 || used.subarray(firstSource + 1, firstSource + 1 + outputs).includes(1);
    if (isUsed) markCones(aig.outputs.slice(firstSink, firstSink + inputs));
  }
  return used;
}

/** Copies cones of one graph into another, each node once, over inputs that become known as it goes. */
class ConeCopier {
  /** Per node of the source, its literal in the target, or -1. */
  readonly images: Int32Array;
  readonly #source: Aig;
  readonly #target: Aig;

  constructor(source: Aig, target: Aig) {
    this.images = new Int32Array(source.size).fill(-1, 1);
    this.#source = source;
    this.#target = target;
  }

  /** The inputs of the cone must have their images. */
  copy(literal: number): number {
    const { images } = this;
    for (const stack = [literal >> 1]; stack.length > 0;) {
      const node = stack.at(-1)!;
      if (images[node] >= 0) {
        stack.pop();
        continue;
      }
      const a = this.#source.fanin0(node);
      const b = this.#source.fanin1(node);
      if (images[a >> 1] < 0 || images[b >> 1] < 0) stack.push(a >> 1, b >> 1);
      else images[node] = this.#target.and(mapLiteral(images, a), mapLiteral(images, b));
    }
    return mapLiteral(images, literal);
  }
}

/**
 * The same design without the boxes whose outputs reach no port, and with logic in place of those whose serial
 * numbers are in `opened`. Those must have their functions.
 */
export function reduceBoxes(handover: Handover, opened: ReadonlySet<number> = new Set()): Handover {
  const { aig, primaryInputs, primaryOutputs, boxLogic } = handover;
  const used = usedNodes(handover);
  const live = placeBoxes(handover).filter(({ firstSource, outputs }) =>
    outputs === 0 || used.subarray(firstSource + 1, firstSource + 1 + outputs).includes(1)
  );
  const boxes = live.filter(({ serial }) => !opened.has(serial));
  const reduced = new Aig(boxes.reduce((sum, box) => sum + box.outputs, primaryInputs), aig.andCount);
  const copier = new ConeCopier(aig, reduced);
  let sources = 0;
  const newSources = (length: number): number[] => Array.from({ length }, () => reduced.input(sources++));
  copier.images.set(newSources(primaryInputs), 1);
  for (const { serial, firstSink, inputs, firstSource, outputs } of live) {
    const pins = aig.outputs.slice(firstSink, firstSink + inputs).map((literal) => copier.copy(literal));
    if (opened.has(serial)) {
      const roots = boxLogic!.outputs.slice(firstSource - primaryInputs, firstSource - primaryInputs + outputs);
      copier.images.set(appendAig(reduced, boxLogic!, pins.slice(0, boxLogic!.inputCount), roots), firstSource + 1);
    } else {
      reduced.outputs.push(...pins);
      copier.images.set(newSources(outputs), firstSource + 1);
    }
  }
  for (const port of aig.outputs.slice(aig.outputs.length - primaryOutputs)) reduced.outputs.push(copier.copy(port));
  return { ...handover, aig: pruneAig(reduced), boxes, boxLogic: undefined };
}
