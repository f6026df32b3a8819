// Operations on rows of bits, in WebAssembly for its 128-bit instructions. A row is the number of its first word in
// one memory per thread, and rows and lengths are multiples of `VECTOR_WORDS`.
import { and, andNot, assemble, choose, Loop, or, xor } from "./assembler.ts";

/** The words that one instruction handles. */
export const VECTOR_WORDS = 4;
const PAGE_WORDS = 1 << 14;

/** Bits of the result of {@linkcode splitRow}, shifted left by `HIGH_HALF` for the half where the row is 1. */
export const HAS_ON = 1;
export const HAS_OFF = 2;
export const HIGH_HALF = 2;

function selectLoop(): Loop {
  const loop = new Loop(6);
  const [target, selector, low, high] = [0, 1, 2, 3].map((parameter) => loop.row(parameter));
  const value = choose(
    loop.load(selector),
    xor(loop.load(high), loop.mask(5)),
    xor(loop.load(low), loop.mask(4)),
  );
  loop.store(target, value);
  return loop;
}

function splitLoop(): Loop {
  const loop = new Loop(5);
  const [lowRow, highRow, setRow, byRow, onRow] = [0, 1, 2, 3, 4].map((parameter) => loop.row(parameter));
  const [set, by, on] = [setRow, byRow, onRow].map((row) => loop.keep(loop.load(row)));
  for (const [row, value] of [[lowRow, andNot(set, by)], [highRow, and(set, by)]]) {
    const half = loop.keep(value);
    loop.store(row, half);
    loop.flag(and(half, on));
    loop.flag(andNot(half, on));
  }
  return loop;
}

function observeLoop(): Loop {
  const loop = new Loop(4);
  const [target, first, second, except] = [0, 1, 2, 3].map((parameter) => loop.row(parameter));
  const differs = loop.keep(andNot(xor(loop.load(first), loop.load(second)), loop.load(except)));
  loop.store(target, or(loop.load(target), differs));
  loop.flag(differs);
  return loop;
}

function narrowLoop(): Loop {
  const loop = new Loop(4);
  const [target, source, first, second] = [0, 1, 2, 3].map((parameter) => loop.row(parameter));
  const kept = loop.keep(and(loop.load(source), xor(loop.load(first), loop.load(second))));
  loop.store(target, kept);
  loop.flag(kept);
  return loop;
}

type Operation = (a: number, b: number, c: number, d: number, words: number) => number;

const { exports } = new WebAssembly.Instance(
  assemble({ select: selectLoop(), split: splitLoop(), observe: observeLoop(), narrow: narrowLoop() }),
);
const memory = exports.memory as WebAssembly.Memory;

/** `target = selector ? high ^ highFlip : low ^ lowFlip`, where a flip is 0 or -1. */
export const selectRows = exports.select as (
  target: number,
  selector: number,
  low: number,
  high: number,
  lowFlip: number,
  highFlip: number,
  words: number,
) => number;

/** Divides `set` by the row `by`, and says of each half whether it has bits inside the row `on` and outside it. */
export const splitRow = exports.split as (
  low: number,
  high: number,
  set: number,
  by: number,
  on: number,
  words: number,
) => number;

/** Given `target, first, second, except`: `target |= (first ^ second) & ~except`. Returns 1 if that term has any bit. */
export const addDifferences = exports.observe as Operation;

/** Given `target, source, first, second`: `target = source & (first ^ second)`. Returns 1 if that has any bit. */
export const keepDifferences = exports.narrow as Operation;

/** Hands the thread's memory, with `words` words of 0, to one user. The last user's rows are gone. */
export function claimRows(words: number): Int32Array {
  const missing = Math.ceil(words / PAGE_WORDS) - memory.buffer.byteLength / 4 / PAGE_WORDS;
  if (missing > 0) memory.grow(missing);
  return new Int32Array(memory.buffer, 0, words).fill(0);
}
