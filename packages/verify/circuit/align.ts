import { type Circuit, type Logic, type Network, type Ports, toNetwork } from "@logos-stream/mbd-core";
import { findLatchDifference, type Pairing, pairPorts } from "../ports.ts";
import type { LatchDifference } from "../verdict.ts";

/** Two circuits whose ports correspond by position. */
export interface AlignedPair {
  /** Its ports are in the implementation's order, and bear the names to report. */
  spec: Network;
  impl: Network;
  /** The variable order of whichever side came as a diagram. */
  order?: number[];
  latchDifference?: LatchDifference;
}

function scatter<T>(items: readonly T[], positions: readonly number[]): T[] {
  const moved = items.slice();
  positions.forEach((position, k) => moved[position] = items[k]);
  return moved;
}

function permuteLogic({ nodes, drivers }: Logic, { inputs, outputs }: Pairing): Logic {
  const move = (signal: number): number => signal < inputs.length ? inputs[signal] : signal;
  const inOrder = inputs.every((position, k) => position === k);
  return {
    nodes: inOrder ? nodes : nodes.map((node) => ({ ...node, fanins: node.fanins.map(move) })),
    drivers: scatter(drivers.map(move), outputs),
  };
}

/** A PLA file holds the logic between latches but not the latches, so against one they are plain ports. */
function portsAgainst(design: Circuit, other: Circuit): Ports {
  const isCut = other.kind === "cover" && other.latches.length === 0;
  return isCut ? { ...design, latches: [], computedClocks: 0 } : design;
}

/** Pairs the ports of two circuits, and rearranges those of `spec` to match. */
export function align(spec: Circuit, impl: Circuit, byPosition?: boolean): AlignedPair {
  const pairing = pairPorts(portsAgainst(spec, impl), portsAgainst(impl, spec), byPosition);
  const network = toNetwork(spec);
  const specOrder = spec.kind === "diagram" ? spec.order.map((input) => pairing.inputs[input]) : undefined;
  return {
    spec: {
      kind: "network",
      name: spec.name,
      inputs: spec.anonymous ? impl.inputs : scatter(spec.inputs, pairing.inputs),
      outputs: spec.anonymous ? impl.outputs : scatter(spec.outputs, pairing.outputs),
      latches: [],
      ...permuteLogic(network, pairing),
      dontCares: network.dontCares && permuteLogic(network.dontCares, pairing),
    },
    impl: toNetwork(impl),
    order: impl.kind === "diagram" ? impl.order : specOrder,
    latchDifference: findLatchDifference(spec, impl, pairing),
  };
}
