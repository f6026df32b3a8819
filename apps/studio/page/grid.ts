const VALUE_OF_KEY: Record<string, string> = { "0": "0", "1": "1", "-": "-", x: "-", X: "-" };
const MOVES: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/**
 * Makes cells, given row by row, one stop of the Tab key within which the arrows move. A click, Space or Enter
 * calls `set` without a value; the keys for 0, 1 and don't care give theirs.
 */
export function makeGrid(
  cells: (HTMLElement | SVGElement)[],
  columns: number,
  set: (cell: number, value?: string) => void,
): void {
  let stop = cells[0];
  const press = (event: KeyboardEvent, k: number): void => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (Object.hasOwn(MOVES, key)) {
      const [down, right] = MOVES[key];
      const column = k % columns + right;
      if (column >= 0 && column < columns) cells[k + down * columns + right]?.focus();
    } else if (key === " " || key === "Enter") set(k);
    else if (Object.hasOwn(VALUE_OF_KEY, key)) set(k, VALUE_OF_KEY[key]);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  cells.forEach((cell, k) => {
    cell.tabIndex = cell === stop ? 0 : -1;
    cell.addEventListener("focus", () => {
      stop.tabIndex = -1;
      stop = cell;
      stop.tabIndex = 0;
    });
    cell.addEventListener("keydown", (event) => press(event as KeyboardEvent, k));
    cell.addEventListener("click", () => {
      cell.focus();
      set(k);
    });
  });
}
