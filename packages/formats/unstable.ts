/**
 * What the apps need besides the public interface. It may change in any release.
 *
 * @module
 */
export { encodeGates } from "./aiger/write.ts";
export { defaultFormat, formatOfPath, FORMATS } from "./format.ts";
export { parameterKey } from "./netlist/constants.ts";
export { designChunks, plaChunks } from "./stringify.ts";
