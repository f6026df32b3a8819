import type { Logic, Network } from "@logos-stream/mbd-core";
import { evaluateLogic, pruneLogic, Random } from "@logos-stream/mbd-core/unstable";
import { constantTerm, notTerm, signalTerm, type Term, TermBuilder } from "../expression/terms.ts";
import { buildNetwork } from "../netlist/build.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { countingPatterns } from "../netlist/patterns.ts";
import { quote } from "../text/source.ts";

/** The equations of one variable. */
export type Sets = Partial<Record<"on" | "off" | "dc", { term: Term; line: number }>>;

/** ON and OFF are compared on every point up to this many inputs, and beyond on as many random points. */
const CHECKED_INPUTS = 14;

/**
 * Builds the network in which a variable is its ON equation, or else the complement of its OFF equation. An
 * output is free on its DC equation and, if it has both of the others, where neither holds.
 */
export function settle(netlist: Netlist, equations: Map<number, Sets>): Network {
  const terms = new TermBuilder(netlist), { outputs, source } = netlist, isOutput = new Set(outputs);
  const free = new Map<number, number>(), overlaps: { signal: number; line: number; both: number }[] = [];
  for (const [signal, { on, off, dc }] of equations) {
    const line = terms.line = (on ?? off ?? dc)!.line, parts = dc ? [terms.shared(dc.term)] : [];
    terms.drive(signal, on?.term ?? (off ? notTerm(off.term) : constantTerm(false)));
    if (on && off) {
      const isOn = signalTerm(signal), isOff = terms.shared(off.term);
      overlaps.push({
        signal,
        line: off.line,
        both: terms.signal(terms.and([isOn, isOff, ...parts.map(notTerm)])),
      });
      parts.push(terms.and([notTerm(isOn), notTerm(isOff)]));
    }
    if (parts.length === 0) continue;
    if (isOutput.has(signal)) free.set(signal, terms.signal(terms.or(parts)));
    else {source.warn(
        `only outputs keep their don't cares, and ${quote(netlist.names[signal]!)} is none`,
        dc?.line ?? line,
      );}
  }
  if (free.size + overlaps.length === 0) return pruned(buildNetwork(netlist));

  const never = terms.signal(constantTerm(false)), count = outputs.length, inputCount = netlist.inputs.length;
  netlist.outputs = [
    ...outputs,
    ...outputs.map((signal) => free.get(signal) ?? never),
    ...overlaps.map(({ both }) => both),
  ];
  const all = buildNetwork(netlist);
  const part = (from: number, to?: number): Logic =>
    pruneLogic({ nodes: all.nodes, drivers: all.drivers.slice(from, to) }, inputCount);
  const overlap = overlaps[findTrueOutput(part(2 * count), inputCount)];
  if (overlap) {
    throw source.error(
      `a point is in both the ON-set and the OFF-set of ${quote(netlist.names[overlap.signal]!)}`,
      overlap.line,
    );
  }
  const dontCares = free.size > 0 ? { dontCares: part(count, 2 * count) } : {};
  return { ...all, outputs: all.outputs.slice(0, count), ...part(0, count), ...dontCares };
}

function pruned(network: Network): Network {
  return { ...network, ...pruneLogic(network, network.inputs.length) };
}

/** An output that simulation finds to be 1 somewhere, or -1. */
function findTrueOutput(logic: Logic, inputCount: number): number {
  const random = new Random(1),
    points = logic.drivers.length > 0 ? 2 ** Math.min(inputCount, CHECKED_INPUTS) : 0;
  for (let first = 0; first < points; first += 32) {
    const patterns = countingPatterns(inputCount, first);
    const values = evaluateLogic(
      logic,
      inputCount > CHECKED_INPUTS ? patterns.map(() => random.word()) : patterns,
    );
    const found = logic.drivers.findIndex((driver) => values[driver] !== 0);
    if (found >= 0) return found;
  }
  return -1;
}
