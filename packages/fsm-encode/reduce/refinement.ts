import { LimitError, ONE, ZERO } from "@logos-stream/mbd-core";
import { type Budget, Manager } from "@logos-stream/mbd-core/unstable";
import { quotient, range, type Reduction, type Row, type Table, UNSPECIFIED } from "../table.ts";

/** A table with its equivalent states merged. */
export interface Refined extends Reduction {
  /** True if the table leaves nothing unspecified, so that no smaller one does the same. */
  complete: boolean;
}

/** A state's rows as functions of the inputs, which do not depend on how the rows are cut into cubes. */
interface Behaviour {
  /** Per output, the edges of where it is 0 and of where it is 1. */
  outputs: number[];
  /** Per next state, the edge of where it is taken. */
  moves: Map<number, number>;
}

/** Bounds on the diagrams. Real tables need a few nodes a row; only rows that overlap wildly come near. */
const MAX_NODES = 1_000_000;

/**
 * Merges the states that specify the same behaviour and leave the same things open, by partition refinement.
 * If the budget ends first, nothing is merged.
 */
export function mergeEquivalent(table: Table, budget: Budget): Refined {
  try {
    const manager = new Manager(table.inputCount, { maxNodes: MAX_NODES, budget });
    const cubes = new Map<string, number>();
    const behaviours = table.rows.map((rows) => behaviourOf(rows, table.outputCount, manager, cubes));
    const classes = refine(behaviours, manager);
    const merged = quotient(representativesOnly(table, classes), classes);
    return { ...merged, complete: behaviours.every((behaviour) => isComplete(behaviour, manager)) };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { table, classes: table.rows.map((_, state) => [state]), complete: false };
  }
}

function representativesOnly(table: Table, classes: number[][]): Table {
  const rows = table.rows.map((): Row[] => []);
  for (const [first] of classes) rows[first] = table.rows[first];
  return { ...table, rows };
}

function behaviourOf(
  rows: Row[],
  outputCount: number,
  manager: Manager,
  cubes: Map<string, number>,
): Behaviour {
  const outputs = new Array<number>(2 * outputCount).fill(ZERO), moves = new Map<number, number>();
  for (const row of rows) {
    let cube = cubes.get(row.inputs);
    if (cube === undefined) {
      const tested = range(row.inputs.length).filter((input) => row.inputs[input] !== "-");
      cubes.set(row.inputs, cube = manager.cube(tested, (input) => row.inputs[input] === "1"));
    }
    if (row.to !== UNSPECIFIED) moves.set(row.to, manager.or(moves.get(row.to) ?? ZERO, cube));
    for (let output = 0; output < outputCount; output++) {
      if (row.outputs[output] === "-") continue;
      const at = 2 * output + Number(row.outputs[output]);
      outputs[at] = manager.or(outputs[at], cube);
    }
  }
  return { outputs, moves };
}

function isComplete({ outputs, moves }: Behaviour, manager: Manager): boolean {
  return outputs.every((edge, k) => manager.or(edge, outputs[k ^ 1]) === ONE) &&
    [...moves.values()].reduce((sum, edge) => manager.or(sum, edge), ZERO) === ONE;
}

function groupBy<K>(states: Iterable<number>, keyOf: (state: number) => K): Map<K, number[]> {
  const groups = new Map<K, number[]>();
  for (const state of states) {
    const key = keyOf(state);
    if (!groups.get(key)?.push(state)) groups.set(key, [state]);
  }
  return groups;
}

/**
 * The coarsest partition in which the states of a block have equal outputs and enter each block on the same
 * inputs. Of the pieces of a block all but the largest become splitters (Hopcroft, 1971), so each row is
 * looked at a logarithmic number of times.
 */
function refine(behaviours: Behaviour[], manager: Manager): number[][] {
  const entries = behaviours.map((): [from: number, inputs: number][] => []);
  behaviours.forEach(({ moves }, from) => moves.forEach((inputs, to) => entries[to].push([from, inputs])));
  const states = range(behaviours.length), blockOf = new Int32Array(states.length);
  const blocks: Set<number>[] = [], splitters: number[] = [];
  const addBlock = (members: number[]): void => {
    for (const state of members) blockOf[state] = blocks.length;
    splitters.push(blocks.push(new Set(members)) - 1);
  };
  groupBy(states, (state) => behaviours[state].outputs.join()).forEach(addBlock);

  for (let splitter = splitters.pop(); splitter !== undefined; splitter = splitters.pop()) {
    const entering = new Map<number, number>();
    for (const state of blocks[splitter]) {
      for (const [from, inputs] of entries[state]) {
        entering.set(from, manager.or(entering.get(from) ?? ZERO, inputs));
      }
    }
    for (const [block, touched] of groupBy(entering.keys(), (state) => blockOf[state])) {
      const pieces = [...groupBy(touched, (state) => entering.get(state)).values()];
      for (const state of touched) blocks[block].delete(state);
      const largest = pieces.reduce((a, b) => b.length > a.length ? b : a);
      if (largest.length > blocks[block].size) {
        pieces[pieces.indexOf(largest)] = [...blocks[block]];
        blocks[block] = new Set(largest);
      }
      for (const piece of pieces) if (piece.length > 0) addBlock(piece);
    }
  }
  return [...groupBy(states, (state) => blockOf[state]).values()];
}
