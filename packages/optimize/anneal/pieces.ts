import { Aig, appendAig, mapLiteral, pruneAig } from "@logos-stream/aig/unstable";
import { Graph } from "../graph/graph.ts";

/** Per node, the last node that reads it, or the graph's size if an output does. */
function lastReaders(aig: Aig): Int32Array {
  const last = new Int32Array(aig.size);
  for (let edge = 2 * aig.firstAnd; edge < 2 * aig.size; edge++) last[aig.fanins[edge] >> 1] = edge >> 1;
  for (const output of aig.outputs) last[output >> 1] = aig.size;
  return last;
}

/**
 * Cuts a graph into pieces of at most `maxNodes` nodes and puts an equivalent graph, which `improve` gives,
 * in the place of each. A piece is a run of nodes in depth-first order, so no path leaves it and comes back.
 */
export function improvePieces(source: Aig, maxNodes: number, improve: (piece: Aig) => Aig): Aig {
  const aig = new Graph(source).toAig(),
    result = new Aig(aig.inputCount, aig.andCount),
    last = lastReaders(aig);
  const images = new Int32Array(aig.size), local = new Int32Array(aig.size);
  const length = Math.ceil(aig.andCount / Math.ceil(aig.andCount / maxNodes));
  images.set(result.inputs(), 1);
  for (let start = aig.firstAnd; start < aig.size; start += length) {
    const end = Math.min(start + length, aig.size), roots: number[] = [];
    const fanins = Array.from(aig.fanins.subarray(2 * start, 2 * end), (literal) => literal >> 1);
    const leaves = [...new Set(fanins.filter((node) => node < start))],
      piece = new Aig(leaves.length, length);
    leaves.forEach((leaf, position) => local[leaf] = piece.input(position));
    for (let node = start; node < end; node++) {
      local[node] = piece.and(mapLiteral(local, aig.fanin0(node)), mapLiteral(local, aig.fanin1(node)));
      if (last[node] >= end) roots.push(node);
    }
    piece.outputs = roots.map((root) => local[root]);
    appendAig(result, improve(piece), leaves.map((leaf) => images[leaf]))
      .forEach((literal, k) => images[roots[k]] = literal);
  }
  return pruneAig(result, aig.outputs.map((output) => mapLiteral(images, output)));
}
