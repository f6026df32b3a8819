import type { Algebra } from "../expression/infix.ts";
import { notTerm, type Term, TermBuilder } from "../expression/terms.ts";
import { undrivenSignals } from "../netlist/build.ts";
import { type Gate, Netlist } from "../netlist/netlist.ts";
import type { Source } from "../text/source.ts";

/** A set of equations while it is read, in either notation. */
export class EquationSystem {
  readonly netlist: Netlist;
  readonly terms: TermBuilder;
  /** True once an equation has multiplied two factors. */
  hasProduct = false;

  constructor(source: Source) {
    this.netlist = new Netlist(source);
    this.terms = new TermBuilder(this.netlist);
  }

  /** Builds expressions over the operands that `operand` takes. */
  algebra(operand: () => Term): Algebra<Term> {
    return {
      operand,
      not: notTerm,
      and: (factors) => {
        this.hasProduct ||= factors.length > 1;
        return this.terms.and(factors);
      },
      or: (terms) => this.terms.or(terms),
      xor: (terms) => this.terms.xor(terms),
    };
  }

  /** The signals that are read but are no input and have no equation, in the order of their first mention. */
  freeSignals(): number[] {
    return undrivenSignals(this.netlist, []).sort((a, b) => a - b);
  }

  /** Makes an output of each signal that has an equation and that no other uses. */
  inferOutputs(): void {
    const { netlist } = this;
    const { gates, drivers, mentions, names } = netlist;
    if (gates.length === 0) throw netlist.source.error("expected an equation, found the end of the input");
    const used = new Set(gates.flatMap((signal) => (drivers[signal] as Gate).fanins));
    for (const signal of gates) {
      if (!used.has(signal) && names[signal]) netlist.addOutput(signal, mentions[signal]);
    }
  }
}
