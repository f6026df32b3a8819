import { countOnes, notTable, tableKey, type TruthTable } from "@logos-stream/aig/unstable";
import { Match, Matcher } from "@logos-stream/mapping/unstable";
import type { Library } from "@logos-stream/mbd-core";
import type { Costs } from "@logos-stream/netlist/unstable";
import { AssignmentSearch } from "./assignment.ts";
import { type Form, formsOf, isInverter } from "./forms.ts";
import { symmetryVector } from "./symmetry.ts";

/** A cache that has grown to this many functions starts afresh, so that memory stays bounded. */
const MAX_CACHED = 200_000;

/** The size of the ON-set or the OFF-set, whichever is smaller, with the width. Phases do not change it. */
function weightKey(table: TruthTable, variables: number): number {
  const ones = countOnes(table, variables);
  return 1 << variables | Math.min(ones, (1 << variables) - ones);
}

function slowest({ delays }: Form): number {
  return Math.max(0, ...delays);
}

/**
 * Boolean matching of functions against a library, under input permutation and input and output phase. The kind of a
 * gate is its place in `forms`.
 */
export class CellMatcher extends Matcher implements Costs {
  readonly programmable = false;
  readonly maxUnmatchedLeaves = Infinity;
  /** Cheapest first. */
  readonly forms: readonly Form[];
  readonly inverter: Match;
  /** The most variables of any form. */
  readonly widest: number;
  readonly #isTimed: boolean;
  /** The forms of two variables or more that no other with the same pins beats. */
  readonly #useful: Form[] = [];
  /** Those by `weightKey`, and then by symmetry vector (Jacobi, section 7.3.4). */
  readonly #index = new Map<number, Map<string, Form[]>>();
  /** Per number of variables, by ON-set and by OFF-set. */
  readonly #partial: Map<number | string, Map<number | string, Match[]>>[] = [];
  #partialCount = 0;

  /** If it `isTimed`, it also offers cells that are larger but faster, and inverts with the fastest. */
  constructor(library: Library, isTimed: boolean) {
    super();
    this.#isTimed = isTimed;
    this.forms = formsOf(library).sort((a, b) => a.area - b.area || slowest(a) - slowest(b));
    const inverters = this.forms.filter(isInverter);
    const [inverter] = isTimed ? inverters.sort((a, b) => slowest(a) - slowest(b)) : inverters;
    this.inverter = new Match(this, this.forms.indexOf(inverter), inverter.table, [2], 0);
    for (const form of this.forms) if (form.variables > 1) this.#add(form);
    this.widest = this.#useful.reduce((widest, { variables }) => Math.max(widest, variables), 2);
  }

  area(kind: number): number {
    return this.forms[kind].area;
  }

  delay(kind: number, pin: number): number {
    return this.forms[kind].delays[pin];
  }

  /** The useful cells for a function that is 1 on `on` and 0 on `off`. A match may leave variables out. */
  matchesWithDontCares(on: TruthTable, off: TruthTable, variables: number): readonly Match[] {
    const known = this.#partial[variables]?.get(tableKey(on))?.get(tableKey(off));
    if (known) return known;
    const found = this.#search(this.#useful, new AssignmentSearch(on, off, variables));
    if (++this.#partialCount % MAX_CACHED === 0) this.#partial.length = 0;
    const byOnSet = this.#partial[variables] ??= new Map();
    byOnSet.set(tableKey(on), (byOnSet.get(tableKey(on)) ?? new Map()).set(tableKey(off), found));
    return found;
  }

  protected find(table: TruthTable, variables: number): Match[] {
    const forms = this.#index.get(weightKey(table, variables))?.get(symmetryVector(table, variables).join());
    return forms ? this.#search(forms, new AssignmentSearch(table, notTable(table), variables)) : [];
  }

  #add(form: Form): void {
    const weight = weightKey(form.table, form.variables);
    const vector = symmetryVector(form.table, form.variables).join();
    if (!this.#index.has(weight)) this.#index.set(weight, new Map());
    const bySymmetry = this.#index.get(weight)!;
    const rivals = bySymmetry.get(vector) ?? [];
    const beats = (rival: Form): boolean =>
      tableKey(rival.table) === tableKey(form.table) &&
      (!this.#isTimed || rival.delays.every((delay, pin) => delay <= form.delays[pin]));
    if (rivals.some(beats)) return;
    bySymmetry.set(vector, [...rivals, form]);
    this.#useful.push(form);
  }

  /** Of matches that need the same literals and give the same phase, keeps the first, or those that are faster. */
  #search(forms: Form[], search: AssignmentSearch): Match[] {
    const kept = new Map<string, Match>();
    for (const { form, leaves, phases, flip } of forms.flatMap((form) => search.matches(form))) {
      const pins = leaves.map((leaf) => 2 + 2 * leaf + (phases >> leaf & 1));
      const key = `${flip} ${
        pins.map((source, pin) => `${source}@${this.#isTimed ? form.delays[pin] : 0}`).sort()
      }`;
      if (!kept.has(key)) kept.set(key, new Match(this, this.forms.indexOf(form), form.table, pins, flip));
    }
    return [...kept.values()];
  }
}

const matchers = new WeakMap<Library, CellMatcher[]>();

/** The matcher of a library, whose cache serves every design that is mapped to it. */
export function matcherFor(library: Library, isTimed: boolean): CellMatcher {
  if (!matchers.has(library)) matchers.set(library, []);
  return matchers.get(library)![+isTimed] ??= new CellMatcher(library, isTimed);
}
