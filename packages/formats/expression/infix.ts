import { MAX_NESTING } from "../limits.ts";

/** Tokens, with the empty string past the last. */
export interface Cursor {
  peek(): string;
  take(): string;
  /** The error that the next token is not what was expected. */
  unexpected(expected: string): Error;
}

/** What an expression is made into. Each operator gets one operand or more. */
export interface Algebra<Value> {
  /** Takes the next token, which is a name or a constant if the expression is well formed. */
  operand(): Value;
  not(value: Value): Value;
  and(values: Value[]): Value;
  or(values: Value[]): Value;
  xor(values: Value[]): Value;
}

/** Where formats that write `!a*b + c'` differ. */
export interface Dialect {
  /** True if two factors side by side are multiplied. */
  juxtaposition?: boolean;
  /** True if `^` binds tighter than AND, and not between AND and OR. */
  xorFirst?: boolean;
  /** True if `↑` is NAND and `↓` is NOR, which bind as AND and OR do, and join two operands. */
  arrows?: boolean;
}

/** Reads an expression over `!`, `~` or a trailing `'`; `*` or `&`; `^`; `+` or `|`; and parentheses. */
export function readInfix<Value>(cursor: Cursor, algebra: Algebra<Value>, dialect: Dialect = {}): Value {
  let depth = 0;
  const isNext = (marks: string): boolean => cursor.peek().length === 1 && marks.includes(cursor.peek());
  const accept = (marks: string): boolean => isNext(marks) && cursor.take() !== "";
  const isBeside = (): boolean => !!dialect.juxtaposition && cursor.peek() !== "" && !isNext("+|^);↑↓");
  const product = (part: () => Value): Value =>
    negated("↑", "and", () => algebra.and(chain(part, () => accept("*&") || isBeside())));
  const parity = (part: () => Value): Value => algebra.xor(chain(part, () => accept("^")));
  const term = (): Value => dialect.xorFirst ? product(() => parity(factor)) : parity(() => product(factor));
  const sum = (): Value => negated("↓", "or", () => algebra.or(chain(term, () => accept("+|"))));

  function negated(arrow: string, operator: "and" | "or", part: () => Value): Value {
    const first = part();
    if (!dialect.arrows || !accept(arrow)) return first;
    const second = part();
    if (isNext(arrow)) throw cursor.unexpected("brackets, as NAND and NOR are not associative");
    return algebra.not(algebra[operator]([first, second]));
  }

  function factor(): Value {
    let negative = false, value: Value;
    while (accept("!~")) negative = !negative;
    if (accept("(")) {
      if (++depth > MAX_NESTING) throw cursor.unexpected(`nesting within the limit of ${MAX_NESTING} levels`);
      value = sum();
      depth--;
      if (!accept(")")) throw cursor.unexpected('an operator or ")"');
    } else value = algebra.operand();
    while (accept("'")) negative = !negative;
    return negative ? algebra.not(value) : value;
  }
  return sum();
}

function chain<Value>(part: () => Value, goesOn: () => boolean): Value[] {
  const values = [part()];
  while (goesOn()) values.push(part());
  return values;
}
