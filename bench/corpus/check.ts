import { parseDesigns, stringifyDesign } from "@logos-stream/formats";
import { type Library, type Logic, type Network, toNetwork } from "@logos-stream/mbd-core";
import { anonymousPorts } from "@logos-stream/mbd-core/unstable";
import { abc } from "./processes.ts";

export function readNetwork(path: string, library?: Library): Network {
  return toNetwork(parseDesigns(Deno.readFileSync(path), { file: path, library })[0]);
}

/** The network for ABC: latches cut, ports numbered, cells as plain nodes, and 0 wherever `free` says so. */
export function plainBlif(network: Network, free?: Logic): Uint8Array {
  const inputCount = network.inputs.length, offset = network.nodes.length;
  const moved = (signal: number): number => signal < inputCount ? signal : signal + offset;
  const nodes = [
    ...network.nodes.map(({ fanins, cubes, onSet }) => ({ fanins, cubes, onSet })),
    ...(free?.nodes ?? []).map(({ fanins, cubes, onSet }) => ({ fanins: fanins.map(moved), cubes, onSet })),
  ];
  const drivers = network.drivers.map((driver, output) => {
    if (!free) return driver;
    return inputCount +
      nodes.push({ fanins: [driver, moved(free.drivers[output])], cubes: ["10"], onSet: true }) - 1;
  });
  return stringifyDesign({ kind: "network", ...anonymousPorts(inputCount, drivers.length), nodes, drivers });
}

/** Throws unless ABC proves that `result` equals `spec` wherever `spec` cares. */
export async function check(spec: Network, result: Network, scratch: string): Promise<void> {
  await Deno.writeFile(`${scratch}/spec.blif`, plainBlif(spec, spec.dontCares));
  await Deno.writeFile(`${scratch}/result.blif`, plainBlif(result, spec.dontCares));
  const { output } = await abc(`cec -n -T 500 ${scratch}/spec.blif ${scratch}/result.blif`);
  if (!output.includes("Networks are equivalent")) throw new Error(`${spec.name} is not proven: ${output}`);
}
