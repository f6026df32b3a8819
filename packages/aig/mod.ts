/**
 * And-inverter graphs.
 *
 * @module
 */
export { toAig } from "./to_aig.ts";
