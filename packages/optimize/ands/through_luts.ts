import { type Aig, PriorityCuts, referenceCounts, tableToSop } from "@logos-stream/aig/unstable";
import { gateCost, refineBlocks } from "@logos-stream/decompose/unstable";
import type { Logic, LogicNode } from "@logos-stream/mbd-core";
import { constantNode, type Random, type Run } from "@logos-stream/mbd-core/unstable";
import { factoredAig } from "../algebraic/factored_aig.ts";

const SMALLEST_LUT = 3;
const LARGEST_LUT = 6;
const CUT_LIMIT = 8;
/** LUTs of up to this many inputs are also decomposed anew, cone by cone, with this much work for each. */
const MAX_REFINED_LUT = 4;
const REFINING_WORK = 20_000;

/** A cover with LUTs by area flow, in which each LUT has a random cost so that every cover is another. */
function randomCover(aig: Aig, cutSize: number, random: Random): Logic {
  const cuts = new PriorityCuts(aig, { cutSize, cutLimit: CUT_LIMIT });
  const references = referenceCounts(aig);
  const flows = new Float64Array(aig.size);
  const flowOf = (cut: number): number => {
    let flow = 0;
    for (let k = 0; k < cuts.size(cut); k++) flow += flows[cuts.leaf(cut, k)];
    return flow;
  };
  for (let node = aig.firstAnd; node < aig.size; node++) {
    cuts.update(node, flowOf);
    flows[node] = (0.5 + random.fraction() + flowOf(cuts.cut(node, 0))) / Math.max(1, references[node]);
  }
  const isUsed = new Uint8Array(aig.size);
  for (const output of aig.outputs) isUsed[output >> 1] = 1;
  for (let node = aig.size - 1; aig.isAnd(node); node--) {
    if (isUsed[node]) { for (const leaf of cuts.leaves(cuts.cut(node, 0))) isUsed[leaf] = 1; }
  }
  const nodes: LogicNode[] = [constantNode(false)];
  const add = (node: LogicNode): number => aig.inputCount + nodes.push(node) - 1;
  const signals = new Int32Array(aig.size).map((_, node) => node === 0 ? aig.inputCount : node - 1);
  for (let node = aig.firstAnd; node < aig.size; node++) {
    if (!isUsed[node]) continue;
    const cut = cuts.cut(node, 0);
    const fanins = cuts.leaves(cut).map((leaf) => signals[leaf]);
    signals[node] = add({ fanins, ...tableToSop(cuts.table(cut), fanins.length) });
  }
  const drivers = aig.outputs.map((output) =>
    output & 1 ? add({ fanins: [signals[output >> 1]], cubes: ["0"], onSet: true }) : signals[output >> 1]
  );
  return { nodes, drivers };
}

/** An equivalent graph, most often larger, that has been mapped to LUTs and so has lost their inner structure. */
export function throughLuts(aig: Aig, run: Run, random: Random): Aig {
  const maxInputs = SMALLEST_LUT + random.below(LARGEST_LUT - SMALLEST_LUT + 1);
  let logic = randomCover(aig, maxInputs, random);
  if (maxInputs <= MAX_REFINED_LUT) {
    const work = REFINING_WORK * logic.nodes.length;
    logic = refineBlocks(logic, aig.inputCount, {
      maxInputs,
      work,
      costOf: gateCost(),
      stream: random.word(),
    }, run);
  }
  return factoredAig(logic, aig.inputCount, run);
}
