import type { Point, Size } from "../geometry.ts";
import type { Footprint } from "./symbols.ts";

/** A part's footprint, with its inputs in their final places, and its top left corner. */
export interface Placement extends Footprint, Point {
  /** Whether there is room for the part's product above its output wire. */
  showsProduct?: boolean;
}

export interface SchematicLayout extends Size {
  parts: Placement[];
  /** Per part and input pin, the corners of the wire from the net's driver. */
  wires: Point[][][];
}
