/**
 * Compares what two designs declare, as opposed to what their logic computes.
 *
 * @module
 */
import { parameterKey } from "@logos-stream/formats/unstable";
import {
  type Box,
  InputError,
  type Latch,
  type Network,
  type Port,
  type Ports,
} from "@logos-stream/mbd-core";
import { controlPositions, fittingDeclarations, primaryOutputCount } from "@logos-stream/mbd-core/unstable";
import type { Pairing } from "../ports.ts";
import type { DeclarationDifference, LatchDifference, Relation } from "../verdict.ts";
import { findImplicitClockDifference, latchDifference } from "./clocks.ts";

const KINDS = { re: "edge", fe: "edge", ah: "level", al: "level", as: "asynchronous" };

export function kindOf({ type = "re" }: Latch): string {
  return KINDS[type];
}

/** A don't care allows any value, but unknown is a value of its own. Tools write either of the two for none. */
function initsAgree(ours: Latch["init"], theirs: Latch["init"], relation: Relation): boolean {
  if (ours === theirs || ours > 1 && theirs > 1) return true;
  return relation !== "identical" && ours === 2 || relation === "compatible" && theirs === 2;
}

/** The first latch that starts otherwise, is of another kind, or is plainly clocked otherwise. */
export function findLatchDifference(
  spec: Network,
  impl: Network,
  pairing: Pairing,
  relation: Relation,
): LatchDifference | undefined {
  if (spec.latches.length === 0) return undefined;
  const ourPositions = controlPositions(spec);
  const theirPositions = controlPositions(impl);
  for (const [k, position] of pairing.latches.entries()) {
    const ours = spec.latches[k];
    const theirs = impl.latches[position];
    if (!initsAgree(ours.init, theirs.init, relation)) {
      const [expected, actual] = [ours, theirs].map(({ init }) => init < 2 ? String(init) : "unknown");
      return latchDifference(spec, k, "initial value", expected, actual);
    }
    const [expected, actual] = [ours, theirs].map(({ type = "re" }) => type);
    if (kindOf(ours) !== kindOf(theirs) || ours.clock === undefined && expected !== actual) {
      return latchDifference(spec, k, "type", expected, actual);
    }
    if (ours.clock === undefined) continue;
    if (theirs.clock === undefined) return latchDifference(spec, k, "clock", ours.clock, "not stated");
    // What logic computes, or a latch's reset may overrule, is left to the proof.
    const counterpart = pairing.inputs[ourPositions.get(ours.clock)!];
    const theirClock = theirPositions.get(theirs.clock)!;
    if (counterpart === undefined || theirClock >= pairing.inputs.length) continue;
    if (kindOf(ours) === "level" && (ours.controls?.length || theirs.controls?.length)) continue;
    if (expected !== actual) return latchDifference(spec, k, "type", expected, actual);
    if (counterpart !== theirClock) return latchDifference(spec, k, "clock", ours.clock, theirs.clock);
  }
  return findImplicitClockDifference(
    impl,
    pairing.latches.filter((_, k) => spec.latches[k].clock === undefined),
  );
}

function valuesOf({ defaults = [], parameters = [] }: Box): Map<string, string> {
  return new Map([...defaults, ...parameters].map(({ name, value }) => [name, value]));
}

/** A parameter that only one side's module declares is taken to have that default on both. */
function findParameterDifference(ours: Box, theirs: Box): string[] | undefined {
  const expected = valuesOf(ours);
  const actual = valuesOf(theirs);
  const given = new Set([...ours.parameters ?? [], ...theirs.parameters ?? []].map(({ name }) => name));
  for (const name of new Set([...expected.keys(), ...actual.keys()])) {
    const values = [expected.get(name), actual.get(name)];
    if (
      values.includes(undefined) ? given.has(name) : parameterKey(values[0]!) !== parameterKey(values[1]!)
    ) {
      return [`parameter ${name}`, ...values.map((value) => value ?? "not set")];
    }
  }
}

