import { Aig, appendAig } from "@logos-stream/aig/unstable";
import { type Handover, placeBoxes } from "./xaiger.ts";

/** The same design without the boxes whose outputs reach no port, and without the logic that feeds only those. */
export function dropUnusedBoxes(handover: Handover): Handover {
  const { aig, primaryInputs, primaryOutputs } = handover;
  const used = new Uint8Array(aig.size);
  const markCones = (literals: number[]): void => {
    for (const stack = [...literals]; stack.length > 0;) {
      const node = stack.pop()! >> 1;
      if (!used[node] && aig.isAnd(node)) stack.push(aig.fanin0(node), aig.fanin1(node));
      used[node] = 1;
    }
  };
  const ports = aig.outputs.slice(aig.outputs.length - primaryOutputs);
  markCones(ports);
  const boxes = placeBoxes(handover).reverse().filter(({ firstSource, outputs, firstSink, inputs }) => {
    const isUsed = outputs === 0 || used.subarray(firstSource + 1, firstSource + 1 + outputs).includes(1);
    if (isUsed) markCones(aig.outputs.slice(firstSink, firstSink + inputs));
    return isUsed;
  }).reverse();

  const kept = new Aig(boxes.reduce((sum, box) => sum + box.outputs, primaryInputs), aig.andCount);
  const sources = aig.inputs();
  let next = primaryInputs;
  for (const { firstSource, outputs } of boxes) {
    for (let k = 0; k < outputs; k++) sources[firstSource + k] = kept.input(next++);
  }
  const sinks = boxes.flatMap(({ firstSink, inputs }) => aig.outputs.slice(firstSink, firstSink + inputs));
  kept.outputs = appendAig(kept, aig, sources, sinks.concat(ports));
  return { ...handover, aig: kept, boxes };
}
