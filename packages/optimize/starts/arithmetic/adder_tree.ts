import { type Aig, FALSE } from "@logos-stream/aig/unstable";
import { popCount, type Random } from "@logos-stream/mbd-core/unstable";

/** A literal that counts `weight` times where it is 1. */
export interface Term {
  literal: number;
  weight: number;
}

/** The nonzero digits of a number when each may be 1 or -1. Each costs an adder. */
export function signedDigitCount(weight: number): number {
  const size = Math.abs(weight);
  return popCount(size ^ 3 * size);
}

/** Sum and carry in three gates. */
function halfAdder(aig: Aig, a: number, b: number): [number, number] {
  const carry = aig.and(a, b);
  return [aig.and(carry ^ 1, aig.or(a, b)), carry];
}

/** The literals to add at each power of two. A digit -1 adds the complement, and lowers the constant. */
function columnsOf(terms: readonly Term[], constant: number, width: number): number[][] {
  const columns = Array.from({ length: width }, (): number[] => []);
  for (const { literal, weight } of terms) {
    const isSigned = signedDigitCount(weight) < popCount(Math.abs(weight));
    const sign = Math.sign(weight);
    for (let rest = Math.abs(weight), bit = 0; rest > 0 && bit < width; rest >>= 1, bit++) {
      if ((rest & 1) === 0) continue;
      const digit = isSigned && rest & 2 ? -1 : 1;
      rest -= digit;
      columns[bit].push(digit === sign ? literal : literal ^ 1);
      if (digit !== sign) constant -= 1 << bit;
    }
  }
  columns.forEach((column, bit) => constant >> bit & 1 && column.push(FALSE ^ 1));
  return columns;
}

/**
 * Adds a tree of full adders, of seven gates each, for a constant plus some terms, and returns the low `width`
 * bits of the sum. With `random`, each column is added in any order.
 */
export function addTerms(
  aig: Aig,
  terms: readonly Term[],
  constant: number,
  width: number,
  random?: Random,
): number[] {
  let carries: number[] = [];
  return columnsOf(terms, constant, width).map((own) => {
    const column = [...random?.shuffle(own) ?? own, ...carries];
    carries = [];
    while (column.length > 1) {
      const [a, b, c = FALSE] = column.splice(0, 3);
      const [partial, firstCarry] = halfAdder(aig, a, b);
      const [sum, secondCarry] = halfAdder(aig, partial, c);
      column.push(sum);
      carries.push(aig.or(firstCarry, secondCarry));
    }
    return column[0] ?? FALSE;
  });
}
