import type { Circuit, RunOptions, StateCode } from "@logos-stream/mbd-core";

/** A kind of picture. */
export type View = "auto" | "diagram" | "network" | "gates" | "luts" | "karnaugh" | "levels";

/** The file format of a picture. */
export type PictureFormat = "svg" | "html" | "dot";

/** Options for {@linkcode draw}. Those of {@linkcode RunOptions} apply where a diagram has to be built. */
export interface DrawOptions extends RunOptions {
  /**
   * SVG, a page that holds the SVG, or a graph for Graphviz.
   *
   * @default {"svg"}
   */
  format?: PictureFormat;
  /**
   * `auto` draws a design as what it is, and a cover as its gates and its Karnaugh maps. `network` is a schematic:
   * that of `gates`, or of `luts` if the nodes look like LUTs.
   *
   * @default {"auto"}
   */
  view?: View;
  /** The name of the only output to draw. */
  cone?: string;
  /** Per node of a diagram, the cells that cover it, numbered from 0. Each cell gets a colour. */
  cells?: number[][];
  /** Per state of a machine, the states that it replaces. */
  merged?: string[][];
  /** The codes of a machine's states. */
  codes?: StateCode[];
  /** A circuit with the same ports, whose don't cares are marked in Karnaugh maps. */
  spec?: Circuit;
  /**
   * The width over the height that a grid of Karnaugh maps should come near.
   *
   * @default {1.5}
   */
  aspect?: number;
  /** Whether a schematic marks its slowest path. By default one of LUTs or cells does. */
  criticalPath?: boolean;
}

/** With `isLive`, a picture is for a page that shows values in it and writes its equations itself. */
export type PictureOptions = DrawOptions & { isLive?: boolean };
