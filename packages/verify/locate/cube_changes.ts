import type { Change } from "./simple_changes.ts";
import type { Suspect } from "./suspect.ts";

/** The odds of a slip in some one cube, on the scale of the simple changes. */
const CUBE_ODDS = 1 / 50;
/** Trying every mark takes time in the square of their number, so a larger cover is only rewritten whole. */
const MAX_MARKS = 400;

/** The changes of a cover in one row: another mark for one input, or no such row. */
export function cubeChanges(suspect: Suspect): Change[] {
  const { fanins, cubes, onSet } = suspect.gate, changes: Change[] = [];
  if (fanins.length < 3 || cubes.length < 2 || cubes.length * fanins.length > MAX_MARKS) return changes;
  const consider = (changed: string[], description: string): void => {
    const node = { fanins, cubes: changed, onSet };
    if (!suspect.accepts(node)) return;
    changes.push({ kind: "function", node, odds: CUBE_ODDS / cubes.length, describe: () => description });
  };
  cubes.forEach((cube, row) => {
    for (let pin = 0; pin < cube.length; pin++) {
      for (const mark of "01-".replace(cube[pin], "")) {
        const changed = cube.slice(0, pin) + mark + cube.slice(pin + 1);
        consider(cubes.with(row, changed), `change its cube ${cube} to ${changed}`);
      }
    }
    consider(cubes.toSpliced(row, 1), `remove its cube ${cube}`);
  });
  return changes;
}
