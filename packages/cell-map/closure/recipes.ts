import { VARIABLE_MASKS } from "@logos-stream/aig/unstable";
import { hashPair } from "@logos-stream/mbd-core/unstable";
import { type Family, MAX_MATCHED, moveBits, ordersOf, type Palette } from "./palette.ts";

/** The cache starts afresh at this many functions, so that memory stays bounded. */
const MAX_CACHED = 60_000;
/** The most matches of a function that are kept, and the most variables of a part that is split off. */
const MAX_MATCHES = 48;
const MAX_BOUND = 4;

/** A family wired to the variables of a function. */
export interface Match {
  readonly family: Family;
  /** Per variable of the family: twice the function's variable, plus 1 if it must arrive complemented. */
  readonly literals: readonly number[];
}

/** A function as one of some of its variables and of a part. The part is the last variable of `rest`. */
export interface Split {
  readonly part: Recipe;
  readonly partVariables: readonly number[];
  readonly rest: Recipe;
  readonly restVariables: readonly number[];
}

/** A function with don't cares, and the ways found so far to build it. Its sets take two words, without repetition. */
export class Recipe {
  readonly variables: number;
  readonly on: readonly number[];
  readonly off: readonly number[];
  /** The smallest cell first. */
  matches: Match[] | undefined = undefined;
  complement: Recipe | undefined = undefined;
  /** Per variable: the function without it, or `null` if it is needed. */
  readonly reductions: (Recipe | null | undefined)[] = [];
  readonly splits: Split[] = [];
  /** How many of the ways to split it have been looked at. */
  explored = 0;

  constructor(variables: number, on: number[], off: number[]) {
    this.variables = variables;
    this.on = on;
    this.off = off;
  }

  /** 1 on the ON-set, 2 on the OFF-set and 0 elsewhere. */
  at(minterm: number): number {
    return this.on[minterm >> 5] >> minterm & 1 | (this.off[minterm >> 5] >> minterm & 1) << 1;
  }
}

/** A way to split: a set of variables that only the part reads, or two of which the rest also reads one. */
interface Cut {
  readonly bound: number[];
  readonly kept: number[];
  /** If the rest shares a variable, the one minterm of the part on which it is 1. */
  readonly minterm?: number;
}

function pickBits(minterm: number, places: readonly number[]): number {
  let picked = 0;
  for (let k = 0; k < places.length; k++) picked |= (minterm >> places[k] & 1) << k;
  return picked;
}

function cutsOf(variables: number): Cut[] {
  const all = Array.from({ length: variables }, (_, k) => k);
  const cuts: Cut[] = [];
  for (let mask = 3; mask < 1 << variables; mask++) {
    const bound = all.filter((k) => mask >> k & 1);
    if (bound.length < 2 || bound.length > MAX_BOUND) continue;
    if (bound.length < variables) cuts.push({ bound, kept: all.filter((k) => !bound.includes(k)) });
    if (bound.length > 2 || variables > MAX_BOUND) continue;
    for (const dropped of variables === 2 ? [-1] : bound) {
      for (let minterm = 0; minterm < 4; minterm++) {
        cuts.push({
          bound,
          kept: all.filter((k) => k !== dropped),
          minterm,
        });
      }
    }
  }
  return cuts;
}

const CUTS = Array.from({ length: MAX_MATCHED + 1 }, (_, variables) => cutsOf(variables));

/** A family with its variables in one order. */
interface Wiring {
  readonly family: Family;
  readonly order: readonly number[];
  /** The `slopesOf` its table. */
  readonly rises: number;
  readonly falls: number;
  /** Per set of complemented variables: the table in two words, and the match once it has been asked for. */
  readonly tables: Int32Array;
  readonly matches: (Match | undefined)[];
}

/** A bit for each variable whose rise can take a function from the set `from` to the set `to`. */
function slopesOf(from: ArrayLike<number>, to: ArrayLike<number>, variables: number): number {
  let slopes = variables > 5 && (from[0] & to[1]) !== 0 ? 1 << 5 : 0;
  for (let k = 0; k < variables && k < 5; k++) {
    if (((from[0] << (1 << k) & to[0] | from[1] << (1 << k) & to[1]) & VARIABLE_MASKS[k]) !== 0) {
      slopes |= 1 << k;
    }
  }
  return slopes;
}

