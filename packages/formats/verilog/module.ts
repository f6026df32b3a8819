import type { Latch, Port } from "@logos-stream/mbd-core";
import { constantTerm, gateTerm, TermBuilder } from "../expression/terms.ts";
import type { Tokens } from "../expression/tokens.ts";
import { bitOf, parseConstant } from "../netlist/constants.ts";
import { Netlist } from "../netlist/netlist.ts";
import { quote } from "../text/source.ts";
import { BlockReader } from "./blocks.ts";
import { type ModuleContext, skipDelay } from "./context.ts";
import { ExpressionParser } from "./expression.ts";
import { Overrides, readInstances } from "./instances.ts";
import type { VerilogScanner } from "./scanner.ts";
import { type Allowance, type Range, Scope } from "./scope.ts";
import { expect, isKeyword, isWord, takeName, unsupported } from "./syntax.ts";

const DIRECTION = /^(input|output|inout)$/;
const NET_TYPE = /^(wire|reg|logic|tri|supply0|supply1)$/;

/** The parts of a black box whose own declarations are not the box's. */
const PASSED_OVER = /^(specify|function|task)$/;

/** What a declaration says about each of its names. */
interface Declaration {
  direction: Port["direction"] | undefined;
  type: string;
  signed: boolean;
  range: Range | undefined;
  /** The value of its `init` attribute. */
  init: string | undefined;
}

/** Builds the netlist of one module from its statements. */
export class ModuleReader {
  readonly #context: ModuleContext;
  readonly #scanner: VerilogScanner;
  readonly #blocks: BlockReader;
  readonly #overrides = new Overrides();
  readonly #ports: string[] = [];
  readonly #declaredPorts = new Map<string, { port: Port; bits: number[] }>();
  /** The keyword that ends what is being passed over. */
  #skipsTo: string | undefined;

  /** Reads the module's header. */
  constructor(tokens: Tokens, allowance: Allowance, scanner: VerilogScanner) {
    this.#scanner = scanner;
    const attributes = scanner.attributesAt(tokens.position);
    const { line } = tokens, first = tokens.peek();
    if (first.toLowerCase() !== "module") throw unsupported(tokens, '"module"');
    tokens.take();
    const netlist = new Netlist(tokens.source, takeName(tokens, "the module's name"), line);
    const has = (name: string): boolean =>
      /1/.test(parseConstant(attributes?.get(name) ?? "0")?.digits ?? "1");
    netlist.blackBox = ["blackbox", "whitebox", "black_box", "syn_black_box"].some(has);
    netlist.isTop = has("top");
    const scope = new Scope(tokens, netlist, allowance), terms = new TermBuilder(netlist);
    // Where `module` is in lower case, `AND` or `Input` is a name, as the standard has it.
    const keyword = (): string => first === "module" ? tokens.peek() : tokens.peek().toLowerCase();
    const expressions = new ExpressionParser(tokens, scope, terms, netlist);
    this.#context = { tokens, netlist, scope, terms, expressions, keyword };
    this.#blocks = new BlockReader(this.#context);
    if (tokens.accept("#")) {
      expect(tokens, "(");
      if (tokens.peek() !== ")") this.#readParameters();
      expect(tokens, ")");
    }
    if (tokens.accept("(") && !tokens.accept(")")) this.#readPortList();
    expect(tokens, ";");
  }

