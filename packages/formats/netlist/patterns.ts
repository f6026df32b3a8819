/** The first five inputs of 32 consecutive points. */
const LOW_INPUTS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

/**
 * One word per input, for the 32 points from `first` on. The first input is a point's most significant bit.
 */
export function countingPatterns(inputCount: number, first: number): number[] {
  return Array.from({ length: inputCount }, (_, k) => {
    const bit = inputCount - 1 - k;
    return LOW_INPUTS[bit] ?? -(first >> bit & 1);
  });
}
