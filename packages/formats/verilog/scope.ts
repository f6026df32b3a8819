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
  range: Range | undefined;
  direction?: "input" | "output";
}

/** The nets of one module. */
export class Scope {
  readonly nets = new Map<string, Net>();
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
    let net = this.nets.get(name);
    if (net) {
      if (net.range?.left === range?.left && net.range?.right === range?.right) return net;
      throw this.#tokens.error(`${quote(name)} is declared or used earlier with another width`, 1);
    }
    const { line } = this.#tokens;
    net = { bits: range ? [] : [this.#netlist.addSignal(name, line)], range };
    for (let bit = 0; range && bit <= Math.abs(range.left - range.right); bit++) {
      const index = range.right + (range.left < range.right ? -bit : bit);
      net.bits.push(this.#netlist.addSignal(`${name}[${index}]`, line));
    }
    this.nets.set(name, net);
    return net;
  }

  /** Reads a net, a bit or a part of one, and returns its signals. An undeclared name is a single wire. */
  readReference(): number[] {
    const tokens = this.#tokens, name = takeName(tokens, "a signal");
    const { bits, range } = this.nets.get(name) ?? this.declare(name, undefined);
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
