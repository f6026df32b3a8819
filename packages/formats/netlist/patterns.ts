import { variableWord } from "@logos-stream/mbd-core/unstable";

/** One word per input, for the 32 points from `first` on. The first input is a point's most significant bit. */
export function countingPatterns(inputCount: number, first: number): number[] {
  return Array.from({ length: inputCount }, (_, k) => variableWord(inputCount - 1 - k, first >> 5));
}
