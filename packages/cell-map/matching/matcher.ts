import { countOnes, notTable, tableKey, type TruthTable } from "@logos-stream/aig/unstable";
import type { Library } from "@logos-stream/mbd-core";
import { AssignmentSearch, type Match } from "./assignment.ts";
import { type Form, formsOf, isInverter } from "./forms.ts";
import { symmetryVector } from "./symmetry.ts";

/** What a mapping minimizes first. */
export type Goal = "area" | "delay";

/** A cache that has grown to this many functions starts afresh, so that memory stays bounded. */
const MAX_CACHED = 200_000;

/** The size of the ON-set or the OFF-set, whichever is smaller, with the width. Phases do not change it. */
function weightKey(table: TruthTable, variables: number): number {
  const ones = countOnes(table, variables);
  return 1 << variables | Math.min(ones, (1 << variables) - ones);
}

/** Boolean matching of functions against a library, under input permutation and input and output phase. */
export class Matcher {
  readonly goal: Goal;
  /** The form that makes every complement. */
  readonly inverter: Form;
  /** The most variables of any form. */
  readonly widest: number;
  /** Cheapest first, without inverters and without forms that another with the same pins beats. */
  readonly forms: Form[] = [];
  /** The forms by `weightKey`, and then by symmetry vector (Jacobi, section 7.3.4). */
  readonly #index = new Map<number, Map<string, Form[]>>();
  /** Per number of variables. */
  readonly #caches: Map<number | string, Match[]>[];

  constructor(library: Library, goal: Goal) {
    this.goal = goal;
    const slowest = ({ delays }: Form): number => Math.max(0, ...delays);
    const all = formsOf(library).sort((a, b) => a.area - b.area || slowest(a) - slowest(b));
    const inverters = all.filter(isInverter);
    this.inverter = goal === "area" ? inverters[0] : inverters.sort((a, b) => slowest(a) - slowest(b))[0];
    for (const form of all) if (!isInverter(form)) this.#add(form);
    this.widest = this.forms.reduce((widest, { variables }) => Math.max(widest, variables), 2);
    this.#caches = Array.from({ length: this.widest + 1 }, () => new Map());
  }

  /** The useful matches of a function that depends on all its variables, cheapest first. */
  matches(table: TruthTable, variables: number): Match[] {
    return this.known(tableKey(table), variables) ?? this.#remember(tableKey(table), variables, () => {
      const forms = this.#index.get(weightKey(table, variables))?.get(
        symmetryVector(table, variables).join(),
      );
      return forms ? this.#search(forms, new AssignmentSearch(table, notTable(table), variables)) : [];
    });
  }

  /** What `matches` has returned for the table with this `tableKey`, if it has been asked. */
  known(key: number | string, variables: number): Match[] | undefined {
    return this.#caches[variables].get(key);
  }

  /** The useful matches of a function that is 1 on `on` and 0 on `off`. A match may leave variables out. */
  matchesWithDontCares(on: TruthTable, off: TruthTable, variables: number): Match[] {
    const search = (): Match[] => this.#search(this.forms, new AssignmentSearch(on, off, variables));
    const key = `${tableKey(on)}/${tableKey(off)}`;
    return this.known(key, variables) ?? this.#remember(key, variables, search);
  }

  #remember(key: number | string, variables: number, find: () => Match[]): Match[] {
    const cache = this.#caches[variables], found = find();
    if (cache.size >= MAX_CACHED) cache.clear();
    cache.set(key, found);
    return found;
  }

  #add(form: Form): void {
    const weight = weightKey(form.table, form.variables),
      vector = symmetryVector(form.table, form.variables).join();
    if (!this.#index.has(weight)) this.#index.set(weight, new Map());
    const bySymmetry = this.#index.get(weight)!, rivals = bySymmetry.get(vector) ?? [];
    const beats = (rival: Form): boolean =>
      tableKey(rival.table) === tableKey(form.table) &&
      (this.goal === "area" || rival.delays.every((delay, pin) => delay <= form.delays[pin]));
    if (rivals.some(beats)) return;
    bySymmetry.set(vector, [...rivals, form]);
    this.forms.push(form);
  }

  /** Of matches that need the same literals and give the same phase, keeps the first, or those that are faster. */
  #search(forms: Form[], search: AssignmentSearch): Match[] {
    const kept = new Map<string, Match>();
    for (const match of forms.flatMap((form) => search.matches(form))) {
      const timing = match.leaves.map((leaf, pin) =>
        `${leaf}@${this.goal === "area" ? 0 : match.form.delays[pin]}`
      );
      const key = `${match.flip} ${match.phases} ${timing.sort()}`;
      if (!kept.has(key)) kept.set(key, match);
    }
    return [...kept.values()];
  }
}

const matchers = new WeakMap<Library, Partial<Record<Goal, Matcher>>>();

/** The matcher of a library, whose cache serves every design that is mapped to it. */
export function matcherFor(library: Library, goal: Goal): Matcher {
  if (!matchers.has(library)) matchers.set(library, {});
  return matchers.get(library)![goal] ??= new Matcher(library, goal);
}
