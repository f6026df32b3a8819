import type { Logic, Network } from "@logos-stream/mbd-core";
import type { Run } from "@logos-stream/mbd-core/unstable";
import type { Relation, Verdict } from "../verdict.ts";
import type { AlignedPair } from "./align.ts";
import { checkCircuit } from "./check_circuit.ts";

/** Per output, where either design leaves its value open. */
function commonDontCares(spec: Network, impl: Network): Logic | undefined {
  const [first, second] = [spec.dontCares, impl.dontCares];
  if (!first || !second) return first ?? second;
  const inputCount = spec.inputs.length;
  const move = (signal: number): number => signal < inputCount ? signal : signal + first.nodes.length;
  const nodes = first.nodes.concat(second.nodes.map((node) => ({ ...node, fanins: node.fanins.map(move) })));
  const drivers = first.drivers.map((driver, k) =>
    inputCount + nodes.push({ fanins: [driver, move(second.drivers[k])], cubes: ["00"], onSet: false }) - 1
  );
  return { nodes, drivers };
}

/**
 * Both designs with the union of their don't cares. They are compatible if and only if these two have the same
 * three-terminal diagram (Zhang, section 2.3).
 */
export function withCommonDontCares(pair: AlignedPair): AlignedPair {
  const dontCares = commonDontCares(pair.spec, pair.impl);
  return { ...pair, spec: { ...pair.spec, dontCares }, impl: { ...pair.impl, dontCares } };
}

/** Decides whether two circuits stand in a relation. */
export function checkRelation(pair: AlignedPair, relation: Relation, run: Run): Verdict {
  if (pair.difference) return checkCircuit(pair, run);
  const forward = checkCircuit(relation === "compatible" ? withCommonDontCares(pair) : pair, run);
  const { spec, impl } = pair;
  if (relation !== "identical" || forward.verdict === "different" || !spec.dontCares) return forward;
  const names = { inputs: spec.inputs, outputs: spec.outputs };
  const backward = checkCircuit({ ...pair, spec: { ...impl, ...names }, impl: spec }, run);
  if (backward.verdict === "equal") return forward;
  if (backward.verdict === "undecided" || backward.difference.kind !== "pattern") return backward;
  const wrong = backward.difference.wrong.map((each) => ({
    ...each,
    expected: each.actual,
    actual: each.expected,
  }));
  return { verdict: "different", difference: { ...backward.difference, wrong } };
}
