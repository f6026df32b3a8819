import type { Tokens } from "../expression/tokens.ts";
import { MAX_PORTS } from "../limits.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { quote } from "../text/source.ts";
import { expect, takeName, unsupported } from "./syntax.ts";

/** `[left:right]`, where `right` is the index of the least significant bit. */
export interface Range {
  left: number;
  right: number;
}

/** A wire or a vector of them. */
export interface Net {
  /** Least significant first. */
  bits: number[];
  range?: Range;
}

/** The nets of one module. */
export class Scope {
  /** Single wires are the netlist's own named signals. */
  readonly #vectors = new Map<string, Net>();
  readonly #tokens: Tokens;
  readonly #netlist: Netlist;

  constructor(tokens: Tokens, netlist: Netlist) {
    this.#tokens = tokens;
    this.#netlist = netlist;
  }

  /** Reads `[left:right]` if it comes next. */
  readRange(): Range | undefined {
    const tokens = this.#tokens;
    if (!tokens.accept("[")) return undefined;
    const left = this.readNumber(), right = (expect(tokens, ":"), this.readNumber());
    this.checkWidth(Math.abs(left - right) + 1);
    expect(tokens, "]");
    return { left, right };
  }

  readNumber(): number {
    if (!/^\d{1,9}$/.test(this.#tokens.peek())) throw unsupported(this.#tokens, "a decimal number");
    return Number(this.#tokens.take());
  }

  checkWidth(width: number): void {
    if (width > MAX_PORTS) throw this.#tokens.error(`this is over the limit of ${MAX_PORTS} bits`, 1);
  }

  /** The net whose name was just taken. It may be declared again, as a port is, but with the same range. */
  declare(name: string, range: Range | undefined): Net {
    const netlist = this.#netlist, { line } = this.#tokens, vector = this.#vectors.get(name);
    if (!vector && !range) return { bits: [netlist.signal(name, line)] };
    if (vector && vector.range!.left === range?.left && vector.range!.right === range.right) return vector;
    if (vector || !range || netlist.find(name) !== undefined) {
      throw this.#tokens.error(`${quote(name)} is declared or used earlier with another width`, 1);
    }
    const step = range.left < range.right ? -1 : 1, length = Math.abs(range.left - range.right) + 1;
    const bits = Array.from(
      { length },
      (_, bit) => netlist.addSignal(`${name}[${range.right + step * bit}]`, line),
    );
    this.#vectors.set(name, { bits, range });
    return { bits, range };
  }

  /** Reads a net, a bit or a part of one, and returns its signals. An undeclared name is a single wire. */
  readReference(): number[] {
    const tokens = this.#tokens, name = takeName(tokens, "a signal");
    const { bits, range } = this.#vectors.get(name) ?? this.declare(name, undefined);
    if (tokens.peek() !== "[") return bits;
    if (!range) throw tokens.error(`${quote(name)} is not declared as a vector`);
    tokens.take();
    const readBit = (): number => {
      const bit = (this.readNumber() - range.right) * (range.left < range.right ? -1 : 1);
      if (bit >= 0 && bit < bits.length) return bit;
      throw tokens.error(`this index is outside ${quote(`${name}[${range.left}:${range.right}]`)}`, 1);
    };
    const high = readBit(), low = tokens.accept(":") ? readBit() : high;
    if (low > high) throw tokens.error(`this part of ${quote(name)} runs against its declaration`, 1);
    expect(tokens, "]");
    return bits.slice(low, high + 1);
  }

  /** Reads the left side of an assignment, and returns its signals, least significant first. */
  readTarget(): number[] {
    const tokens = this.#tokens, parts: number[][] = [];
    if (!tokens.accept("{")) return this.readReference();
    let width = 0;
    do {
      parts.push(tokens.nested(() => this.readTarget()));
      this.checkWidth(width += parts.at(-1)!.length);
    } while (tokens.accept(","));
    expect(tokens, "}");
    return parts.reverse().flat();
  }
}
