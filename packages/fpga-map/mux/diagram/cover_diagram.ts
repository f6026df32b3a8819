import { MuxGraph } from "@logos-stream/decompose/unstable";
import type { Diagram } from "@logos-stream/mbd-core";
import type { Netlist } from "@logos-stream/netlist/unstable";
import { buildCells, faninsOf, type Pins } from "../cell.ts";

/** The passes of the collapsing rules. Each follows a cell as far up the diagram as it goes, so few are needed. */
const MAX_PASSES = 20;

/** A pattern of the cell, and the multiplexers that it covers, its root first. */
interface Pattern {
  pins: Pins;
  covers: number[];
}

/** Those of the eight patterns of Jacobi (1993, figure 6.12) that fit at a multiplexer. */
function patternsAt(graph: MuxGraph, root: number): Pattern[] {
  const [select, low, high] = graph.operands(root);
  const tops = [{ low, high, selects: [select, 0], covers: [root] }];
  // The OR input takes a second node that leads to the same place.
  if (graph.isMux(low) && graph.high[low] === high) {
    tops.push({ low: graph.low[low], high, selects: [select, graph.select[low]], covers: [root, low] });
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

/** Cells over a diagram's multiplexers, by the method of Jacobi (1993, section 6.3). */
export class DiagramCover {
  readonly #graph: MuxGraph;
  /** The multiplexers in use, operands first. */
  readonly #order: number[];
  /** Per multiplexer that is the root of a cell, that cell. */
  readonly #cells: (Pattern | undefined)[];
  /** Per signal, the roots of the cells that read it. */
  readonly #readers: Set<number>[];
  readonly #outputs: Set<number>;

  /** Cuts the diagram into trees at the nodes with several fathers, and covers each by dynamic programming. */
  constructor(graph: MuxGraph) {
    this.#graph = graph;
    this.#order = graph.inUse();
    this.#cells = new Array(graph.size).fill(undefined);
    this.#readers = Array.from({ length: graph.size }, () => new Set());
    this.#outputs = new Set(graph.outputs);
    const best = this.#coverTrees();
    for (const node of this.#order.toReversed()) {
      if (this.#isNeeded(node)) this.#place(node, best[node]);
    }
  }

  /** Each cell's root with its pattern, fanins first. */
  get cells(): [number, Pattern][] {
    return this.#order.flatMap((node): [number, Pattern][] =>
      this.#cells[node] ? [[node, this.#cells[node]]] : []
    );
  }

  /** Applies the two collapsing rules while they apply. The first saves a cell, and the second makes room for that. */
  collapse(downwards = false): this {
    const order = this.#byLevel(downwards);
    const sweep = (rule: (node: number) => boolean): boolean =>
      order.filter((node) => this.#cells[node] && !this.#outputs.has(node) && rule(node)).length > 0;
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      if (!sweep((node) => this.#absorb(node)) && !sweep((node) => this.#absorb(node) || this.#lift(node))) {
        break;
      }
    }
    for (const node of this.#order.toReversed()) if (!this.#isNeeded(node)) this.#place(node, undefined);
    return this;
  }

  toNetlist(): Netlist {
    const { inputCount, outputs } = this.#graph;
    return buildCells(inputCount, this.cells.map(([root, { pins }]) => [root, pins]), outputs);
  }

  #byLevel(downwards: boolean): number[] {
    const { level } = this.#graph;
    return this.#order.toSorted((a, b) => downwards ? level[a] - level[b] : level[b] - level[a]);
  }

  /** Per multiplexer, the pattern with which its tree takes the fewest cells. */
  #coverTrees(): Pattern[] {
    const graph = this.#graph;
    const fathers = graph.fanouts();
    const best: Pattern[] = [];
    // Every cover of a tree has each edge that leaves it once, so a shared node's part in the cost decides nothing.
    const costs = new Float64Array(graph.size);
    for (const node of this.#order) {
      let least = Infinity;
      for (const pattern of patternsAt(graph, node)) {
        const { pins, covers } = pattern;
        const edges = covers.flatMap((covered) => graph.operands(covered));
        const isInTree = (inner: number): boolean =>
          !pins.includes(inner) && edges.filter((edge) => edge === inner).length === fathers[inner];
        if (!covers.slice(1).every(isInTree)) continue;
        const cost = edges.reduce((sum, edge) => covers.includes(edge) ? sum : sum + costs[edge], 1);
        if (cost > least + 1e-9) continue;
        least = cost;
        best[node] = pattern;
      }
      costs[node] = least / fathers[node];
    }
    return best;
  }

  /** Rule 1: a node loses its cell if all the cells that read it can absorb it. */
  #absorb(node: number): boolean {
    const patterns: Pattern[] = [];
    for (const reader of this.#readers[node]) {
      const pattern = this.#patternWithout(reader, node);
      if (!pattern) return false;
      patterns.push(pattern);
    }
    this.#exchange(node, patterns);
    return true;
  }

  /** Rule 2: if all but one can absorb a node that is alone in its cell, the cell goes to it and its father there. */
  #lift(node: number): boolean {
    if (this.#cells[node]!.covers.length > 1) return false;
    const patterns: Pattern[] = [];
    let full: number | undefined;
    for (const reader of this.#readers[node]) {
      const pattern = this.#patternWithout(reader, node);
      if (pattern) patterns.push(pattern);
      else if (full === undefined) full = reader;
      else return false;
    }
    for (const father of this.#cells[full!]!.covers.slice(1)) {
      if (this.#cells[father] || !this.#graph.operands(father).includes(node)) continue;
      const lower = this.#patternWithout(father, node);
      const upper = this.#patternWithout(full!, node, father);
      if (!lower || !upper) continue;
      this.#exchange(node, [...patterns, lower, upper]);
      return true;
    }
    return false;
  }

  /** The smallest pattern at `root` that reads only inputs and cells: `added` may be one, and `removed` is none. */
  #patternWithout(root: number, removed: number, added = -1): Pattern | undefined {
    const isThere = (signal: number): boolean =>
      signal === added ||
      signal !== removed && (!this.#graph.isMux(signal) || this.#cells[signal] !== undefined);
    const fitting = patternsAt(this.#graph, root).filter(({ pins }) => pins.every(isThere));
    return fitting.sort((a, b) => a.covers.length - b.covers.length)[0];
  }

  #exchange(node: number, patterns: Pattern[]): void {
    for (const pattern of patterns) this.#place(pattern.covers[0], pattern);
    this.#place(node, undefined);
  }

  #place(root: number, pattern: Pattern | undefined): void {
    for (const fanin of faninsOf(this.#cells[root]?.pins ?? [])) this.#readers[fanin].delete(root);
    for (const fanin of faninsOf(pattern?.pins ?? [])) this.#readers[fanin].add(root);
    this.#cells[root] = pattern;
  }

  #isNeeded(node: number): boolean {
    return this.#outputs.has(node) || this.#readers[node].size > 0;
  }
}

/** The thesis leaves open in which order the rules visit the nodes. This is the better of upwards and downwards. */
export function coverDiagram(graph: MuxGraph): DiagramCover {
  const [upwards, downwards] = [false, true].map((downwards) => new DiagramCover(graph).collapse(downwards));
  return downwards.cells.length < upwards.cells.length ? downwards : upwards;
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
  const graph = new MuxGraph(diagram);
  const { cells } = coverDiagram(graph);
  const cellsOfSignal = Array.from({ length: graph.size }, (): number[] => []);
  cells.forEach(([, { covers }], cell) => {
    for (const signal of new Set(covers)) cellsOfSignal[signal].push(cell);
  });
  return {
    count: cells.length,
    cellsOfEdge: Array.from(graph.signalOfEdge, (signal) => cellsOfSignal[signal] ?? []),
  };
}
