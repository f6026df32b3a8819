import { Aig, appendAig, mapLiteral, pruneAig } from "@logos-stream/aig/unstable";
import { type Handover, placeBoxes, type PlacedBox } from "./xaiger.ts";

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
  for (const box of placeBoxes(handover).reverse()) if (isUsed(box, used)) markCones(pinsOf(box, aig));
  return used;
}

/** Whether a port depends on a box, given the {@linkcode usedNodes}. */
export function isUsed({ firstSource, outputs }: PlacedBox, used: Uint8Array): boolean {
  return outputs === 0 || used.subarray(firstSource + 1, firstSource + 1 + outputs).includes(1);
}

/** The literals on a box's input pins. */
export function pinsOf({ firstSink, inputs }: PlacedBox, aig: Aig): number[] {
  return aig.outputs.slice(firstSink, firstSink + inputs);
}

/** The same design with only the boxes in `kept`. Any other that is needed becomes logic, and must have its function. */
export function keepBoxes(handover: Handover, kept: PlacedBox[]): Handover {
  const { aig, primaryInputs, primaryOutputs, boxLogic } = handover;
  const target = new Aig(kept.reduce((sum, box) => sum + box.outputs, primaryInputs), aig.andCount);
  const images = new Int32Array(aig.size).fill(-1, 1);
  let sources = 0;
  for (const { firstSource, outputs } of [{ firstSource: 0, outputs: primaryInputs }, ...kept]) {
    for (let k = 0; k < outputs; k++) images[firstSource + 1 + k] = target.input(sources++);
  }
  const owners = placeBoxes(handover).flatMap((box) => new Array<PlacedBox>(box.outputs).fill(box));

  const sinks = kept.flatMap((box) => pinsOf(box, aig)).concat(
    aig.outputs.slice(aig.outputs.length - primaryOutputs),
  );
  for (const stack = sinks.toReversed(); stack.length > 0;) {
    const node = stack.at(-1)! >> 1;
    if (images[node] >= 0) {
      stack.pop();
      continue;
    }
    const boxOutput = node - 1 - primaryInputs;
    const fanins = aig.isAnd(node) ? [aig.fanin0(node), aig.fanin1(node)] : pinsOf(owners[boxOutput], aig);
    if (fanins.some((fanin) => images[fanin >> 1] < 0)) {
      stack.push(...fanins);
      continue;
    }
    const copies = fanins.map((fanin) => mapLiteral(images, fanin));
    images[node] = aig.isAnd(node)
      ? target.and(copies[0], copies[1])
      : appendAig(target, boxLogic!, copies.slice(0, boxLogic!.inputCount), [
        boxLogic!.outputs[boxOutput],
      ])[0];
  }
  const roots = boxLogic &&
    kept.flatMap(({ firstSource, outputs }) =>
      boxLogic.outputs.slice(firstSource - primaryInputs, firstSource - primaryInputs + outputs)
    );
  return {
    ...handover,
    aig: pruneAig(target, sinks.map((sink) => mapLiteral(images, sink))),
    boxes: kept,
    boxLogic: boxLogic && pruneAig(boxLogic, roots),
  };
}
