import { Aig } from "./aig.ts";

/** The image of a literal, given the image of each node. */
export function mapLiteral(images: ArrayLike<number>, literal: number): number {
  return images[literal >> 1] ^ literal & 1;
}

/** Per node, how many outputs and live nodes use it. A node that no output depends on has 0. */
export function referenceCounts(aig: Aig, outputs: readonly number[] = aig.outputs): Int32Array {
  const counts = new Int32Array(aig.size);
  for (const output of outputs) counts[output >> 1]++;
  for (let node = aig.size - 1; aig.isAnd(node); node--) {
    if (counts[node] === 0) continue;
    counts[aig.fanin0(node) >> 1]++;
    counts[aig.fanin1(node) >> 1]++;
  }
  return counts;
}

/** Per node, the most AND nodes on a path from an input to it. */
export function nodeLevels(aig: Aig): Int32Array {
  const levels = new Int32Array(aig.size);
  for (let node = aig.firstAnd; node < aig.size; node++) {
    levels[node] = 1 + Math.max(levels[aig.fanin0(node) >> 1], levels[aig.fanin1(node) >> 1]);
  }
  return levels;
}

/** The most AND nodes on a path from an input to an output. */
export function aigDepth(aig: Aig): number {
  const levels = nodeLevels(aig);
  return aig.outputs.reduce((depth, output) => Math.max(depth, levels[output >> 1]), 0);
}

/** Copies the cones of `outputs` from `source` into `target`, over `inputs`, and returns their literals. */
export function appendAig(
  target: Aig,
  source: Aig,
  inputs: ArrayLike<number> = target.inputs(),
  outputs: readonly number[] = source.outputs,
): number[] {
  const used = referenceCounts(source, outputs), images = new Int32Array(source.size);
  images.set(inputs, 1);
  for (let node = source.firstAnd; node < source.size; node++) {
    if (used[node] === 0) continue;
    images[node] = target.and(
      mapLiteral(images, source.fanin0(node)),
      mapLiteral(images, source.fanin1(node)),
    );
  }
  return outputs.map((output) => mapLiteral(images, output));
}

/** A copy with only the given outputs and the nodes that they depend on. */
export function pruneAig(aig: Aig, outputs: readonly number[] = aig.outputs): Aig {
  const pruned = new Aig(aig.inputCount, aig.andCount);
  pruned.outputs = appendAig(pruned, aig, pruned.inputs(), outputs);
  return pruned;
}
