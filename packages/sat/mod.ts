/**
 * An incremental SAT solver that is small, synchronous and stoppable.
 *
 * @module
 */
export { literal, type SolveOptions, Solver, type SolveStatus } from "./solver.ts";
