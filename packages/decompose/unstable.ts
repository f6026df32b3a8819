/**
 * Building blocks for the other packages. They may change in any release.
 *
 * @module
 */
export * from "./algebra/divide.ts";
export * from "./algebra/form.ts";
export { type Kernel, kernels, levelZeroKernel, repeatedLiterals } from "./algebra/kernels.ts";
export { factoredLiterals, factorSop, factorSum } from "./algebra/quick_factor.ts";
export * from "./algebra/sum.ts";
export { diagramWithin } from "./diagram_within.ts";
export type { BlockCost } from "./functional/block_network.ts";
export { type BlockOptions, decomposeIntoBlocks, gateCost, refineBlocks } from "./functional/search.ts";
export { attemptDecomposition } from "./attempts.ts";
export { decomposePortfolio } from "./decompose.ts";
export { isLongTable } from "./table_diagram.ts";
export { MuxGraph } from "./structural/mux_graph.ts";
export { resubstituteSubgraphs } from "./structural/resubstitute.ts";
