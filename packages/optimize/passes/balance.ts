import { Aig, FALSE, mapLiteral, pruneAig, referenceCounts } from "@logos-stream/aig/unstable";

/** Operands that are searched for one with which the shallowest already has a node. */
const MAX_PARTNERS = 16;

/** Marks the nodes that only widen another AND: those with one fanout, which does not complement them. */
function innerNodes(aig: Aig, references: Int32Array): Uint8Array {
  const inner = new Uint8Array(aig.size);
  for (let edge = 2 * aig.firstAnd; edge < 2 * aig.size; edge++) {
    const literal = aig.fanins[edge], node = literal >> 1;
    if (references[edge >> 1] > 0 && (literal & 1) === 0 && references[node] === 1 && aig.isAnd(node)) {
      inner[node] = 1;
    }
  }
  return inner;
}

/** Joins operands two at a time, shallowest first. `levels` grows with the graph. */
function addTree(aig: Aig, levels: number[], operands: number[]): number {
  const levelOf = (literal: number): number => levels[literal >> 1];
  operands.sort((a, b) => levelOf(b) - levelOf(a) || b - a);
  const queue = operands.filter((literal, k) => k === 0 || literal !== operands[k - 1]);
  if (queue.some((literal, k) => k > 0 && literal === (queue[k - 1] ^ 1))) return FALSE;
  while (queue.length > 1) {
    const a = queue.pop()!, last = queue.length - 1;
    let partner = last;
    for (let k = last; k >= 0 && k > last - MAX_PARTNERS && levelOf(queue[k]) === levelOf(queue[last]); k--) {
      if (aig.find(a, queue[k]) < 0) continue;
      partner = k;
      break;
    }
    const [b] = queue.splice(partner, 1), joined = aig.and(a, b);
    if (levels.length < aig.size) levels.push(1 + Math.max(levelOf(a), levelOf(b)));
    let low = 0;
    for (let high = queue.length; low < high;) {
      const middle = low + high >> 1;
      if (levelOf(queue[middle]) >= levelOf(joined)) low = middle + 1;
      else high = middle;
    }
    queue.splice(low, 0, joined);
  }
  return queue[0];
}

/** Rebuilds every many-input AND as the shallowest tree. Neither the size nor the depth grows. */
export function balance(source: Aig): Aig {
  const references = referenceCounts(source), inner = innerNodes(source, references);
  const aig = new Aig(source.inputCount, source.andCount), levels = new Array<number>(aig.size).fill(0);
  const images = new Int32Array(source.size);
  images.set(aig.inputs(), 1);
  for (let node = source.firstAnd; node < source.size; node++) {
    if (references[node] === 0 || inner[node]) continue;
    const operands: number[] = [], pending = [source.fanin0(node), source.fanin1(node)];
    for (const literal of pending) {
      if (inner[literal >> 1]) pending.push(source.fanin0(literal >> 1), source.fanin1(literal >> 1));
      else operands.push(mapLiteral(images, literal));
    }
    images[node] = addTree(aig, levels, operands);
  }
  return pruneAig(aig, source.outputs.map((output) => mapLiteral(images, output)));
}
