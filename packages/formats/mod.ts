/**
 * Reads and writes designs in the file formats of logic synthesis, as streams or all at once.
 *
 * @module
 */
export type { Format } from "./format.ts";
export { barCells, mergeLibraries, parseLibrary } from "./library/read.ts";
export type { ParseOptions, StringifyOptions } from "./options.ts";
export { DesignParseStream, parseDesigns } from "./parse.ts";
export { parseSdc, type SdcOptions } from "./sdc/sdc.ts";
export { DesignStringifyStream, stringifyDesign } from "./stringify.ts";
