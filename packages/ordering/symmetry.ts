import type { Manager } from "@logos-stream/mbd-core/unstable";

/** A run of adjacent levels. */
export interface Block {
  top: number;
  length: number;
}

/**
 * Whether the variables at `level` and `level + 1` can be exchanged, perhaps with both negated, without changing
 * any function (Panda, Somenzi and Plessier, 1994). The manager must hold no garbage.
 */
export function areSymmetric(manager: Manager, level: number): boolean {
  const upper = manager.tableAt(level),
    lower = manager.tableAt(level + 1),
    below = manager.variableAt(level + 1);
  let straight = true, negated = true, references = 0;
  for (const node of upper.list().subarray(0, upper.count)) {
    const low = manager.low(node), high = manager.high(node);
    const lowSplits = manager.variable(low) === below, highSplits = manager.variable(high) === below;
    straight &&= (lowSplits ? manager.high(low) : low) === (highSplits ? manager.low(high) : high);
    negated &&= (lowSplits ? manager.low(low) : low) === (highSplits ? manager.high(high) : high);
    if (!straight && !negated) return false;
    references += Number(lowSplits) + Number(highSplits);
  }
  // A lower node that is reached some other way depends on one variable of the two.
  for (const node of lower.list().subarray(0, lower.count)) references -= manager.references(node);
  return references === 0;
}

/** The top `depth` levels, split into the longest runs of symmetric variables. */
export function symmetricBlocks(manager: Manager, depth: number): Block[] {
  const blocks: Block[] = [];
  for (let level = 0; level < depth; level++) {
    if (level > 0 && areSymmetric(manager, level - 1)) blocks[blocks.length - 1].length++;
    else blocks.push({ top: level, length: 1 });
  }
  return blocks;
}
