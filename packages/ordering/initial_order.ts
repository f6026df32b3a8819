import type { Logic, Network } from "@logos-stream/mbd-core";

/** Per signal, the most nodes on a path from an input to it. */
function depthsOf(logic: Logic, inputCount: number): Int32Array {
  const depths = new Int32Array(inputCount + logic.nodes.length);
  logic.nodes.forEach(({ fanins }, k) => {
    depths[inputCount + k] = 1 + fanins.reduce((deepest, fanin) => Math.max(deepest, depths[fanin]), 0);
  });
  return depths;
}

/** A node's fanins in the order in which its cubes mention them. */
function faninsByCube({ fanins, cubes }: Logic["nodes"][number]): number[] {
  if (cubes.length < 2) return [...fanins];
  const mentioned = new Set<number>();
  for (const cube of cubes) {
    for (let pin = 0; pin < cube.length; pin++) if (cube[pin] !== "-") mentioned.add(fanins[pin]);
    if (mentioned.size === fanins.length) break;
  }
  return [...mentioned];
}

/**
 * An order from a netlist's structure: the inputs as a depth-first walk meets them, deepest logic first
 * (Malik et al., 1988; Fujita et al., 1988). Inputs that meet in a gate or a cube end up close together.
 */
export function depthFirstOrder(network: Network): number[] {
  const inputCount = network.inputs.length, depths = depthsOf(network, inputCount);
  const deepestLast = (signals: number[]): number[] =>
    signals.sort((a, b) => depths[b] - depths[a]).reverse();
  const seen = new Uint8Array(depths.length), order: number[] = [];
  for (const pending = deepestLast([...network.drivers]); pending.length > 0;) {
    const signal = pending.pop()!;
    if (seen[signal]) continue;
    seen[signal] = 1;
    if (signal < inputCount) order.push(signal);
    else {for (const fanin of deepestLast(faninsByCube(network.nodes[signal - inputCount]))) {
        pending.push(fanin);
      }}
  }
  for (let input = 0; input < inputCount; input++) if (!seen[input]) order.push(input);
  return order;
}
