export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Sizes are at least a half, so that a circuit without logic leaves the ratio finite. */
export function ratio(size: number, other: number): number {
  return Math.max(size, 0.5) / Math.max(other, 0.5);
}

export function total(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** Prints one row of a Markdown table. Rows print as they come, since a run takes minutes. */
export function printRow(cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHead(cells: string[]): void {
  printRow(cells);
  printRow(cells.map((_, column) => column === 0 ? "---" : "--:"));
}
