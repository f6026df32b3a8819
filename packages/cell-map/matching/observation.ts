import { bitAt, type TruthTable } from "@logos-stream/aig/unstable";

// An entry has one bit for each way in which x can be seen at the output: whether the output rises or falls
// as x rises, and which value y has meanwhile.
const RISES = 0b0011, FALLS = 0b1100, AT_ZERO = 0b0101, AT_ONE = 0b1010;

/**
 * What a function's observation functions say of each pair of variables: entry `x * variables + y` tells
 * under which values of `y` a change of `x` must change the output. A value of `y` that never occurs is a
 * controlling value, which hides `x` (Trullemans, Jacobi and Zhang, theorems 3 and 4).
 *
 * The function is 1 on `on` and 0 on `off`. A change to or from a don't care proves nothing and is left out,
 * so a cell that matches shows at least these observations.
 */
export function observations(on: TruthTable, off: TruthTable, variables: number): Uint8Array {
  const entries = new Uint8Array(variables * variables);
  for (let x = 0; x < variables; x++) {
    for (let low = 0; low < 1 << variables; low++) {
      const high = low | 1 << x;
      if (high === low) continue;
      const direction = bitAt(off, low) & bitAt(on, high)
        ? RISES
        : bitAt(on, low) & bitAt(off, high)
        ? FALLS
        : 0;
      for (let y = 0; direction !== 0 && y < variables; y++) {
        entries[x * variables + y] |= y === x ? direction : direction & (low >> y & 1 ? AT_ONE : AT_ZERO);
      }
    }
  }
  return entries;
}

/** An entry after complementing the output or `x` (`reversed` is 1), and after complementing `y`. */
export function withPhases(entry: number, reversed: number, yPhase: number): number {
  if (reversed) entry = (entry & RISES) << 2 | (entry & FALLS) >> 2;
  return yPhase ? (entry & AT_ZERO) << 1 | (entry & AT_ONE) >> 1 : entry;
}
