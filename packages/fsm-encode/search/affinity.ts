import type { Random } from "@logos-stream/mbd-core/unstable";
import { type Row, type Table, UNSPECIFIED } from "../table.ts";
import type { Disjunction } from "./disjunction.ts";

/**
 * What a table suggests about good codes, as weights between states.
 * A matrix has the weight for states `a` and `b` at `a * stateCount + b`.
 */
export interface Affinities {
  /** The two go to the same next state on some inputs, so their codes should be close. */
  sameNext: Float64Array;
  /** The two raise the same outputs on some inputs. */
  sameOutputs: Float64Array;
  /** One state goes to the two on adjacent inputs. */
  siblings: Float64Array;
  /** A term that enters `b` could grow over a row that enters `a`, if the code of `a` had every 1 of that of `b`. */
  dominance: Float64Array;
  /** Those that would save the most rows come first. */
  disjunctions: Disjunction[];
  /** Per state, the rows that enter it. Each 1 in its code is one more column that they must feed. */
  entries: Float64Array;
}

/** A weighted sum of {@linkcode Affinities}, as costs. */
export interface Blend {
  /** The cost of each bit in which two states' codes differ. It is symmetric. */
  closeness: Float64Array;
  /** Per state, the cost of each 1 in its code. */
  ones: Float64Array;
}

/** How many inputs keep two cubes apart, and from 0 to 1 how well they agree in which inputs they test. */
function compareInputs(a: string, b: string): { apart: number; fit: number } {
  let apart = 0, unlike = 0;
  for (let k = 0; k < a.length; k++) {
    if (a[k] === b[k]) continue;
    if (a[k] === "-" || b[k] === "-") unlike++;
    else apart++;
  }
  return { apart, fit: 1 / (1 + unlike) };
}

/** From 0 to 1, how much two rows raise the same outputs; and whether `a` allows all that `b` raises. */
function compareOutputs(a: Row, b: Row): { likeness: number; allows: boolean } {
  let both = 0, onlyA = 0, onlyB = 0;
  for (let k = 0; k < a.outputs.length; k++) {
    if (a.outputs[k] === "1" && b.outputs[k] === "1") both++;
    else if (a.outputs[k] === "1" && b.outputs[k] === "0") onlyA++;
    else if (a.outputs[k] === "0" && b.outputs[k] === "1") onlyB++;
  }
  const share = both === 0 ? 0 : both / (both + onlyA + onlyB);
  return { likeness: share * share, allows: onlyB === 0 };
}

type Vote = [a: number, b: number, weight: number];

/** The two other states whose rows best fit over a row that enters `state`, given that row's votes for dominance. */
function partsOf(state: number, below: Vote[]): number[] {
  const likeliest = below.toSorted((a, b) => b[2] - a[2]).map(([, part]) => part);
  const parts = [...new Set(likeliest)].filter((part) => part !== state && part !== UNSPECIFIED);
  return state === UNSPECIFIED || parts.length < 2 ? [] : parts.slice(0, 2).sort((a, b) => a - b);
}

/** Compares every two rows. Each row has less than one vote of each kind, since it needs only one term. */
export function affinitiesOf(table: Table): Affinities {
  const count = table.rows.length, entries = new Float64Array(count);
  const [sameNext, sameOutputs, siblings, dominance] = [0, 1, 2, 3].map(() =>
    new Float64Array(count * count)
  );
  const cast = (matrix: Float64Array, votes: Vote[]): void => {
    const total = votes.reduce((sum, [, , weight]) => sum + weight, 1);
    for (const [a, b, weight] of votes) {
      if (a !== b && a !== UNSPECIFIED && b !== UNSPECIFIED) matrix[a * count + b] += weight / total;
    }
  };
  const rows = table.rows.flatMap((own, from) => own.map((row) => ({ ...row, from })));
  const saved = new Map<string, number>();
  for (const p of rows) {
    if (p.to !== UNSPECIFIED) entries[p.to]++;
    const next: Vote[] = [], outputs: Vote[] = [], beside: Vote[] = [], below: Vote[] = [];
    for (const q of rows) {
      const { apart, fit } = compareInputs(p.inputs, q.inputs);
      if (p === q || apart > (p.from === q.from ? 1 : 0)) continue;
      const { likeness, allows } = compareOutputs(p, q);
      if (allows) below.push([p.to, q.to, fit]);
      if (p.from === q.from) beside.push([p.to, q.to, fit]);
      else {
        if (p.to === q.to && p.to !== UNSPECIFIED) next.push([p.from, q.from, fit]);
        if (likeness > 0) outputs.push([p.from, q.from, fit * likeness]);
      }
    }
    cast(sameNext, next);
    cast(sameOutputs, outputs);
    cast(siblings, beside);
    cast(dominance, below);
    const parts = partsOf(p.to, below), key = `${p.to},${parts}`;
    if (parts.length > 0) saved.set(key, (saved.get(key) ?? 0) + 1);
  }
  const disjunctions = [...saved].sort((a, b) => b[1] - a[1]).map(([key]): Disjunction => {
    const [state, first, second] = key.split(",").map(Number);
    return [state, first, second];
  });
  return { sameNext, sameOutputs, siblings, dominance, disjunctions, entries };
}

/** The typical weight of each kind beside `sameNext`. The best one differs from table to table. */
const WEIGHTS = { sameOutputs: 1.3, siblings: 0.6, dominance: 2.5, entries: 0.18 };

/** Adds up the affinities, each kind at a random weight from a third to three times its typical one. */
export function blend(affinities: Affinities, random: Random): Blend {
  const count = affinities.entries.length;
  const [outputs, siblings, dominance, entries] = Object.values(WEIGHTS).map((typical) =>
    typical * (0.5 + random.fraction()) / (0.5 + random.fraction())
  );
  const closeness = new Float64Array(count * count), ones = affinities.entries.map((rows) => rows * entries);
  for (let a = 0, at = 0; a < count; a++) {
    for (let b = 0; b < count; b++, at++) {
      // The bits in which `a` fails to dominate `b` number (distance + ones of b - ones of a) / 2.
      const half = dominance * affinities.dominance[at] / 2;
      const weight = affinities.sameNext[at] + outputs * affinities.sameOutputs[at] +
        siblings * affinities.siblings[at] + half;
      closeness[at] += weight;
      closeness[b * count + a] += weight;
      ones[a] -= half;
      ones[b] += half;
    }
  }
  return { closeness, ones };
}
