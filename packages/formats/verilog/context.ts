import type { TermBuilder } from "../expression/terms.ts";
import type { Tokens } from "../expression/tokens.ts";
import type { Netlist } from "../netlist/netlist.ts";
import type { ExpressionParser } from "./expression.ts";
import type { Scope } from "./scope.ts";
import { expect } from "./syntax.ts";

/** What the parts of the reader share while they read one module. */
export interface ModuleContext {
  tokens: Tokens;
  netlist: Netlist;
  scope: Scope;
  terms: TermBuilder;
  expressions: ExpressionParser;
  /** The next token as a keyword, which is in lower case unless the file spells its keywords otherwise. */
  keyword(): string;
}

/** Passes over `#1` or `#(1, 2)`, if that comes next. */
export function skipDelay(tokens: Tokens): void {
  if (!tokens.accept("#")) return;
  if (!tokens.accept("(")) return void tokens.take();
  while (/^[\d,:]/.test(tokens.peek())) tokens.take();
  expect(tokens, ")");
}
