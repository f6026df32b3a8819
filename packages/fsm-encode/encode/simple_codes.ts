import { InputError } from "@logos-stream/mbd-core";
import { intersects, oneHot } from "../cubes.ts";
import { fewestBits, type Subject, tooFewBits } from "./subject.ts";

/** The codes that depend only on the order of the states. */
export type SimpleMethod = "binary" | "gray" | "one-hot";

function digits(value: number, bits: number): string {
  return bits === 0 ? "" : value.toString(2).padStart(bits, "0");
}

const SEQUENCES: Record<SimpleMethod, (index: number, bits: number) => string> = {
  binary: digits,
  gray: (index, bits) => digits(index ^ index >> 1, bits),
  "one-hot": oneHot,
};

/** Pinned cubes could hide all but the last few codes of a long sequence. */
const MAX_SKIPPED = 1 << 20;

/** The least code length of a method. */
export function simpleBits(subject: Subject, method: SimpleMethod): number {
  return method === "one-hot" ? subject.pins.length : fewestBits(subject);
}

/** Gives each state without a pin, in order, the next code of the method's sequence that no pin has taken. */
export function simpleCodes(subject: Subject, method: SimpleMethod, bits: number): string[] {
  const taken = subject.pins.filter((pin) => pin !== undefined);
  const length = method === "one-hot" ? bits : 2 ** bits;
  let index = 0;
  return subject.pins.map((pin) => {
    while (pin === undefined) {
      if (index === length) throw tooFewBits(subject, bits, Math.max(bits + 1, simpleBits(subject, method)));
      if (index > MAX_SKIPPED + subject.pins.length) {
        throw new InputError("the pinned codes leave too little room for the others; give them fewer -");
      }
      const code = SEQUENCES[method](index++, bits);
      if (!taken.some((other) => intersects(code, other))) return code;
    }
    return pin;
  });
}
