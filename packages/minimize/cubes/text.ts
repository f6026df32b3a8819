import type { Cube } from "@logos-stream/mbd-core";
import { CubeList } from "./cube_list.ts";
import { copyCube, hasPart, lower, type PackedCube, raise, type Space } from "./space.ts";

/** Packs one mark per input column into `cube`, and gives it no output. */
export function packInputs(space: Space, inputs: string, cube: PackedCube): void {
  copyCube(cube, space.full);
  let column = 0;
  for (; column < space.binaryInputs; column++) {
    if (inputs[column] !== "-") lower(cube, 2 * column + (inputs[column] === "0" ? 1 : 0));
  }
  for (let variable = 0; variable < space.sizes.length - 1; variable++) {
    const marks = inputs.slice(column, column += space.sizes[variable]);
    // In one-hot columns a 1 excludes every other value.
    const first = marks.indexOf("1"), last = marks.lastIndexOf("1");
    for (let value = 0; value < marks.length; value++) {
      const excluded = marks[value] === "0" || (first >= 0 && (value !== first || value !== last));
      if (excluded) lower(cube, space.valuePart(variable, value));
    }
  }
  for (let w = space.outputWord; w < space.words; w++) cube[w] = 0;
}

/** The rows as packed cubes, each with the outputs at which it has `mark`. Empty cubes are left out. */
export function packCubes(space: Space, rows: Iterable<Cube>, mark = "1"): CubeList {
  const list = new CubeList(space), cube = space.newCube();
  for (const { inputs, outputs } of rows) {
    if (!outputs.includes(mark)) continue;
    packInputs(space, inputs, cube);
    for (let k = 0; k < outputs.length; k++) if (outputs[k] === mark) raise(cube, space.outputPart(k));
    list.push(cube);
    if (!list.meets(list.length - 1, space.full)) list.length--;
  }
  return list;
}

/** The cubes as rows, with `mark` at their outputs and `~` at the others. */
export function unpackCubes(list: CubeList, mark = "1"): Cube[] {
  const { space } = list, cube = space.newCube();
  const values = (variable: number, admitted: string, excluded: string): string => {
    let text = "";
    for (let value = 0; value < space.sizes[variable]; value++) {
      text += hasPart(cube, space.valuePart(variable, value)) ? admitted : excluded;
    }
    return text;
  };
  return list.places().map((k) => {
    list.read(k, cube);
    let inputs = "";
    for (let input = 0; input < space.binaryInputs; input++) {
      inputs += "?01-"[cube[input >> 4] >>> 2 * input & 3];
    }
    for (let variable = 0; variable < space.sizes.length - 1; variable++) {
      inputs += values(variable, "-", "0");
    }
    return { inputs, outputs: values(space.sizes.length - 1, mark, "~") };
  });
}
