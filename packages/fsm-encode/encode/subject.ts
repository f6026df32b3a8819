import { InputError, type Machine } from "@logos-stream/mbd-core";
import { intersects } from "../cubes.ts";
import type { Reduction } from "../table.ts";

/** What the user fixed. */
export interface Demands {
  /** The code length. It is known whenever there are pins. */
  bits?: number;
  /** Disjoint codes for some of the machine's states. */
  pins: Map<number, string>;
}

/** A table to encode, which does the work of the machine. */
export interface Subject extends Reduction {
  /** Per state of the table, its code if it is pinned. */
  pins: (string | undefined)[];
}

/** Checks the code length and the pinned codes against each other and the machine. */
export function readDemands(
  machine: Machine,
  bits: number | undefined,
  codes: Record<string, string>,
): Demands {
  if (bits !== undefined && !(Number.isInteger(bits) && bits >= 0)) {
    throw new InputError(`bits must be a whole number, not ${bits}`);
  }
  const pins = new Map<number, string>(), entries = Object.entries(codes);
  const length = bits ?? entries[0]?.[1].length;
  for (const [name, code] of entries) {
    const state = machine.states.indexOf(name);
    if (state < 0) throw new InputError(`cannot pin the code of ${name}: ${machine.name} has no such state`);
    if (!/^[01-]*$/.test(code)) {
      throw new InputError(`the code of ${name} must be made of 0, 1 and -, not "${code}"`);
    }
    if (code.length !== length) {
      const reason = bits === undefined ? `that of ${entries[0][0]} has ${length}` : `${bits} were asked for`;
      throw new InputError(`the code of ${name} has ${code.length} bits, but ${reason}`);
    }
    for (const [other, taken] of pins) {
      if (!intersects(code, taken)) continue;
      throw new InputError(
        `the codes ${machine.states[other]}=${taken} and ${name}=${code} clash; give each state its own`,
      );
    }
    pins.set(state, code);
  }
  return { bits: length, pins };
}

/** Hands each pin to the first class that holds its state. There is no subject if two pins meet in a class. */
export function subjectOf(reduction: Reduction, demands: Demands): Subject | undefined {
  const pins = reduction.classes.map((): string | undefined => undefined);
  for (const [state, code] of demands.pins) {
    const home = reduction.classes.findIndex((members) => members.includes(state));
    if (pins[home] !== undefined) return undefined;
    pins[home] = code;
  }
  return { ...reduction, pins };
}

/** How many codes a subject takes up, if its states have disjoint ones. */
function codesNeeded({ pins }: Subject): number {
  return pins.reduce((sum, pin = "") => sum + 2 ** (pin.split("-").length - 1), 0);
}

/** The least length of disjoint codes for a subject. */
export function fewestBits(subject: Subject): number {
  const needed = codesNeeded(subject);
  let bits = 0;
  while (2 ** bits < needed) bits++;
  return bits;
}

/** The error for a code length that is too small. */
export function tooFewBits(subject: Subject, bits: number, needed = fewestBits(subject)): InputError {
  const count = subject.pins.length, isPinned = subject.pins.some((pin) => pin !== undefined);
  return new InputError(
    `${bits} ${bits === 1 ? "bit is" : "bits are"} too few: ${count} ${
      count === 1 ? "state needs" : "states need"
    } ` +
      `${needed}${isPinned ? " with the pinned codes" : ""}`,
  );
}
