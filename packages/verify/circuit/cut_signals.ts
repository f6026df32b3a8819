/**
 * Which of the signals at which two designs are cut must be equal.
 *
 * @module
 */
import type { Latch, Network, Ports } from "@logos-stream/mbd-core";
import {
  boxPinPositions,
  controlPositions,
  controlSignals,
  type Driver,
  primaryInputCount,
  primaryOutputCount,
  RegisterLogic,
} from "@logos-stream/mbd-core/unstable";
import type { Pairing } from "../ports.ts";
import { kindOf } from "./declarations.ts";

/** For each of the specification's `inputs` and `outputs`, the position of its counterpart. */
export interface CutPairing {
  inputs: number[];
  outputs: number[];
}

/** Pairs all but the computed controls. The boxes must agree in their pins. */
export function pairCutSignals(spec: Ports, impl: Ports, pairing: Pairing): CutPairing {
  const inputs = pairing.inputs.concat(pairing.latches.map((k) => pairing.inputs.length + k));
  const outputs = pairing.outputs.concat(pairing.latches.map((k) => pairing.outputs.length + k));
  inputs.length = spec.inputs.length;
  outputs.length = spec.outputs.length;
  const ours = boxPinPositions(spec);
  const theirs = boxPinPositions(impl);
  for (const [box, other] of pairing.boxes.entries()) {
    const firsts = new Map(impl.boxes![other].pins.map(({ name }, pin) => [name, theirs[other][pin]]));
    for (const [pin, { name, direction, width }] of spec.boxes![box].pins.entries()) {
      const side = direction === "input" ? outputs : inputs;
      for (let bit = 0; bit < width; bit++) side[ours[box][pin] + bit] = firsts.get(name)! + bit;
    }
  }
  return { inputs, outputs };
}

function shapeOf({ type = "re", controls = [], inverting }: Latch): string {
  return [
    type,
    !inverting,
    ...controls.map((each) => `${each.action} ${!each.activeLow} ${!each.asynchronous}`),
  ].join();
}

/** The pairing with the computed controls too, if every register is spelt and wired in the same way on both sides. */
export function pairControls(
  spec: Ports,
  impl: Ports,
  latches: number[],
  cut: CutPairing,
): CutPairing | undefined {
  const { computedClocks = 0 } = spec;
  if (computedClocks !== (impl.computedClocks ?? 0)) return undefined;
  if (latches.length === 0 && computedClocks === 0) return cut;
  const { length } = spec.inputs;
  const outputs = cut.outputs.slice();
  const ourPositions = controlPositions(spec);
  const theirPositions = controlPositions(impl);
  for (const [k, ours] of spec.latches.entries()) {
    const theirs = impl.latches[latches[k]];
    if (shapeOf(ours) !== shapeOf(theirs)) return undefined;
    const offered = controlSignals(ours.clock === undefined ? { controls: theirs.controls } : theirs);
    for (const [at, name] of controlSignals(ours).entries()) {
      const from = ourPositions.get(name)!;
      const to = theirPositions.get(offered[at])!;
      if (from < length !== to < length) return undefined;
      if (
        from < length ? cut.inputs[from] !== to : (outputs[from - length] ??= to - length) !== to - length
      ) return undefined;
    }
  }
  const distinct = new Set(outputs);
  return distinct.size === outputs.length && !distinct.has(undefined!)
    ? { inputs: cut.inputs, outputs }
    : undefined;
}

/** The signals that say all that a register does, however it is spelt. */
function signalsOf(
  logic: RegisterLogic,
  latch: Latch,
  register: number,
  withClock: boolean,
): [string, Driver][] {
  const { reset, set } = logic.asynchronous(register);
  const next = logic.nextState(register);
  const clock = withClock
    ? logic.signal(latch.clock!, latch.type === "fe" || latch.type === "al")
    : undefined;
  if (clock === undefined || kindOf(latch) !== "level") {
    const rest: [string, Driver][] = [["next state", next], ["reset", { value: reset }], ["set", {
      value: set,
    }]];
    return clock === undefined ? rest : [["clock", { value: clock }], ...rest];
  }
  // A latch that is reset is one that is open and takes 0.
  const forces = [reset, set, clock];
  const value = logic.gate([...forces, next.value], "-1--", "0-11");
  const free = next.free === undefined ? undefined : logic.gate([...forces, next.free], "0011");
  return [["gate", { value: logic.gate(forces, "1--", "-1-", "--1") }], ["data", { value, free }]];
}

/**
 * Both designs as plain logic with outputs that correspond by position, in which registers that do the same
 * have the same signals.
 */
export function spellOutRegisters(
  spec: Network,
  impl: Network,
  latches: number[],
  cut: CutPairing,
): [Network, Network] {
  const firstState = primaryInputCount(spec);
  const firstNext = primaryOutputCount(spec);
  const endOfControls = firstNext + latches.length + (spec.computedClocks ?? 0);
  const plain = [...spec.outputs.keys()].filter((k) => k < firstNext || k >= endOfControls);
  const spellOut = (
    side: Network,
    outputAt: (k: number) => number,
    latchAt: (k: number) => number,
  ): Network => {
    const logic = new RegisterLogic(side);
    const outputs = plain.map((k): [string, Driver] => [spec.outputs[k], logic.output(outputAt(k))]);
    for (const [k, { clock }] of spec.latches.entries()) {
      for (
        const [role, driver] of signalsOf(logic, side.latches[latchAt(k)], latchAt(k), clock !== undefined)
      ) {
        outputs.push([`${spec.inputs[firstState + k]} (${role})`, driver]);
      }
    }
    return {
      kind: "network",
      name: side.name,
      inputs: side.inputs,
      outputs: outputs.map(([name]) => name),
      latches: [],
      ...logic.logicOf(outputs.map(([, driver]) => driver)),
    };
  };
  return [spellOut(spec, (k) => k, (k) => k), spellOut(impl, (k) => cut.outputs[k], (k) => latches[k])];
}
