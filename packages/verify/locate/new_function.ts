import { formulaOf } from "./gate_types.ts";
import type { Netlist } from "./netlist.ts";
import { type Change, spareSignals } from "./simple_changes.ts";
import type { Suspect } from "./suspect.ts";

/** Where no simple change works, a gate may be rewritten over this many more signals. */
export const MAX_NEW_WIRES = 2;
/** A gate that needs rewriting altogether is less likely than any simple slip. */
const REWRITE_ODDS = 1e-4;
/** A new wire is chosen by this many clashing pairs of patterns. */
const MAX_CLASHES = 128;
/** This many signals are tried as the first of two new wires. */
const FIRST_WIRES = 32;

/** One pattern: a bit of a block's values. */
interface Pattern {
  values: Int32Array;
  bit: number;
}

/** Two patterns that give a gate the same inputs and demand opposite values of it. */
type Clash = [Pattern, Pattern];

function valueAt({ values, bit }: Pattern, signal: number): number {
  return values[signal] >>> bit & 1;
}

/** The patterns on which a suspect must be 1 or 0, by the values that they give to `fanins`. */
function project(
  suspect: Suspect,
  fanins: readonly number[],
  side: "ones" | "zeros",
): Map<string, Pattern[]> {
  const minterms = new Map<string, Pattern[]>();
  for (const demand of suspect.demands) {
    for (let bit = 0; bit < 32; bit++) {
      if ((demand[side] >>> bit & 1) === 0) continue;
      const pattern = { values: demand.values, bit };
      const minterm = fanins.map((fanin) => valueAt(pattern, fanin)).join("");
      if (!minterms.get(minterm)?.push(pattern)) minterms.set(minterm, [pattern]);
    }
  }
  return minterms;
}

/** Some of the clashes, and none only if there are none, for a gate that reads `fanins`. */
function clashes(suspect: Suspect, fanins: readonly number[]): Clash[] {
  const zeros = project(suspect, fanins, "zeros");
  return [...project(suspect, fanins, "ones")].flatMap(([minterm, ones]) => {
    const others = zeros.get(minterm);
    if (!others) return [];
    const length = Math.min(MAX_CLASHES, Math.max(ones.length, others.length));
    return Array.from(
      { length },
      (_, k): Clash => [ones[k % ones.length], others[k % others.length]],
    );
  });
}

/**
 * Whether a good pattern, on which the gate is observed, gives it the same inputs as a distinguishing one.
 * Then no function of those inputs mends it (Zhang, theorem 3.2, with values for counts so that it holds for
 * gates that are not symmetric).
 */
export function hasReleasedPattern(suspect: Suspect): boolean {
  return clashes(suspect, suspect.gate.fanins).length > 0;
}

function parts(signal: number, [a, b]: Clash): boolean {
  return valueAt(a, signal) !== valueAt(b, signal);
}

/** The signal that parts the most clashes, among those that leave no more than one other signal can part. */
function nextWire(spare: number[], pairs: Clash[]): number | undefined {
  const sample = pairs.filter((_, k) => k % Math.ceil(pairs.length / MAX_CLASHES) === 0);
  return spare
    .map((signal) => ({ signal, missed: sample.filter((pair) => !parts(signal, pair)) }))
    .sort((a, b) => a.missed.length - b.missed.length)
    .slice(0, FIRST_WIRES)
    .find(({ missed }) => spare.some((other) => missed.every((pair) => parts(other, pair))))?.signal;
}

/** The suspect's inputs and at most `newWires` more, such that no clash is left. */
function sufficientInputs(suspect: Suspect, netlist: Netlist, newWires: number): number[] | undefined {
  const fanins = [...suspect.gate.fanins];
  for (let pairs = clashes(suspect, fanins); pairs.length > 0; pairs = clashes(suspect, fanins)) {
    const wire = newWires-- > 0 ? nextWire(spareSignals(suspect, netlist), pairs) : undefined;
    if (wire === undefined) return undefined;
    fanins.push(wire);
  }
  return fanins;
}

function contains(cube: ArrayLike<string>, minterm: string): boolean {
  for (let k = 0; k < cube.length; k++) if (cube[k] !== "-" && cube[k] !== minterm[k]) return false;
  return true;
}

/** Covers `ones` with cubes that grow from them as far as `zeros` allow. */
function generalize(ones: string[], zeros: string[]): string[] {
  const cubes: string[] = [];
  for (const minterm of ones) {
    if (cubes.some((cube) => contains(cube, minterm))) continue;
    const cube = [...minterm];
    for (let pin = cube.length - 1; pin >= 0; pin--) {
      cube[pin] = "-";
      if (zeros.some((zero) => contains(cube, zero))) cube[pin] = minterm[pin];
    }
    cubes.push(cube.join(""));
  }
  return cubes;
}

/** A function of the gate's inputs and at most `newWires` other signals that meets the demands, if any does. */
export function newFunctions(suspect: Suspect, netlist: Netlist, newWires: number): Change[] {
  const fanins = sufficientInputs(suspect, netlist, newWires);
  if (!fanins) return [];
  const [ones, zeros] = (["ones", "zeros"] as const).map((
    side,
  ) => [...project(suspect, fanins, side).keys()]);
  const on = generalize(ones, zeros), off = generalize(zeros, ones), onSet = on.length <= off.length;
  const node = { fanins, cubes: onSet ? on : off, onSet };
  return [{
    kind: "function",
    node,
    odds: REWRITE_ODDS / netlist.signalCount ** (fanins.length - suspect.gate.fanins.length),
    describe: () => `change its function to ${formulaOf(node, (signal) => netlist.nameOf(signal))}`,
  }];
}
