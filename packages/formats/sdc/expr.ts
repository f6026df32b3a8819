import { MAX_NESTING } from "../limits.ts";
import { quote } from "../text/source.ts";

/** Tcl divides whole numbers as such, so a value knows whether it is one. */
interface Quantity {
  value: number;
  isWhole: boolean;
}

const TOKENS = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|\w+|\*\*|\S/gi;
const LEVELS = [["+", "-"], ["*", "/", "%"], ["**"]];
const ROUNDINGS = new Map([["int", Math.trunc], ["round", Math.round]]);
const FUNCTIONS = new Map<string, (...values: number[]) => number>([
  ...ROUNDINGS,
  ["double", Number],
  ["abs", Math.abs],
  ["ceil", Math.ceil],
  ["floor", Math.floor],
  ["max", Math.max],
  ["min", Math.min],
  ["pow", Math.pow],
  ["sqrt", Math.sqrt],
]);

function combine(operator: string, left: Quantity, right: Quantity): Quantity {
  const isWhole = left.isWhole && right.isWhole;
  const [a, b] = [left.value, right.value];
  const results = {
    "+": a + b,
    "-": a - b,
    "*": a * b,
    "/": a / b,
    "%": a - b * Math.floor(a / b),
    "**": a ** b,
  };
  const value = results[operator as keyof typeof results];
  return { value: isWhole ? Math.floor(value) : value, isWhole };
}

/** The value of Tcl's `expr` on arithmetic whose variables have been substituted. */
export function evaluateExpr(text: string, fail: (cause: string) => Error): string {
  const tokens = text.match(TOKENS) ?? [];
  let at = 0;
  const unexpected = (expected: string): Error =>
    fail(`expected ${expected} in ${quote(text)}, found ${tokens[at] ? quote(tokens[at]) : "its end"}`);
  const accept = (token: string): boolean => tokens[at] === token && ++at > 0;

  function operand(depth: number): Quantity {
    if (depth > MAX_NESTING) throw fail(`this is over the limit of ${MAX_NESTING} levels deep`);
    if (accept("+")) return operand(depth + 1);
    if (accept("-")) return combine("-", { value: 0, isWhole: true }, operand(depth + 1));
    const token = tokens[at] ?? "";
    if (/^\.?\d/.test(token)) return { value: Number(tokens[at++]), isWhole: /^\d+$/.test(token) };
    const apply = FUNCTIONS.get(token);
    if (apply) at++;
    if (!accept("(")) throw unexpected("a number");
    const inside = [chain(0, depth + 1)];
    while (apply && inside.length < MAX_NESTING && accept(",")) inside.push(chain(0, depth + 1));
    if (!accept(")")) throw unexpected('")"');
    if (!apply) return inside[0];
    const keepsWhole = /^(abs|max|min)$/.test(token) && inside.every(({ isWhole }) => isWhole);
    return { value: apply(...inside.map(({ value }) => value)), isWhole: keepsWhole || ROUNDINGS.has(token) };
  }

  function chain(level: number, depth: number): Quantity {
    if (level === LEVELS.length) return operand(depth);
    let result = chain(level + 1, depth);
    while (LEVELS[level].includes(tokens[at])) {
      const operator = tokens[at++];
      result = combine(
        operator,
        result,
        operator === "**" ? chain(level, depth + 1) : chain(level + 1, depth),
      );
    }
    return result;
  }

  const { value, isWhole } = chain(0, 0);
  if (at < tokens.length) throw unexpected("an operator");
  if (!Number.isFinite(value)) throw fail(`${quote(text)} has no finite value`);
  return !isWhole && Number.isInteger(value) ? value.toFixed(1) : String(value);
}
