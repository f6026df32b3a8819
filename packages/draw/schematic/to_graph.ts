import type { Graph, GraphEdge, GraphNode } from "../graph/graph.ts";
import { shorten } from "../text.ts";
import { isGate, netDrivers, type Part } from "./parts.ts";

const MUX_PINS = ["0", "1", "select"];

/** Graphviz has no symbols for gates, so a gate is a box that names its operation. */
function nodeOf({ kind, name, type, outputs }: Part): GraphNode {
  if (kind === "input" || kind === "output") {
    return { shape: "box", label: name!, role: "port", rank: kind === "input" ? "source" : "sink" };
  }
  const inverts = outputs[0]?.inverted;
  const operation = kind === "buffer" && inverts ? "not" : (inverts ? "not " : "") + kind;
  const isSymbol = isGate(kind) || kind === "mux" || kind === "register";
  const [label = "", ...notes] = [isSymbol && operation.toUpperCase(), name, type].flatMap((line) =>
    line ? [shorten(line)] : []
  );
  return { shape: "box", label, notes };
}

/** A schematic as a graph for DOT. */
export function schematicGraph(parts: readonly Part[]): Graph {
  const drivers = netDrivers(parts);
  const edges = parts.flatMap(({ kind, inputs }, to) =>
    inputs.map(({ net, name, inverted, isClock }, pin): GraphEdge => ({
      from: drivers.get(net)!,
      to,
      mark: inverted ? "bubble" : undefined,
      pin: kind === "mux" ? MUX_PINS[pin] : isClock ? "clock" : name && shorten(name),
    }))
  );
  return { style: "schematic", nodes: parts.map(nodeOf), edges };
}
