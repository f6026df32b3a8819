import { diagramWithin } from "@logos-stream/decompose/unstable";
import { mapGraphStart, type Tactics, type Target } from "@logos-stream/mapping/unstable";
import { type Start, startsFor } from "@logos-stream/optimize/unstable";
import { CELL_COSTS, networkToCells, PINS } from "./cell.ts";
import { mapDiagram } from "./diagram/map_diagram.ts";
import { MuxMatcher } from "./matcher.ts";
import { MuxMoves } from "./moves/moves.ts";

/** A larger diagram hardly ever gives fewer cells than a graph of the same circuit. */
const MAX_DIAGRAM_NODES = 2000;
/** A move on a cell takes longer than one on a look-up table, and small netlists keep gaining for long. */
const WORK_SCALE = { fast: 2, normal: 13, high: 12 };
/** A larger netlist gets no more work than one with this many cells, down to the work of a look-up table for each. */
const FULL_WORK_CELLS = { fast: 1000, normal: 100, high: 100 };

const TACTICS: Tactics = {
  steps: { fast: ["anneal"], normal: ["anneal"], high: ["anneal"] },
  temperatures: [0.2, 0.1],
  workScale: (cells, effort) =>
    Math.max(1, WORK_SCALE[effort] * Math.min(1, FULL_WORK_CELLS[effort] / cells)),
  starts(circuit, effort) {
    const graphs = startsFor(circuit, effort);
    return [...effort === "fast" ? ["given"] : graphs, ...graphs.length > 1 ? ["diagram"] : []];
  },
  start(name, circuit, constraints, run) {
    if (name !== "diagram") return mapGraphStart(circuit, name as Start, MUX_TARGET, constraints, run);
    const diagram = diagramWithin(circuit, MAX_DIAGRAM_NODES, run);
    return diagram && mapDiagram(diagram, run);
  },
  adopt: networkToCells,
};

/** The module of the Actel ACT 1. */
export const MUX_TARGET: Target = {
  ...CELL_COSTS,
  maxFanins: PINS,
  unitArea: 1,
  unitDelay: 1,
  spareRows: MuxMoves.SPARE_ROWS,
  matcher: new MuxMatcher(),
  tactics: TACTICS,
  moves: (editor, energy) => new MuxMoves(editor, energy),
};
