import type { Logic, Network } from "@logos-stream/mbd-core";
import type { Random } from "@logos-stream/mbd-core/unstable";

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

/** Variations on {@linkcode depthFirstOrder}. */
export interface WalkOptions {
  /** Puts a new input right after the last one met, even if an earlier output placed that (Fujii et al., 1993). */
  interleave?: boolean;
  /** Blurs the depths, so that each call gives another order. */
  random?: Random;
}

/**
 * An order from a netlist's structure: the inputs as a depth-first walk meets them, deepest logic first
 * (Malik et al., 1988). Inputs that meet in a gate or a cube end up close together.
 */
export function depthFirstOrder(
  network: Network,
  { interleave = false, random }: WalkOptions = {},
): number[] {
  const inputCount = network.inputs.length, depths = depthsOf(network, inputCount);
  const ranks = Float64Array.from(depths, (depth) => random ? (depth + 1) * (1 + random.fraction()) : depth);
  const deepestLast = (signals: number[]): number[] => signals.sort((a, b) => ranks[b] - ranks[a]).reverse();
  // The order is a ring through `next`, with one more entry than there are inputs for its head.
  const head = inputCount, next = new Int32Array(inputCount + 1).fill(head);
  const walkOf = new Int32Array(depths.length), lastInputOf = new Int32Array(depths.length);
  let last = head;

  deepestLast([...network.drivers]).reverse().forEach((driver, output) => {
    if (interleave) last = head;
    // A complemented entry stands for a signal whose fanins are done.
    for (const pending = [driver]; pending.length > 0;) {
      const signal = pending.pop()!;
      if (signal < 0) lastInputOf[~signal] = last;
      else if (walkOf[signal] !== 0) {
        if (interleave && walkOf[signal] <= output) last = lastInputOf[signal];
      } else if (signal < inputCount) {
        next[signal] = next[last];
        last = lastInputOf[signal] = next[last] = signal;
      } else {
        pending.push(~signal);
        for (const fanin of deepestLast(faninsByCube(network.nodes[signal - inputCount]))) {
          pending.push(fanin);
        }
      }
      if (signal >= 0) walkOf[signal] = output + 1;
    }
  });

  const order: number[] = [];
  for (let input = next[head]; input !== head; input = next[input]) order.push(input);
  for (let input = 0; input < inputCount; input++) if (walkOf[input] === 0) order.push(input);
  return order;
}
