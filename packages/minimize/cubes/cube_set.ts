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

  /** The cubes of a list as a set. */
  static of(list: CubeList): CubeSet {
    const set = new CubeSet(list.space);
    const cube = list.space.newCube();
    for (let k = 0; k < list.length; k++) set.add(list.read(k, cube));
    return set;
  }

  /** Whether a cube is a member. */
  has(cube: PackedCube): boolean {
    return this.#places.has(this.#keyOf(cube));
  }

  /** Adds a cube unless it is a member, and returns its place. */
  add(cube: PackedCube): number {
    const key = this.#keyOf(cube);
    const place = this.#places.get(key);
    if (place !== undefined) return place;
    this.#places.set(key, this.cubes.length);
    this.cubes.push(cube);
    return this.cubes.length - 1;
  }

  /** The key under which a cube is, or would be, a member. */
  #keyOf(cube: PackedCube): number {
    let hash = 0;
    for (let w = 0; w < cube.length; w++) hash = Math.imul(hash ^ hash >>> 15 ^ cube[w], 0x2c1b3c6d);
    for (let key = hash >> 2;; key++) {
      const place = this.#places.get(key);
      if (place === undefined || this.cubes.equals(place, cube)) return key;
    }
  }
}
