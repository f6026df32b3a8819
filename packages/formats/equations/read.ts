import { InputError, type Network } from "@logos-stream/mbd-core";
import { readInfix } from "../expression/infix.ts";
import { constantTerm, signalTerm, type Term } from "../expression/terms.ts";
import { patternScanner, Tokens } from "../expression/tokens.ts";
import { buildNetwork } from "../netlist/build.ts";
import { annotate, type Annotations, readCommented } from "../text/annotations.ts";
import type { Reading, Source } from "../text/source.ts";
import { readTextbook } from "../textbook/read.ts";
import { doubtHash, doubtNames } from "./doubts.ts";
import { EquationSystem } from "./system.ts";

/** The characters that end a name, unless it is in quotes. */
export const PUNCTUATION = String.raw`!~'*&+|^()=;#",`;

/**
 * Reads one set of equations, up to the end of the input or a second `INORDER`. What is well formed for SIS and
 * ABC means what it does there, where a name may hold almost anything. The rest is read as a textbook's.
 */
export function* readEquations(source: Source): Reading<Network> {
  const start = source.line + 1;
  const parser = new EquationParser(source);
  try {
    yield* parser.read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    source.rewind(start);
    return yield* readTextbook(source, { splitsLetters: false, rival: error });
  }
  return parser.finish();
}

class EquationParser {
  readonly #tokens: Tokens;
  readonly #system: EquationSystem;
  readonly #notes: Annotations = { latches: [] };
  #hasInputs = false;
  #hasOutputs = false;
  /** The first line on which a comment follows an operand. */
  #hashLine: number | undefined;

  constructor(source: Source) {
    this.#tokens = new Tokens(source, patternScanner(new RegExp(`"[^"]*"|[^\\s${PUNCTUATION}]+`, "y")));
    this.#system = new EquationSystem(source);
  }

  *read(): Reading<void> {
    const tokens = this.#tokens;
    const { source } = tokens;
    let last = ";";
    tokens.onComment = (text) => {
      readCommented(text, this.#notes);
      const isEquation = tokens.peek(1) === "=" && !/^(in|out)order$/i.test(tokens.peek());
      if (isEquation && (isName(last) || "01)'".includes(last))) this.#hashLine ??= source.line;
    };
    for (let lastLine = 0; yield* tokens.fetch((token) => (last = token) === ";"); lastLine = source.line) {
      if (this.#isComplete && tokens.peek().toUpperCase() === "INORDER" && tokens.line > lastLine) {
        return source.rewind(tokens.line);
      }
      this.#readStatement();
    }
  }

  /**
   * Without `INORDER` the inputs are the signals that have no equation; without `OUTORDER`, the outputs are
   * the unused ones.
   */
  finish(): Network {
    const system = this.#system;
    const { netlist } = system;
    const free = system.freeSignals();
    if (!this.#hasOutputs) system.inferOutputs();
    doubtHash(netlist.source, this.#hashLine);
    doubtNames(system, free, this.#hasOutputs ? [] : netlist.outputs);
    if (!this.#hasInputs) { for (const signal of free) netlist.addInput(signal, netlist.mentions[signal]); }
    return annotate(netlist.source, buildNetwork(netlist), this.#notes);
  }

  /** Whether a further `INORDER` would begin another design, and not add to this one's inputs. */
  get #isComplete(): boolean {
    return this.#hasInputs && (this.#hasOutputs || this.#system.netlist.gates.length > 0);
  }

  #readStatement(): void {
    const tokens = this.#tokens;
    const { terms } = this.#system;
    const keyword = tokens.peek().toUpperCase();
    if (tokens.accept(";")) return;
    if (keyword === "INORDER" || keyword === "OUTORDER") return this.#readPorts(keyword === "INORDER");
    terms.line = tokens.line;
    const signal = this.#signal("the name of a signal");
    tokens.expect("=");
    const term = readInfix(tokens, this.#system.algebra(() => this.#operand()));
    tokens.expect(";", 'an operator or ";"');
    terms.drive(signal, term);
  }

  #readPorts(areInputs: boolean): void {
    const tokens = this.#tokens;
    const { netlist } = this.#system;
    tokens.take();
    tokens.expect("=");
    if (areInputs) this.#hasInputs = true;
    else this.#hasOutputs = true;
    while (!tokens.accept(";")) {
      const { line } = tokens;
      const signal = this.#signal('a name or ";"');
      if (areInputs) netlist.addInput(signal, line);
      else netlist.addOutput(signal, line);
      tokens.accept(",");
    }
  }

  #signal(expected: string): number {
    const tokens = this.#tokens;
    const { line } = tokens;
    if (!isName(tokens.peek())) throw tokens.unexpected(expected);
    const token = tokens.take();
    return this.#system.netlist.signal(token.startsWith('"') ? token.slice(1, -1) : token, line);
  }

  #operand(): Term {
    const tokens = this.#tokens;
    if (tokens.peek() === "0" || tokens.peek() === "1") return constantTerm(tokens.take() === "1");
    return signalTerm(this.#signal('a signal, a constant or "("'));
  }
}

function isName(token: string): boolean {
  return token.length > 1 ? token !== '""' : !`${PUNCTUATION}01`.includes(token);
}
