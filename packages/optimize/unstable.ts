/**
 * Building blocks for the mappers. They may change in any release.
 *
 * @module
 */
export { addForm, factoredAig } from "./algebraic/factored_aig.ts";
