import { type Circuit, type Cube, not } from "@logos-stream/mbd-core";
import { Manager, type Run } from "@logos-stream/mbd-core/unstable";
import { buildDiagram } from "@logos-stream/ordering";
import { tooManyCubes } from "./isop.ts";
import {
  type Interval,
  intervalOf,
  isopGraphs,
  isopRows,
  type IsopRowsOptions,
  type Rows,
} from "./isop_rows.ts";

/** The work that finding covers in a diagram may take: a minute or so. Most run out of nodes long before. */
const DIAGRAM_WORK = 600_000_000;

/** A circuit's outputs in a manager of their own, from which covers are drawn. */
export class Functions {
  readonly manager: Manager;
  /** One kept edge per output, with X for its don't cares. */
  readonly roots: number[];

  /** Builds the diagram, unless the circuit is one. The outputs flagged in `inverted` are complemented. */
  constructor(circuit: Circuit, run: Run, inverted: readonly boolean[] = []) {
    const diagram = buildDiagram(circuit, run.options);
    this.manager = new Manager(diagram.order, { maxNodes: run.maxNodes, budget: run.budget(DIAGRAM_WORK) });
    this.roots = this.manager.load(diagram).map((root, k) =>
      this.manager.keep(inverted[k] ? not(root) : root)
    );
  }

  /** A cover of the ON-sets that is free to use the don't cares. */
  cover(options: IsopRowsOptions): Rows {
    return this.#rows(this.roots.map((root) => intervalOf(this.manager, root)), options);
  }

  /** A cover of the ON-sets and of nothing else. */
  onRows(maxCubes: number): Cube[] {
    return [...this.#rows(this.#exactly((root) => this.manager.onSet(root)), { maxCubes })];
  }

  /** A cover of the don't cares. */
  dontCareRows(maxCubes: number): Cube[] {
    return [...this.#rows(this.#exactly((root) => this.manager.dontCareSet(root)), { maxCubes, mark: "-" })];
  }

  /** The outputs whose complement has the shorter cover. */
  smallerInverted(maxCubes: number): number[] {
    const intervals = this.roots.flatMap((root) => [root, not(root)].map((f) => intervalOf(this.manager, f)));
    const counts = Array.from(
      isopGraphs(this.manager, intervals, maxCubes),
      (graph) => graph?.count ?? Infinity,
    );
    return this.roots.flatMap((_, output) => counts[2 * output + 1] < counts[2 * output] ? [output] : []);
  }

  #exactly(select: (root: number) => number): Interval[] {
    return this.roots.map((root) => {
      const points = this.manager.keep(select(root));
      return { lower: points, upper: points };
    });
  }

  #rows(intervals: Interval[], options: IsopRowsOptions): Rows {
    const rows = isopRows(this.manager, intervals, options);
    if (!rows) throw tooManyCubes(options.maxCubes);
    return rows;
  }
}
