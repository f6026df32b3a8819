/** The level of a cell over `fanins`. */
export function levelAbove(levels: Int32Array, fanins: readonly number[]): number {
  let latest = 0;
  for (let k = 0; k < fanins.length; k++) latest = Math.max(latest, levels[fanins[k]]);
  return latest + 1;
}
