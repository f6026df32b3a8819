import { lowestBit, popCount } from "@logos-stream/aig/unstable";
import type { Circuit } from "@logos-stream/mbd-core";
import { swapPairs } from "./bits.ts";

/**
 * A cube in positional notation: one bit, called a part, for each value of each variable that it admits.
 *
 * Binary inputs come first, sixteen to a word: part `2k` admits 0 for input `k` and part `2k + 1` admits 1.
 * Spare pairs are 11. Each multiple-valued variable then starts a word of its own, with spare bits 0. The
 * outputs are the last of these variables, so a multiple-output function is a set of points like any other.
 */
export type PackedCube = Int32Array;

/** Whether a cube admits a part. */
export function hasPart(cube: PackedCube, part: number): boolean {
  return (cube[part >> 5] >>> part & 1) !== 0;
}

/** Makes a cube admit a part. */
export function raise(cube: PackedCube, part: number): void {
  cube[part >> 5] |= 1 << part;
}

/** Makes a cube exclude a part. */
export function lower(cube: PackedCube, part: number): void {
  cube[part >> 5] &= ~(1 << part);
}

/** Copies a cube. A loop is several times faster than `set` on so few words. */
export function copyCube(target: PackedCube, source: PackedCube): void {
  for (let w = 0; w < source.length; w++) target[w] = source[w];
}

/** The parts of `cube` that `other`, if given, lacks, in rising order. */
export function partsOf(cube: PackedCube, other?: PackedCube): number[] {
  const parts: number[] = [];
  for (let w = 0; w < cube.length; w++) {
    let bits = other ? cube[w] & ~other[w] : cube[w];
    for (; bits !== 0; bits &= bits - 1) parts.push(32 * w + lowestBit(bits));
  }
  return parts;
}

/** The variables of a function, and where each lies in a {@linkcode PackedCube}. */
export class Space {
  /** The number of binary inputs. */
  readonly binaryInputs: number;
  /** The number of outputs. */
  readonly outputs: number;
  /** The number of values of each multiple-valued variable, the outputs last. */
  readonly sizes: readonly number[];
  /** The first word of each multiple-valued variable, then the number of words. */
  readonly starts: readonly number[];
  /** The words that binary inputs take. */
  readonly binaryWords: number;
  /** The first word of the outputs. */
  readonly outputWord: number;
  /** The words that a cube takes. */
  readonly words: number;
  /** The cube that holds every point. */
  readonly full: PackedCube;
  /** The cube without any part, which must stay so. */
  readonly empty: PackedCube;
  readonly #variableOfWord: number[] = [];

  /** `multipleValued` gives the number of values of each input that is not binary. */
  constructor(binaryInputs: number, outputs: number, multipleValued: readonly number[] = []) {
    this.binaryInputs = binaryInputs;
    this.outputs = outputs;
    this.sizes = [...multipleValued, outputs];
    this.binaryWords = binaryInputs + 15 >> 4;
    const starts = [this.binaryWords], full = new Array<number>(this.binaryWords).fill(-1);
    this.sizes.forEach((size, variable) => {
      for (let left = size; left > 0; left -= 32) {
        full.push(left >= 32 ? -1 : ~(-1 << left));
        this.#variableOfWord.push(variable);
      }
      starts.push(full.length);
    });
    this.starts = starts;
    this.outputWord = starts[multipleValued.length];
    this.words = full.length;
    this.full = Int32Array.from(full);
    this.empty = this.newCube();
  }

  /** A cube without any part. */
  newCube(): PackedCube {
    return new Int32Array(this.words);
  }

  /** The part for one value of a multiple-valued variable. */
  valuePart(variable: number, value: number): number {
    return 32 * this.starts[variable] + value;
  }

  /** The part for an output. */
  outputPart(output: number): number {
    return 32 * this.outputWord + output;
  }

  /** Whether a part only pads the last word of the binary inputs. */
  isSpare(part: number): boolean {
    return part >> 1 >= this.binaryInputs && part >> 5 < this.binaryWords;
  }

  /** Makes `part` the only value that the cube admits for its variable. */
  restrict(cube: PackedCube, part: number): void {
    if (part >> 5 < this.binaryWords) lower(cube, part ^ 1);
    else {
      const variable = this.#variableOfWord[(part >> 5) - this.binaryWords];
      for (let w = this.starts[variable]; w < this.starts[variable + 1]; w++) cube[w] = 0;
    }
    raise(cube, part);
  }

  /** Sets `point` to a point of `cube`. A free binary input gets the value that `pattern` has in its pair. */
  pickPoint(cube: PackedCube, pattern: number, point: PackedCube): void {
    for (let w = 0; w < this.binaryWords; w++) point[w] = cube[w] & (pattern | ~swapPairs(cube[w]));
    for (let next = 1; next < this.starts.length; next++) {
      for (let w = this.starts[next - 1], found = 0; w < this.starts[next]; w++) {
        found |= point[w] = found === 0 ? cube[w] & -cube[w] : 0;
      }
    }
  }

  /** Gives `target` the values of `source` in each variable of which `marker` has a part. */
  copyVariables(target: PackedCube, source: PackedCube, marker: PackedCube): void {
    for (let w = 0; w < this.words; w++) {
      if (marker[w] === 0) continue;
      if (w < this.binaryWords) {
        const mask = marker[w] | swapPairs(marker[w]);
        target[w] = target[w] & ~mask | source[w] & mask;
      } else {
        const variable = this.#variableOfWord[w - this.binaryWords];
        for (let at = this.starts[variable]; at < this.starts[variable + 1]; at++) target[at] = source[at];
      }
    }
  }

  /** The cube that holds every point of the given outputs. */
  outputCube(outputs: readonly number[]): PackedCube {
    const cube = this.full.slice().fill(0, this.outputWord);
    for (const output of outputs) raise(cube, this.outputPart(output));
    return cube;
  }

  /** The cube that holds every point of the outputs that `cube` lacks. */
  otherOutputs(cube: PackedCube): PackedCube {
    return this.full.map((word, w) => w < this.outputWord ? word : word & ~cube[w]);
  }

  /** The transistors of a cube's row in a PLA: the input parts that it excludes and its outputs. */
  transistors(cube: PackedCube): number {
    let count = 0;
    for (let w = 0; w < this.words; w++) {
      count += popCount(w < this.outputWord ? this.full[w] & ~cube[w] : cube[w]);
    }
    return count;
  }
}

/** The space of a circuit's function. */
export function spaceOf(circuit: Circuit): Space {
  const sizes = circuit.kind === "cover" ? circuit.multipleValued?.map(({ size }) => size) ?? [] : [];
  const binaryInputs = sizes.reduce((left, size) => left - size, circuit.inputs.length);
  return new Space(binaryInputs, circuit.outputs.length, sizes);
}