  /** Reads the statement that the tokens hold, and returns the netlist if that ends the module. */
  readStatement(): Netlist | undefined {
    const { tokens, terms, netlist } = this.#context;
    terms.line = tokens.line;
    if (this.#blocks.readOn()) return undefined;
    while (tokens.peek() !== "") {
      const keyword = this.#context.keyword();
      if (keyword === "endmodule") return this.#finish();
      if (this.#skipsTo) this.#skipsTo = keyword === this.#skipsTo ? undefined : this.#skipsTo;
      else if (keyword === "specify" || netlist.blackBox && PASSED_OVER.test(keyword)) {
        this.#skipsTo = `end${keyword}`;
      } else if (!netlist.blackBox || keyword === "parameter" || DIRECTION.test(keyword)) {
        return void this.#readItem(keyword);
      }
      tokens.take();
    }
  }

  #readItem(keyword: string): void {
    const { tokens, scope, netlist } = this.#context;
    if (DIRECTION.test(keyword) || NET_TYPE.test(keyword)) {
      const declaration = this.#readDeclaration();
      do this.#readDeclared(declaration); while (tokens.accept(","));
    } else if (keyword === "parameter") this.#readParameters();
    else if (netlist.refusal) throw netlist.refusal;
    else if (/^(always(_ff|_latch)?|initial)$/.test(keyword)) {
      tokens.take();
      return this.#blocks.open(keyword);
    } else if (keyword === "assign") {
      tokens.take();
      skipDelay(tokens);
      do this.#readAssignment(scope.readTarget()); while (tokens.accept(","));
    } else if (keyword === "defparam") {
      tokens.take();
      this.#overrides.read(tokens);
    } else if (tokens.peek(2) === "(" && tokens.peek(3) === "." && tokens.peek(1) !== "#") {
      // ABC does not escape a cell that has the name of a primitive, but only cells have named pins.
      readInstances(this.#context);
    } else if (/^(n?and|x?n?or|not|buf)$/.test(keyword)) {
      tokens.take();
      skipDelay(tokens);
      do this.#readPrimitive(keyword); while (tokens.accept(","));
    } else if (keyword !== ";") {
      if (isKeyword(keyword) || tokens.peek(2) !== "(") {
        throw unsupported(tokens, "a declaration, an assign, a gate or an instance");
      }
      readInstances(this.#context);
    }
    expect(tokens, ";");
  }

  /** Takes the tokens up to one of `ends` that is in no brackets. */
  #takeUntil(...ends: string[]): string[] {
    const { tokens } = this.#context;
    const taken: string[] = [];
    for (let depth = 0; tokens.peek() !== "" && (depth > 0 || !ends.includes(tokens.peek()));) {
      depth += /^[([{]$/.test(tokens.peek()) ? 1 : /^[)\]}]$/.test(tokens.peek()) ? -1 : 0;
      taken.push(tokens.take());
    }
    return taken;
  }

  /** Parameters are not worked out, so only a module that turns out to be a box may have them. */
  #readParameters(): void {
    const { tokens, netlist } = this.#context;
    netlist.refusal ??= unsupported(tokens, "a declaration, an assign, a gate or an instance");
    do {
      const name = this.#takeUntil("=", ",", ")", ";").at(-1) ?? "";
      if (!isWord(name)) throw unsupported(tokens, "a parameter's name");
      const words = tokens.accept("=") ? this.#takeUntil(",", ")", ";") : ["1'bx"];
      const value = words.join(" ").replace(/^- /, "-");
      netlist.defaults.push({ name: name.replace(/^\\/, ""), value });
    } while (tokens.accept(","));
  }

  #readPortList(): void {
    const { tokens, keyword } = this.#context;
    let declaration: Declaration | undefined;
    do {
      if (DIRECTION.test(keyword())) declaration = this.#readDeclaration();
      this.#ports.push(declaration ? this.#readDeclared(declaration) : takeName(tokens, "a port's name"));
    } while (tokens.accept(","));
    expect(tokens, ")");
  }

