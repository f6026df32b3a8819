import type { Logic, LogicNode } from "@logos-stream/mbd-core";
import { constantValue } from "../netlist/signal_names.ts";

/** How a format spells an expression. */
export interface Syntax {
  /** What stands before a complemented name or bracket, and what after it. */
  not: string;
  afterNot?: string;
  and: string;
  or: string;
  open: string;
  close: string;
  zero: string;
  one: string;
  /** True if a node that lists its zeros is a product of sums, and not the complement of a sum. */
  productOfSums?: boolean;
}

/**
 * Parentheses nest no deeper than about this: beyond any factored form, and well within every reader's
 * stack.
 */
const MAX_INLINE_DEPTH = 40;

/** An expression's text, and its outermost operator. */
interface Formula {
  text: string;
  top: "or" | "and" | "none";
}

/** Writes the nodes of some logic as expressions over the names of its signals. */
export class Formulas {
  readonly #nodes: LogicNode[];
  readonly #names: string[];
  readonly #syntax: Syntax;
  /** Per signal, how deep its expression nests if it is written in place of its name, and otherwise 0. */
  readonly #depths: Uint8Array;
  readonly #inputCount: number;

  /** With `inline`, a node that has no name and is used once is written where it is used. */
  constructor(logic: Logic, names: string[], syntax: Syntax, inline: boolean) {
    this.#nodes = logic.nodes;
    this.#names = names;
    this.#syntax = syntax;
    this.#inputCount = names.length - logic.nodes.length;
    this.#depths = new Uint8Array(names.length);
    if (inline) this.#chooseInlined(logic);
  }

  /** The signals that need an equation of their own, fanins first. */
  definedSignals(): number[] {
    return [...this.#names.keys()].filter((signal) => signal >= this.#inputCount && !this.#depths[signal]);
  }

  /** The right side of a signal's equation. */
  of(signal: number): string {
    return this.#node(signal, false).text;
  }

  #chooseInlined({ nodes, drivers }: Logic): void {
    const uses = new Int32Array(this.#names.length);
    for (const driver of drivers) uses[driver] += 2;
    for (const { fanins, cubes } of nodes) {
      for (const cube of cubes) for (let k = 0; k < cube.length; k++) if (cube[k] !== "-") uses[fanins[k]]++;
    }
    nodes.forEach(({ name, cell, fanins }, k) => {
      if (name !== undefined || cell || uses[this.#inputCount + k] !== 1) return;
      // Beside a name, a constant would look like its index.
      if (this.#syntax.and.trim() === "" && constantValue(nodes[k]) !== undefined) return;
      const depth = 1 + fanins.reduce((deepest, fanin) => Math.max(deepest, this.#depths[fanin]), 0);
      if (depth <= MAX_INLINE_DEPTH) this.#depths[this.#inputCount + k] = depth;
    });
  }

  #node(signal: number, complement: boolean): Formula {
    const node = this.#nodes[signal - this.#inputCount],
      { open, close, zero, one, productOfSums } = this.#syntax;
    const constant = constantValue(node);
    if (constant !== undefined) return { text: constant === complement ? zero : one, top: "none" };
    const isPositive = node.onSet !== complement;
    // The complement of one cube is plainer as a sum of literals.
    if (!isPositive && (node.cubes.length === 1 || productOfSums && !node.onSet)) {
      return this.#join(node.cubes.map((cube) => this.#join(this.#literals(node, cube, true), "or")), "and");
    }
    const sum = this.#join(
      node.cubes.map((cube) => this.#join(this.#literals(node, cube, false), "and")),
      "or",
    );
    return isPositive ? sum : { text: this.#not(open + sum.text + close), top: "none" };
  }

  #not(text: string): string {
    return this.#syntax.not + text + (this.#syntax.afterNot ?? "");
  }

  #literals({ fanins }: LogicNode, cube: string, complement: boolean): Formula[] {
    const literals: Formula[] = [];
    for (let k = 0; k < cube.length; k++) {
      if (cube[k] === "-") continue;
      const negative = (cube[k] === "0") !== complement, name = this.#names[fanins[k]];
      if (this.#depths[fanins[k]]) literals.push(this.#node(fanins[k], negative));
      else literals.push({ text: negative ? this.#not(name) : name, top: "none" });
    }
    return literals;
  }

  #join(parts: Formula[], top: "or" | "and"): Formula {
    if (parts.length === 1) return parts[0];
    const { open, close } = this.#syntax;
    const texts = parts.map((part) =>
      top === "and" && part.top === "or" ? open + part.text + close : part.text
    );
    return { text: texts.join(this.#syntax[top]), top };
  }
}
