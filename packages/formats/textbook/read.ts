import { InputError, type Logic, type Network } from "@logos-stream/mbd-core";
import { constantNode } from "@logos-stream/mbd-core/unstable";
import { doubtHash, doubtNames } from "../equations/doubts.ts";
import { EquationSystem } from "../equations/system.ts";
import { type Cursor, readInfix } from "../expression/infix.ts";
import { constantTerm, notTerm, signalTerm, type Term } from "../expression/terms.ts";
import { buildNetwork } from "../netlist/build.ts";
import { annotate } from "../text/annotations.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { compareVariables } from "./letters.ts";
import type { Token } from "./lexer.ts";
import { cubesOf, readList, takeDontCares, widthOf } from "./lists.ts";
import { type Equation, readSheet, type Sheet, unexpected } from "./statements.ts";
import { Words } from "./words.ts";

/** Options for {@linkcode readTextbook}. */
export interface TextbookOptions {
  /** True if `ab` is a product even where nothing else shows it. */
  splitsLetters: boolean;
  /** Why the text is not SIS's equations. It is the error to report if that reading got further. */
  rival?: InputError;
}

/** Reads equations as a course or a data sheet writes them. */
export function* readTextbook(source: Source, { splitsLetters, rival }: TextbookOptions): Reading<Network> {
  let builder: Builder;
  try {
    builder = new Builder(source, yield* readSheet(source), splitsLetters);
  } catch (error) {
    throw error instanceof InputError && rival && isFurther(rival, error) ? rival : error;
  }
  return builder.finish();
}

/** The lack of a semicolon, which SIS's reader finds only at the next equation or at the end, says nothing. */
function isFurther(rival: InputError, error: InputError): boolean {
  const [first, second] = [rival, error].map(({ position }) => position?.line ?? 0);
  return first > second && !/found ("="|the end of the input)/.test(rival.message);
}

/** The rows on which one equation leaves its signal free. */
interface DontCares {
  variables: number[];
  cubes: string[];
  line: number;
}

class Builder {
  readonly #source: Source;
  readonly #sheet: Sheet;
  readonly #system: EquationSystem;
  readonly #words: Words;
  readonly #wasAskedToSplit: boolean;
  /** The signals that a list of inputs or of variables names, in its order. */
  readonly #declared = new Set<number>();
  readonly #dontCares = new Map<number, DontCares>();
  /** The variables of the latest equation that has some, which a list without its own takes. */
  #variables: number[] | undefined;
  /** The line of the first list whose variables are made up. */
  #guessLine: number | undefined;

  constructor(source: Source, sheet: Sheet, splitsLetters: boolean) {
    this.#source = source;
    this.#sheet = sheet;
    this.#system = new EquationSystem(source);
    this.#words = new Words(sheet, splitsLetters);
    this.#wasAskedToSplit = splitsLetters;
    this.#variables = sheet.inputs && this.#declare(sheet.inputs);
    for (const equation of sheet.equations) this.#add(equation);
  }

  finish(): Network {
    const source = this.#source;
    const system = this.#system;
    const { netlist } = system;
    const { outputs, notes, hashLine } = this.#sheet;
    for (const signal of this.#declared) {
      if (netlist.drivers[signal] === undefined) netlist.addInput(signal, netlist.mentions[signal]);
    }
    const free = system.freeSignals();
    if (outputs) { for (const token of outputs) netlist.addOutput(this.#signal(token), token.line); }
    else system.inferOutputs();

    doubtHash(source, hashLine);
    this.#words.doubtSlashes(source);
    if (this.#guessLine) {
      const names = this.#variables!.map((signal) => netlist.names[signal]).join(", ");
      source.warn(
        `the variables are taken to be ${names}; name them as in f(a, b, c) = m(1)`,
        this.#guessLine,
      );
    }
    const quoted = new Set(this.#quotedNames());
    if (!this.#words.splitsLetters) {
      doubtNames(
        system,
        free.filter((k) => !quoted.has(netlist.names[k]!)),
        [],
      );
    } else if (!this.#wasAskedToSplit) this.#words.doubtSplits(source);
    if (this.#words.splitsLetters) {
      free.sort((a, b) => compareVariables(netlist.names[a]!, netlist.names[b]!));
    }
    for (const signal of free) netlist.addInput(signal, netlist.mentions[signal]);

    const dontCares = this.#dontCareLogic();
    const network = annotate(source, buildNetwork(netlist), notes);
    return dontCares ? { ...network, dontCares } : network;
  }

  #quotedNames(): string[] {
    return this.#sheet.equations.flatMap(({ right }) =>
      right.flatMap(({ kind, text }) => kind === "name" ? text : [])
    );
  }

  #signal({ text, line }: Token): number {
    return this.#system.netlist.signal(text, line);
  }

  #declare(names: Token[]): number[] {
    const signals = new Set<number>();
    for (const token of names) {
      const signal = this.#signal(token);
      if (signals.has(signal)) {
        throw this.#source.error(`${quote(token.text)} is listed twice`, token.line, token.column);
      }
      signals.add(signal);
      this.#declared.add(signal);
    }
    return [...signals];
  }

