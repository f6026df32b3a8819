import type { CubeList } from "./cube_list.ts";

/** An incompletely specified function, as packed cubes of one space. */
export interface Problem {
  /** The points to cover, unless they are also in `dontCare`. */
  on: CubeList;
  /** Points that may be covered or not. */
  dontCare: CubeList;
  /**
   * The points that must not be covered, apart from `on` and `dontCare`. If it is given, a point in none of
   * the three lists is a don't care; if not, every such point is OFF.
   */
  off?: CubeList;
}
