import type { Logic } from "@logos-stream/mbd-core";
import { isWire } from "@logos-stream/mbd-core/unstable";
import type { BoxType, LutSize } from "./libraries.ts";
import { type Handover, placeBoxes } from "./xaiger.ts";

/** When the logic's inputs arrive, when its outputs are due, and how boxes lead from the one to the other. */
export interface PortTiming {
  arrivalTimes: number[];
  requiredTimes: number[];
  outputDelays: number[];
  boxPaths: { output: number; input: number; delay: number }[];
}

/**
 * Yosys wraps a register's asynchronous set or reset as a path to its output. No clock period includes that
 * path, and it would make every such register look late.
 */
function isAsynchronousControl({ name, outputNames }: BoxType): boolean {
  return name.endsWith("$abc9_byp") && outputNames.join() === "Q";
}

/**
 * The timing of the logic between the boxes. A box that feeds only free ports, as those for setup times do, becomes
 * a delay at its inputs. Any other is timed through.
 */
export function timingOf(handover: Handover, types: Map<number, BoxType>): PortTiming {
  const { aig, primaryInputs, primaryOutputs } = handover;
  const boxInputs = aig.outputs.length - primaryOutputs;
  const timing: PortTiming = {
    arrivalTimes: handover.arrivalTimes.concat(new Array(aig.inputCount - primaryInputs).fill(0)),
    requiredTimes: new Array(boxInputs).fill(Infinity).concat(handover.requiredTimes),
    outputDelays: new Array(aig.outputs.length).fill(0),
    boxPaths: [],
  };
  const leadsOn = new Uint8Array(aig.size);
  for (let at = 2 * aig.firstAnd; at < 2 * aig.size; at++) leadsOn[aig.fanins[at] >> 1] = 1;
  aig.outputs.forEach((literal, k) => {
    if (k < boxInputs || literal & 1 || timing.requiredTimes[k] < Infinity) leadsOn[literal >> 1] = 1;
  });

  for (const { type: id, firstSink, firstSource } of placeBoxes(handover)) {
    const type = types.get(id)!;
    for (const [pin, delays] of type.delays.entries()) {
      const input = firstSource + pin;
      for (const [k, delay] of delays.entries()) {
        const output = firstSink + k;
        // The bypass's last input is the register's own output.
        if (delay === undefined || (k + 1 < delays.length && isAsynchronousControl(type))) continue;
        if (leadsOn[input + 1]) timing.boxPaths.push({ output, input, delay });
        else timing.outputDelays[output] = Math.max(timing.outputDelays[output], delay);
      }
    }
  }
  return timing;
}

/** What a netlist of LUTs is timed with. */
export interface LutTiming extends PortTiming {
  luts: LutSize[];
  wireDelay?: number;
}

/** When each output of some logic settles, its own delay included; nothing if the boxes close a loop. */
export function settlingTimes(logic: Logic, timing: LutTiming): number[] | undefined {
  const { luts, wireDelay = 0, arrivalTimes, outputDelays, boxPaths } = timing;
  const times = arrivalTimes.concat(logic.nodes.map(() => -Infinity));
  const wires = times.map((): { to: number; delay: number }[] => []);
  const unknown = new Int32Array(times.length);
  const connect = (from: number, to: number, delay: number): void => {
    wires[from].push({ to, delay });
    unknown[to]++;
  };
  for (const { output, input, delay } of boxPaths) connect(logic.drivers[output], input, delay);
  for (const [k, node] of logic.nodes.entries()) {
    const delayAt = (pin: number): number =>
      isWire(node) ? 0 : wireDelay + luts[node.fanins.length - 1].delays[pin];
    node.fanins.forEach((fanin, pin) => connect(fanin, arrivalTimes.length + k, delayAt(pin)));
  }
  const settled = [...times.keys()].filter((signal) => unknown[signal] === 0);
  for (const signal of settled) {
    for (const { to, delay } of wires[signal]) {
      times[to] = Math.max(times[to], times[signal] + delay);
      if (--unknown[to] === 0) settled.push(to);
    }
  }
  if (settled.length < times.length) return undefined;
  return logic.drivers.map((driver, output) => times[driver] + outputDelays[output]);
}
