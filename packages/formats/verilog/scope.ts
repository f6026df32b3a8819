import type { Port } from "@logos-stream/mbd-core";
import { bitNames, portWidth } from "@logos-stream/mbd-core/unstable";
import type { Tokens } from "../expression/tokens.ts";
import { EXPANDED_BITS_PER_OPERAND, MAX_EXPANDED_BITS, MAX_PORTS } from "../limits.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { separateNamesakes } from "../netlist/notes.ts";
import { quote } from "../text/source.ts";
import { expect, takeName, unsupported } from "./syntax.ts";

/** `[left:right]`, where `right` is the index of the least significant bit. */
export type Range = NonNullable<Port["range"]>;

/** A wire or a vector of them. */
export interface Net {
  /** Least significant first. */
  bits: number[];
  range?: Range;
}

/** How many more bits a design's modules may expand to. */
export class Allowance {
  #left = MAX_EXPANDED_BITS;
  readonly #tokens: Tokens;

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
  }

  addOperand(): void {
    this.#left += EXPANDED_BITS_PER_OPERAND;
  }

  spend(bits: number): void {
    if ((this.#left -= bits) >= 0) return;
    const limit = `${MAX_EXPANDED_BITS} bits, and ${EXPANDED_BITS_PER_OPERAND} for each operand`;
    throw this.#tokens.error(`the vectors up to here are over the limit of ${limit}`, 1);
  }
}

/** The nets of one module. */
export class Scope {
  readonly allowance: Allowance;
  /** The names of the nets that are declared as signed. */
  readonly signed = new Set<string>();
  /** Single wires are the netlist's own named signals. */
  readonly #vectors = new Map<string, Net>();
  #hasIndexedName = false;
  readonly #tokens: Tokens;
  readonly #netlist: Netlist;

  constructor(tokens: Tokens, netlist: Netlist, allowance: Allowance) {
    this.#tokens = tokens;
    this.#netlist = netlist;
    this.allowance = allowance;
  }

  /** Whether `[left:right]` comes next, with plain numbers. */
  get seesRange(): boolean {
    let ahead = "";
    for (let k = 0; k < 7; k++) ahead += this.#tokens.peek(k);
    return /^\[-?\d+:-?\d+\]/.test(ahead);
  }

  /** Reads `[left:right]` if it comes next. */
  readRange(): Range | undefined {
    const tokens = this.#tokens;
    if (!tokens.accept("[")) return undefined;
    const left = this.#readIndex();
    expect(tokens, ":");
    const right = this.#readIndex();
    this.checkWidth(Math.abs(left - right) + 1);
    expect(tokens, "]");
    return [left, right];
  }

  readNumber(): number {
    if (!/^\d{1,9}$/.test(this.#tokens.peek())) throw unsupported(this.#tokens, "a decimal number");
    return Number(this.#tokens.take());
  }

  #readIndex(): number {
    return this.#tokens.accept("-") ? 0 - this.readNumber() : this.readNumber();
  }

  checkWidth(width: number): void {
    if (width > MAX_PORTS) throw this.#tokens.error(`this is over the limit of ${MAX_PORTS} bits`, 1);
  }

  /** The net whose name was just taken. It may be declared again, as a port is, but with the same range. */
  declare(name: string, range: Range | undefined): Net {
    const netlist = this.#netlist, { line } = this.#tokens, vector = this.#vectors.get(name);
    if (!vector && !range) {
      this.#hasIndexedName ||= name.endsWith("]");
      return { bits: [netlist.signal(name, line)] };
    }
    if (vector && vector.range![0] === range?.[0] && vector.range![1] === range[1]) return vector;
    if (vector || !range || netlist.find(name) !== undefined) {
      throw this.#tokens.error(`${quote(name)} is declared or used earlier with another width`, 1);
    }
    const port: Port = { name, direction: "input", range };
    this.allowance.addOperand();
    this.allowance.spend(portWidth(port));
    const bits = bitNames(port).map((bit) => netlist.addSignal(bit, line));
    this.#vectors.set(name, { bits, range });
    return { bits, range };
  }

  /** Reads a net, a bit or a part of one, and returns its signals. An undeclared name is a single wire. */
  readReference(): number[] {
    const tokens = this.#tokens, name = takeName(tokens, "a signal");
    const { bits, range } = this.#vectors.get(name) ?? this.declare(name, undefined);
    this.allowance.addOperand();
    if (tokens.peek() !== "[") return bits;
    if (!range) throw tokens.error(`${quote(name)} is not declared as a vector`);
    tokens.take();
    const [left, right] = range;
    const readBit = (): number => {
      const bit = (this.#readIndex() - right) * (left < right ? -1 : 1);
      if (bit >= 0 && bit < bits.length) return bit;
      throw tokens.error(`this index is outside ${quote(`${name}[${left}:${right}]`)}`, 1);
    };
    const high = readBit(), low = tokens.accept(":") ? readBit() : high;
    if (low > high) throw tokens.error(`this part of ${quote(name)} runs against its declaration`, 1);
    expect(tokens, "]");
    this.allowance.spend(high - low);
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
    this.allowance.spend(width);
    return parts.reverse().flat();
  }

  /** Ends the module. */
  finish(): void {
    if (!this.#hasIndexedName) return;
    for (const { bits } of this.#vectors.values()) separateNamesakes(this.#netlist, bits);
  }
}
