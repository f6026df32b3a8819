import { InputError, type Ports } from "@logos-stream/mbd-core";
import { primaryInputCount, primaryOutputCount } from "@logos-stream/mbd-core/unstable";

/** A message lists this many ports and counts the rest. */
const LISTED_PORTS = 12;

/** For each primary port, latch and box of the specification, the position of its counterpart. */
export interface Pairing {
  inputs: number[];
  outputs: number[];
  latches: number[];
  boxes: number[];
  assumptions: string[];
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
export function portGroups(design: Ports): Record<"inputs" | "outputs" | "latches" | "boxes", string[]> {
  const inputCount = primaryInputCount(design);
  return {
    inputs: design.inputs.slice(0, inputCount),
    outputs: design.outputs.slice(0, primaryOutputCount(design)),
    latches: design.inputs.slice(inputCount, inputCount + design.latches.length),
    boxes: design.boxes?.map(({ name }) => name) ?? [],
  };
}

/**
 * Tools rename latches and boxes freely. Those with a namesake pair with it, unless they are so few that the
 * names may be an accident, and the others pair in order.
 */
function pairParts(what: string, spec: string[], impl: string[], byPosition: boolean): [number[], string] {
  const inOrder = pairNames(what, spec, impl, true);
  const positions = positionsOf(spec, impl);
  const strays = positions.filter((position) => position < 0).length;
  if (byPosition || 2 * strays > spec.length) return [inOrder, "in order"];
  const taken = new Set(positions);
  const left = inOrder.filter((position) => !taken.has(position)).reverse();
  const how = strays === 0 ? "by name" : `by name, and in order for ${strays} without a namesake`;
  return [positions.map((position) => position < 0 ? left.pop()! : position), how];
}

/** Pairs ports by name, or by position if asked to or if one side has no names. */
export function pairPorts(spec: Ports, impl: Ports, byPosition = false): Pairing {
  const unnamed = byPosition || Boolean(spec.anonymous || impl.anonymous);
  const ours = portGroups(spec), theirs = portGroups(impl);
  const [latches, howLatches] = pairParts("latches", ours.latches, theirs.latches, unnamed);
  const [boxes, howBoxes] = pairParts("boxes", ours.boxes, theirs.boxes, unnamed);
  return {
    inputs: pairNames("inputs", ours.inputs, theirs.inputs, unnamed),
    outputs: pairNames("outputs", ours.outputs, theirs.outputs, unnamed),
    latches,
    boxes,
    assumptions: [
      ...latches.length > 0 ? [`registers correspond ${howLatches}`] : [],
      ...boxes.length > 0
        ? [`boxes correspond ${howBoxes}, and the same type and parameters mean the same box`]
        : [],
    ],
  };
}
