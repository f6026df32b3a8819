import { constantTerm, gateTerm, TermBuilder } from "../expression/terms.ts";
import type { Tokens } from "../expression/tokens.ts";
import { type Instance, Netlist } from "../netlist/netlist.ts";
import { quote } from "../text/source.ts";
import { ExpressionParser } from "./expression.ts";
import { type ModuleContext, RegisterReader } from "./registers.ts";
import { type Range, Scope } from "./scope.ts";
import { expect, isKeyword, isWord, takeName, unsupported } from "./syntax.ts";

const DECLARATION = /^(input|output|wire|reg|logic|tri|supply0|supply1)$/;

type Direction = "input" | "output";

/** What a declaration says about each of its names. */
interface Declaration {
  direction: Direction | undefined;
  type: string;
  range: Range | undefined;
}

/** Builds the netlist of one module from its statements. */
export class ModuleReader {
  readonly #context: ModuleContext;
  readonly #registers: RegisterReader;
  readonly #ports: string[] = [];
  readonly #declaredPorts = new Map<string, { direction: Direction; bits: number[] }>();

  /** Reads the module's header. */
  constructor(tokens: Tokens) {
    const { line } = tokens, first = tokens.peek();
    if (first.toLowerCase() !== "module") throw unsupported(tokens, '"module"');
    tokens.take();
    const netlist = new Netlist(tokens.source, takeName(tokens, "the module's name"), line);
    const scope = new Scope(tokens, netlist), terms = new TermBuilder(netlist);
    // Where `module` is in lower case, `AND` or `Input` is a name, as the standard has it.
    const keyword = (): string => first === "module" ? tokens.peek() : tokens.peek().toLowerCase();
    const expressions = new ExpressionParser(tokens, scope, terms);
    this.#context = { tokens, netlist, scope, terms, expressions, keyword };
    this.#registers = new RegisterReader(this.#context);
    if (tokens.accept("(") && !tokens.accept(")")) this.#readPortList();
    expect(tokens, ";");
  }

  /** Reads the statement that the tokens hold, and returns the netlist if that ends the module. */
  readStatement(): Netlist | undefined {
    const { tokens, terms, scope } = this.#context, keyword = this.#context.keyword();
    terms.line = tokens.line;
    if (this.#registers.inBlock) return void this.#registers.readStatement();
    if (keyword === "endmodule") return this.#finish();
    if (keyword === "always" || keyword === "initial") {
      tokens.take();
      return void this.#registers.readBlock(keyword === "initial");
    }
    if (keyword === "assign") {
      tokens.take();
      this.#skipDelay();
      do this.#readAssignment(scope.readTarget()); while (tokens.accept(","));
    } else if (DECLARATION.test(keyword)) {
      const declaration = this.#readDeclaration();
      do this.#readDeclared(declaration); while (tokens.accept(","));
    } else if (tokens.peek(2) === "(" && tokens.peek(3) === ".") {
      // ABC does not escape a cell that has the name of a primitive, but only cells have named pins.
      this.#readInstances();
    } else if (/^(n?and|x?n?or|not|buf)$/.test(keyword)) {
      tokens.take();
      this.#skipDelay();
      do this.#readPrimitive(keyword); while (tokens.accept(","));
    } else if (keyword !== ";") {
      if (isKeyword(keyword) || tokens.peek(2) !== "(") {
        throw unsupported(tokens, "a declaration, an assign, a gate or an instance");
      }
      this.#readInstances();
    }
    expect(tokens, ";");
  }

  #readPortList(): void {
    const { tokens, keyword } = this.#context;
    let declaration: Declaration | undefined;
    do {
      if (keyword() === "inout") throw unsupported(tokens, "an input or an output");
      if (keyword() === "input" || keyword() === "output") declaration = this.#readDeclaration();
      this.#ports.push(declaration ? this.#readDeclared(declaration) : takeName(tokens, "a port's name"));
    } while (tokens.accept(","));
    expect(tokens, ")");
  }

  #readDeclaration(): Declaration {
    const { tokens, scope, keyword } = this.#context, first = keyword();
    const direction = first === "input" || first === "output" ? first : undefined;
    if (direction) tokens.take();
    const type = DECLARATION.test(keyword()) ? tokens.take().toLowerCase() : "wire";
    if (keyword() === "signed") throw unsupported(tokens, "an unsigned net");
    return { direction, type, range: scope.readRange() };
  }

  #readDeclared({ direction, type, range }: Declaration): string {
    const { tokens, scope, terms } = this.#context;
    const name = takeName(tokens, "a name"), net = scope.declare(name, range);
    if (direction && this.#declaredPorts.has(name)) {
      throw tokens.error(`port ${quote(name)} is declared twice`, 1);
    }
    if (direction) this.#declaredPorts.set(name, { direction, bits: net.bits });
    if (type.startsWith("supply")) {
      for (const bit of net.bits) terms.drive(bit, constantTerm(type === "supply1"));
    } else if (type !== "reg" && type !== "logic") {
      if (tokens.peek() === "=") this.#readAssignment(net.bits);
    } else if (tokens.accept("=")) this.#registers.readInitialValue(net.bits);
    return name;
  }

  #skipDelay(): void {
    const { tokens } = this.#context;
    if (!tokens.accept("#")) return;
    if (!tokens.accept("(")) return void tokens.take();
    while (/^[\d,:]/.test(tokens.peek())) tokens.take();
    expect(tokens, ")");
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

  #readInstances(): void {
    const { tokens } = this.#context, model = takeName(tokens, "a module's name");
    do this.#readInstance(model); while (tokens.accept(","));
  }

  #readInstance(model: string): void {
    const { tokens, netlist } = this.#context,
      instance: Instance = { model, connections: [], line: tokens.line };
    takeName(tokens, "the instance's name");
    expect(tokens, "(");
    if (tokens.peek() !== ")") {
      do {
        const port = tokens.accept(".") ? takeName(tokens, "a port's name") : instance.connections.length;
        if (typeof port === "string") expect(tokens, "(");
        instance.connections.push([port, this.#readConnection()]);
        if (typeof port === "string") expect(tokens, ")");
      } while (tokens.accept(","));
    }
    expect(tokens, ")");
    netlist.instances.push(instance);
  }

  #readConnection(): number[] {
    const { tokens, terms, expressions } = this.#context,
      isEnd = (token: string): boolean => /^[,)]$/.test(token);
    if (isEnd(tokens.peek())) return [];
    const isBareBit = /^[01]$/.test(tokens.peek()) && isEnd(tokens.peek(1)), value = expressions.read();
    return Array.from({ length: isBareBit ? 1 : value.width }, (_, k) => terms.signal(value.bit(k)));
  }

  #finish(): Netlist {
    const { netlist } = this.#context, { source, line } = netlist;
    netlist.ports = new Map();
    for (const name of this.#ports) {
      const { direction, bits = [] } = this.#declaredPorts.get(name) ?? {};
      if (!direction) {
        throw source.error(`port ${quote(name)} is declared as neither input nor output`, line, name);
      }
      netlist.ports.set(name, bits);
      for (const bit of bits) {
        netlist[direction === "input" ? "addInput" : "addOutput"](bit, netlist.mentions[bit]);
      }
    }
    for (const [name, { direction, bits }] of this.#declaredPorts) {
      if (netlist.ports.has(name)) continue;
      throw source.error(
        `${direction} ${quote(name)} is not in the module's ports`,
        netlist.mentions[bits[0]],
        name,
      );
    }
    this.#registers.finish();
    return netlist;
  }
}
