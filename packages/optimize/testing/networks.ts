import fc from "fast-check";
import { aigToLogic, aigToNetwork } from "@logos-stream/aig/unstable";
import type { Network } from "@logos-stream/mbd-core";
import { arbitraryNetwork } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, Random } from "@logos-stream/mbd-core/unstable";
import { arbitraryAig, randomAig } from "./graphs.ts";

/** Awkward little networks with latches, and deeper ones with much reconvergence; either may have don't cares. */
export function arbitraryLogicNetwork(): fc.Arbitrary<Network> {
  const deep = fc.tuple(arbitraryAig(), fc.nat()).map(([aig, seed]): Network => {
    const network = aigToNetwork(aig, anonymousPorts(aig.inputCount, aig.outputs.length));
    const free = randomAig(aig.inputCount, 8, new Random(seed), aig.outputs.length);
    return seed % 2 === 0 ? network : { ...network, dontCares: aigToLogic(free) };
  });
  return fc.oneof(arbitraryNetwork(), deep);
}

/** A network from nodes written as `[fanins, ...cubes]`. */
export function networkOf(inputs: number, nodes: [number[], ...string[]][], drivers: number[]): Network {
  return {
    kind: "network",
    ...anonymousPorts(inputs, drivers.length),
    nodes: nodes.map(([fanins, ...cubes]) => ({ fanins, cubes, onSet: true })),
    drivers,
  };
}
