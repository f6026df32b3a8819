import type { Sop } from "@logos-stream/mbd-core";
import { evaluateSop } from "@logos-stream/mbd-core/unstable";
import { isop, NEGATIVE_SHIFT, type PackedCube } from "./isop.ts";
import { notTable, type TruthTable, variableWord, wordCount } from "./table.ts";

/** A cube as one of `0`, `1` and `-` per variable. */
export function cubeText(cube: PackedCube, variables: number): string {
  let text = "";
  for (let k = 0; k < variables; k++) {
    text += cube >> k & 1 ? "1" : cube >> NEGATIVE_SHIFT + k & 1 ? "0" : "-";
  }
  return text;
}

/** The table of a sum of products over `variables` variables. */
export function sopToTable(sop: Sop, variables: number): TruthTable {
  const table = new Int32Array(wordCount(variables)), positions: number[] = [], values: number[] = [];
  for (let k = 0; k < variables; k++) positions.push(k);
  for (let word = 0; word < table.length; word++) {
    for (let k = 0; k < variables; k++) values[k] = variableWord(k, word);
    table[word] = evaluateSop(sop, positions, values);
  }
  return table;
}

/** An irredundant cover of the ON-set, which is how the tools after a mapper expect a look-up table. */
export function tableToOnSet(table: TruthTable, variables: number): Sop {
  return { cubes: isop(table, table, variables).map((cube) => cubeText(cube, variables)), onSet: true };
}

/** An irredundant cover of the ON-set, or of the OFF-set where that is shorter and not empty. */
export function tableToSop(table: TruthTable, variables: number): Sop {
  const complement = notTable(table), on = isop(table, table, variables);
  const off = on.length > 1 ? isop(complement, complement, variables) : on;
  const onSet = on.length <= off.length;
  return { cubes: (onSet ? on : off).map((cube) => cubeText(cube, variables)), onSet };
}
