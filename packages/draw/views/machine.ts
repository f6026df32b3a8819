import type { Machine, StateCode } from "@logos-stream/mbd-core";
import type { Graph, GraphEdge, GraphNode } from "../graph/graph.ts";
import { firstLines, shorten } from "../text.ts";
import type { Level } from "./levels.ts";

/** An edge lists at most this many rows of the table, and a state this many of those that it replaces. */
const MOST_ROWS = 4, MOST_MERGED = 6;

/** How many states lie at each distance from the one in which the machine powers up. */
export function machineLevels({ states, transitions, reset = 0 }: Machine): Level[] {
  const successors = new Map<number, number[]>(), seen = new Set([reset]), levels: Level[] = [];
  for (const { from, to } of transitions) {
    if (to >= 0) (successors.get(from) ?? successors.set(from, []).get(from)!).push(to);
  }
  for (let front = [-1, reset]; front.length > 0;) {
    levels.push({ name: `${levels.length}`, count: levels.length === 0 ? 1 : front.length });
    front = front.flatMap((state) => successors.get(state) ?? []).filter((to) =>
      !seen.has(to) && seen.add(to)
    );
  }
  return seen.size < states.length
    ? [...levels, { name: "never", count: states.length - seen.size }]
    : levels;
}

/** A state graph, with one edge for all the rows that lead from one state to another. */
export function machineGraph(machine: Machine, merged: string[][] = [], codes: StateCode[] = []): Graph {
  const codeOf = new Map(codes.map(({ state, code }) => [state, code]));
  let groups = 0;
  const nodes = machine.states.map((label, state): GraphNode => {
    const members = merged[state] ?? [], isMerged = members.length > 1, code = codeOf.get(label);
    const notes = isMerged
      ? [`{${firstLines(members, MOST_MERGED).map((name) => shorten(name)).join(", ")}}`]
      : [];
    return {
      shape: "pill",
      label,
      state,
      notes: code ? [...notes, shorten(code)] : notes,
      group: isMerged ? groups++ : undefined,
    };
  });
  const edges = new Map<string, GraphEdge>();
  const extra = (node: GraphNode): number => nodes.push(node) - 1;
  if (machine.states.length > 0) {
    const from = extra({
      shape: "box",
      label: machine.reset === undefined ? "start" : "reset",
      role: "port",
      rank: "source",
    });
    edges.set("start", { from, to: machine.reset ?? 0, mark: "arrow" });
  }
  let everyState: number | undefined, anyState: number | undefined;
  for (const row of machine.transitions) {
    const from = row.from >= 0
      ? row.from
      : everyState ??= extra({ shape: "box", label: "every state", role: "port" });
    const to = row.to >= 0 ? row.to : anyState ??= extra({ shape: "box", label: "any state", role: "free" });
    const key = `${from} ${to}`;
    if (!edges.has(key)) {
      edges.set(key, { from, to, mark: "arrow", labels: [], role: row.to < 0 ? "free" : undefined });
    }
    edges.get(key)!.labels!.push(`${shorten(row.inputs)}/${shorten(row.outputs)}`);
  }
  for (const edge of edges.values()) edge.labels &&= firstLines(edge.labels, MOST_ROWS);
  const ports = [machine.inputs, machine.outputs].map((names) => shorten(names.join(" ")));
  const legend = [{ text: `Edges: ${machine.anonymous ? "inputs / outputs" : ports.join(" / ")}` }];
  return { style: "states", nodes, edges: [...edges.values()], legend };
}
