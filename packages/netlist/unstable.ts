/**
 * Mapped netlists: as plain data, under change with their timing and proofs, and in parts. For the mappers; all this
 * may change in any release.
 *
 * @module
 */
export * from "./builder.ts";
export * from "./editor.ts";
export * from "./gate.ts";
export * from "./graph.ts";
export * from "./grouping.ts";
export * from "./heap.ts";
export * from "./narrow_cones.ts";
export * from "./netlist.ts";
export * from "./parts.ts";
export * from "./simulation/rows.ts";
export * from "./simulation/signatures.ts";
export * from "./timer.ts";
export * from "./timing.ts";
export * from "./window.ts";
