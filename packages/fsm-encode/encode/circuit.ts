import {
  type Cover,
  type Cube,
  type Machine,
  type Network,
  type StateCode,
  toNetwork,
} from "@logos-stream/mbd-core";
import { portsOf } from "@logos-stream/mbd-core/unstable";
import { range } from "../table.ts";
import { type Realization, specificationOf } from "./encoding.ts";

/** Each source state's code: that of the first class that holds it. A state that was dropped has none. */
export function stateCodesOf(machine: Machine, classes: number[][], codes: string[]): StateCode[] {
  const found: (string | undefined)[] = machine.states.map(() => undefined);
  classes.forEach((members, k) => members.forEach((state) => found[state] ??= codes[k]));
  return found.flatMap((code, state) => code === undefined ? [] : [{ state: machine.states[state], code }]);
}

/** Names for the state bits that no port has. */
function bitNames(machine: Machine, stem: string, bits: number): string[] {
  const ports = [...machine.inputs, ...machine.outputs];
  while (ports.some((name) => name.startsWith(stem))) stem += "_";
  return range(bits).map((bit) => stem + bit);
}

/** The PLA alone: inputs before present-state bits, and next-state bits before outputs. */
export function toPla(machine: Machine, { codes, terms }: Realization, stateCodes: StateCode[]): Cover {
  const bits = codes[0].length;
  return {
    kind: "cover",
    ...portsOf(machine),
    inputs: [...machine.inputs, ...bitNames(machine, "state", bits)],
    outputs: [...bitNames(machine, "next", bits), ...machine.outputs],
    stateCodes,
    cubes: terms,
    rest: "off",
  };
}

/** The PLA's logic with its latches. Unused codes, and all else that the table leaves open, are don't cares. */
export function toSequential(machine: Machine, found: Realization, stateCodes: StateCode[]): Network {
  const pla = toPla(machine, found, stateCodes), [powerUp] = found.codes, bits = powerUp.length;
  const latchesLast = (cubes: Cube[]): Cube[] =>
    cubes.map(({ inputs, outputs }) => ({ inputs, outputs: outputs.slice(bits) + outputs.slice(0, bits) }));
  const cover: Cover = {
    ...pla,
    outputs: [...machine.outputs, ...pla.outputs.slice(0, bits)],
    latches: [...powerUp].map((mark) => ({ init: mark === "1" ? 1 : 0 })),
    cubes: latchesLast(pla.cubes),
  };
  const { dontCares } = toNetwork({
    ...cover,
    cubes: latchesLast(specificationOf(found)),
    rest: "dont-care",
  });
  return { ...toNetwork(cover), ...(dontCares ? { dontCares } : {}) };
}
