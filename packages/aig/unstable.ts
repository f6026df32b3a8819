/**
 * And-inverter graphs, cuts, truth tables and simulation, for the other packages. They may change in any
 * release.
 *
 * @module
 */
export * from "./aig.ts";
export * from "./aig_solver.ts";
export * from "./choices.ts";
export * from "./cuts/mod.ts";
export * from "./network.ts";
export * from "./simulation.ts";
export * from "./structure.ts";
export * from "./sweep.ts";
export * from "./truth/mod.ts";
