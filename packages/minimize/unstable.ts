/**
 * Building blocks for the other packages. They may change in any release.
 *
 * @module
 */
export { compactDiagram, type CompactDiagramOptions } from "./compact/compact_diagram.ts";
export { type Covering, type CoveringOptions, solveCovering } from "./covering/solve.ts";
export { CubeList } from "./cubes/cube_list.ts";
export type { Problem } from "./cubes/problem.ts";
export { RowSets } from "./cubes/relations.ts";
export { hasPart, lower, type PackedCube, raise, Space } from "./cubes/space.ts";
export { packCubes, packInputs, unpackCubes } from "./cubes/text.ts";
export { type LoopOptions, minimizeCubes } from "./loop/loop.ts";
export { minimizeSop, type SopProblem } from "./minimize_sop.ts";
export { type CubeGraph, Isop } from "./diagram/isop.ts";
export { type Interval, intervalOf, isopRows, type IsopRowsOptions, type Rows } from "./diagram/isop_rows.ts";
export { toCover, type ToCoverOptions } from "./to_cover.ts";
