import type { Compatibility } from "../reduce/compatibility.ts";
import { range } from "../table.ts";
import type { OutputConstraints } from "./output_constraints.ts";

/** A seed pseudo-dichotomy. A column satisfies it if it gives `side` one value and `seed` the other. */
export interface Dichotomy {
  side: number[];
  seed: number;
  /** How much it matters beside others of its kind. */
  weight: number;
}

/** An input constraint: some cube of codes should hold those of `members`, and none of those of `outsiders`. */
export interface Face {
  members: number[];
  outsiders: number[];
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
  /** Also global: the dominance and disjunctive constraints. With these, a finished column leaves no state open. */
  outputs?: OutputConstraints;
}

/** Breaks the input constraints into elementary ones, and relaxes them so that they part no compatible states. */
export function buildFramework(terms: Face[], compatibility: Compatibility): Framework {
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

/** The framework without the dichotomies that another covers, which takes over their weight (definition 9.2). */
export function withoutCovered(framework: Framework): Framework {
  const bySeed = framework.partners.map((): Dichotomy[] => []);
  for (const face of framework.faces.toSorted((a, b) => b.side.length - a.side.length)) {
    const covering = bySeed[face.seed].find(({ side }) => face.side.every((state) => side.includes(state)));
    if (covering) covering.weight += face.weight;
    else bySeed[face.seed].push({ ...face });
  }
  return { ...framework, faces: bySeed.flat() };
}