/** Says what is connected to each pin, with the names that `rename` gives to ports. */
function wiringOf({ pins }: Box, rename: (net: string) => string): Map<string, string> {
  return new Map(pins.flatMap(({ name, direction, width, nets }): [string, string][] => {
    if (nets) return [[name, `wired to ${nets.map(rename).join(" ")}`]];
    return width > 0 ? [[name, `an ${direction === "input" ? "input" : "output"} of width ${width}`]] : [];
  }));
}

/** The first box with another type, parameter or set of connected pins. */
export function findBoxDifference(
  spec: Ports,
  impl: Ports,
  pairing: Pairing,
): DeclarationDifference | undefined {
  if (pairing.boxes.length === 0) return undefined;
  const counterparts = new Map(pairing.inputs.map((position, k) => [spec.inputs[k], impl.inputs[position]]));
  for (const [k, position] of pairing.boxes.entries()) {
    const ours = spec.boxes![k];
    const theirs = impl.boxes![position];
    const wirings = [wiringOf(ours, (net) => counterparts.get(net)!), wiringOf(theirs, (net) => net)];
    const pin = wirings.flatMap((wiring) => [...wiring.keys()]).find((pin) =>
      wirings[0].get(pin) !== wirings[1].get(pin)
    );
    const found = ours.type !== theirs.type
      ? ["type", ours.type, theirs.type]
      : findParameterDifference(ours, theirs) ??
        (pin === undefined
          ? undefined
          : [`pin ${pin}`, ...wirings.map((wiring) => wiring.get(pin) ?? "unconnected")]);
    if (found) {
      return { kind: "box", name: ours.name, property: found[0], expected: found[1], actual: found[2] };
    }
  }
}

/** The role of each primary output for a model checker. */
function rolesOf(design: Ports): string[] {
  const { bad = 0, constraints = 0, justice = [], fairness = 0 } = design.properties ?? {};
  const repeated = (count: number, role: string): string[] => new Array<string>(count).fill(role);
  const roles = [
    repeated(bad, "a bad state"),
    repeated(constraints, "a constraint"),
    ...justice.map((size, k) => repeated(size, `part of justice property ${k}`)),
    repeated(fairness, "a fairness constraint"),
  ].flat();
  return repeated(primaryOutputCount(design) - roles.length, "an output").concat(roles);
}

/** The first output that is a property on one side only. */
export function findRoleDifference(
  spec: Ports,
  impl: Ports,
  pairing: Pairing,
): DeclarationDifference | undefined {
  if (!spec.properties && !impl.properties) return undefined;
  const ours = rolesOf(spec);
  const theirs = rolesOf(impl);
  const k = pairing.outputs.findIndex((position, k) => ours[k] !== theirs[position]);
  if (k < 0) return undefined;
  return {
    kind: "port",
    name: spec.outputs[k],
    property: "role",
    expected: ours[k],
    actual: theirs[pairing.outputs[k]],
  };
}

/** Compares the ports of two modules whose bits pair by name, and notes in `assumptions` if their order differs. */
export function findPortDifference(
  spec: Ports,
  impl: Ports,
  assumptions: string[],
): DeclarationDifference | undefined {
  const ours = fittingDeclarations(spec);
  const theirs = fittingDeclarations(impl);
  if (!ours || !theirs) return undefined;
  const byName = new Map(theirs.map((port) => [port.name, port]));
  const spell = ({ direction, range }: Port): string =>
    range ? `${direction} [${range.join(":")}]` : direction;
  const bits = new Set(impl.inputs.concat(impl.outputs));
  for (const port of ours) {
    const { name, range } = port;
    const other = byName.get(name);
    if (!other && bits.has(range ? `${name}[${range[0]}]` : name)) {
      throw new InputError(
        `SPEC has the port ${name}, but in IMPL a vector and ports with escaped names stand in for each other; ` +
          "--by-position pairs their bits in order",
      );
    }
    if (other && spell(port) !== spell(other)) {
      return { kind: "port", name, property: "declaration", expected: spell(port), actual: spell(other) };
    }
  }
  if (ours.some(({ name }, k) => name !== theirs[k]?.name)) {
    assumptions.push("ports are connected by name, as their order differs");
  }
}
