/** A count with its noun, which must have a regular plural: "1 LUT", "2 LUTs". */
export function counted(count: number | bigint, noun: string): string {
  return `${count} ${noun}${Number(count) === 1 ? "" : "s"}`;
}
