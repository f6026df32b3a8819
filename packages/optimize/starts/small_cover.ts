import { type Cover, type Diagram, LimitError, not } from "@logos-stream/mbd-core";
import { Manager, portsOf, type Run } from "@logos-stream/mbd-core/unstable";
import { intervalOf, Isop, isopRows } from "@logos-stream/minimize/unstable";

/** A cover with more cubes than this for each node of the diagram is a poor start. */
const CUBES_PER_NODE = 3;
/** Work on the diagram, per node. An ISOP can take very long to show that it is too large. */
const WORK_PER_NODE = 500;
/** Added to the number of nodes, so that a small diagram always gets its cover. */
const SPARE_NODES = 100;

/** A diagram's irredundant cover, with each output in its shorter phase, if that is small and quick to find. */
export function smallCover(diagram: Diagram, run: Run): Cover | undefined {
  const size = diagram.nodes.length / 3 + diagram.roots.length + SPARE_NODES,
    maxCubes = CUBES_PER_NODE * size;
  const manager = new Manager(diagram.order, {
    maxNodes: run.maxNodes,
    budget: run.budget(WORK_PER_NODE * size),
  });
  try {
    const isop = new Isop(manager), inverted: boolean[] = [];
    const intervals = manager.load(diagram).map((root) => {
      const on = intervalOf(manager, root), off = intervalOf(manager, not(root));
      const cubes = isop.cover(on.lower, on.upper, maxCubes)?.count ?? maxCubes + 1;
      inverted.push(cubes > 1 && isop.cover(off.lower, off.upper, cubes - 1) !== undefined);
      return inverted.at(-1) ? off : on;
    });
    const rows = isopRows(manager, intervals, { maxCubes });
    return rows && { kind: "cover", ...portsOf(diagram), cubes: [...rows], rest: "off", inverted };
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
