/**
 * Finds the register that an `always` block makes of one signal.
 *
 * @module
 */
import type { Control, Latch } from "@logos-stream/mbd-core";
import { constantOfTerm, constantTerm, signalTerm, type Term } from "../expression/terms.ts";
import { quote } from "../text/source.ts";
import type { ModuleContext } from "./context.ts";

/** A value, or a choice by a literal. Where a decision is missing, the signal holds its value. */
export type Decision =
  | { value: Term; depth?: undefined }
  | { condition: number; high: Decision | undefined; low: Decision | undefined; depth: number };

/** What a block does to one signal. */
export interface Assignment {
  state: number;
  decision: Decision;
  /** The literals whose rising edges start the block. A latch has none. */
  edges: number[];
  line: number;
  fail(cause: string): Error;
}

/** A choice as seen from one branch: `taken` while `active` is 1, and otherwise `other`. */
interface Branch {
  active: number;
  taken: Decision | undefined;
  other: Decision | undefined;
}

function branchesOf(decision: Decision | undefined): Branch[] {
  if (!decision || "value" in decision) return [];
  const { condition, high, low } = decision;
  return [{ active: condition, taken: high, other: low }, { active: condition ^ 1, taken: low, other: high }];
}

function constantOf(decision: Decision | undefined): boolean | undefined {
  return decision && "value" in decision ? constantOfTerm(decision.value) : undefined;
}

function literalTerm(literal: number): Term {
  return { products: [[literal]], inverted: false };
}

class Inference {
  readonly #context: ModuleContext;
  readonly #assignment: Assignment;
  readonly #controls: Control[] = [];
  readonly #wires: number[] = [];
  /** The part of the decision that is no control so far. */
  #rest: Decision | undefined;

  constructor(context: ModuleContext, assignment: Assignment) {
    this.#context = context;
    this.#assignment = assignment;
    this.#rest = assignment.decision;
  }

  /** Of its edges, all but the clock are tested first. Then may come an enable and a reset, in either order. */
  addFlipFlop(): void {
    const { terms } = this.#context;
    const { state, fail } = this.#assignment;
    const edges = [...this.#assignment.edges];
    const enables: number[] = [];
    while (edges.length > 1 && this.#rest) {
      const branch = branchesOf(this.#rest).find(({ active }) => edges.includes(active));
      if (!branch || branch.taken && (!("value" in branch.taken) || enables.length > 0)) {
        throw fail(
          "a block with several edges must test all but the clock first, and assign once under each",
        );
      }
      edges.splice(edges.indexOf(branch.active), 1);
      if (branch.taken) this.#addOverride(branch, true);
      else enables.push(branch.active ^ 1);
      this.#rest = branch.other;
    }
    this.#addEnable(enables);
    const reset = branchesOf(this.#rest).find(({ taken }) => constantOf(taken) !== undefined);
    if (reset && reset.other) {
      this.#addOverride(reset, false);
      this.#rest = reset.other;
      if (enables.length === 0) this.#addEnable(enables);
    }
    const next = terms.signal(this.#termOf(this.#rest, (value) => value, signalTerm(state)));
    this.#add(edges[0] & 1 ? "fe" : "re", edges[0], next);
  }

  /** Leading assignments under conditions of their own are its resets, and the rest gives its gate and data. */
  addLatch(): void {
    const { terms, netlist } = this.#context;
    const { state, fail } = this.#assignment;
    if (!this.#mayHold(this.#rest, new Set())) {
      throw fail(
        `${quote(netlist.names[state]!)} is assigned on every path, so it is neither a flip-flop nor a latch`,
      );
    }
    for (
      let branch;
      (branch = branchesOf(this.#rest).find(({ taken, other }) => taken && "value" in taken && other));
    ) {
      this.#addOverride(branch, true);
      this.#rest = branch.other;
    }
    const only = branchesOf(this.#rest).find(({ taken, other }) => taken && "value" in taken && !other);
    const gate = only?.active ??
      2 * terms.signal(this.#termOf(this.#rest, () => constantTerm(true), constantTerm(false)));
    const data = this.#termOf(only?.taken ?? this.#rest, (value) => value, constantTerm(false));
    this.#add(gate & 1 ? "al" : "ah", gate, terms.signal(data));
  }

  #mayHold(decision: Decision | undefined, seen: Set<Decision>): boolean {
    if (!decision) return true;
    if ("value" in decision || seen.size === seen.add(decision).size) return false;
    return this.#mayHold(decision.high, seen) || this.#mayHold(decision.low, seen);
  }

  /** Takes the leading conditions without which the signal holds, and makes one enable of them and `enables`. */
  #addEnable(enables: number[]): void {
    const { terms } = this.#context;
    for (let branch; (branch = branchesOf(this.#rest).find(({ other }) => !other));) {
      enables.push(branch.active);
      this.#rest = branch.taken;
    }
    if (enables.length === 0) return;
    this.#addControl({ action: "enable" }, terms.shared(terms.and(enables.map(literalTerm))).products[0][0]);
  }

  #addOverride({ active, taken }: Branch, asynchronous: boolean): void {
    const constant = constantOf(taken);
    const timing = asynchronous ? { asynchronous } : {};
    if (constant !== undefined) {
      return this.#addControl({ action: constant ? "set" : "reset", ...timing }, active);
    }
    this.#addControl({ action: "load", ...timing, data: "" }, active);
    this.#wires.push(this.#context.terms.signal((taken as { value: Term }).value));
  }

  #addControl(control: Omit<Control, "signal">, active: number): void {
    this.#controls.push({ ...control, signal: "", ...(active & 1 ? { activeLow: true } : {}) });
    this.#wires.push(active >> 1);
  }

  /** A decision as multiplexers. Its branches may meet again, so each is made once. */
  #termOf(root: Decision | undefined, ofValue: (value: Term) => Term, held: Term): Term {
    const { terms } = this.#context;
    const made = new Map<Decision, Term>();
    const make = (decision: Decision | undefined): Term => {
      if (!decision) return held;
      if ("value" in decision && decision === root) return ofValue(decision.value);
      if (!made.has(decision)) {
        const term = "value" in decision
          ? ofValue(decision.value)
          : terms.mux(literalTerm(decision.condition), make(decision.high), make(decision.low));
        made.set(decision, terms.shared(term));
      }
      return made.get(decision)!;
    };
    return make(root);
  }

  #add(type: Latch["type"], clock: number, next: number): void {
    const { state, line } = this.#assignment;
    const controls = this.#controls.length > 0 ? { controls: this.#controls } : {};
    const latch: Latch = { init: 3, type, clock: "", ...controls };
    this.#context.netlist.addRegister({ latch, next, state, wires: [clock >> 1, ...this.#wires], line });
  }
}

/** Adds the flip-flop or latch that an assignment describes. */
export function inferRegister(context: ModuleContext, assignment: Assignment): void {
  const inference = new Inference(context, assignment);
  if (assignment.edges.length > 0) inference.addFlipFlop();
  else inference.addLatch();
}
