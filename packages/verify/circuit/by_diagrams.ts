import { LimitError, type Network, ZERO } from "@logos-stream/mbd-core";
import { type Budget, Manager } from "@logos-stream/mbd-core/unstable";
import { buildInto, depthFirstOrder } from "@logos-stream/ordering/unstable";
import { wrongPoints } from "../wrong_outputs.ts";
import type { Miter, Point } from "./miter.ts";

function withOutputs(network: Network, outputs: readonly number[]): Network {
  const pick = <T>(items: T[]): T[] => outputs.map((output) => items[output]), { dontCares } = network;
  return {
    ...network,
    outputs: pick(network.outputs),
    drivers: pick(network.drivers),
    dontCares: dontCares && { nodes: dontCares.nodes, drivers: pick(dontCares.drivers) },
  };
}

/** Decides the open outputs by building both sides as three-terminal diagrams (Zhang, section 2), if they fit. */
export function compareDiagrams(miter: Miter, budget: Budget, maxNodes: number): Point | undefined {
  const { open, pair } = miter, spec = withOutputs(pair.spec, open), impl = withOutputs(pair.impl, open);
  const manager = new Manager(pair.order ?? depthFirstOrder(spec), { maxNodes, budget });
  try {
    // A given order fits the implementation as it stands, before building the other side may sift it.
    const [first, second] = (pair.order ? [impl, spec] : [spec, impl]).map((side) =>
      buildInto(manager, side)
    );
    const [expected, actual] = pair.order ? [second, first] : [first, second];
    for (const [k, output] of open.entries()) {
      const wrong = expected[k] === actual[k] ? ZERO : wrongPoints(manager, expected[k], actual[k]);
      if (wrong !== ZERO) return manager.findMinterm(wrong);
      miter.close([output]);
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
}
