import { InputError, type Ports } from "@logos-stream/mbd-core";
import { primaryInputCount, primaryOutputCount } from "@logos-stream/mbd-core/unstable";
import type { LatchDifference } from "./verdict.ts";

/** A message lists this many ports and counts the rest. */
const LISTED_PORTS = 12;

/** For each port of the specification, the position of its counterpart in the implementation. */
export interface Pairing {
  inputs: number[];
  outputs: number[];
  latches: number[];
}

function list(names: readonly string[]): string {
  const rest = names.length - LISTED_PORTS;
  return (names.slice(0, LISTED_PORTS).join(", ") || "none") + (rest > 0 ? ` and ${rest} more` : "");
}

/** Where each of `wanted` stands in `offered`, or -1. Repeats of a name pair up in order. */
function positionsOf(wanted: readonly string[], offered: readonly string[]): number[] {
  const places = new Map<string, number[]>(offered.map((name) => [name, []]));
  for (let k = offered.length - 1; k >= 0; k--) places.get(offered[k])!.push(k);
  return wanted.map((name) => places.get(name)?.pop() ?? -1);
}

function unpaired(names: readonly string[], others: readonly string[]): string[] {
  const positions = positionsOf(names, others);
  return names.filter((_, k) => positions[k] < 0);
}

/** Pairs two lists of ports, or throws an error that lists those without a counterpart. */
export function pairNames(what: string, spec: string[], impl: string[], byPosition: boolean): number[] {
  const sameCount = spec.length === impl.length;
  if (byPosition) {
    if (sameCount) return spec.map((_, k) => k);
    throw new InputError(
      `the numbers of ${what} differ\n  SPEC has ${spec.length}: ${list(spec)}\n  IMPL has ${impl.length}: ${
        list(impl)
      }`,
    );
  }
  const positions = positionsOf(spec, impl);
  if (sameCount && !positions.includes(-1)) return positions;
  throw new InputError(
    `the ${what} do not match${sameCount ? " by name; --by-position pairs them in order" : ""}\n` +
      `  only in SPEC: ${list(unpaired(spec, impl))}\n  only in IMPL: ${list(unpaired(impl, spec))}`,
  );
}

/** The names of a design's ports, by role. */
export function portGroups(design: Ports): Record<"inputs" | "outputs" | "latches" | "clocks", string[]> {
  const inputCount = primaryInputCount(design), outputCount = primaryOutputCount(design);
  return {
    inputs: design.inputs.slice(0, inputCount),
    outputs: design.outputs.slice(0, outputCount),
    latches: design.inputs.slice(inputCount),
    clocks: design.outputs.slice(outputCount + design.latches.length),
  };
}

/** Pairs ports by name, or by position if asked to or if one side has no names. */
export function pairPorts(spec: Ports, impl: Ports, byPosition = false): Pairing {
  const unnamed = byPosition || Boolean(spec.anonymous || impl.anonymous);
  const ours = portGroups(spec), theirs = portGroups(impl);
  // Tools rename latches and clock nets freely, so these pair in order unless all their names match.
  const pairInternal = (role: "latches" | "clocks"): number[] =>
    pairNames(role, ours[role], theirs[role], unnamed || unpaired(ours[role], theirs[role]).length > 0);
  const latches = pairInternal("latches"), clocks = pairInternal("clocks");
  const inputs = pairNames("inputs", ours.inputs, theirs.inputs, unnamed);
  const outputs = pairNames("outputs", ours.outputs, theirs.outputs, unnamed);
  return {
    inputs: inputs.concat(latches.map((k) => inputs.length + k)),
    outputs: outputs.concat(
      latches.map((k) => outputs.length + k),
      clocks.map((k) => outputs.length + latches.length + k),
    ),
    latches,
  };
}

/** The first latch whose known initial value is lost, or for which both sides declare unlike clocking. */
export function findLatchDifference(spec: Ports, impl: Ports, pairing: Pairing): LatchDifference | undefined {
  const counterparts = new Map([
    ...spec.outputs.map((name, k) => [name, impl.outputs[pairing.outputs[k]]] as const),
    ...spec.inputs.map((name, k) => [name, impl.inputs[pairing.inputs[k]]] as const),
  ]);
  for (const [k, position] of pairing.latches.entries()) {
    const ours = spec.latches[k], theirs = impl.latches[position];
    const differ = (
      property: LatchDifference["property"],
      expected: string,
      actual: string,
    ): LatchDifference => ({
      kind: "latch",
      latch: spec.inputs[primaryInputCount(spec) + k],
      property,
      expected,
      actual,
    });
    if (ours.init < 2 && ours.init !== theirs.init) {
      return differ("initial value", String(ours.init), theirs.init < 2 ? String(theirs.init) : "unknown");
    }
    if (ours.type && theirs.type && ours.type !== theirs.type) return differ("type", ours.type, theirs.type);
    if (ours.clock && theirs.clock && (counterparts.get(ours.clock) ?? ours.clock) !== theirs.clock) {
      return differ("clock", ours.clock, theirs.clock);
    }
  }
}
