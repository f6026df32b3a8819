import { lowestBit } from "@logos-stream/aig/unstable";
import type { CubeList } from "../cubes/cube_list.ts";

/** The places of the cubes, those that share the fewest parts with the others first. */
export function byCrowding(cubes: CubeList): number[] {
  const { data, words, length } = cubes, users = new Array<number>(32 * words).fill(0);
  const crowding = new Array<number>(length).fill(0);
  for (let at = 0; at < length * words; at++) {
    for (let bits = data[at]; bits !== 0; bits &= bits - 1) users[32 * (at % words) + lowestBit(bits)]++;
  }
  for (let k = 0; k < length; k++) {
    for (let w = 0; w < words; w++) {
      let bits = data[k * words + w];
      for (; bits !== 0; bits &= bits - 1) crowding[k] += users[32 * w + lowestBit(bits)];
    }
  }
  return cubes.places().sort((a, b) => crowding[a] - crowding[b]);
}

/** The places of the cubes, those with the fewest parts first. */
export function bySize(cubes: CubeList): number[] {
  const nothing = cubes.space.newCube(), sizes = cubes.places().map((k) => cubes.partsOutside(k, nothing));
  return cubes.places().sort((a, b) => sizes[a] - sizes[b]);
}
