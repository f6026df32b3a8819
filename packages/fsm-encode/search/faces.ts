import { maskOf } from "../cubes.ts";

/**
 * A face is a cube of state codes in one word: the bits that it fixes to 0 in the low half, and those that it
 * fixes to 1 in the high half. So the smallest face that holds two others is their bitwise AND.
 */
export type Face = number;

/** The longest codes that the search handles. It keeps a table with an entry for every code. */
export const MAX_SEARCH_BITS = 12;

export function zerosOf(face: Face): number {
  return face & 0xffff;
}

export function onesOf(face: Face): number {
  return face >>> 16;
}

/** The bits that a face leaves open, among those of `all`. */
export function freeBitsOf(face: Face, all: number): number {
  return all & ~(face | face >>> 16);
}

/** The face of one code, whose bits are those of `all`. */
export function faceOfCode(code: number, all: number): Face {
  return code << 16 | all & ~code;
}

/** The face with some more bits left open. */
export function widened(face: Face, bits: number): Face {
  return face & ~(bits | bits << 16);
}

/** The face with some of its fixed bits complemented. */
export function mirrored(face: Face, bits: number): Face {
  const fixed = bits & (face | face >>> 16);
  return face ^ (fixed | fixed << 16);
}

export function facesMeet(a: Face, b: Face): boolean {
  return (a & (b << 16 | b >>> 16)) === 0;
}

export function parseFace(code: string): Face {
  return maskOf(code, "1") << 16 | maskOf(code, "0");
}

/** The cube of `0`, `1` and `-` that fixes the given bits. */
export function cubeText(zeros: number, ones: number, width: number): string {
  let text = "";
  for (let k = 0; k < width; k++) text += zeros >>> k & 1 ? "0" : ones >>> k & 1 ? "1" : "-";
  return text;
}

export function faceText(face: Face, bits: number): string {
  return cubeText(zerosOf(face), onesOf(face), bits);
}