  #readDeclaration(): Declaration {
    const { tokens, scope, netlist, keyword } = this.#context;
    const accept = (pattern: RegExp): string | undefined =>
      pattern.test(keyword()) ? tokens.take().toLowerCase() : undefined;
    const init = this.#scanner.attributesAt(tokens.position)?.get("init");
    const direction = accept(DIRECTION) as Declaration["direction"];
    const type = accept(NET_TYPE) ?? "wire";
    const signed = accept(/^signed$/) !== undefined;
    if (tokens.peek() === "[" && !scope.seesRange) {
      // A box's port is as wide as what is connected to it.
      tokens.take();
      netlist.refusal ??= unsupported(tokens, "a range of two decimal numbers");
      this.#takeUntil("]");
      expect(tokens, "]");
    }
    return { direction, type, signed, range: scope.readRange(), init };
  }

  #readDeclared({ direction, type, signed, range, init }: Declaration): string {
    const { tokens, scope, terms, netlist } = this.#context;
    const name = takeName(tokens, "a name");
    const { bits } = scope.declare(name, range);
    if (signed) scope.signed.add(name);
    if (direction && this.#declaredPorts.has(name)) {
      throw tokens.error(`port ${quote(name)} is declared twice`, 1);
    }
    if (direction) {
      this.#declaredPorts.set(name, { port: { name, direction, ...(range ? { range } : {}) }, bits });
    }
    if (init !== undefined) this.#setInitialValue(bits, init);
    if (netlist.blackBox) this.#takeUntil(",", ")", ";");
    else if (type.startsWith("supply")) {
      for (const bit of bits) terms.drive(bit, constantTerm(type === "supply1"));
    } else if (type !== "reg" && type !== "logic") {
      if (tokens.peek() === "=") this.#readAssignment(bits);
    } else if (tokens.accept("=")) this.#blocks.readInitialValue(bits);
    return name;
  }

  #setInitialValue(bits: number[], text: string): void {
    const { tokens, netlist, scope } = this.#context;
    const constant = parseConstant(text);
    if (!constant) throw tokens.error(`expected a number for the init attribute, found ${quote(text)}`, 1);
    scope.allowance.spend(bits.length);
    bits.forEach((bit, k) =>
      netlist.initialValues.set(bit, "01xz".indexOf(bitOf(constant, k)) as Latch["init"])
    );
  }

  #readAssignment(targets: number[]): void {
    const { tokens, terms, expressions } = this.#context;
    expect(tokens, "=");
    const value = expressions.read();
    for (let k = 0; k < targets.length; k++) terms.drive(targets[k], value.bit(k));
  }

  /** The outputs come first: one for most gates, and all but the last terminal for `buf` and `not`. */
  #readPrimitive(gate: string): void {
    const { tokens, terms, expressions } = this.#context, terminals = [];
    if (isWord(tokens.peek())) tokens.take();
    expect(tokens, "(");
    do terminals.push(expressions.read().bit(0)); while (tokens.accept(","));
    if (terminals.length < 2) throw tokens.error(`${gate} needs an output and an input`);
    const outputs = terminals.splice(0, gate === "buf" || gate === "not" ? terminals.length - 1 : 1);
    for (const output of outputs) terms.drive(terms.signal(output), gateTerm(terms, gate, terminals));
    expect(tokens, ")");
  }

  #finish(): Netlist {
    const { netlist, scope } = this.#context, { source, line } = netlist;
    netlist.ports = new Map();
    netlist.declarations = [];
    for (const name of this.#ports) {
      const { port, bits = [] } = this.#declaredPorts.get(name) ?? {};
      if (!port) {
        throw source.error(`port ${quote(name)} is declared as neither input nor output`, line, name);
      }
      netlist.ports.set(name, bits);
      netlist.declarations.push(scope.signed.has(name) ? { ...port, signed: true } : port);
      for (const bit of bits) {
        if (port.direction === "inout" && netlist.drivers[bit] !== undefined) {
          throw source.error(
            `logic drives the inout port ${quote(name)}, which only a box may`,
            netlist.mentions[bit],
            name,
          );
        }
        netlist[port.direction === "output" ? "addOutput" : "addInput"](bit, netlist.mentions[bit]);
      }
    }
    for (const [name, { port, bits }] of this.#declaredPorts) {
      if (netlist.ports.has(name)) continue;
      throw source.error(
        `${port.direction} ${quote(name)} is not in the module's ports`,
        netlist.mentions[bits[0]],
        name,
      );
    }
    this.#blocks.finish();
    this.#overrides.apply(this.#context);
    scope.finish();
    return netlist;
  }
}
