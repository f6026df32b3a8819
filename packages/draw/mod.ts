/**
 * Pictures of diagrams, schematics, state machines and Karnaugh maps, as SVG, HTML or DOT.
 *
 * @module
 */
export { draw } from "./draw.ts";
export type { DrawOptions, PictureFormat, View } from "./options.ts";
