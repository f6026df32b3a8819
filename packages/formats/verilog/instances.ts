import type { Tokens } from "../expression/tokens.ts";
import { parameterValue } from "../netlist/constants.ts";
import type { Instance } from "../netlist/netlist.ts";
import { quote } from "../text/source.ts";
import type { ModuleContext } from "./context.ts";
import { expect, takeName, unsupported } from "./syntax.ts";

/** Reads a number or a string. */
function readParameterValue(tokens: Tokens): string {
  const value = (tokens.accept("-") ? "-" : "") + tokens.peek();
  if (!parameterValue(value)) throw unsupported(tokens, "a number or a string");
  tokens.take();
  return value.startsWith('"') ? value : value.replace(/\s/g, "");
}

/** Reads a list in parentheses whose items are given by position, or by name as `.name(item)`. */
function readBindings<T>(tokens: Tokens, readItem: () => T): [string | number, T][] {
  const bindings: [string | number, T][] = [];
  expect(tokens, "(");
  if (tokens.accept(")")) return bindings;
  do {
    const key = tokens.accept(".") ? takeName(tokens, "a name") : bindings.length;
    if (typeof key === "string") expect(tokens, "(");
    bindings.push([key, readItem()]);
    if (typeof key === "string") expect(tokens, ")");
  } while (tokens.accept(","));
  expect(tokens, ")");
  return bindings;
}

function readConnection({ tokens, terms, expressions }: ModuleContext): number[] {
  const isEnd = (token: string): boolean => token === "," || token === ")";
  if (isEnd(tokens.peek())) return [];
  const isBareBit = /^[01]$/.test(tokens.peek()) && isEnd(tokens.peek(1));
  const value = expressions.read();
  return Array.from({ length: isBareBit ? 1 : value.width }, (_, k) => terms.signal(value.bit(k)));
}

/** Reads the instances of one module. */
export function readInstances(context: ModuleContext): void {
  const { tokens, netlist } = context;
  const model = takeName(tokens, "a module's name");
  const parameters = tokens.accept("#") ? readBindings(tokens, () => readParameterValue(tokens)) : undefined;
  do {
    const { line } = tokens;
    const name = takeName(tokens, "the instance's name");
    const connections = readBindings(tokens, () => readConnection(context));
    netlist.instances.push({ model, name, connections, parameters, line });
  } while (tokens.accept(","));
}

/** The assignments of `defparam`, which may come before their instances. */
export class Overrides {
  readonly #entries: { instance: string; name: string; value: string; line: number }[] = [];

  read(tokens: Tokens): void {
    do {
      const { line } = tokens;
      const instance = takeName(tokens, "an instance's name");
      expect(tokens, ".");
      const name = takeName(tokens, "a parameter's name");
      expect(tokens, "=");
      this.#entries.push({ instance, name, value: readParameterValue(tokens), line });
    } while (tokens.accept(","));
  }

  apply({ netlist }: ModuleContext): void {
    if (this.#entries.length === 0) return;
    const byName = new Map<string | undefined, Instance>(netlist.instances.map((each) => [each.name, each]));
    for (const { instance, name, value, line } of this.#entries) {
      const target = byName.get(instance);
      if (!target) throw netlist.source.error(`there is no instance ${quote(instance)}`, line, instance);
      target.parameters = [...target.parameters?.filter(([other]) => other !== name) ?? [], [name, value]];
    }
  }
}
