// Extended AIGER, as Yosys' write_xaiger writes it and its read_aiger reads it: binary AIGER, then `c` and sections
// of a letter, a length and 32-bit words.
import type { Aig } from "@logos-stream/aig/unstable";

/** An instance of a box. */
export interface Box {
  /** Its type's number in the box library. */
  type: number;
  /** The number by which Yosys knows the instance. */
  serial: number;
  inputs: number;
  outputs: number;
}

/**
 * What surrounds the logic. The logic's inputs are the primary inputs and then each box's outputs; its outputs are
 * each box's inputs and then the primary outputs. Registers are the last primary ports.
 */
export interface Frame {
  primaryInputs: number;
  primaryOutputs: number;
  /** A box depends only on those before it. */
  boxes: Box[];
  /** Per register, its clock's number (section `r`). */
  registerClasses: number[];
  /** Per register, 0, 1 or 2 for unknown (section `s`). */
  initialValues: number[];
}

/** What the `abc9` pass hands over. */
export interface Handover extends Frame {
  aig: Aig;
  /** Per output of each box in turn, its function. Input `k` stands for pin `k` of that box (section `a`). */
  boxLogic?: Aig;
  /** Per primary input (section `i`). */
  arrivalTimes: number[];
  /** Per primary output, `Infinity` if it is free (section `o`). */
  requiredTimes: number[];
  /** Per primary output, the name of its wire, if Yosys' list of them is at hand. */
  outputNames?: string[];
}

/** A box, with the positions of its first input among the logic's outputs and of its first output among the inputs. */
export interface PlacedBox extends Box {
  firstSink: number;
  firstSource: number;
}

/** The boxes with the positions of their pins. */
export function placeBoxes({ boxes, primaryInputs }: Frame): PlacedBox[] {
  let sinks = 0;
  let sources = primaryInputs;
  return boxes.map((box) => {
    const placed = { ...box, firstSink: sinks, firstSource: sources };
    sinks += box.inputs;
    sources += box.outputs;
    return placed;
  });
}
