import { type Circuit, toNetwork } from "@logos-stream/mbd-core";
import { coneOf, inputsRead } from "../cone.ts";
import { valueTables } from "../values.ts";

/** One output's map. */
export interface KarnaughMap {
  output: string;
  /** The first half choose the row and the others the column. */
  variables: string[];
  /** A `0`, `1` or `-` per point. The first variable is the highest bit of a point's number. */
  values: string;
  /** The cubes to circle, over `variables`. */
  cubes: string[];
  /** True if the cubes cover the complement. */
  circlesZeros?: boolean;
}

export const MOST_VARIABLES = 6;
/** The most maps in one picture. */
export const MOST_MAPS = 32;

/**
 * A map per output, or nothing if one would need too many variables. With few inputs, every map has them all.
 * Where `spec` is free, the map shows a don't care.
 */
export function karnaughMaps(circuit: Circuit, spec?: Circuit): KarnaughMap[] | undefined {
  if (circuit.outputs.length > MOST_MAPS) return undefined;
  const maps: KarnaughMap[] = [], isSmall = circuit.inputs.length <= MOST_VARIABLES;
  for (const [position, output] of circuit.outputs.entries()) {
    const cone = coneOf(circuit, position), network = toNetwork(cone);
    const inputs = isSmall ? [...circuit.inputs.keys()] : inputsRead(network);
    if (inputs.length > MOST_VARIABLES) return undefined;
    const [own] = valueTables(network, inputs);
    const [wanted] = spec && isSmall ? valueTables(toNetwork(coneOf(spec, position)), inputs) : [own];
    const rows = cone.kind === "cover" ? cone.cubes.filter((cube) => cube.outputs === "1") : [];
    maps.push({
      output,
      ...cone.kind === "cover" && cone.inverted?.[0] ? { circlesZeros: true } : {},
      variables: inputs.map((input) => circuit.inputs[input]),
      values: [...own].map((value, point) => wanted[point] === "-" ? "-" : value).join(""),
      cubes: [...new Set(rows.map((cube) => inputs.map((input) => cube.inputs[input]).join("")))],
    });
  }
  return isTruthTable(maps) ? maps.map((map) => ({ ...map, cubes: [] })) : maps;
}

/** Whether the cubes are single points that nobody has tried to merge. Loops around those would be clutter. */
function isTruthTable(maps: KarnaughMap[]): boolean {
  const hasNeighbours = ({ cubes }: KarnaughMap): boolean =>
    cubes.some((cube) =>
      [...cube].some((bit, k) => bit === "0" && cubes.includes(`${cube.slice(0, k)}1${cube.slice(k + 1)}`))
    );
  return maps.every(({ cubes }) => !cubes.join().includes("-")) && maps.some(hasNeighbours);
}
