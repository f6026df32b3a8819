import { type PriorityCuts, tableKey, type TruthTable, VARIABLE_MASKS } from "@logos-stream/aig/unstable";
import type { Costs, Gate } from "@logos-stream/netlist/unstable";

/** A cache that has grown to this many functions starts afresh, so that memory stays bounded. */
const MAX_CACHED = 200_000;

/** A gate of a fixed function, wired to the variables of another function, its leaves, so that it computes that. */
export class Match {
  readonly kind: number;
  /** The gate's own function of its pins. */
  readonly table: TruthTable;
  /** What each pin reads: 0 and 1 are the constants, `2 + 2 * k` is leaf `k`, and the next number its complement. */
  readonly pins: readonly number[];
  /** 1 if the gate gives the function's complement. */
  readonly flip: number;
  readonly area: number;
  /** The different things that the pins read, each as twice a leaf plus 1 for its complement. */
  readonly sources: number[] = [];
  /** Per source, the time to the output. */
  readonly delays: number[] = [];

  /** Without `costs` it is a wire or a constant. */
  constructor(
    costs: Costs | undefined,
    kind: number,
    table: TruthTable,
    pins: readonly number[],
    flip: number,
  ) {
    this.kind = kind;
    this.table = table;
    this.pins = pins;
    this.flip = flip;
    this.area = costs?.area(kind) ?? 0;
    pins.forEach((source, pin) => {
      if (source < 2) return;
      if (!this.sources.includes(source - 2)) this.sources.push(source - 2);
      const place = this.sources.indexOf(source - 2);
      this.delays[place] = Math.max(this.delays[place] ?? 0, costs?.delay(kind, pin) ?? 0);
    });
  }

  /** A wire from a constant or from a leaf, which are numbered as in `pins`. */
  static wire(source: number, flip: number): Match {
    return new Match(undefined, 0, Int32Array.of(VARIABLE_MASKS[0]), [source], flip);
  }

  /** Makes `gate` this one, with `fanins[k]` for source `k`. */
  wire(gate: Gate, fanins: ArrayLike<number>): Gate {
    const { pins, sources } = this;
    gate.set(this.kind, pins, this.table);
    for (let pin = 0; pin < pins.length; pin++) {
      if (pins[pin] > 1) gate.fanins[pin] = fanins[sources.indexOf(pins[pin] - 2)];
    }
    return gate;
  }
}

/** Which gates compute a function, for a target whose gates are not programmable. It remembers its answers. */
export abstract class Matcher {
  /** Complements leaf 0. */
  abstract readonly inverter: Match;
  /** A wider cut that matches nothing is not kept as a part of larger ones. */
  abstract readonly maxUnmatchedLeaves: number;
  readonly #known = new Map<number | string, readonly Match[]>();

  /** The gates that compute a function, which depends on all its variables, or its complement. */
  matches(table: TruthTable, size: number): readonly Match[] {
    const key = tableKey(table);
    let found = this.#known.get(key);
    if (found) return found;
    const value = table[0] & 1;
    found = size > 1
      ? this.find(table, size)
      : [0, 1].map((flip) => Match.wire(2 * size + (value ^ flip), flip));
    if (this.#known.size === MAX_CACHED) this.#known.clear();
    this.#known.set(key, found);
    return found;
  }

  matchesOfCut(cuts: PriorityCuts, cut: number): readonly Match[] {
    const size = cuts.size(cut);
    return size <= 5 && this.#known.get(cuts.tableWord(cut)) || this.matches(cuts.table(cut), size);
  }

  /** As `matches`, for two variables or more. A conjunction of two must have a match. */
  protected abstract find(table: TruthTable, size: number): readonly Match[];
}
