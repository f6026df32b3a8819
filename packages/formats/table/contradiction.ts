import type { Cover, Cube } from "@logos-stream/mbd-core";
import { quote, type Source } from "../text/source.ts";
import { distinctRows, findClash, opposedAt } from "./overlap.ts";

/** Two rows of a cover that put a point in both the ON-set and the OFF-set of an output. */
export function findContradiction(
  { inputs, cubes, multipleValued = [] }: Cover,
): { rows: [number, number]; output: number } | undefined {
  if (!cubes.some((cube) => cube.outputs.includes("0"))) return undefined;
  const binary = multipleValued.reduce((left, { size }) => left - size, inputs.length);
  const shareValues = (a: Cube, b: Cube): boolean => {
    let end = binary;
    return multipleValued.every(({ size }) => {
      let column = end;
      for (end += size; column < end; column++) if (a.inputs[column] + b.inputs[column] === "--") return true;
      return false;
    });
  };
  const values = cubes.map((cube) => cube.outputs);
  // Only an output with both an ON-set and an OFF-set can have a point in both.
  const seen = new Uint8Array(values[0].length);
  for (const marks of values) {
    for (let k = 0; k < marks.length; k++) seen[k] |= marks[k] === "1" ? 1 : marks[k] === "0" ? 2 : 0;
  }
  const contested = [...seen.keys()].filter((k) => seen[k] === 3);
  const suspects = distinctRows(cubes, (cube) => cube.inputs + cube.outputs)
    .filter((row) => contested.some((k) => values[row][k] === "0" || values[row][k] === "1"));
  const disagree = (a: number, b: number): boolean => shareValues(cubes[a], cubes[b]);
  const rows = findClash(cubes.map((cube) => cube.inputs.slice(0, binary)), suspects, { disagree, values });
  return rows && { rows, output: opposedAt(cubes[rows[0]].outputs, cubes[rows[1]].outputs) };
}

/** Refuses a cover whose rows, which stand on `lines`, contradict each other. */
export function refuseContradiction(source: Source, cover: Cover, lines: number[]): void {
  const clash = findContradiction(cover);
  if (!clash) return;
  const [first, second] = clash.rows.map((row) => lines[row]), name = quote(cover.outputs[clash.output]);
  throw source.error(
    `this row and line ${first} put a point in both the ON-set and the OFF-set of ${name}`,
    second,
  );
}