/** Finds and remembers how functions of a few variables can be built from a palette's cells. */
export class Recipes {
  work = 0;
  readonly #palette: Palette;
  readonly #wirings: Wiring[][] = [];
  readonly #cache = new Map<number, Recipe>();
  /** Per minterm of a part, the rest's ON-set and OFF-set there. */
  readonly #columns = new Int32Array(2 << MAX_BOUND);

  constructor(palette: Palette) {
    this.#palette = palette;
  }

  /** Bits of the words beyond the function's minterms are ignored. */
  of(variables: number, onLow: number, onHigh: number, offLow: number, offHigh: number): Recipe {
    const mask = variables < 5 ? (1 << (1 << variables)) - 1 : -1;
    onLow &= mask;
    offLow &= mask;
    if (variables < 6) onHigh = offHigh = 0;
    const key = hashPair(hashPair(onLow, offLow), hashPair(onHigh + variables | 0, offHigh)) >> 2;
    const known = this.#cache.get(key);
    this.work += 40;
    if (known?.variables === variables && known.on[0] === onLow && known.off[0] === offLow) {
      if (known.on[1] === onHigh && known.off[1] === offHigh) return known;
    }
    if (this.#cache.size >= MAX_CACHED) this.#cache.clear();
    const recipe = new Recipe(variables, [onLow, onHigh], [offLow, offHigh]);
    this.#cache.set(key, recipe);
    this.work += 300;
    return recipe;
  }

  complementOf(recipe: Recipe): Recipe {
    const { variables, on, off } = recipe;
    return recipe.complement ??= this.of(variables, off[0], off[1], on[0], on[1]);
  }

  matchesOf(recipe: Recipe): Match[] {
    if (recipe.matches) return recipe.matches;
    const { variables, on, off } = recipe;
    const found: Match[] = recipe.matches = [];
    const rises = slopesOf(off, on, variables);
    const falls = slopesOf(on, off, variables);
    for (const wiring of this.#wirings[variables] ??= this.#wire(variables)) {
      const { tables, matches, order, family } = wiring;
      // A variable may stay as it is, or be complemented, if the cell then has every slope that the function has.
      const mayStay = ~(rises & ~wiring.rises | falls & ~wiring.falls);
      const mayFlip = ~(rises & ~wiring.falls | falls & ~wiring.rises);
      const free = mayStay & mayFlip & (1 << variables) - 1;
      this.work += 4;
      if ((~mayStay & ~mayFlip) !== 0) continue;
      for (let chosen = free;; chosen = chosen - 1 & free) {
        const phases = chosen | ~mayStay;
        const low = tables[2 * phases];
        const high = tables[2 * phases + 1];
        this.work += 2;
        if ((on[0] & ~low | off[0] & low | on[1] & ~high | off[1] & high) === 0) {
          matches[phases] ??= { family, literals: order.map((leaf) => 2 * leaf + (phases >> leaf & 1)) };
          if (found.push(matches[phases]!) === MAX_MATCHES) return found;
        }
        if (chosen === 0) break;
      }
    }
    return found;
  }

  /** The function without a variable, if its don't cares allow that. */
  without(recipe: Recipe, variable: number): Recipe | null {
    const known = recipe.reductions[variable];
    if (known !== undefined) return known;
    const low = (1 << variable) - 1;
    return recipe.reductions[variable] = this.#image(
      recipe,
      recipe.variables - 1,
      (m) => m & low | m >> 1 & ~low,
    );
  }

