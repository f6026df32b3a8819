import { type Cube, not, ONE, X, ZERO } from "@logos-stream/mbd-core";
import { isTerminal, type Manager } from "@logos-stream/mbd-core/unstable";

/** The cubes of `cubes`, each an edge, that are needed to cover `on`. Earlier ones are dropped first. */
function dropRedundant(manager: Manager, cubes: number[], on: number): number[] {
  const later = new Array<number>(cubes.length).fill(ZERO);
  for (let k = cubes.length - 1; k > 0; k--) later[k - 1] = manager.or(later[k], cubes[k]);
  let uncovered = on;
  return cubes.filter((cube, k) => {
    const left = manager.cofactorCube(uncovered, cube);
    if (manager.and(left, not(manager.cofactorCube(later[k], cube))) === ZERO) return false;
    uncovered = manager.and(uncovered, not(cube));
    return true;
  });
}

/** The cover of a node from those of its children: a cube that the other child allows needs no literal. */
function mergeCovers(manager: Manager, node: number, lowCubes: number[], highCubes: number[]): number[] {
  const variable = manager.variable(node), narrow: number[] = [], wide = new Set<number>();
  const lowOff = manager.offSet(manager.low(node)), highOff = manager.offSet(manager.high(node));
  for (const cube of lowCubes) {
    if (manager.cofactorCube(highOff, cube) === ZERO) wide.add(cube);
    else narrow.push(manager.make(variable, cube, ZERO));
  }
  for (const cube of highCubes) {
    if (manager.cofactorCube(lowOff, cube) === ZERO) wide.add(cube);
    else narrow.push(manager.make(variable, ZERO, cube));
  }
  // Only a cube that reaches into the other half can make another one redundant.
  return wide.size === 0 ? narrow : dropRedundant(manager, narrow.concat([...wide]), manager.onSet(node));
}

/** The cover of every function under `roots`, children first. Each cube is a kept edge. */
function coverAll(manager: Manager, roots: readonly number[]): Map<number, number[]> {
  const covers = new Map<number, number[]>([[ONE, [ONE]], [ZERO, []], [X, []]]);
  for (const pending = roots.slice(); pending.length > 0;) {
    const node = pending.pop()!;
    if (covers.has(node)) continue;
    const low = covers.get(manager.low(node)), high = covers.get(manager.high(node));
    if (!low || !high) pending.push(node, manager.low(node), manager.high(node));
    else {
      covers.set(node, mergeCovers(manager, node, low, high).map((cube) => manager.keep(cube)));
      manager.tidy();
    }
  }
  return covers;
}

function inputsOf(manager: Manager, cube: number): string {
  const marks = new Array<string>(manager.variableCount).fill("-");
  while (!isTerminal(cube)) {
    const positive = manager.low(cube) === ZERO;
    marks[manager.variable(cube)] = positive ? "1" : "0";
    cube = positive ? manager.high(cube) : manager.low(cube);
  }
  return marks.join("");
}

/**
 * Jacobi's cover (1993, section 5.1): from the terminals up, every node gets a prime and irredundant cover
 * made of its children's. Outputs that have a cube in common share its row, unless `singleOutput` is set.
 * The roots must be kept.
 */
export function bottomUpRows(manager: Manager, roots: readonly number[], singleOutput = false): Cube[] {
  const covers = coverAll(manager, roots), rows: { cube: number; outputs: string[] }[] = [];
  const outputsOf = new Map<number, string[]>();
  roots.forEach((root, output) => {
    if (singleOutput) outputsOf.clear();
    for (const cube of covers.get(root)!) {
      if (!outputsOf.has(cube)) {
        const outputs = roots.map(() => "~");
        outputsOf.set(cube, outputs);
        rows.push({ cube, outputs });
      }
      outputsOf.get(cube)![output] = "1";
    }
  });
  return rows.map(({ cube, outputs }) => ({ inputs: inputsOf(manager, cube), outputs: outputs.join("") }));
}
