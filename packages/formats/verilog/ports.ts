import { identifier } from "./syntax.ts";

/** A port of a module: one of the design's ports, or several that are the bits of a vector. */
export interface Port {
  /** The identifier, ready to write. */
  name: string;
  /** Such as `[3:0] `, or empty. */
  range: string;
  /** The design's ports, least significant first. */
  bits: string[];
}

/**
 * Gathers `a[0]`, `a[1]` and so on into the vector `a`, if they leave no gap and `canGather` agrees. A vector
 * stands where its first bit stood.
 */
export function gatherPorts(names: string[], canGather: (base: string) => boolean): Port[] {
  const groups = new Map<string, { name: string; index: number }[]>(), vectors = new Map<string, Port>();
  for (const name of names) {
    const [, base, index] = /^(.+)\[(0|[1-9]\d{0,8})\]$/.exec(name) ?? [];
    if (base === undefined) continue;
    if (!groups.has(base)) groups.set(base, []);
    groups.get(base)!.push({ name, index: Number(index) });
  }
  for (const [base, group] of groups) {
    const bits = group.sort((a, b) => a.index - b.index).map(({ name }) => name);
    const low = group[0].index, high = group.at(-1)!.index;
    if (high - low + 1 !== bits.length || !canGather(base)) continue;
    const port = { name: identifier(base), range: `[${high}:${low}] `, bits };
    for (const bit of bits) vectors.set(bit, port);
  }
  return [
    ...new Set(names.map((name) => vectors.get(name) ?? { name: identifier(name), range: "", bits: [name] })),
  ];
}

/** How an expression refers to each bit of some ports. */
export function bitReferences(ports: Port[]): Map<string, string> {
  return new Map(
    ports.flatMap(({ name, range, bits }) =>
      bits.map((bit): [string, string] => [bit, range ? name + bit.slice(bit.lastIndexOf("[")) : name])
    ),
  );
}
