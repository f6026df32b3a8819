import type { Latch } from "@logos-stream/mbd-core";
import { MAX_NESTING } from "../limits.ts";
import { bitOf } from "../netlist/constants.ts";
import { quote } from "../text/source.ts";
import { type ModuleContext, skipDelay } from "./context.ts";
import { type Decision, inferRegister } from "./registers.ts";
import { expect, takeName, unsupported, unsupportedAt } from "./syntax.ts";

/** What some statements assign to each signal, given what the statements around them have. */
type Assigned = Map<number, Decision>;

/** A statement that is not over yet. An `if` is in its first branch, after it, or in its second. */
type Frame =
  | { kind: "begin" }
  | { kind: "then" | "after" | "else"; condition: number; outer: Assigned; high?: Assigned };

/** Reads `always` and `initial` blocks, a piece at a time: assignments, `if`, `else`, `begin` and `end`. */
export class BlockReader {
  readonly #context: ModuleContext;
  readonly #frames: Frame[] = [];
  /** The edges of the block in hand, as literals that become 1; nothing for `initial`. */
  #edges: number[] | undefined;
  #assigned: Assigned = new Map();
  /** The signals that it assigns with `=`. */
  readonly #blocking = new Set<number>();
  #line = 0;
  /** The variables that have a value from the start. */
  readonly #initialized: number[] = [];

  constructor(context: ModuleContext) {
    this.#context = context;
  }

  /** Reads what follows `always` or `initial`. */
  open(keyword: string): void {
    const { tokens, expressions } = this.#context;
    this.#line = tokens.line;
    this.#edges = keyword === "initial" ? undefined : keyword === "always_latch" ? [] : this.#readEdges();
    expressions.reads = [];
    this.#readPiece();
  }

