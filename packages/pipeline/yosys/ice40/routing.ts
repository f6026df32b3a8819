// Yosys gives every wire one short delay. These figures, as multiples of it, are from nextpnr's critical paths.
import type { BoxType } from "../libraries.ts";
import type { LutTiming } from "../timing.ts";
import { type Handover, placeBoxes } from "../xaiger.ts";
import { CARRY_IN, isCarry } from "./carries.ts";

/** A wire between two cells. */
const WIRE = 3;

/** A wire to an enable or a reset, which serves whole tiles and may pass through a global buffer. */
const CONTROL_WIRE = 6.5;

/** From the clock to a register's output. */
const CLOCK_TO_OUTPUT = 2.16;

/** A register's data input shares a cell with its LUT, and has a setup time below this. Any other is above. */
const DATA_SETUP = 0.2;

/** What Yosys calls the wires that it makes for enables: of registers, and of the words of a memory. */
const ENABLE_NAME = /make_patterns_logic\$|^\$auto\$rtlil\.cc:\d+:(Or|Ornot|And|Not)(Gate)?\$|\$wren\[/;

/** Whether a box library is that of the iCE40. */
export function isIce40(types: Map<number, BoxType>): boolean {
  return [...types.values()].some(isCarry);
}

/** Yosys' timing with the wires as they come out of routing. */
export function asRouted(timing: LutTiming, handover: Handover, types: Map<number, BoxType>): LutTiming {
  const { wireDelay: unit = 0 } = timing;
  const { aig, primaryInputs, primaryOutputs, outputNames = [] } = handover;
  const carryWires = new Float64Array(aig.outputs.length);
  const outputDelays = [...timing.outputDelays];
  for (const { type: id, firstSink, inputs } of placeBoxes(handover)) {
    const { name, delays } = types.get(id)!;
    if (isCarry(types.get(id)!)) {
      const carryIn = aig.outputs[firstSink + CARRY_IN] >> 1;
      const isChained = carryIn > primaryInputs && !aig.isAnd(carryIn);
      carryWires.fill(WIRE * unit, firstSink, firstSink + (isChained ? CARRY_IN : inputs));
      for (let pin = firstSink; pin < firstSink + inputs; pin++) outputDelays[pin] += carryWires[pin];
    } else if (name.includes("$__ABC9_DELAY") && (delays[0]?.[0] ?? 0) > DATA_SETUP * unit) {
      outputDelays[firstSink] += CONTROL_WIRE * unit;
    }
  }
  for (let port = 0; port < primaryOutputs; port++) {
    if (ENABLE_NAME.test(outputNames[port] ?? "")) {
      outputDelays[aig.outputs.length - primaryOutputs + port] += CONTROL_WIRE * unit;
    }
  }
  return {
    ...timing,
    wireDelay: WIRE * unit,
    // A port without a time comes from a register, or from a pad, which is no faster.
    arrivalTimes: timing.arrivalTimes.map((time, input) =>
      input < primaryInputs && time === 0 ? CLOCK_TO_OUTPUT * unit : time
    ),
    outputDelays,
    boxPaths: timing.boxPaths.map((path) => ({ ...path, delay: path.delay + carryWires[path.output] })),
  };
}
