import { assert } from "@std/assert";
import fc from "fast-check";
import type { Circuit, Machine, Transition } from "@logos-stream/mbd-core";
import { valuesAt } from "@logos-stream/mbd-core/testing";
import { anonymousPorts } from "@logos-stream/mbd-core/unstable";

/** A machine from rows of `inputs from to outputs`, in which `*` is any state and `.` an empty cube. */
export function machineOf(text: string, reset?: string): Machine {
  const rows = text.trim().split(/\s*[\n;]\s*/).map((row) => row.replaceAll(".", "").split(" "));
  const states = [...new Set([1, 2].flatMap((k) => rows.map((row) => row[k])))].filter((name) =>
    name !== "*"
  );
  const transitions = rows.map(([inputs, from, to, outputs]) => (
    { inputs, from: states.indexOf(from), to: states.indexOf(to), outputs }
  ));
  const ports = anonymousPorts(rows[0][0].length, rows[0][3].length);
  return {
    kind: "machine",
    ...ports,
    states,
    transitions,
    ...(reset ? { reset: states.indexOf(reset) } : {}),
  };
}

/** All strings of `width` binary digits. */
export function patterns(width: number): string[] {
  return Array.from({ length: 2 ** width }, (_, k) => (k + 2 ** width).toString(2).slice(1));
}

function holds(cube: string, pattern: string): boolean {
  return [...cube].every((mark, k) => mark === "-" || mark === pattern[k]);
}

/** What a machine's rows say together of one state and input pattern. */
export function step(machine: Machine, state: number, pattern: string): { to: number; outputs: string[] } {
  const rows = machine.transitions.filter((row) =>
    [-1, state].includes(row.from) && holds(row.inputs, pattern)
  );
  const agreed = <T>(values: T[], open: T): T => {
    const given = new Set(values.filter((value) => value !== open));
    assert(given.size <= 1, "rows that overlap agree");
    return [...given, open][0];
  };
  return {
    to: agreed(rows.map((row) => row.to), -1),
    outputs: machine.outputs.map((_, k) => agreed(rows.map((row) => row.outputs[k]), "-")),
  };
}

/** Machines with gaps, wide cubes, rows that overlap, unreachable states, and no inputs or no outputs. */
export function arbitraryMachine(maxStates = 6, maxInputs = 3): fc.Arbitrary<Machine> {
  const marks = (alphabet: string, length: number): fc.Arbitrary<string> =>
    fc.string({ unit: fc.constantFrom(...alphabet), minLength: length, maxLength: length });
  const upTo = (max: number): fc.Arbitrary<number> => fc.noBias(fc.nat(max));
  return fc.tuple(upTo(maxStates - 1), upTo(maxInputs), fc.constantFrom(1, 1, 2, 2, 3, 0))
    .chain(([last, inputs, outputs]) => {
      const row = fc.noBias(fc.record({
        inputs: marks("0101-", inputs),
        from: fc.oneof({ weight: 30, arbitrary: upTo(last) }, fc.constant(-1)),
        to: fc.integer({ min: -1, max: last }),
        outputs: marks("01-", outputs),
      }, { noNullPrototype: true }));
      return fc.tuple(
        fc.array(row, { maxLength: 8 * (last + 1), size: "max" }),
        fc.option(upTo(last), { freq: 2 }),
      )
        .map(([rows, reset]): Machine => ({
          kind: "machine",
          ...anonymousPorts(inputs, outputs),
          states: Array.from({ length: last + 1 }, (_, k) => `s${k}`),
          transitions: rows.filter((a, k) => rows.slice(0, k).every((b) => agree(a, b))),
          ...(reset === null ? {} : { reset }),
        }));
    });
}

function agree(a: Transition, b: Transition): boolean {
  const meet = (p: string, q: string): boolean =>
    [...p].every((mark, k) => q[k] === "-" || holds(mark, q[k]));
  const same = (p: number, q: number): boolean => p === q || p < 0 || q < 0;
  return !same(a.from, b.from) || !meet(a.inputs, b.inputs) ||
    (same(a.to, b.to) && meet(a.outputs, b.outputs));
}

/** Something that takes steps. It gives every state that it may enter, and none if that is left open. */
type Stepper<State> = (state: State, pattern: string) => { next: State[]; outputs: string[] };

/** Whether `advance`, from `image`, does all that `spec` asks from `start`. */
function simulates<State>(spec: Machine, start: number, image: State, advance: Stepper<State>): boolean {
  const pairs = new Map([[`${start} ${image}`, [start, image] as const]]);
  for (const [state, current] of pairs.values()) {
    for (const pattern of patterns(spec.inputs.length)) {
      const wanted = step(spec, state, pattern), { next, outputs } = advance(current, pattern);
      if (wanted.outputs.some((value, k) => value !== "-" && value !== outputs[k])) return false;
      if (wanted.to < 0) continue;
      if (next.length === 0) return false;
      for (const target of next) pairs.set(`${wanted.to} ${target}`, [wanted.to, target]);
    }
  }
  return true;
}

/** Whether `result` does all that `spec` asks: from power-up, and from every state if `spec` has no reset. */
export function behavesAs(spec: Machine, result: Machine): boolean {
  const advance: Stepper<number> = (state, pattern) => {
    const { to, outputs } = step(result, state, pattern);
    return { next: to < 0 ? [] : [to], outputs };
  };
  const hasImage = (state: number): boolean =>
    result.states.some((_, k) => simulates(spec, state, k, advance));
  return simulates(spec, spec.reset ?? 0, result.reset ?? 0, advance) &&
    (spec.reset !== undefined || spec.states.every((_, state) => hasImage(state)));
}

/** Asserts that an encoded machine follows its table from each state's code, however don't cares are spent. */
export function assertEncodes(spec: Machine, result: Circuit): void {
  const bits = result.inputs.length - spec.inputs.length, hasLatches = result.latches.length > 0;
  const fillings = (code: string): string[] => patterns(bits).filter((pattern) => holds(code, pattern));
  const advance: Stepper<string> = (code, pattern) => {
    const values = valuesAt(result, [...pattern + code].map((mark) => mark === "1"));
    const next = values.splice(hasLatches ? spec.outputs.length : 0, bits);
    return { next: fillings(next.join("")), outputs: values };
  };
  const codes = new Map(result.stateCodes!.map(({ state, code }) => [spec.states.indexOf(state), code]));
  for (const state of spec.reset === undefined ? spec.states.keys() : [spec.reset]) assert(codes.has(state));
  for (const [state, code] of codes) {
    assert(code.length === bits && fillings(code).every((point) => simulates(spec, state, point, advance)));
  }
  const powerUp = result.latches.map((latch) => latch.init).join("");
  assert(!hasLatches || fillings(codes.get(spec.reset ?? 0)!).includes(powerUp));
}
