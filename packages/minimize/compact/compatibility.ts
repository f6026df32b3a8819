import { variableWord } from "@logos-stream/aig/unstable";
import { ONE, X, ZERO } from "@logos-stream/mbd-core";
import { type Manager, PairMap, Random } from "@logos-stream/mbd-core/unstable";

/** The patterns take every value of this many of the lowest variables, and random values of the others. */
const EXHAUSTIVE_LEVELS = 6;
/** The pairs of nodes that a comparison first makes room for. */
const FIRST_PAIRS = 512;

/**
 * Tests and merges functions with X that agree wherever both are defined. Its manager must never collect or
 * reorder, so that children have lower numbers than their parents.
 */
export class Compatibility {
  readonly #manager: Manager;
  /** Two words per edge: the patterns on which it is 1. Those on which it is 0 stand at `edge ^ 1`. */
  #ones = new Int32Array(1024);
  #simulated = 4;
  /** Two words per level: its variable's value in each pattern. */
  readonly #patterns: Int32Array;
  readonly #seen = new PairMap();
  #room = FIRST_PAIRS;
  readonly #pending: number[] = [];

  constructor(manager: Manager) {
    const random = new Random(1), last = manager.variableCount - 1;
    this.#manager = manager;
    this.#ones.fill(-1, 2 * ONE, 2 * ONE + 2);
    this.#patterns = Int32Array.from({ length: 2 * manager.variableCount }, (_, at) => {
      const height = last - (at >> 1);
      return height >= EXHAUSTIVE_LEVELS ? random.word() : variableWord(height, at & 1);
    });
  }

  /** Whether there is no point at which one function is 0 and the other 1. */
  test(f: number, g: number): boolean {
    this.#simulate();
    return !this.#clash(f, g) && this.#compare(f, g);
  }

  /** The first place from `from` up to `to` whose candidate is compatible with `f`, or -1. */
  find(f: number, candidates: ArrayLike<number>, from: number, to: number): number {
    this.#simulate();
    const ones = this.#ones, on0 = ones[2 * f], on1 = ones[2 * f + 1];
    const off0 = ones[2 * f ^ 2], off1 = ones[2 * f + 1 ^ 2];
    let place = from;
    for (; place < to; place++) {
      const at = 2 * candidates[place];
      if ((off0 & ones[at] | on0 & ones[at ^ 2] | off1 & ones[at + 1] | on1 & ones[at + 1 ^ 2]) !== 0) {
        continue;
      }
      if (this.#compare(f, at >> 1)) break;
    }
    this.#manager.budget.spent += place - from >> 3;
    return place < to ? place : -1;
  }

  /** The function that is defined wherever one of two compatible functions is. */
  merge(f: number, g: number): number {
    if (f === g || g === X) return f;
    this.#manager.budget.spent += 4;
    return f === X ? g : this.#manager.ite(this.#manager.dontCareSet(f), g, f);
  }

  #clash(f: number, g: number): boolean {
    const ones = this.#ones, a = 2 * f, b = 2 * g;
    return (ones[a] & ones[b ^ 2] | ones[a ^ 2] & ones[b] |
      ones[a + 1] & ones[b + 1 ^ 2] | ones[a + 1 ^ 2] & ones[b + 1]) !== 0;
  }

  /** The full test of two functions that no pattern tells apart. */
  #compare(f: number, g: number): boolean {
    const manager = this.#manager, pending = this.#pending;
    const exact = manager.variableCount - EXHAUSTIVE_LEVELS;
    let pairs = 0, depth = 2, agree = true;
    this.#seen.reset(this.#room);
    pending[0] = f;
    pending[1] = g;
    while (agree && depth > 0) {
      const b = pending[--depth], a = pending[--depth];
      const levelA = manager.level(a), levelB = manager.level(b);
      if (a === b || a === X || b === X || (levelA >= exact && levelB >= exact)) continue;
      if (this.#seen.intern(a, b, pairs) !== pairs) continue;
      if (++pairs === this.#room) {
        this.#room *= 4;
        return this.#compare(f, g);
      }
      const lowA = levelA > levelB ? a : manager.low(a), highA = levelA > levelB ? a : manager.high(a);
      const lowB = levelB > levelA ? b : manager.low(b), highB = levelB > levelA ? b : manager.high(b);
      // Only X is compatible with its own complement.
      agree = (a ^ b) !== ZERO && !this.#clash(lowA, lowB) && !this.#clash(highA, highB);
      pending[depth++] = lowA;
      pending[depth++] = lowB;
      pending[depth++] = highA;
      pending[depth++] = highB;
    }
    manager.budget.spent += pairs;
    return agree;
  }

  #simulate(): void {
    const manager = this.#manager, end = manager.edgeBound;
    if (this.#simulated === end) return;
    if (this.#ones.length < 2 * end) {
      const larger = new Int32Array(4 * end);
      larger.set(this.#ones);
      this.#ones = larger;
    }
    const ones = this.#ones;
    for (let edge = this.#simulated; edge < end; edge++) {
      const low = 2 * manager.low(edge), high = 2 * manager.high(edge), level = 2 * manager.level(edge);
      for (let word = 0; word < 2; word++) {
        const value = this.#patterns[level + word];
        ones[2 * edge + word] = value & ones[high + word] | ~value & ones[low + word];
      }
    }
    this.#simulated = end;
  }
}
