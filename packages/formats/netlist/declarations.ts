import type { Port, Ports } from "@logos-stream/mbd-core";
import {
  bitNames,
  fittingDeclarations,
  primaryInputCount,
  primaryOutputCount,
} from "@logos-stream/mbd-core/unstable";

/**
 * Gathers `a[0]`, `a[1]` and so on into the vector `a`, if they leave no gap and `canGather` agrees. A vector
 * stands where its first bit stood.
 */
function gatherPorts(
  names: string[],
  direction: Port["direction"],
  canGather: (base: string) => boolean,
): Port[] {
  const groups = new Map<string, number[]>();
  for (const name of names) {
    const [, base, index] = /^(.+)\[(0|[1-9]\d{0,8})\]$/.exec(name) ?? [];
    if (base === undefined) continue;
    if (!groups.has(base)) groups.set(base, []);
    groups.get(base)!.push(Number(index));
  }
  const vectors = new Map<string, Port>();
  for (const [name, indices] of groups) {
    const low = indices.sort((a, b) => a - b)[0];
    if (indices.some((index, k) => index !== low + k) || !canGather(name)) continue;
    const port: Port = { name, direction, range: [indices.at(-1)!, low] };
    for (const bit of bitNames(port)) vectors.set(bit, port);
  }
  return [...new Set(names.map((name) => vectors.get(name) ?? { name, direction }))];
}

/** The ports that some named bits suggest, by direction. */
export function inferDeclarations(
  bits: Partial<Record<Port["direction"], string[]>>,
  canGather?: (base: string) => boolean,
): Port[] {
  const taken = new Set(Object.values(bits).flat());
  const isFree = (base: string): boolean => taken.size < taken.add(base).size;
  return (["input", "output", "inout"] as const).flatMap((direction) =>
    gatherPorts(bits[direction] ?? [], direction, canGather ?? isFree)
  );
}

/** A design's declarations, if they say more than the names of its ports do. Only then are they stored. */
export function tellingDeclarations(design: Ports): Port[] | undefined {
  const declared = fittingDeclarations(design);
  if (!declared) return undefined;
  const inferred = inferDeclarations({
    input: design.inputs.slice(0, primaryInputCount(design)),
    output: design.outputs.slice(0, primaryOutputCount(design)),
  });
  const spell = (ports: Port[]): string =>
    JSON.stringify(ports.map(({ name, direction, range, signed }) => [name, direction, range, !signed]));
  return spell(declared) === spell(inferred) ? undefined : declared;
}
