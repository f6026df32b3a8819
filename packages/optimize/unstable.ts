/**
 * Building blocks for the mappers. They may change in any release.
 *
 * @module
 */
export { addForm, factoredAig } from "./algebraic/factored_aig.ts";
export { balance } from "./passes/balance.ts";
export { choicesOf, provenClasses, structuralChoices } from "./passes/choices.ts";
export {
  aigSnapshots,
  mergeEqualNodes,
  optimizeAig,
  type OptimizeAigOptions,
} from "./passes/optimize_aig.ts";
export { annealAig, type AnnealOptions } from "./anneal/anneal.ts";
export { type Start, startingAig, type StartOptions, startsFor } from "./starts/starting_aig.ts";
export { attempt as attemptOptimizing, optimizeRounds, type Rounds } from "./optimize.ts";
