import {
  distinctProducts,
  multiplyProducts,
  type Product,
  type Sum,
  TRUE,
} from "@logos-stream/decompose/unstable";
import type { SumNetwork } from "./sum_network.ts";
import { sumNode } from "./sum_node.ts";

/** What a signal amounts to: a constant, another signal's literal, or itself. */
type Alias = boolean | number;

function withAliases(sum: Sum, aliases: ReadonlyMap<number, Alias>): Sum {
  return distinctProducts(sum.flatMap((product) => {
    let result: Product | undefined = [];
    for (const literal of product) {
      const alias = aliases.get(literal >> 1) ?? literal & ~1;
      if (typeof alias === "number") result = multiplyProducts(result, [alias ^ literal & 1]);
      else if (alias === (literal % 2 === 1)) result = undefined;
      if (!result) return [];
    }
    return [result];
  }));
}

/** Propagates constants, and bypasses buffers and inverters. */
export function sweep(network: SumNetwork): void {
  const aliases = new Map<number, Alias>();
  for (const signal of network.order()) {
    const node = network.nodes[signal];
    if (!node) continue;
    if (node.fanins.some((fanin) => aliases.has(fanin))) {
      network.replace(signal, sumNode(withAliases(node.sum, aliases), node.onSet));
    }
    const { form, cost } = network.nodes[signal]!;
    if (typeof form === "number") {
      aliases.set(signal, form);
      network.redirectOutputs(signal, form);
    } else if (cost === 0) aliases.set(signal, form.operator === TRUE.operator);
  }
}
