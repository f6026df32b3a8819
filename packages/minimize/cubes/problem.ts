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

/** The problem of one output alone, in which all the others are 0. */
export function problemOfOutput({ on, dontCare, off }: Problem, output: number): Problem {
  const { space } = on, region = space.outputCube([output]), blocked = off?.within(region);
  if (space.outputs > 1) blocked?.push(space.otherOutputs(region));
  return { on: on.within(region), dontCare: dontCare.within(region), off: blocked };
}
