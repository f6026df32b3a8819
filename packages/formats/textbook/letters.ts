/** One variable of a textbook: an adder's carry or borrow, or a letter with its index. */
const VARIABLE = /(?:[bcBC]_?|\p{Lu}_?|\p{L}_)(?:in|out)|\p{L}(?:_?\p{N}+|\[\d+\])?/uy;

/** A word is searched for declared names of at most this length. */
const LONGEST_NAME = 40;

function split(word: string, pieceAt: (at: number) => string | undefined): string[] | undefined {
  const pieces: string[] = [];
  for (let at = 0; at < word.length; at += pieces.at(-1)!.length) {
    const piece = pieceAt(at);
    if (piece === undefined) return undefined;
    pieces.push(piece);
  }
  return pieces;
}

function nameAt(word: string, at: number, names: ReadonlySet<string>): string | undefined {
  for (let end = Math.min(word.length, at + LONGEST_NAME); end > at; end--) {
    if (names.has(word.slice(at, end)) && !/[\p{N}_[]/u.test(word.charAt(end))) return word.slice(at, end);
  }
}

/** The word as a row of `names`, the longest first, if it is one. */
export function splitNames(word: string, names: ReadonlySet<string>): string[] | undefined {
  return split(word, (at) => nameAt(word, at, names));
}

/** The word as a row of variables such as `A`, `x1` and `Cin`, and of `names`, if it is one. */
export function splitLetters(word: string, names?: ReadonlySet<string>): string[] | undefined {
  return split(word, (at) => {
    VARIABLE.lastIndex = at;
    return (names && nameAt(word, at, names)) ?? VARIABLE.exec(word)?.[0];
  });
}

/** Alphabetical order, with indices by their value. It does not depend on the machine's language. */
export function compareVariables(a: string, b: string): number {
  const [left, right] = [a, b].map((name) => name.replace(/\d+/g, (digits) => digits.padStart(12, "0")));
  return left < right ? -1 : Number(left > right);
}
