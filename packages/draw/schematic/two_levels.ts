import { isGate, isOpaque, netDrivers, type Part } from "./parts.ts";
import { captionOf } from "./symbols.ts";

/** Two-level logic, as positions among its parts. */
export interface TwoLevels {
  /** Each input, and its inverter if it has one. */
  literals: { input: number; inverter?: number }[];
  /** Each output, and the second-level gate that drives it if there is one. */
  sums: { output: number; gate?: number }[];
}

/** Finds the levels of logic that has no more than two after its inverters. */
export function twoLevelsOf(parts: readonly Part[]): TwoLevels | undefined {
  if (parts.some((part) => isOpaque(part) || part.kind === "mux")) return undefined;
  const drivers = netDrivers(parts);
  const sourcesOf = (k: number): number[] => parts[k].inputs.map(({ net }) => drivers.get(net)!);
  const readerCounts = new Int32Array(parts.length);
  const inverters = new Map<number, number>();
  parts.forEach(({ kind }, k) => {
    const sources = sourcesOf(k);
    for (const source of sources) readerCounts[source]++;
    const isInverter = kind === "buffer" && parts[sources[0]].kind === "input" && !captionOf(parts[k]);
    if (isInverter && !inverters.has(sources[0])) inverters.set(sources[0], k);
  });
  const positionsOf = (kind: Part["kind"]): number[] =>
    [...parts.keys()].filter((k) => parts[k].kind === kind);
  const literals = positionsOf("input").map((input) => ({ input, inverter: inverters.get(input) }));
  const onRails = new Set([...positionsOf("input"), ...inverters.values()]);
  const isFirstLevel = (k: number): boolean => sourcesOf(k).every((source) => onRails.has(source));
  const sums = positionsOf("output").map((output) => {
    const [gate] = sourcesOf(output);
    const isSum = parts[gate].kind === "or" || !isFirstLevel(gate);
    return { output, gate: isSum && isGate(parts[gate].kind) && readerCounts[gate] === 1 ? gate : undefined };
  });
  const last = new Set(sums.flatMap(({ output, gate }) => [output, gate]));
  const fits = parts.every((_, k) => last.has(k) || (isFirstLevel(k) && readerCounts[k] > 0));
  return fits ? { literals, sums } : undefined;
}
