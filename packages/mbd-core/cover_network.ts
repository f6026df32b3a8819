import type { Cover, Logic, LogicNode, Network } from "./design.ts";
import { constantNode, pruneLogic } from "./logic.ts";
import { portsOf } from "./ports.ts";

/** A node over only those inputs that its cubes mention. */
function sumNode(cubes: string[], onSet: boolean, inputCount: number): LogicNode {
  if (cubes.length === 0) return constantNode(!onSet);
  const mentioned = new Uint8Array(inputCount), fanins: number[] = [];
  for (const cube of cubes) {
    let literals = 0;
    for (let k = 0; k < inputCount; k++) if (cube[k] !== "-") literals = mentioned[k] = 1;
    if (!literals) return constantNode(onSet);
  }
  mentioned.forEach((used, input) => used && fanins.push(input));
  if (fanins.length === inputCount) return { fanins, cubes, onSet };
  return { fanins, cubes: cubes.map((cube) => fanins.map((input) => cube[input]).join("")), onSet };
}

/** Appends nodes that are 1 where a multiple-valued input is not one-hot, and returns their signals. */
function addInvalidCodes(cover: Cover, nodes: LogicNode[]): number[] {
  const add = (node: LogicNode): number => cover.inputs.length + nodes.push(node) - 1;
  let end = cover.inputs.length;
  return (cover.multipleValued ?? []).toReversed().map(({ size }) => {
    let seen = add(constantNode(false)), twice = seen;
    for (let input = end - size; input < end; input++) {
      twice = add({ fanins: [twice, seen, input], cubes: ["1--", "-11"], onSet: true });
      seen = add({ fanins: [seen, input], cubes: ["00"], onSet: false });
    }
    end -= size;
    return add({ fanins: [seen, twice], cubes: ["10"], onSet: false });
  });
}

/** A cover as a network with one node per output. */
export function coverToNetwork(cover: Cover): Network {
  const inputCount = cover.inputs.length;
  const nodes: LogicNode[] = [], free: Logic = { nodes: [], drivers: [] };
  const addFree = (node: LogicNode): number => inputCount + free.nodes.push(node) - 1;
  const invalid = addInvalidCodes(cover, free.nodes);
  let hasDontCares = false;

  cover.outputs.forEach((name, output) => {
    const plane = (marks: string): string[] =>
      cover.cubes.filter((cube) => marks.includes(cube.outputs[output])).map((cube) => cube.inputs);
    const givesOn = cover.rest !== "on", inverted = cover.inverted?.[output] ?? false;
    nodes.push({ ...sumNode(plane(givesOn ? "1" : "0"), givesOn !== inverted, inputCount), name });

    const parts = [...invalid], listed = plane("-");
    if (listed.length > 0) parts.push(addFree(sumNode(listed, true, inputCount)));
    if (cover.rest === "dont-care") parts.push(addFree(sumNode(plane("01"), false, inputCount)));
    hasDontCares ||= parts.length > 0;
    if (parts.length === 0) parts.push(addFree(constantNode(false)));
    const union = { fanins: parts, cubes: ["0".repeat(parts.length)], onSet: false };
    free.drivers.push(parts.length === 1 ? parts[0] : addFree(union));
  });

  const drivers = nodes.map((_, k) => inputCount + k);
  const network: Network = { kind: "network", ...portsOf(cover), nodes, drivers };
  return hasDontCares ? { ...network, dontCares: pruneLogic(free, inputCount) } : network;
}
