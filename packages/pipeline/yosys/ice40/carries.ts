import { TRUE } from "@logos-stream/aig/unstable";
import { isUsed, pinsOf } from "../boxes.ts";
import type { BoxType } from "../libraries.ts";
import { type Handover, placeBoxes, type PlacedBox } from "../xaiger.ts";

/** The inputs of a carry box are `A B I0 I3 CI`. */
export const OPERANDS = [0, 1];
export const CARRY_IN = 4;

/** Its outputs are `O CO`. */
export const SUM = 0;
export const CARRY_OUT = 1;

/** Up to this many bits, a chain takes no fewer LUTs than plain logic does, and its ends cost time. */
const SHORT_CHAIN = 4;

/** Whether a box is an `SB_CARRY` with the LUT that shares its cell. */
export function isCarry({ white, name, inputs, delays }: BoxType): boolean {
  return white && name.includes("$__ICE40_CARRY_WRAPPER") && inputs === 5 && delays.length === 2;
}

/** The carry boxes among `boxes`, each chain from its lowest bit. */
export function carryChains(
  { aig }: Handover,
  boxes: PlacedBox[],
  types: Map<number, BoxType>,
): PlacedBox[][] {
  const chains: PlacedBox[][] = [];
  const byCarryOut = new Map<number, PlacedBox[]>();
  for (const box of boxes.filter(({ type }) => isCarry(types.get(type)!))) {
    const chain = byCarryOut.get(aig.outputs[box.firstSink + CARRY_IN]) ?? [];
    if (chain.push(box) === 1) chains.push(chain);
    byCarryOut.set(aig.input(box.firstSource + CARRY_OUT), chain);
  }
  return chains;
}

/** The boxes that are worth keeping: those in use, but for short chains and comparisons with a constant. */
export function boxesToKeep(handover: Handover, types: Map<number, BoxType>, used: Uint8Array): PlacedBox[] {
  const boxes = placeBoxes(handover).filter((box) => isUsed(box, used));
  if (!handover.boxLogic) return boxes;
  const comparesWithConstant = (box: PlacedBox): boolean =>
    !used[box.firstSource + 1 + SUM] && OPERANDS.some((pin) => pinsOf(box, handover.aig)[pin] <= TRUE);
  // The lowest bit may have taken in the one below it, and then has two signals.
  const isBetterAsLogic = (chain: PlacedBox[]): boolean =>
    chain.length <= SHORT_CHAIN || chain.slice(1).every(comparesWithConstant);
  const opened = new Set(carryChains(handover, boxes, types).filter(isBetterAsLogic).flat());
  return boxes.filter((box) => !opened.has(box));
}
