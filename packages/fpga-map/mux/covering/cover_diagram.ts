import { MuxGraph } from "@logos-stream/decompose/unstable";
import type { Diagram } from "@logos-stream/mbd-core";
import { type CellNetlist, cellsBelow, type Goal, inputSignals, type Pins } from "../cell_netlist.ts";
import { matchOf, Selection } from "./selection.ts";

/** A pattern of the cell, and the multiplexers that it covers. */
interface Pattern {
  pins: Pins;
  covers: number[];
}

/** The patterns of Jacobi (1993, figure 6.12) that fit at a multiplexer. */
function patternsAt(graph: MuxGraph, root: number): Pattern[] {
  const [select, low, high] = graph.operands(root);
  const tops = [{ low, high, selects: [select, 0], covers: [root] }];
  // The OR input takes a second node that leads to the same place, or a select that is itself an OR.
  if (graph.isMux(low) && graph.high[low] === high) {
    tops.push({ low: graph.low[low], high, selects: [select, graph.select[low]], covers: [root, low] });
  }
  if (graph.isMux(select) && graph.high[select] === 1) {
    tops.push({ low, high, selects: [graph.select[select], graph.low[select]], covers: [root, select] });
  }
  const halves = (data: number): Pattern[] => {
    const wire = { pins: [data, data, 0], covers: [] };
    if (!graph.isMux(data)) return [wire];
    return [wire, { pins: [graph.low[data], graph.high[data], graph.select[data]], covers: [data] }];
  };
  return tops.flatMap(({ low, high, selects, covers }) =>
    halves(low).flatMap((a) =>
      halves(high).map((b) => ({
        pins: [...a.pins, ...b.pins, ...selects],
        covers: [...covers, ...a.covers, ...b.covers],
      }))
    )
  );
}

function select(graph: MuxGraph, goal: Goal): Selection {
  const selection = new Selection(graph.fanouts(), goal);
  for (const signal of graph.inUse()) {
    selection.offer(
      signal,
      patternsAt(graph, signal).map(({ pins }) => matchOf(pins)),
    );
  }
  selection.improve(graph.outputs);
  return selection;
}

/** Covers a diagram's multiplexers with cells (Jacobi, 1993, 6.3). */
export function coverMultiplexers(graph: MuxGraph, goal: Goal): CellNetlist {
  return select(graph, goal).toNetlist(inputSignals(graph.inputCount), graph.outputs);
}

/** Which cells cover a diagram. */
export interface DiagramCells {
  /** The number of cells. */
  count: number;
  /**
   * Per edge of the diagram, so once for each phase of a node, the cells that hold it, numbered from 0. A node
   * may be copied into several; the one whose output it is comes first. Terminals, nodes that are merely an
   * input, and phases that no output reaches are in none.
   */
  cellsOfEdge: number[][];
}

/** Covers a diagram as it stands, with X read as 0 and no resubstitution, and tells where each node went. */
export function diagramCells(diagram: Diagram): DiagramCells {
  const graph = new MuxGraph(diagram), selection = select(graph, "area");
  const roots = cellsBelow(graph.outputs, (signal) => selection.pinsOf(signal));
  const cellsOfSignal = Array.from({ length: graph.size }, (): number[] => []);
  roots.forEach((root, cell) => {
    const chosen = String(selection.pinsOf(root));
    const { covers } = patternsAt(graph, root).find(({ pins }) => String(pins) === chosen)!;
    for (const signal of new Set(covers)) cellsOfSignal[signal].push(cell);
  });
  return {
    count: roots.length,
    cellsOfEdge: Array.from(graph.signalOfEdge, (signal) => cellsOfSignal[signal] ?? []),
  };
}
