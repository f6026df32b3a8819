/** A set of variables as bits, and how it is rated; lower is better. */
export interface RatedSet {
  readonly set: number;
  readonly size: number;
  readonly rating: number;
}

/** The bounds of a search for sets of variables. */
export interface SetSearch {
  variables: number;
  /** All sets of this size, 1 or 2, are rated. */
  firstSize: number;
  lastSize: number;
  /** How many sets of each size are kept and grown. */
  width: number;
  /** Sets to rate besides those that grow from the kept ones, by size. */
  seeds?: readonly (readonly number[] | undefined)[];
  /** `worst` is the rating to beat. A set that is rated `Infinity` is dropped. */
  rate(set: number, size: number, worst: number): number;
}

/** Beam search for good sets of variables. Returns the best of each size, by size and then by rating. */
export function searchSets(search: SetSearch): RatedSet[] {
  const { variables, width } = search, found: RatedSet[] = [];
  let parents = search.firstSize === 1
    ? [0]
    : Array.from({ length: variables }, (_, variable) => 1 << variable);
  for (let size = search.firstSize; size <= search.lastSize; size++) {
    const sets = new Set(search.seeds?.[size]), best: RatedSet[] = [];
    for (const parent of parents) {
      for (let bit = 1; bit < 1 << variables; bit <<= 1) if ((parent & bit) === 0) sets.add(parent | bit);
    }
    for (const set of sets) {
      const worst = best.length === width ? best[width - 1].rating : Infinity;
      const rating = search.rate(set, size, worst);
      if (rating >= worst) continue;
      let place = Math.min(best.length, width - 1);
      for (; place > 0 && best[place - 1].rating > rating; place--) best[place] = best[place - 1];
      best[place] = { set, size, rating };
    }
    found.push(...best);
    parents = best.map(({ set }) => set);
  }
  return found;
}
