const given = Object.fromEntries((Deno.env.get("K") ?? "").split(",").map((pair) => pair.split("=")));
export const K = (name: string, value: number): number => name in given ? +given[name] : value;
export const C: Record<string, number> = {};
export const count = (name: string, by = 1): void => void (C[name] = (C[name] ?? 0) + by);
