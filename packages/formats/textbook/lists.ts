import { MAX_TABLE_INPUTS } from "../limits.ts";
import { quote, type Source } from "../text/source.ts";
import { isMark, type Token } from "./lexer.ts";

/** The rows of a truth table on which a function is 1, 0 or free. */
export interface RowList {
  value: "1" | "0" | "-";
  /** The first and the last number of each range. */
  ranges: [number, number][];
}

/** What a token such as `Σm(1, 3, 8-11)`, `ΠM(0)` or `d(7)` lists. */
export function readList(source: Source, { text, line, column }: Token): RowList {
  const open = text.search(/[({[]/);
  const sign = text.slice(0, open).trim();
  const isFree = /(?:dc|[dxφ])$/i.test(sign) && !/^prod$/i.test(sign);
  const isProduct = sign === "M" || /^[Π∏πp]/i.test(sign);
  const items = text.slice(open + 1, -1).split(/\s+/).join(" ").replace(/ ?(?:[–-]|\.{2,3}) ?/g, "-");
  const ranges = items.split(/[ ,]/).filter(Boolean).map((item): [number, number] => {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(item) ?? [];
    if (Number(first) <= Number(last)) return [Number(first), Number(last)];
    throw source.error(`expected a row's number or a rising range, found ${quote(item)}`, line, column);
  });
  return { value: isFree ? "-" : isProduct ? "0" : "1", ranges };
}

/** The fewest variables whose table has every row of the lists. */
export function widthOf(lists: RowList[]): number {
  const last = lists.flatMap(({ ranges }) => ranges).reduce((most, [, end]) => Math.max(most, end), 1);
  return Math.min(last.toString(2).length, MAX_TABLE_INPUTS);
}

/** A list's rows as cubes over `width` variables, of which the first is the most significant. */
export function cubesOf(source: Source, token: Token, width: number): string[] {
  const cubes: string[] = [];
  for (const [first, last] of readList(source, token).ranges) {
    const rows = Math.min(2 ** width, Number.MAX_SAFE_INTEGER);
    if (last >= rows) {
      const cause = `${last} is no row of this function's table, whose rows are 0 to ${rows - 1}`;
      throw source.error(cause, token.line, token.column);
    }
    // A range is cut into aligned blocks, so that its cubes do not grow with its length.
    for (let row = first, free = 0; row <= last; row += 2 ** free) {
      for (free = 0; row % 2 ** (free + 1) === 0 && row + 2 ** (free + 1) - 1 <= last;) free++;
      cubes.push(row.toString(2).padStart(width, "0").slice(0, width - free) + "-".repeat(free));
    }
  }
  return cubes;
}

/** Parts a right side from its lists of don't cares, each of which takes the operator that joins it along. */
export function takeDontCares(source: Source, tokens: Token[]): { rest: Token[]; dontCares: Token[] } {
  const rest: Token[] = [];
  const dontCares: Token[] = [];
  let depth = 0;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    depth += Number(isMark(token, "(")) - Number(isMark(token, ")"));
    if (token.kind !== "list" || readList(source, token).value !== "-") {
      rest.push(token);
      continue;
    }
    const next = tokens[at + 1];
    if (depth > 0 || isMark(rest.at(-1), "!^↑↓") || next && next.kind !== "list" && !isMark(next, "+")) {
      throw source.error(
        "don't cares go at the end of an equation, as in m(1) + d(2)",
        token.line,
        token.column,
      );
    }
    dontCares.push(token);
    if (isMark(rest.at(-1), "+*")) rest.pop();
    else if (rest.length === 0 && isMark(next, "+")) at++;
  }
  if (rest.length === 0 && dontCares.length > 0) rest.push({ ...dontCares[0], kind: "number", text: "0" });
  return { rest, dontCares };
}
