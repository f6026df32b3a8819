import { cofactor, constantTable, dependsOn, notTable, orTables, popCount } from "@logos-stream/aig/unstable";
import { type TruthTable, variableTable, wordCount } from "@logos-stream/aig/unstable";
import { Match, Matcher } from "@logos-stream/mapping/unstable";
import { Gate } from "@logos-stream/netlist/unstable";
import { CELL_COSTS, faninsOf, inverterOf, type Pins, setCell } from "./cell.ts";

/** Signals at some pins, and a bit for each signal among them that is no constant. */
interface Wiring {
  pins: number[];
  needs: number;
}

const HALF_PINS = 3;

function wiringOf(pins: number[]): Wiring {
  let needs = 0;
  for (let pin = 0; pin < pins.length; pin++) needs |= 1 << pins[pin];
  return { pins, needs: needs & ~3 };
}

/** The wirings that need no more signals than another does. */
function leanest(wirings: Wiring[]): Wiring[] {
  const kept: Wiring[] = [];
  for (const wiring of wirings.sort((a, b) => a.needs - b.needs)) {
    if (kept.every(({ needs }) => needs & ~wiring.needs)) kept.push(wiring);
  }
  return kept;
}

function agrees(f: TruthTable, data: TruthTable, region: TruthTable, select: TruthTable): boolean {
  for (let at = 0; at < f.length; at++) if ((data[at] ^ f[at]) & region[at] & select[at]) return false;
  return true;
}

/** Every way for one 2:1 multiplexer over some variables to equal `f` on `region`. */
function halves(
  f: TruthTable,
  region: TruthTable,
  tables: readonly TruthTable[],
  variables: number,
): Wiring[] {
  const signals = [0, 1], wirings: Wiring[] = [];
  for (let k = 0; variables >> k !== 0; k++) if (variables >> k & 1) signals.push(2 + 2 * k, 3 + 2 * k);
  const fitting = (select: number): number[] =>
    signals.filter((data) => agrees(f, tables[data], region, tables[select]));
  for (const data of fitting(1)) wirings.push(wiringOf([data, data, 0]));
  for (let at = 2; at < signals.length; at += 2) {
    const select = signals[at], lows = fitting(select + 1);
    for (const high of lows.length > 0 ? fitting(select) : []) {
      for (const low of lows) wirings.push(wiringOf([low, high, select]), wiringOf([high, low, select + 1]));
    }
  }
  return leanest(wirings);
}

/** `f` where a signal is 1. */
function given(f: TruthTable, signal: number): TruthTable {
  return signal < 2 ? f : cofactor(f, (signal >> 1) - 1, (signal & 1) === 0);
}

/** A bit for each variable that `f` depends on. */
function supportBits(f: TruthTable, variables: number): number {
  let bits = 0;
  for (let k = 0; k < variables; k++) if (dependsOn(f, k)) bits |= 1 << k;
  return bits;
}

/**
 * The cells that compute `f`, which depends on all its variables, and those that compute its complement. Variable `k` is
 * signal `2 + 2 * k` and its complement the next. No cell needs all the signals of another. Whatever S0 and S1 are,
 * three variables must be left at most.
 */
export function findWirings(f: TruthTable, variables: number): Pins[][] {
  const selects = [0], supports = [0], phases = [f, notTable(f)], wirings: Wiring[][] = [[], []];
  for (let signal = 2; signal < 2 + 2 * variables; signal++) {
    const support = supportBits(given(f, signal), variables);
    if (popCount(support) > HALF_PINS) continue;
    selects.push(signal);
    supports.push(support | 1 << (signal >> 1) - 1);
  }
  let tables: TruthTable[] | undefined;
  selects.forEach((s0, first) => {
    selects.slice(0, Math.max(1, first)).forEach((s1, second) => {
      const lowerSupport = supportBits(given(given(f, s0 ^ 1), s1 ^ 1), variables);
      if (popCount(lowerSupport) > HALF_PINS || s0 === (s1 ^ 1)) return;
      tables ??= Array.from({ length: 2 + 2 * variables }, (_, signal) => {
        const table = signal < 2
          ? constantTable(false, variables)
          : variableTable((signal >> 1) - 1, variables);
        return signal & 1 ? notTable(table) : table;
      });
      const region = orTables(tables[s0], tables[s1]);
      // With both phases of each variable at hand, a cell computes a function if it computes its complement.
      for (let phase = 0; phase < 2; phase++) {
        const lower = halves(phases[phase], notTable(region), tables, lowerSupport);
        if (lower.length === 0) return;
        for (const b of halves(phases[phase], region, tables, supports[first] | supports[second])) {
          for (const a of lower) wirings[phase].push(wiringOf([...a.pins, ...b.pins, s0, s1]));
        }
      }
    });
  });
  return wirings.map((list) => leanest(list).map(({ pins }) => pins));
}

const GATE = new Gate();

function matchOf(pins: Pins, flip: number): Match {
  const { kind, size, table } = setCell(GATE, pins);
  return new Match(CELL_COSTS, kind, table.slice(0, wordCount(size)), faninsOf(pins), flip);
}

/** Boolean matching against all that one cell computes when its pins are tied to constants or to each other. */
export class MuxMatcher extends Matcher {
  readonly inverter: Match = matchOf(inverterOf(2), 0);
  /** A wider cut that no cell matches is hardly ever part of one that does. */
  readonly maxUnmatchedLeaves = 4;

  protected find(table: TruthTable, size: number): Match[] {
    return findWirings(table, size).flatMap((wirings, flip) => wirings.map((pins) => matchOf(pins, flip)));
  }
}
