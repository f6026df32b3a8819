import { type Circuit, InputError, type Logic, type Network, toNetwork } from "@logos-stream/mbd-core";
import { cutPorts } from "@logos-stream/mbd-core/unstable";
import { pairPorts } from "../ports.ts";
import type { Difference, Relation } from "../verdict.ts";
import { withClockPorts } from "./clocks.ts";
import { type CutPairing, pairControls, pairCutSignals, spellOutRegisters } from "./cut_signals.ts";
import {
  findBoxDifference,
  findLatchDifference,
  findPortDifference,
  findRoleDifference,
} from "./declarations.ts";

/** Two circuits whose ports correspond by position. */
export interface AlignedPair {
  /** Its ports are in the implementation's order, and bear the names to report. */
  spec: Network;
  impl: Network;
  /** The variable order of whichever side came as a diagram. */
  order?: number[];
  /** What differs besides the logic. If anything does, the ports need not correspond. */
  difference?: Difference;
  /** What a proof of this pair takes for granted. */
  assumptions?: string[];
}

function scatter<T>(items: readonly T[], positions: readonly number[]): T[] {
  const moved = items.slice();
  positions.forEach((position, k) => moved[position] = items[k]);
  return moved;
}

function permuteLogic({ nodes, drivers }: Logic, { inputs, outputs }: CutPairing): Logic {
  const move = (signal: number): number => signal < inputs.length ? inputs[signal] : signal;
  const inOrder = inputs.every((position, k) => position === k);
  return {
    nodes: inOrder ? nodes : nodes.map((node) => ({ ...node, fanins: node.fanins.map(move) })),
    drivers: scatter(drivers.map(move), outputs),
  };
}

/** A PLA file holds the logic between latches but not the latches, so against one they are plain ports. */
function isCut(design: Circuit, other: Circuit): boolean {
  return design.latches.length > 0 && !design.boxes?.length && other.kind === "cover" &&
    other.latches.length === 0;
}

/** The ways to line up two circuits. */
export interface Alignments {
  /** Every cut signal against its counterpart, if the registers are spelt alike. `impl` keeps its own gates. */
  direct: AlignedPair | undefined;
  /** What the registers do against each other, if that asks less than `direct` does. */
  byBehaviour?: () => AlignedPair;
}

/** Pairs the ports, registers and boxes of two circuits, and rearranges those of `spec` to match. */
export function alignments(
  specCircuit: Circuit,
  implCircuit: Circuit,
  byPosition = false,
  relation: Relation = "implements",
): Alignments {
  const against = (design: Circuit, other: Circuit): Network =>
    isCut(design, other)
      ? { ...toNetwork(design), ...cutPorts(design), computedClocks: 0 }
      : toNetwork(design);
  const [spec, impl] = withClockPorts(against(specCircuit, implCircuit), against(implCircuit, specCircuit));
  const pairing = pairPorts(spec, impl, byPosition);
  const { latches, assumptions } = pairing;
  const difference = (byPosition ? undefined : findPortDifference(specCircuit, implCircuit, assumptions)) ??
    findRoleDifference(spec, impl, pairing) ?? findLatchDifference(spec, impl, pairing, relation) ??
    findBoxDifference(spec, impl, pairing);
  if (difference) return { direct: { spec, impl, difference } };

  if (isCut(specCircuit, implCircuit) || isCut(implCircuit, specCircuit)) {
    assumptions.push(
      "the PLA's extra columns stand for the other design's registers, whose clocks and initial values are right",
    );
  }
  const named = latches.find((position, k) => !spec.latches[k].clock && impl.latches[position].clock);
  if (named !== undefined) assumptions.push(`SPEC's implicit clock is ${impl.latches[named].clock}`);
  const cut = pairCutSignals(spec, impl, pairing);
  const orderOf = (side: Circuit): number[] | undefined =>
    side.kind === "diagram" && side.inputs.length === cut.inputs.length ? side.order : undefined;
  const order = orderOf(implCircuit) ?? orderOf(specCircuit)?.map((input) => cut.inputs[input]);

  const pairOf = (ours: Network, theirs: Network, positions: CutPairing): AlignedPair => ({
    spec: {
      kind: "network",
      name: ours.name,
      inputs: spec.anonymous ? theirs.inputs : scatter(ours.inputs, positions.inputs),
      outputs: spec.anonymous ? theirs.outputs : scatter(ours.outputs, positions.outputs),
      latches: [],
      ...permuteLogic(ours, positions),
      dontCares: ours.dontCares && permuteLogic(ours.dontCares, positions),
    },
    impl: theirs,
    order,
    assumptions,
  });
  const byBehaviour = (): AlignedPair => {
    const [ours, theirs] = spellOutRegisters(spec, impl, latches, cut);
    return pairOf(ours, theirs, { inputs: cut.inputs, outputs: [...ours.outputs.keys()] });
  };
  const positions = pairControls(spec, impl, latches, cut);
  const mayBeMasked = spec.latches.some(({ controls, type }) =>
    controls?.length || type === "ah" || type === "al"
  );
  return {
    direct: positions && pairOf(spec, impl, positions),
    byBehaviour: !positions || mayBeMasked ? byBehaviour : undefined,
  };
}

/** Lines up two circuits so that `impl` keeps its own gates and outputs. */
export function align(spec: Circuit, impl: Circuit, byPosition?: boolean): AlignedPair {
  const { direct } = alignments(spec, impl, byPosition);
  if (direct) return direct;
  throw new InputError(
    "the registers of SPEC and IMPL have other clocks or controls; only verify compares those",
  );
}
