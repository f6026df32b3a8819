import type { Network } from "@logos-stream/mbd-core";
import { type Algebra, readInfix } from "../expression/infix.ts";
import { constantTerm, notTerm, signalTerm, type Term, TermBuilder } from "../expression/terms.ts";
import { patternScanner, Tokens } from "../expression/tokens.ts";
import { buildNetwork, undrivenSignals } from "../netlist/build.ts";
import { type Gate, Netlist } from "../netlist/netlist.ts";
import { annotate, type Annotations, readCommented } from "../text/annotations.ts";
import { quote, type Reading, type Source } from "../text/source.ts";

/** The characters that end a name, unless it is in quotes. */
export const PUNCTUATION = String.raw`!~'*&+|^()=;#",`;

/** What textbooks, PALASM and word processors use as operators, and here is part of a name. */
const FOREIGN_OPERATOR = /^[-/]|[a-z][.][a-z]|[¬·•×∧∨⊕⊙⋅’′`´\u0304\u0305]/i;

/** Reads one set of equations, up to the end of the input or a second `INORDER`. */
export function* readEquations(source: Source): Reading<Network> {
  const tokens = new Tokens(source, patternScanner(new RegExp(`"[^"]*"|[^\\s${PUNCTUATION}]+`, "y")));
  const parser = new EquationParser(tokens), notes: Annotations = { latches: [] };
  tokens.onComment = (text) => readCommented(text, notes);
  for (let lastLine = 0; yield* tokens.fetch((token) => token === ";"); lastLine = source.line) {
    if (parser.isComplete && tokens.peek().toUpperCase() === "INORDER" && tokens.line > lastLine) {
      source.rewind(tokens.line);
      break;
    }
    parser.readStatement();
  }
  return annotate(source, buildNetwork(parser.finish()), notes);
}

class EquationParser {
  readonly #tokens: Tokens;
  readonly #netlist: Netlist;
  readonly #terms: TermBuilder;
  readonly #algebra: Algebra<Term> = {
    operand: () => this.#operand(),
    not: notTerm,
    and: (terms) => this.#terms.and(terms),
    or: (terms) => this.#terms.or(terms),
    xor: (terms) => this.#terms.xor(terms),
  };
  #hasInputs = false;
  #hasOutputs = false;

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
    this.#netlist = new Netlist(tokens.source);
    this.#terms = new TermBuilder(this.#netlist);
  }

  /** Whether a further `INORDER` would begin another design, and not add to this one's inputs. */
  get isComplete(): boolean {
    return this.#hasInputs && (this.#hasOutputs || this.#netlist.gates.length > 0);
  }

  readStatement(): void {
    const tokens = this.#tokens, keyword = tokens.peek().toUpperCase(), { line } = tokens;
    if (tokens.accept(";")) return;
    if (keyword === "INORDER" || keyword === "OUTORDER") return this.#readPorts(keyword === "INORDER");
    const signal = this.#signal("the name of a signal");
    tokens.expect("=");
    this.#terms.line = line;
    const term = readInfix(tokens, this.#algebra);
    tokens.expect(";", 'an operator or ";"');
    this.#terms.drive(signal, term);
  }

  /**
   * Without `INORDER` the inputs are the signals that have no equation; without `OUTORDER`, the outputs are
   * the unused ones.
   */
  finish(): Netlist {
    const netlist = this.#netlist, { gates, drivers, mentions, names } = netlist;
    if (!this.#hasInputs) {
      const free = undrivenSignals(netlist, []).sort((a, b) => a - b);
      for (const signal of free) netlist.addInput(signal, mentions[signal]);
      const suspect = free.find((signal) => FOREIGN_OPERATOR.test(names[signal] ?? ""));
      if (suspect !== undefined) {
        netlist.source.warn(
          `${quote(names[suspect]!)} is read as one input's name; write operators as ! * ^ +, ` +
            "or list the name in INORDER",
          mentions[suspect],
        );
      }
    }
    if (this.#hasOutputs) return netlist;
    const used = new Set(gates.flatMap((signal) => (drivers[signal] as Gate).fanins));
    for (const signal of gates) {
      if (!used.has(signal) && names[signal]) netlist.addOutput(signal, mentions[signal]);
    }
    if (gates.length === 0) throw netlist.source.error("expected an equation, found the end of the input");
    return netlist;
  }

  #readPorts(areInputs: boolean): void {
    const tokens = this.#tokens;
    tokens.take();
    tokens.expect("=");
    if (areInputs) this.#hasInputs = true;
    else this.#hasOutputs = true;
    while (!tokens.accept(";")) {
      const { line } = tokens, signal = this.#signal('a name or ";"');
      if (areInputs) this.#netlist.addInput(signal, line);
      else this.#netlist.addOutput(signal, line);
      tokens.accept(",");
    }
  }

  #signal(expected: string): number {
    const tokens = this.#tokens, token = tokens.peek(), { line } = tokens;
    if (PUNCTUATION.includes(token) && token.length < 2 || token === "0" || token === "1" || token === '""') {
      throw tokens.unexpected(expected);
    }
    tokens.take();
    return this.#netlist.signal(token.startsWith('"') ? token.slice(1, -1) : token, line);
  }

  #operand(): Term {
    const tokens = this.#tokens;
    if (tokens.peek() === "0" || tokens.peek() === "1") return constantTerm(tokens.take() === "1");
    return signalTerm(this.#signal('a signal, a constant or "("'));
  }
}
