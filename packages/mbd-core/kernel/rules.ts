import { not, ONE, X, ZERO } from "../edge.ts";
import { flipped, isTerminal, type NodeStore } from "./node_store.ts";
import { UNKNOWN } from "./operation_cache.ts";

/** `f ? g : h`. Where `f` is X, the result is X unless `g` and `h` agree. */
export const ITE = 0;
/** `f` with the literals of the cube `g` set true. */
export const COFACTOR = 1;
/** The sum of `f` over the variables of the positive cube `g`. */
export const EXISTS = 2;
/** A function that equals `f` wherever `g` is 1, and is usually smaller (Coudert and Madre, 1990). */
export const RESTRICT = 3;
/** 1 where `f` has the value of the terminal `g`, and 0 elsewhere. */
export const SELECT = 4;

/**
 * The arguments of one step of an operation. A rule either returns the step's result, or returns `UNKNOWN`
 * and leaves here the normal form of the call, which is what the cache knows and what gets split.
 */
export class Call {
  f = 0;
  g = 0;
  h = 0;
  /** 1 if the result wanted is the complement of the normal form's. */
  flip = 0;

  pend(f: number, g: number, h: number, flip: number): number {
    this.f = f;
    this.g = g;
    this.h = h;
    this.flip = flip;
    return UNKNOWN;
  }
}

/** Whether `f` is known to be 0 or 1 everywhere, so that it excludes its complement. */
function isTwoValued(store: NodeStore, f: number): boolean {
  return !store.mayHoldX && f !== X;
}

function andRule(store: NodeStore, call: Call, f: number, g: number, flip: number): number {
  if (f === ZERO || g === ZERO || (f === (g ^ 1) && isTwoValued(store, f))) return ZERO ^ flip;
  if (f === ONE || f === g) return flipped(g, flip);
  if (g === ONE) return flipped(f, flip);
  return f < g ? call.pend(f, g, ZERO, flip) : call.pend(g, f, ZERO, flip);
}

/** The rule of {@linkcode ITE}, with the standard triples of Brace, Rudell and Bryant (1990). */
export function iteRule(store: NodeStore, call: Call, f: number, g: number, h: number): number {
  if (h === ZERO) return andRule(store, call, f, g, 0);
  if (f === ONE || g === h) return g;
  if (f === ZERO) return h;
  if (isTwoValued(store, f)) {
    if (f >> 1 === g >> 1) g = f === g ? ONE : ZERO;
    if (f >> 1 === h >> 1) h = f === h ? ZERO : ONE;
  }
  if (h <= ZERO) return andRule(store, call, f, flipped(g, h ^ 1), h ^ 1);
  if (g <= ZERO) return andRule(store, call, not(f), flipped(h, g ^ 1), g ^ 1);
  if (f === X && (g === X || h === X)) return X;
  if (f & 1) return call.pend(f ^ 1, h & ~1, flipped(g, h & 1), h & 1);
  return call.pend(f, g & ~1, flipped(h, g & 1), g & 1);
}

/** The rule of {@linkcode COFACTOR}. */
export function cofactorRule(store: NodeStore, call: Call, f: number, cube: number): number {
  while (!isTerminal(f) && cube !== ONE) {
    if (store.level(f) < store.level(cube)) return call.pend(f & ~1, cube, ONE, f & 1);
    const positive = store.low(cube) === ZERO;
    if (store.variable(f) === store.variable(cube)) f = positive ? store.high(f) : store.low(f);
    cube = positive ? store.high(cube) : store.low(cube);
  }
  return f;
}

/** The rule of {@linkcode EXISTS}. */
export function existsRule(store: NodeStore, call: Call, f: number, cube: number): number {
  if (isTerminal(f)) return f;
  while (store.level(cube) < store.level(f)) cube = store.high(cube);
  return cube === ONE ? f : call.pend(f, cube, ONE, 0);
}

/** The rule of {@linkcode RESTRICT}. It needs `or` to drop the variables that only `care` has. */
export function restrictRule(
  store: NodeStore,
  call: Call,
  f: number,
  care: number,
  or: (f: number, g: number) => number,
): number {
  while (!isTerminal(f) && !isTerminal(care)) {
    if (f >> 1 === care >> 1) return f === care ? ONE : ZERO;
    const gap = store.level(care) - store.level(f), low = store.low(care), high = store.high(care);
    if (gap < 0) care = or(low, high);
    else if (gap > 0 || (low !== ZERO && high !== ZERO)) return call.pend(f & ~1, care, ONE, f & 1);
    else {
      f = low === ZERO ? store.high(f) : store.low(f);
      care = low === ZERO ? high : low;
    }
  }
  return f;
}

/** The rule of {@linkcode SELECT}. */
export function selectRule(store: NodeStore, call: Call, f: number, terminal: number): number {
  if (isTerminal(f)) return f === terminal ? ONE : ZERO;
  if (!store.mayHoldX) return terminal === X ? ZERO : f ^ terminal;
  return call.pend(f & ~1, flipped(terminal, f & 1), ONE, 0);
}
