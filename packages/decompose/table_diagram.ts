import { type Circuit, type Cover, not, ONE, X, ZERO } from "@logos-stream/mbd-core";
import type { Manager } from "@logos-stream/mbd-core/unstable";

/** A shorter table is built like any cover. */
const MIN_ROWS = 1024;
/** A table lists at least this share of its points. */
const MIN_DENSITY = 1 / 64;

const TERMINALS: Record<string, number> = { "1": ONE, "0": ZERO, "-": X, on: ONE, off: ZERO, "dont-care": X };

/** Whether a circuit is a long truth table: a cover of single points, which are a good part of all. */
export function isLongTable(circuit: Circuit): boolean {
  if (circuit.kind !== "cover" || circuit.multipleValued) return false;
  const { cubes, inputs } = circuit;
  return cubes.length >= Math.max(MIN_ROWS, MIN_DENSITY * 2 ** inputs.length) &&
    cubes.every((cube) => !cube.inputs.includes("-"));
}

/** One kept edge per output of such a table, in a manager whose order is that of the inputs. Takes linear time. */
export function buildTable(manager: Manager, table: Cover): number[] {
  const points = table.cubes.map((cube) => parseInt(cube.inputs, 2));
  const edges = new Int32Array(2 ** table.inputs.length);
  return table.outputs.map((_, output) => {
    edges.fill(TERMINALS[table.rest]);
    // Don't cares come last, since they overrule the other marks.
    for (const marks of ["01", "-"]) {
      table.cubes.forEach(({ outputs }, row) => {
        if (marks.includes(outputs[output])) edges[points[row]] = TERMINALS[outputs[output]];
      });
    }
    for (let input = table.inputs.length - 1; input >= 0; input--) {
      for (let k = 0; k < 1 << input; k++) edges[k] = manager.make(input, edges[2 * k], edges[2 * k + 1]);
    }
    return manager.keep(table.inverted?.[output] ? not(edges[0]) : edges[0]);
  });
}
