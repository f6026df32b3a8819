import { CubeList } from "./cube_list.ts";
import type { PackedCube, Space } from "./space.ts";

/** Distinct cubes, in the order in which they first came. */
export class CubeSet {
  /** The members. */
  readonly cubes: CubeList;
  /** From a hash to a member's place. A collision moves on to the next key. */
  readonly #places = new Map<number, number>();

  /** An empty set. */
  constructor(space: Space) {
    this.cubes = new CubeList(space);
  }

  /** Adds a cube unless it is a member, and returns its place. */
  add(cube: PackedCube): number {
    const { cubes } = this;
    let hash = 0;
    for (let w = 0; w < cube.length; w++) hash = Math.imul(hash ^ hash >>> 15 ^ cube[w], 0x2c1b3c6d);
    for (let key = hash >> 2;; key++) {
      const place = this.#places.get(key);
      if (place === undefined) {
        this.#places.set(key, cubes.length);
        cubes.push(cube);
        return cubes.length - 1;
      }
      if (cubes.equals(place, cube)) return place;
    }
  }

  /** Adds every cube of a list. */
  addAll(list: CubeList): void {
    const cube = list.space.newCube();
    for (let k = 0; k < list.length; k++) this.add(list.read(k, cube));
  }
}