  /** Reads the tokens in hand if they go on with a block, and returns whether they did. */
  readOn(): boolean {
    const { tokens, keyword } = this.#context;
    while (this.#frames.at(-1)?.kind === "after" && keyword() !== "else") this.#closeIf();
    const frame = this.#frames.at(-1);
    if (!frame) return false;
    if (frame.kind === "after") {
      tokens.take();
      Object.assign(frame, { kind: "else", high: this.#assigned });
      this.#assigned = new Map();
    }
    this.#readPiece();
    return true;
  }

  /** Reads a constant as the value of some signals at power-up. */
  readInitialValue(signals: number[]): void {
    const { netlist, expressions, scope } = this.#context;
    const constant = expressions.readConstant();
    scope.allowance.spend(signals.length);
    for (const [k, signal] of signals.entries()) {
      netlist.initialValues.set(signal, "01x".indexOf(bitOf(constant, k)) as Latch["init"]);
      this.#initialized.push(signal);
    }
  }

  /** Ends the module. A variable that has an initial value and is never assigned is a constant. */
  finish(): void {
    const { netlist } = this.#context;
    for (const signal of this.#initialized) {
      if (netlist.drivers[signal] === undefined) {
        netlist.addConstant(signal, netlist.initialValues.get(signal) === 1);
      }
    }
  }

  /** `@*`, a list of signals, or a list of edges. */
  #readEdges(): number[] {
    const { tokens, scope, keyword } = this.#context;
    const edges: number[] = [];
    expect(tokens, "@");
    if (tokens.accept("*")) return edges;
    expect(tokens, "(");
    const areEdges = /^(pos|neg)edge$/.test(keyword());
    if (!tokens.accept("*")) {
      do {
        if (areEdges !== /^(pos|neg)edge$/.test(keyword())) throw unsupported(tokens, "only edges, or none");
        const falls = areEdges && tokens.take().toLowerCase() === "negedge";
        const bits = scope.readReference();
        if (areEdges && bits.length > 1) throw tokens.error("a clock must be a single bit", 1);
        if (areEdges) edges.push(2 * bits[0] + Number(falls));
      } while (tokens.accept(",") || keyword() === "or" && tokens.take());
    }
    expect(tokens, ")");
    return edges;
  }

  /** Reads any number of `if`, and then `begin`, `end` or an assignment. */
  #readPiece(): void {
    const { tokens, expressions, keyword } = this.#context;
    if (tokens.accept(":")) takeName(tokens, "the block's name");
    while (keyword() === "if" && this.#edges) {
      tokens.take();
      expect(tokens, "(");
      this.#push({ kind: "then", condition: expressions.readCondition(), outer: this.#assigned });
      this.#assigned = new Map();
      expect(tokens, ")");
    }
    if (keyword() === "begin") return this.#push({ kind: "begin" });
    if (keyword() === "end" && this.#frames.at(-1)?.kind === "begin") this.#frames.pop();
    else if (!tokens.accept(";")) this.#readAssignment();
    this.#endStatement();
  }

  #push(frame: Frame): void {
    if (this.#frames.push(frame) <= MAX_NESTING) return;
    throw this.#context.tokens.error(`this is over the limit of ${MAX_NESTING} levels deep`);
  }

  #readAssignment(): void {
    const { tokens, scope, expressions, keyword } = this.#context;
    if (/^(case[xz]?|for|while|if|else|end|endmodule|assign|always)$/.test(keyword())) {
      throw unsupported(tokens, "an assignment");
    }
    const targets = scope.readTarget();
    const isBlocking = tokens.accept("=");
    if (!isBlocking) expect(tokens, "<=");
    skipDelay(tokens);
    if (!this.#edges) this.readInitialValue(targets);
    else {
      const value = expressions.read();
      for (const [k, target] of targets.entries()) {
        this.#assigned.set(target, { value: value.bit(k) });
        if (isBlocking) this.#blocking.add(target);
      }
    }
    expect(tokens, ";");
  }

  #endStatement(): void {
    const frame = this.#frames.at(-1);
    if (!frame) this.#endBlock();
    else if (frame.kind === "then") frame.kind = "after";
    else if (frame.kind === "else") this.#closeIf();
  }

  #closeIf(): void {
    const { condition, outer, high: first } = this.#frames.pop() as Extract<Frame, { condition: number }>;
    const [high, low] = first ? [first, this.#assigned] : [this.#assigned, undefined];
    this.#context.scope.allowance.spend(high.size + (low?.size ?? 0));
    for (const signal of new Set([...high.keys(), ...low?.keys() ?? []])) {
      const earlier = this.#latest(signal, outer);
      const depth = 1 +
        Math.max(...[high.get(signal), low?.get(signal), earlier].map((each) => each?.depth ?? 0));
      if (depth > MAX_NESTING) {
        throw this.#context.tokens.error(`this is over the limit of ${MAX_NESTING} conditions`);
      }
      outer.set(signal, {
        condition,
        high: high.get(signal) ?? earlier,
        low: low?.get(signal) ?? earlier,
        depth,
      });
    }
    this.#assigned = outer;
    this.#endStatement();
  }

  /** What has been assigned to a signal before the `if` that has just ended. */
  #latest(signal: number, outer: Assigned): Decision | undefined {
    let found = outer.get(signal);
    for (let k = this.#frames.length - 1; k >= 0 && !found; k--) {
      const frame = this.#frames[k];
      if (frame.kind !== "begin") found = frame.outer.get(signal);
    }
    return found;
  }

  #endBlock(): void {
    const { netlist, expressions } = this.#context;
    const fail = (cause: string): Error => unsupportedAt(netlist.source, cause, this.#line);
    for (const signals of this.#blocking.size > 0 ? new Set(expressions.reads) : []) {
      this.#context.scope.allowance.spend(signals.length);
      const reused = signals.find((signal) => this.#blocking.has(signal));
      if (reused !== undefined) {
        throw fail(`this block both reads ${quote(netlist.names[reused]!)} and assigns it with =`);
      }
    }
    for (const [state, decision] of this.#assigned) {
      inferRegister(this.#context, { state, decision, edges: this.#edges!, line: this.#line, fail });
    }
    expressions.reads = undefined;
    this.#assigned = new Map();
    this.#blocking.clear();
  }
}
