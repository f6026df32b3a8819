/**
 * What the studio needs besides the pictures. It may change in any release.
 *
 * @module
 */
export { drawLive, type LivePicture } from "./draw.ts";
export type { Schematic } from "./schematic/parts.ts";
export { recognise } from "./schematic/recognise.ts";
export { productSign, termKey } from "./text.ts";
export { DARK, LIGHT } from "./theme.ts";
export { valueTables } from "./values.ts";
export { MOST_VARIABLES } from "./views/karnaugh.ts";
export { signalNames } from "./names.ts";
