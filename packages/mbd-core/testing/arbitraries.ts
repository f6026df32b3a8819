import fc from "fast-check";
import type { Circuit, Cover, Latch, Logic, Network, Ports } from "../design.ts";
import { anonymousPorts } from "../ports.ts";

/** Upper bounds on a random design. */
export interface Shape {
  inputs?: number;
  outputs?: number;
  /** Cubes of a cover, or nodes of a network. */
  size?: number;
  dontCares?: boolean;
  latches?: boolean;
}

/** Checks a property on seeded random values, so that a failure repeats. */
export function forAll<T>(arbitrary: fc.Arbitrary<T>, check: (value: T) => void, numRuns = 100): void {
  fc.assert(fc.property(arbitrary, (value) => void check(value)), { seed: 1993, numRuns });
}

function marks(alphabet: string, length: number): fc.Arbitrary<string> {
  return fc.string({ unit: fc.constantFrom(...alphabet), minLength: length, maxLength: length });
}

function arbitraryPorts({ inputs = 6, outputs = 4, latches = true }: Shape): fc.Arbitrary<Ports> {
  return fc.record({
    inputCount: fc.integer({ min: 0, max: inputs }),
    outputCount: fc.integer({ min: 1, max: outputs }),
    inits: fc.array(fc.constantFrom<Latch["init"]>(0, 1, 2, 3), { maxLength: latches ? 2 : 0 }),
  }).map(({ inputCount, outputCount, inits }) => {
    const { name, inputs, outputs } = anonymousPorts(inputCount, outputCount);
    const latches = inits.slice(0, Math.min(inputCount, outputCount - 1)).map((init) => ({ init }));
    return { name, inputs, outputs, latches };
  });
}

/** Covers with constant, empty and all-don't-care outputs among them. */
export function arbitraryCover(shape: Shape = {}): fc.Arbitrary<Cover> {
  return arbitraryPorts(shape).chain((ports) => {
    const cube = fc.record({
      inputs: marks("01-", ports.inputs.length),
      outputs: marks(shape.dontCares === false ? "1~" : "11~~-", ports.outputs.length),
    }, { noNullPrototype: true });
    return fc.array(cube, { maxLength: shape.size ?? 14, size: "max" })
      .map((cubes): Cover => ({ kind: "cover", ...ports, cubes, rest: "off" }));
  });
}

function arbitraryLogic(ports: Ports, size: number): fc.Arbitrary<Logic> {
  const node = fc.record({
    picks: fc.array(fc.nat(999), { maxLength: 4 }),
    cubes: fc.array(marks("01-01", 4), { maxLength: 4 }),
    onSet: fc.boolean(),
  });
  const count = ports.outputs.length, inputCount = ports.inputs.length;
  return fc.tuple(
    fc.array(node, { minLength: 1, maxLength: size, size: "max" }),
    fc.array(fc.nat(999), { minLength: count, maxLength: count }),
  ).map(([drafts, picks]) => ({
    nodes: drafts.map(({ picks, cubes, onSet }, k) => {
      const fanins = inputCount + k === 0 ? [] : picks.map((pick) => pick % (inputCount + k));
      return { fanins, cubes: cubes.map((cube) => cube.slice(0, fanins.length)), onSet };
    }),
    drivers: picks.map((pick) => inputCount + drafts.length - 1 - pick % (inputCount + drafts.length)),
  }));
}

/** Networks with constants, repeated fanins, unused nodes, shared drivers and outputs that are inputs. */
export function arbitraryNetwork(shape: Shape = {}): fc.Arbitrary<Network> {
  return arbitraryPorts(shape).chain((ports) =>
    fc.tuple(arbitraryLogic(ports, shape.size ?? 16), arbitraryLogic(ports, 4), fc.boolean())
      .map(([logic, dontCares, free]): Network => ({
        kind: "network",
        ...ports,
        ...logic,
        ...(free && shape.dontCares !== false ? { dontCares } : {}),
      }))
  );
}

/** A cover or a network. */
export function arbitraryCircuit(shape: Shape = {}): fc.Arbitrary<Circuit> {
  return fc.oneof(arbitraryCover(shape), arbitraryNetwork(shape));
}
