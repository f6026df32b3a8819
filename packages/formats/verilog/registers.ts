import type { Latch } from "@logos-stream/mbd-core";
import type { TermBuilder } from "../expression/terms.ts";
import type { Tokens } from "../expression/tokens.ts";
import type { Netlist } from "../netlist/netlist.ts";
import type { ExpressionParser } from "./expression.ts";
import type { Scope } from "./scope.ts";
import { expect, unsupported } from "./syntax.ts";

/** What the parts of the reader share while they read one module. */
export interface ModuleContext {
  tokens: Tokens;
  netlist: Netlist;
  scope: Scope;
  terms: TermBuilder;
  expressions: ExpressionParser;
  /** The next token as a keyword, which is in lower case unless the file spells its keywords otherwise. */
  keyword(): string;
}

/**
 * Reads the `always` and `initial` blocks by which netlists describe plain flip-flops and latches: each is a
 * list of unconditional assignments.
 */
export class RegisterReader {
  /** True between a block's `begin` and `end`. */
  inBlock = false;
  readonly #context: ModuleContext;
  readonly #initialValues = new Map<number, Latch["init"]>();
  /** What triggers the block in hand; nothing for `initial`. */
  #trigger: { type: Latch["type"]; clock: number } | undefined;

  constructor(context: ModuleContext) {
    this.#context = context;
  }

  /** Reads what follows `always` or `initial`. */
  readBlock(isInitial: boolean): void {
    this.#trigger = isInitial ? undefined : this.#readTrigger();
    this.inBlock = this.#context.keyword() === "begin";
    if (!this.inBlock) this.readStatement();
  }

  readStatement(): void {
    const { tokens, netlist, scope, terms, expressions, keyword } = this.#context, { line } = tokens;
    if (this.inBlock && keyword() === "end") return void (this.inBlock = false);
    if (/^(if|case[xz]?|for|begin|endmodule)$/.test(keyword())) throw unsupported(tokens, "an assignment");
    const states = scope.readTarget();
    if (this.#trigger || !tokens.accept("=")) expect(tokens, "<=");
    if (!this.#trigger) this.readInitialValue(states);
    else {
      const value = expressions.read();
      for (const [k, state] of states.entries()) {
        netlist.addRegister({ ...this.#trigger, state, next: terms.signal(value.bit(k)), init: 3, line });
      }
    }
    expect(tokens, ";");
  }

  /** Reads a constant as the value of some registers at power-up. */
  readInitialValue(states: number[]): void {
    const { tokens, expressions } = this.#context;
    if (!/^[\d']/.test(tokens.peek())) throw unsupported(tokens, "a constant");
    if (/'[bh]x$/i.test(tokens.peek())) {
      tokens.take();
      return states.forEach((state) => this.#initialValues.set(state, 2));
    }
    const value = expressions.read();
    states.forEach((state, k) => {
      const { products, inverted } = value.bit(k);
      if (inverted || products.some((product) => product.length > 0)) throw unsupported(tokens, "a constant");
      this.#initialValues.set(state, products.length > 0 ? 1 : 0);
    });
  }

  /**
   * Gives the registers their initial values. A variable that has one and is never assigned is a constant.
   */
  finish(): void {
    const { netlist } = this.#context;
    for (const register of netlist.registers) register.init = this.#initialValues.get(register.state) ?? 3;
    for (const [signal, init] of this.#initialValues) {
      if (netlist.drivers[signal] !== undefined) continue;
      netlist.addGate(signal, [], { cubes: init === 1 ? [""] : [], onSet: true }, netlist.mentions[signal]);
    }
  }

  /** `@(posedge CLOCK)`, `@(negedge CLOCK)`, or `@* if ([!]ENABLE)` for a latch. */
  #readTrigger(): { type: Latch["type"]; clock: number } {
    const { tokens, scope, keyword } = this.#context;
    expect(tokens, "@");
    let type: Latch["type"];
    const parenthesized = tokens.accept("(");
    if (tokens.accept("*")) {
      if (parenthesized) expect(tokens, ")");
      if (keyword() !== "if") throw unsupported(tokens, "the enable of a latch");
      tokens.take();
      expect(tokens, "(");
      type = tokens.accept("!") || tokens.accept("~") ? "al" : "ah";
    } else if (parenthesized && /^(pos|neg)edge$/.test(keyword())) {
      type = tokens.take().toLowerCase() === "posedge" ? "re" : "fe";
    } else throw unsupported(tokens, "a clock edge");
    const bits = scope.readReference();
    if (bits.length > 1) throw tokens.error("a clock must be a single bit", 1);
    expect(tokens, ")");
    return { type, clock: bits[0] };
  }
}
