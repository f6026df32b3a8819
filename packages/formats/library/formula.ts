import type { Sop } from "@logos-stream/mbd-core";
import { type Cursor, readInfix } from "../expression/infix.ts";
import { quote } from "../text/source.ts";

/** A product of literals: the pins that must be 1, and those that must be 0, as bits. */
type Product = readonly [ones: number, zeros: number];

/** A function as sums for itself and for its complement. One that has grown too long is missing. */
type Sums = readonly [on: Product[] | undefined, off: Product[] | undefined];

/** A pin is a bit of a small integer. */
const MAX_PINS = 30;

/** A real cell is short in at least one polarity, so the other is given up at this length. */
const MAX_PRODUCTS = 128;

const TOKENS = /[^\s!~'*&+|^()]+|\S/g;
const ZERO: Sums = [[], [[0, 0]]];

function not([on, off]: Sums): Sums {
  return [off, on];
}

function and([leftOn, leftOff]: Sums, [rightOn, rightOff]: Sums): Sums {
  const on = leftOn && rightOn &&
    leftOn.flatMap(([ones, zeros]) =>
      rightOn.map((other): Product => [ones | other[0], zeros | other[1]]).filter(([a, b]) => (a & b) === 0)
    );
  const off = leftOff && rightOff && leftOff.concat(rightOff);
  const ifShort = (sum?: Product[]): Product[] | undefined =>
    sum && sum.length <= MAX_PRODUCTS ? sum : undefined;
  return [ifShort(on), ifShort(off)];
}

function or(left: Sums, right: Sums): Sums {
  return not(and(not(left), not(right)));
}

function xor(left: Sums, right: Sums): Sums {
  return [
    or(and(left, not(right)), and(not(left), right))[0],
    or(and(left, right), and(not(left), not(right)))[0],
  ];
}

/** How a library's format reads a formula. */
export interface Dialect {
  /** True if `^` binds tighter than AND, as in Liberty, and false if it lies between AND and OR. */
  xorFirst: boolean;
  fail(cause: string): Error;
}

/**
 * A cell's formula as a sum of products over `pins`, to which each pin that is not yet there is added. Two
 * factors side by side are multiplied.
 */
export function parseFormula(text: string, pins: string[], { xorFirst, fail }: Dialect): Sop {
  const tokens = text.match(TOKENS) ?? [];
  let at = 0;
  const cursor: Cursor = {
    peek: () => tokens[at] ?? "",
    take: () => tokens[at++],
    unexpected: (expected) =>
      fail(`expected ${expected} in ${quote(text)}, found ${tokens[at] ? quote(tokens[at]) : "its end"}`),
  };

  function operand(): Sums {
    if ("'*&+|^)".includes(cursor.peek())) throw cursor.unexpected('a pin or "("');
    const name = cursor.take();
    if (/^(const)?[01]$/i.test(name)) return name.endsWith("0") ? ZERO : not(ZERO);
    const pin = pins.includes(name) ? pins.indexOf(name) : pins.push(name) - 1;
    if (pin >= MAX_PINS) throw fail(`a cell may have at most ${MAX_PINS} inputs`);
    return [[[1 << pin, 0]], [[0, 1 << pin]]];
  }

  const [on, off] = readInfix<Sums>(cursor, {
    operand,
    not,
    and: (factors) => factors.reduce(and),
    or: (terms) => terms.reduce(or),
    xor: (terms) => terms.reduce(xor),
  }, { juxtaposition: true, xorFirst });
  if (at < tokens.length) throw cursor.unexpected("an operator");
  const onSet = !off?.length || (on !== undefined && on.length <= off.length), products = onSet ? on : off;
  if (!products) throw fail(`the formula needs more than ${MAX_PRODUCTS} products in either polarity`);
  const marks = ([ones, zeros]: Product): string =>
    pins.map((_, pin) => pin >= MAX_PINS ? "-" : ones >> pin & 1 ? "1" : zeros >> pin & 1 ? "0" : "-").join(
      "",
    );
  return { cubes: [...new Set(products.map(marks))], onSet };
}
