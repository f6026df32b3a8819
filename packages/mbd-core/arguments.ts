/**
 * Checks of what callers without a type checker may pass.
 *
 * @module
 */
import type { Cube, Design, Network } from "./design.ts";
import { InputError } from "./errors.ts";

/** The arrays that each kind of design has besides its ports. */
const ARRAYS: Record<Design["kind"], string[]> = {
  cover: ["cubes"],
  diagram: ["order", "nodes", "roots"],
  network: ["nodes", "drivers"],
  machine: ["states", "transitions"],
};

/** What a value is, for a message. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== "object") return typeof value === "number" ? String(value) : `a ${typeof value}`;
  return Array.isArray(value) ? "an array" : value instanceof Promise ? "a promise" : "an object";
}

/** Refuses options that are no object. */
export function checkOptions(options: unknown): void {
  if (describeValue(options) === "an object") return;
  throw new InputError(`the options must be an object, not ${describeValue(options)}`);
}

/** Refuses an option that is given and is not of this type. */
export function checkType(name: string, value: unknown, type: "number" | "string" | "function"): void {
  const actual: string = typeof value;
  if (value === undefined || actual === type && !Number.isNaN(value)) return;
  throw new InputError(`${name} must be a ${type}, not ${describeValue(value)}`);
}

function findLogicFault(value: unknown, inputCount: number, outputCount: number): string | undefined {
  const { nodes, drivers } = Object(value) as Partial<Network>;
  if (!Array.isArray(nodes) || drivers?.length !== outputCount) {
    return "it needs nodes, and a driver per output";
  }
  const isBelow = (signal: number, end: number): boolean => signal >= 0 && signal < end;
  const node = nodes.findIndex((node, k) =>
    !Array.isArray(node?.cubes) || node.fanins?.every?.((fanin) => isBelow(fanin, inputCount + k)) !== true
  );
  if (node >= 0) return `node ${node} needs cubes, and fanins that precede it`;
  return drivers.every((driver) => isBelow(driver, inputCount + nodes.length))
    ? undefined
    : "a driver is no signal";
}

function findFault(design: Design): string | undefined {
  const fields = design as unknown as Record<string, unknown>;
  const isList = (value: unknown): boolean => Array.isArray(value) || ArrayBuffer.isView(value);
  const missing = ["inputs", "outputs", "latches", ...ARRAYS[design.kind]].find((key) =>
    !isList(fields[key])
  );
  if (missing) return `${missing} must be an array`;
  if (design.name !== undefined && typeof design.name !== "string") return "name must be a string";
  const inputCount = design.inputs.length;
  const outputCount = design.outputs.length;
  if (design.kind === "diagram") {
    const fits = design.order.length === inputCount && design.roots.length === outputCount;
    return fits ? undefined : "it needs a place in the order for each input, and a root for each output";
  }
  if (design.kind === "network") {
    return findLogicFault(design, inputCount, outputCount) ??
      (design.dontCares && findLogicFault(design.dontCares, inputCount, outputCount));
  }
  const rows: Cube[] = design.kind === "cover" ? design.cubes : design.transitions;
  const row = rows.findIndex((row) =>
    typeof row?.inputs !== "string" || row.inputs.length !== inputCount || row.outputs?.length !== outputCount
  );
  return row < 0
    ? undefined
    : `row ${row} needs a string with a mark per input, and one with a mark per output`;
}

/** Returns a value that has the shape of a design, and refuses any other with advice. */
export function expectDesign(value: unknown): Design {
  const { kind, design } = Object(value);
  if (!Object.hasOwn(ARRAYS, kind)) {
    const isText = typeof value === "string" || value instanceof Uint8Array;
    const advice = Array.isArray(value)
      ? "; take one of its items"
      : isText
      ? "; read it with parseDesigns"
      : design
      ? "; a result has it as .design"
      : "";
    throw new InputError(`expected a design, found ${describeValue(value)}${advice}`);
  }
  const fault = findFault(value as Design);
  if (fault) throw new InputError(`this ${kind} is malformed: ${fault}`);
  return value as Design;
}

/** The check with which a public function on designs begins. */
export function checkArguments(options: unknown, ...designs: unknown[]): void {
  for (const design of designs) expectDesign(design);
  checkOptions(options);
}

/** Refuses all but a design of one kind. */
export function expectKind(value: unknown, kind: Design["kind"]): void {
  const design = expectDesign(value);
  if (design.kind !== kind) {
    throw new InputError(`expected a ${kind}, but ${design.name} is a ${design.kind}`);
  }
}

/** Refuses a value that lacks the ports of a design. */
export function checkPortLists(value: unknown): void {
  const { inputs, outputs, latches } = Object(value);
  if ([inputs, outputs, latches].every(Array.isArray)) return;
  throw new InputError(`expected a design, found ${describeValue(value)}`);
}