  #add({ left, isNegated, variables, equals, right }: Equation): void {
    const source = this.#source;
    const { terms } = this.#system;
    const signal = this.#signal(left);
    if (variables) this.#variables = this.#declare(variables);
    const { rest, dontCares } = takeDontCares(source, this.#words.resolve(right, variables !== undefined));
    terms.line = left.line;
    const term = this.#expression(rest, equals);
    terms.drive(signal, isNegated ? notTerm(term) : term);
    if (dontCares.length === 0) return;
    const over = this.#variablesOf(dontCares[0]);
    const cubes = dontCares.flatMap((token) => cubesOf(source, token, over.length));
    this.#dontCares.set(signal, { variables: over, cubes, line: left.line });
  }

  #expression(tokens: Token[], equals: Token): Term {
    let at = 0;
    const cursor: Cursor = {
      peek: () => at >= tokens.length ? "" : tokens[at].kind === "mark" ? tokens[at].text : "operand",
      take: () => tokens[at++].text,
      unexpected: (expected) => unexpected(this.#source, expected, tokens[at], tokens.at(-1) ?? equals),
    };
    const operand = (): Term => {
      const token = tokens[at];
      const isConstant = token?.kind === "number" && /^[01]$/.test(token.text);
      if (!isConstant && token?.kind !== "name" && token?.kind !== "list") {
        throw cursor.unexpected('a signal, a constant or "("');
      }
      at++;
      if (isConstant) return constantTerm(token.text === "1");
      return token.kind === "name" ? signalTerm(this.#signal(token)) : this.#listTerm(token);
    };
    const term = readInfix(cursor, this.#system.algebra(operand), { juxtaposition: true, arrows: true });
    if (at < tokens.length) throw cursor.unexpected("an operator");
    return term;
  }

  #listTerm(token: Token): Term {
    const variables = this.#variablesOf(token);
    const products = cubesOf(this.#source, token, variables.length).map((cube) =>
      variables.flatMap((signal, k) => cube[k] === "-" ? [] : 2 * signal + Number(cube[k] === "0"))
    );
    return { products, inverted: readList(this.#source, token).value === "0" };
  }

  /** Where nothing names a list's variables, they are the first capitals that the sheet does not use. */
  #variablesOf(list: Token): number[] {
    if (this.#variables) return this.#variables;
    const tokens = this.#sheet.equations.flatMap(({ left, right }) => [left].concat(right));
    const lists = tokens.filter(({ kind }) => kind === "list").map((token) => readList(this.#source, token));
    const defined = new Set(this.#sheet.equations.map(({ left }) => left.text));
    const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].filter((letter) => !defined.has(letter));
    this.#guessLine = list.line;
    return this.#variables = this.#declare(
      letters.slice(0, widthOf(lists)).map((text) => ({ ...list, text })),
    );
  }

  #dontCareLogic(): Logic | undefined {
    if (this.#dontCares.size === 0) return undefined;
    const { inputs, outputs, names } = this.#system.netlist;
    const positions = new Map(inputs.map((signal, k) => [signal, k]));
    const isOutput = new Set(outputs);
    for (const [signal, { variables, line }] of this.#dontCares) {
      if (isOutput.has(signal) && variables.every((variable) => positions.has(variable))) continue;
      this.#dontCares.delete(signal);
      const cause = "only an output has them, and only over inputs";
      this.#source.warn(`the don't cares of ${quote(names[signal]!)} are left out: ${cause}`, line);
    }
    const nodes = outputs.map((signal) => {
      const rows = this.#dontCares.get(signal);
      if (!rows) return constantNode(false);
      return {
        fanins: rows.variables.map((variable) => positions.get(variable)!),
        cubes: rows.cubes,
        onSet: true,
      };
    });
    return { nodes, drivers: nodes.map((_, k) => inputs.length + k) };
  }
}
