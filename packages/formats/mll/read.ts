import type { Network } from "@logos-stream/mbd-core";
import { constantTerm, notTerm, signalTerm, type Term, TermBuilder } from "../expression/terms.ts";
import { patternScanner, Tokens } from "../expression/tokens.ts";
import { Netlist } from "../netlist/netlist.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { type Sets, settle } from "./sets.ts";
import { Variables } from "./variables.ts";

/** The characters that end a name. */
export const PUNCTUATION = String.raw`"()=~+*[\]#`;

/** Reads one circuit in the multi-level format of LOGOS (Jacobi, 1993, appendix). */
export function* readMll(source: Source): Reading<Network> {
  const tokens = new Tokens(source, patternScanner(new RegExp(`[^\\s${PUNCTUATION}]+`, "y")));
  const parser = new MllParser(tokens);
  while (yield* tokens.fetch((token) => token === ")")) {
    const network = parser.readList();
    if (!network) continue;
    if (/^\s*[^\s#]/.test(tokens.restOfLine)) {
      throw source.error("nothing may follow the equations on their last line");
    }
    return network;
  }
  throw source.error("the circuit is cut short: it has no :EQUATIONS");
}

class MllParser {
  readonly #tokens: Tokens;
  readonly #netlist: Netlist;
  readonly #terms: TermBuilder;
  readonly #variables: Variables;

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
    this.#netlist = new Netlist(tokens.source);
    this.#terms = new TermBuilder(this.#netlist);
    this.#variables = new Variables(tokens, this.#netlist);
  }

  /** Reads up to the end of a list, and returns the circuit if that was the list of equations. */
  readList(): Network | undefined {
    const tokens = this.#tokens, keyword = (): string => tokens.peek().toLowerCase().replace("_", "-");
    if (keyword() === ":name-circuit") {
      tokens.take();
      this.#netlist.name = this.#takeWord("the circuit's name");
    }
    const list = keyword();
    if (!/^(:(input|intermediate|output)-variables|:equations|\()$/.test(list)) {
      throw tokens.unexpected(":INPUT-VARIABLES, :INTERMEDIATE-VARIABLES, :OUTPUT-VARIABLES or :EQUATIONS");
    }
    if (list !== "(") tokens.take();
    tokens.expect("(");
    if (!list.endsWith("variables")) return this.#readEquations();
    while (!tokens.accept(")")) {
      const { line } = tokens, signal = this.#variables.declare(this.#takeWord('a name or ")"'), line);
      if (list === ":input-variables") this.#netlist.addInput(signal, line);
      else if (list === ":output-variables") this.#netlist.addOutput(signal, line);
    }
  }

  #readEquations(): Network {
    const tokens = this.#tokens, equations = new Map<number, Sets>();
    // An intermediate variable need not be declared, and may be used before its equation.
    for (let ahead = 0; tokens.peek(ahead) !== ""; ahead++) {
      if (tokens.peek(ahead + 1) !== "=" || this.#variables.find(tokens.peek(ahead)) !== undefined) continue;
      if (isWord(tokens.peek(ahead))) this.#variables.declare(tokens.peek(ahead), tokens.line);
    }
    while (!tokens.accept(")")) {
      const { line } = tokens;
      tokens.expect('"', 'an equation in quotes or ")"');
      const name = this.#takeWord("a variable"), signal = this.#variables.find(name)!;
      tokens.expect("=");
      this.#terms.line = line;
      const term = this.#sum();
      tokens.expect('"', "an operator or the closing quote");
      const set = tokens.peek().toLowerCase(), sets = equations.get(signal) ?? {};
      if (set !== "on" && set !== "off" && set !== "dc") throw tokens.unexpected("ON, OFF or DC");
      if (sets[set]) {
        throw tokens.error(`${quote(name)} has another ${tokens.peek()} equation on line ${sets[set].line}`);
      }
      tokens.take();
      equations.set(signal, { ...sets, [set]: { term, line } });
    }
    return settle(this.#netlist, equations);
  }

  #takeWord(expected: string): string {
    if (!isWord(this.#tokens.peek())) throw this.#tokens.unexpected(expected);
    return this.#tokens.take();
  }

  #sum(): Term {
    const tokens = this.#tokens, sum: Term[] = [];
    do {
      const product: Term[] = [];
      do this.#readFactors(product); while (
        tokens.accept("*") || /^[~[]/.test(tokens.peek()) || isWord(tokens.peek())
      );
      sum.push(this.#terms.and(product));
    } while (tokens.accept("+"));
    return this.#terms.or(sum);
  }

  /** A word may be several variables, as in `~x1x2`, where the NOT belongs to the first. */
  #readFactors(product: Term[]): void {
    const tokens = this.#tokens, first = product.length;
    let negative = false;
    while (tokens.accept("~")) negative = !negative;
    if (tokens.accept("[")) {
      product.push(tokens.nested(() => this.#sum()));
      tokens.expect("]", 'an operator or "]"');
    } else {
      const word = this.#takeWord('a variable or "["');
      if (/^[01]$/.test(word) && this.#variables.find(word) === undefined) {
        product.push(constantTerm(word === "1"));
      } else for (const signal of this.#variables.split(word)) product.push(signalTerm(signal));
    }
    if (negative) product[first] = notTerm(product[first]);
  }
}

function isWord(token: string): boolean {
  return token.length > 1 || !PUNCTUATION.includes(token);
}
