import type { Budget } from "@logos-stream/mbd-core/unstable";
import type { CubeList } from "./cubes/cube_list.ts";
import { Space } from "./cubes/space.ts";
import { packCubes, unpackCubes } from "./cubes/text.ts";
import { type LoopOptions, minimizeCubes } from "./loop/loop.ts";

/** One output as cubes with a `0`, `1` or `-` per input. The lists mean what they do in a `Problem`. */
export interface SopProblem {
  on: readonly string[];
  dontCare?: readonly string[];
  off?: readonly string[];
}

/** {@linkcode minimizeCubes} for the function of one node. */
export function minimizeSop(
  { on, dontCare = [], off }: SopProblem,
  budget: Budget,
  options: Pick<LoopOptions, "patience" | "random"> = {},
): string[] {
  if (on.length === 0) return [];
  const space = new Space(on[0].length, 1);
  const pack = (cubes: readonly string[]): CubeList =>
    packCubes(space, cubes.map((inputs) => ({ inputs, outputs: "1" })));
  const problem = { on: pack(on), dontCare: pack(dontCare), off: off && pack(off) };
  return unpackCubes(minimizeCubes(problem, budget, options)).map((cube) => cube.inputs);
}
