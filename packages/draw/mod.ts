/**
 * Pictures of diagrams, networks, state machines and Karnaugh maps, as SVG, HTML or DOT.
 *
 * @module
 */
export { draw, type DrawOptions, type PictureFormat, type View } from "./draw.ts";
