// What the iCE40's routed results show, and Yosys' figures do not.
import { TRUE } from "@logos-stream/aig/unstable";
import { usedNodes } from "./boxes.ts";
import type { BoxType } from "./libraries.ts";
import { type Handover, placeBoxes, type PlacedBox } from "./xaiger.ts";

const K = JSON.parse((globalThis as any).Deno.env.get("KNOBS") ?? "{}");

/** The pins of a carry box: `A B I0 I3 CI` in, `O CO` out. */
const CARRY_IN = 4;
const SUM = 0;
const CARRY_OUT = 1;

function isCarry(type: BoxType): boolean {
  return type.white && type.name.includes("$__ICE40_CARRY_WRAPPER") && type.inputs === 5 && type.delays.length === 2;
}

/** The carry boxes in use, each chain from its lowest bit. */
function carryChains(handover: Handover, types: Map<number, BoxType>, used: Uint8Array): PlacedBox[][] {
  const chains: PlacedBox[][] = [];
  const byCarryOut = new Map<number, PlacedBox[]>();
  for (const box of placeBoxes(handover)) {
    const { firstSource, firstSink } = box;
    if (!isCarry(types.get(box.type)!) || !(used[firstSource + 1 + SUM] || used[firstSource + 1 + CARRY_OUT])) continue;
    const chain = byCarryOut.get(handover.aig.outputs[firstSink + CARRY_IN]) ?? [];
    if (chain.push(box) === 1) chains.push(chain);
    byCarryOut.set(handover.aig.input(firstSource + CARRY_OUT), chain);
  }
  return chains;
}

export function carriesToOpen(handover: Handover, types: Map<number, BoxType>): Set<number> {
  if (!handover.boxLogic) return new Set();
  const used = usedNodes(handover);
  const { outputs } = handover.aig;
  const isBetterAsLogic = (chain: PlacedBox[]): boolean => {
    const sums = chain.filter(({ firstSource }) => used[firstSource + 1 + SUM]).length;
    const operands = chain.flatMap(({ firstSink }) => outputs.slice(firstSink, firstSink + 2)).filter((literal) => literal > TRUE);
    const signals = new Set(operands.map((literal) => literal >> 1)).size;
    const hasConstant = signals <= chain.length + 1;
    const kind = (2 * sums < chain.length ? "c" : "a") + (hasConstant ? "k" : "v");
    if (K.show) console.log(kind, chain.length, sums, signals, operands.filter((l) => l & 1 && !handover.aig.isAnd(l >> 1)).length);
    return chain.length <= (K[kind] ?? 0);
  };
  return new Set(carryChains(handover, types, used).filter(isBetterAsLogic).flat().map(({ serial }) => serial));
}
