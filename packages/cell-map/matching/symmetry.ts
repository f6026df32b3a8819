import { compareTables, flipVariable, swapVariables, type TruthTable } from "@logos-stream/aig/unstable";

/** Whether exchanging two variables, and complementing both if `crossed`, keeps the function. */
function isSymmetric(table: TruthTable, x: number, y: number, crossed: boolean): boolean {
  const swapped = table.slice();
  swapVariables(swapped, x, y);
  if (crossed) {
    flipVariable(swapped, x);
    flipVariable(swapped, y);
  }
  return compareTables(swapped, table) === 0;
}

/**
 * The classes of variables that may be exchanged, each in ascending order. With `phaseFree`, two variables
 * also belong together if they may be exchanged once one of them is complemented (Jacobi, definition 7.17).
 */
export function symmetryClasses(table: TruthTable, variables: number, phaseFree: boolean): number[][] {
  const classes: number[][] = [];
  for (let y = 0; y < variables; y++) {
    const home = classes.find(([x]) =>
      isSymmetric(table, x, y, false) || (phaseFree && isSymmetric(table, x, y, true))
    );
    if (home) home.push(y);
    else classes.push([y]);
  }
  return classes;
}

/** The sizes of the phase-free classes, largest first. No permutation or phase changes it. */
export function symmetryVector(table: TruthTable, variables: number): number[] {
  return symmetryClasses(table, variables, true).map(({ length }) => length).sort((a, b) => b - a);
}
