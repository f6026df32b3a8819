import { flipVariable, notTable, tableToSop, variableTable } from "@logos-stream/aig/unstable";
import type { Logic, LogicNode } from "@logos-stream/mbd-core";
import { constantNode } from "@logos-stream/mbd-core/unstable";
import type { BlockNetwork } from "./block_network.ts";

/**
 * The blocks behind some literals as nodes. A block takes the phase of the first output that it drives, and
 * is copied if another output needs the other phase.
 */
export function blocksToLogic(blocks: BlockNetwork, outputs: readonly number[]): Logic {
  const { inputCount } = blocks, nodes: LogicNode[] = [], phases = new Map<number, number>();
  const add = (node: LogicNode): number => inputCount + nodes.push(node) - 1;
  for (const output of outputs.toReversed()) {
    if (blocks.isBlock(output >> 1)) phases.set(output >> 1, output & 1);
  }
  const written = new Map<number, number>();
  const write = (literal: number): number => {
    const signal = literal >> 1;
    if (signal === 0) return add(constantNode(literal === 1));
    if (!blocks.isBlock(signal) && (literal & 1) === 0) return signal - 1;
    const block = blocks.isBlock(signal)
      ? blocks.block(signal)
      : { fanins: [signal], table: variableTable(0, 1) };
    const table = literal & 1 ? notTable(block.table) : block.table.slice();
    const fanins = block.fanins.map((fanin, k) => {
      if (phases.get(fanin)) flipVariable(table, k);
      return signalOf(2 * fanin + (phases.get(fanin) ?? 0));
    });
    return add({ fanins, ...tableToSop(table, fanins.length) });
  };
  const signalOf = (literal: number): number => {
    if (!written.has(literal)) written.set(literal, write(literal));
    return written.get(literal)!;
  };
  for (const signal of blocks.cone(outputs)) signalOf(2 * signal + (phases.get(signal) ?? 0));
  return { drivers: outputs.map(signalOf), nodes };
}
