import { type Circuit, InputError, type Machine, type Ports } from "@logos-stream/mbd-core";
import { pairNames, portGroups } from "../ports.ts";
import type { Wiring } from "./behaviour.ts";
import type { Encoding } from "./logic_behaviour.ts";

function range(start: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) => start + k);
}

/** Pairs a table's ports with the ports of `impl` that are at the positions `offered`. */
export function pairWithTable(spec: Machine, impl: Ports, offered: Wiring, byPosition: boolean): Wiring {
  const unnamed = byPosition || Boolean(spec.anonymous || impl.anonymous);
  const pair = (role: keyof Wiring): number[] =>
    pairNames(role, spec[role], offered[role].map((k) => impl[role][k]), unnamed).map((k) =>
      offered[role][k]
    );
  return { inputs: pair("inputs"), outputs: pair("outputs") };
}

/** The layout of logic with latches. An input that the table lacks may be their clock. */
function latchedLayout(spec: Machine, impl: Circuit): Encoding {
  const { inputs, outputs, latches } = portGroups(impl);
  const clocks = new Set(inputs.length > spec.inputs.length ? impl.latches.map((latch) => latch.clock) : []);
  return {
    inputs: range(0, inputs.length).filter((k) => !clocks.has(inputs[k])),
    outputs: range(0, outputs.length),
    presentState: range(inputs.length, latches.length),
    nextState: range(outputs.length, latches.length),
  };
}

/** The layout of a PLA: the state bits are last among the inputs and first among the outputs. */
function openLayout(spec: Machine, impl: Circuit): Encoding {
  const bits = impl.stateCodes?.[0]?.code.length ?? 0;
  if (
    impl.inputs.length !== spec.inputs.length + bits || impl.outputs.length !== spec.outputs.length + bits
  ) {
    throw new InputError(
      `IMPL has ${impl.inputs.length} inputs and ${impl.outputs.length} outputs, but the table has ` +
        `${spec.inputs.length} and ${spec.outputs.length}` +
        (bits > 0
          ? `, and the state codes add ${bits} to each`
          : '; state bits need latches or "# .code STATE BITS" lines'),
    );
  }
  return {
    inputs: range(0, spec.inputs.length),
    outputs: range(bits, spec.outputs.length),
    presentState: range(spec.inputs.length, bits),
    nextState: range(0, bits),
  };
}

/** Finds the table's ports and the state bits among the ports of encoded logic. */
export function encodingOf(spec: Machine, impl: Circuit, byPosition: boolean): Encoding {
  const layout = impl.latches.length > 0 ? latchedLayout(spec, impl) : openLayout(spec, impl);
  return { ...layout, ...pairWithTable(spec, impl, layout, byPosition) };
}

/** Looks up the code of a table's state, and refuses one that is missing or of the wrong width. */
export function codeBook(spec: Machine, impl: Circuit, bits: number): (state: number) => string {
  const codes = new Map(impl.stateCodes?.map(({ state, code }) => [state, code]));
  return (state) => {
    const code = codes.get(spec.states[state]) ?? "";
    if (code.length === bits) return code;
    throw new InputError(`IMPL gives no code of ${bits} bits for state ${spec.states[state]}`);
  };
}
