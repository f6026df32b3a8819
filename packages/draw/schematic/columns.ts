import { isOpaque, netDrivers, type Part } from "./parts.ts";

/**
 * The parts' positions in an order in which nets run forwards, except for those that registers and boxes feed
 * back. A pipeline, which has no loop, has no such net.
 */
export function flowOrder(parts: readonly Part[]): number[] {
  const drivers = netDrivers(parts);
  const readers = parts.map((): number[] => []);
  parts.forEach(({ inputs }, k) => inputs.forEach(({ net }) => readers[drivers.get(net)!].push(k)));
  const missing = parts.map(({ inputs }) => inputs.length);
  const order = [...parts.keys()].filter((k) => missing[k] === 0);
  const released = new Set<number>();
  const release = (part: number): void => {
    if (released.has(part)) return;
    released.add(part);
    for (const reader of readers[part]) if (--missing[reader] === 0) order.push(reader);
  };
  let done = 0;
  const advance = (): void => {
    while (done < order.length) release(order[done++]);
  };
  advance();
  if (order.length === parts.length) return order;

  // What only reads the state comes after it, so that outputs are not wired back from the right.
  const stateful = [...parts.keys()].filter((k) => isOpaque(parts[k]));
  stateful.forEach(release);
  advance();
  const feedsState = new Set(stateful);
  for (const part of feedsState) for (const { net } of parts[part].inputs) feedsState.add(drivers.get(net)!);
  return [
    ...order.filter((k) => feedsState.has(k) && !isOpaque(parts[k])),
    ...stateful,
    ...order.filter((k) => !feedsState.has(k)),
  ];
}

/** Per part, a column: as far left as its inputs allow, and then as near as can be to the parts that read it. */
export function columnsOf(parts: readonly Part[]): Int32Array {
  const drivers = netDrivers(parts);
  const order = flowOrder(parts);
  const sourcesOf = (k: number): number[] => parts[k].inputs.map(({ net }) => drivers.get(net)!);
  const columns = new Int32Array(parts.length).fill(-1);
  for (const k of order) {
    columns[k] = 1 + sourcesOf(k).reduce((last, source) => Math.max(last, columns[source]), -1);
  }
  const limits = new Map<number, number>();
  for (const k of order.toReversed()) {
    if (parts[k].kind === "input" || parts[k].kind === "output") continue;
    columns[k] = limits.get(k) ?? columns[k];
    for (const source of sourcesOf(k)) {
      limits.set(source, Math.min(limits.get(source) ?? Infinity, columns[k] - 1));
    }
  }
  return columns;
}

/** About how many wires the layout has to route from one column to the next, which is what it costs. */
export function wireLength(parts: readonly Part[]): number {
  const drivers = netDrivers(parts);
  const columns = columnsOf(parts);
  const last = columns.reduce((a, b) => Math.max(a, b), 0);
  const spans = new Map<number, number>();
  let length = 0;
  parts.forEach(({ kind, inputs }, k) => {
    for (const { net } of inputs) {
      const span = (kind === "output" ? last : columns[k]) - columns[drivers.get(net)!];
      spans.set(net, Math.max(spans.get(net) ?? 0, span));
      length += 1 + Math.max(0, -span);
    }
  });
  return [...spans.values()].reduce((a, b) => a + b, length);
}
