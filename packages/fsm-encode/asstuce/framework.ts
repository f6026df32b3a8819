import type { Compatibility } from "../reduce/compatibility.ts";
import { range } from "../table.ts";
import type { SymbolicTerm } from "./symbolic.ts";

/** A seed pseudo-dichotomy. A column satisfies it if it gives `side` one value and `seed` the other. */
export interface Dichotomy {
  side: number[];
  seed: number;
  /** How much it matters beside others of its kind. */
  weight: number;
}

/** What an encoding should achieve (Calazans, 1993, section 9.2). */
export interface Framework {
  /** The local part: the relaxed input constraints, each of which some column should satisfy. */
  faces: Dichotomy[];
  /** Also local: the incompatible pairs, without whose separation the encoding is wrong. */
  pairs: Dichotomy[];
  /**
   * The global part: per state, those compatible with it, from which no column may separate it. Keeping every
   * compatible pair together meets every closure constraint too.
   */
  partners: number[][];
}

/** Breaks the input constraints into elementary ones, and relaxes them so that they part no compatible states. */
export function buildFramework(terms: SymbolicTerm[], compatibility: Compatibility): Framework {
  const states = range(compatibility.stateCount), faces = new Map<string, Dichotomy>();
  for (const { members, outsiders } of terms) {
    for (const seed of outsiders) {
      const side = members.filter((state) => !compatibility.compatible(state, seed));
      if (side.length < 2) continue;
      const key = `${seed} ${side}`;
      faces.set(key, { side, seed, weight: 1 + (faces.get(key)?.weight ?? 0) });
    }
  }
  const pairs = states.flatMap((seed) =>
    range(seed).filter((state) => !compatibility.compatible(state, seed))
      .map((state) => ({ side: [state], seed, weight: 1 }))
  );
  return {
    faces: [...faces.values()],
    pairs,
    partners: states.map((state) => compatibility.partners(state)),
  };
}
