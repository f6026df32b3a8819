/**
 * A disjunctive output constraint: if the code of `state` is the OR of two others, then the terms that enter those
 * two can grow over a row that enters `state`, and that row needs no term of its own.
 */
export type Disjunction = readonly [state: number, first: number, second: number];

/**
 * Satisfies as many constraints as it can, in their order, by giving each state the OR of its two parts' codes in
 * exchange for its own. Pinned states stay, and so do those of the constraints already satisfied.
 */
export function satisfyDisjunctions(
  start: readonly string[],
  isPinned: readonly boolean[],
  disjunctions: readonly Disjunction[],
): string[] {
  const codes = start.slice(), isFixed = isPinned.slice();
  const admits = (cube: string, code: string): boolean =>
    [...cube].every((mark, k) => mark === "-" || mark === code[k]);
  for (const [state, first, second] of disjunctions) {
    if ((codes[first] + codes[second]).includes("-")) continue;
    const wanted = [...codes[first]].map((mark, k) => mark === "1" ? mark : codes[second][k]).join("");
    const owner = codes.findIndex((code) => admits(code, wanted));
    if (owner === first || owner === second || owner !== state && (isFixed[state] || isFixed[owner])) {
      continue;
    }
    if (owner !== state) {
      if (owner >= 0) codes[owner] = codes[state];
      codes[state] = wanted;
    }
    isFixed[state] = isFixed[first] = isFixed[second] = true;
  }
  return codes;
}
