import type { Tokens } from "../expression/tokens.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { quote } from "../text/source.ts";

/** Stands for the signal of a name that several variables share but for letter case. */
const AMBIGUOUS = -1;

/**
 * The declared variables. LOGOS ignores letter case, so a name in another case matches where only one
 * could.
 */
export class Variables {
  readonly #tokens: Tokens;
  readonly #netlist: Netlist;
  readonly #caseless = new Map<string, number>();
  readonly #lengths = new Set<number>();

  constructor(tokens: Tokens, netlist: Netlist) {
    this.#tokens = tokens;
    this.#netlist = netlist;
  }

  declare(name: string, line: number): number {
    const signal = this.#netlist.signal(name, line), other = this.#caseless.get(name.toLowerCase()) ?? signal;
    this.#caseless.set(name.toLowerCase(), other === signal ? signal : AMBIGUOUS);
    this.#lengths.add(name.length);
    return signal;
  }

  find(name: string): number | undefined {
    const signal = this.#netlist.find(name) ?? this.#caseless.get(name.toLowerCase());
    return signal === AMBIGUOUS ? undefined : signal;
  }

  /** The variable that the word just taken names, or else the only sequence of variables that spells it. */
  split(word: string): number[] {
    const whole = this.find(word);
    if (whole !== undefined) return [whole];
    // From each position: the number of ways to the end, counted up to two, and where one of them goes next.
    const ways = new Uint8Array(word.length + 1), steps = new Int32Array(word.length);
    ways[word.length] = 1;
    for (let at = word.length - 1; at >= 0; at--) {
      for (const length of this.#lengths) {
        if (!ways[at + length] || this.find(word.slice(at, at + length)) === undefined) continue;
        ways[at] = Math.min(2, ways[at] + ways[at + length]);
        steps[at] = at + length;
      }
    }
    if (ways[0] !== 1) {
      const cause = ways[0]
        ? "can be split into variables in two ways; put * between them"
        : "is not a declared variable";
      throw this.#tokens.error(`${quote(word)} ${cause}`, 1);
    }
    const signals: number[] = [];
    for (let at = 0; at < word.length; at = steps[at]) signals.push(this.find(word.slice(at, steps[at]))!);
    return signals;
  }
}
