import { type Circuit, InputError, type Logic, type Network } from "@logos-stream/mbd-core";
import { pruneLogic } from "@logos-stream/mbd-core/unstable";
import { firstLines } from "./text.ts";

/** How many outputs an error lists. */
const MOST_LISTED = 12;

/** The position of the output that a user has named. */
export function findOutput({ name, outputs }: Circuit, output: string): number {
  if (outputs.includes(output)) return outputs.indexOf(output);
  throw new InputError(
    `${name} has no output "${output}"; it has ${firstLines(outputs, MOST_LISTED).join(", ")}`,
  );
}

/** One output of a circuit, over the same inputs. A diagram keeps its nodes, and so their numbers. */
export function coneOf(circuit: Circuit, output: number): Circuit {
  const ports = { outputs: [circuit.outputs[output]], latches: [], computedClocks: 0, boxes: [] };
  const prune = ({ nodes, drivers }: Logic): Logic =>
    pruneLogic({ nodes, drivers: [drivers[output]] }, circuit.inputs.length);
  switch (circuit.kind) {
    case "diagram":
      return { ...circuit, ...ports, roots: [circuit.roots[output]] };
    case "network":
      return {
        ...circuit,
        ...ports,
        ...prune(circuit),
        dontCares: circuit.dontCares && prune(circuit.dontCares),
      };
    case "cover": {
      const cubes = circuit.cubes.filter(({ outputs }) => outputs[output] !== "~")
        .map(({ inputs, outputs }) => ({ inputs, outputs: outputs[output] }));
      return { ...circuit, ...ports, cubes, inverted: circuit.inverted?.slice(output, output + 1) };
    }
  }
}

/** The inputs that a network's logic or its don't cares read, ascending. */
export function inputsRead(network: Network): number[] {
  const read = new Set<number>();
  for (const { nodes, drivers } of network.dontCares ? [network, network.dontCares] : [network]) {
    for (const signal of drivers) read.add(signal);
    for (const { fanins } of nodes) for (const signal of fanins) read.add(signal);
  }
  return network.inputs.flatMap((_, input) => read.has(input) ? [input] : []);
}