  /** Looks at up to `count` more ways to split a function. */
  explore(recipe: Recipe, count: number): void {
    const cuts = CUTS[recipe.variables];
    for (; count > 0 && recipe.explored < cuts.length; count--) {
      // The stride is a prime beyond every list's length, so that the first few are a fair sample.
      const cut = cuts[(211 * recipe.explored++ + (recipe.on[0] >>> 3)) % cuts.length];
      const { bound, kept } = cut;
      const ones = cut.minterm === undefined ? this.#colour(recipe, cut) : 1 << cut.minterm;
      if (ones === 0) continue;
      const partOf = (minterm: number): number => ones >> pickBits(minterm, bound) & 1;
      const rest = this.#image(recipe, kept.length + 1, (m) => pickBits(m, kept) | partOf(m) << kept.length);
      if (!rest) continue;
      const free = cut.minterm === undefined ? this.#freeColumns(bound.length) : 0;
      const part = this.of(bound.length, ones & ~free, 0, ~ones & ~free, 0);
      if (this.matchesOf(part).length + this.matchesOf(this.complementOf(part)).length === 0) continue;
      recipe.splits.push({ part, partVariables: bound, rest, restVariables: kept });
    }
  }

  /** Sorts the part's minterms into two classes that the rest need not tell apart, and returns one, or 0. */
  #colour(recipe: Recipe, { bound, kept }: Cut): number {
    const columns = this.#columns.fill(0);
    for (let minterm = 0; minterm < 1 << recipe.variables; minterm++) {
      const value = recipe.at(minterm);
      if (value !== 0) columns[2 * pickBits(minterm, bound) + value - 1] |= 1 << pickBits(minterm, kept);
    }
    this.work += 10 << recipe.variables;
    const classes = [0, 0, 0, 0];
    let ones = 0;
    for (let column = 0; column < 1 << bound.length; column++) {
      const on = columns[2 * column];
      const off = columns[2 * column + 1];
      const side = (on & classes[1] | off & classes[0]) === 0 ? 0 : 2;
      if ((on & classes[side + 1] | off & classes[side]) !== 0) return 0;
      classes[side] |= on;
      classes[side + 1] |= off;
      ones |= side >> 1 << column;
    }
    return ones;
  }

  /** The minterms of the part that `#colour` last saw on which nothing is asked. */
  #freeColumns(variables: number): number {
    let free = 0;
    for (let column = 0; column < 1 << variables; column++) {
      if ((this.#columns[2 * column] | this.#columns[2 * column + 1]) === 0) free |= 1 << column;
    }
    return free;
  }

  /** The function over other variables, given where each minterm goes, unless an ON and an OFF one meet. */
  #image(recipe: Recipe, variables: number, imageOf: (minterm: number) => number): Recipe | null {
    const sets = [0, 0, 0, 0];
    for (let minterm = 0; minterm < 1 << recipe.variables; minterm++) {
      const value = recipe.at(minterm);
      if (value === 0) continue;
      const image = imageOf(minterm);
      sets[2 * (value - 1) + (image >> 5)] |= 1 << image;
    }
    this.work += 10 << recipe.variables;
    return (sets[0] & sets[2] | sets[1] & sets[3]) !== 0
      ? null
      : this.of(variables, sets[0], sets[1], sets[2], sets[3]);
  }

  #wire(variables: number): Wiring[] {
    return this.#palette.families.filter((family) => family.variables === variables).flatMap((family) => {
      const seen = new Set<string>();
      const own = [...family.values.keys()].filter((point) => family.values[point]);
      return ordersOf(variables).flatMap((order) => {
        const ones = Uint8Array.from(own, (point) => moveBits(point, order)).sort();
        if (seen.size === seen.add(ones.join()).size) return [];
        const tables = new Int32Array(2 << variables);
        for (let phases = 0; phases < 1 << variables; phases++) {
          for (const one of ones) tables[2 * phases + ((one ^ phases) >> 5)] |= 1 << (one ^ phases);
        }
        const zeros = [~tables[0], variables > 5 ? ~tables[1] : 0];
        const rises = slopesOf(zeros, tables, variables);
        const falls = slopesOf(tables, zeros, variables);
        return [{ family, order, rises, falls, tables, matches: new Array(1 << variables).fill(undefined) }];
      });
    });
  }
}
