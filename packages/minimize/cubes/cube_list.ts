import { popCount } from "@logos-stream/aig/unstable";
import { emptyPairs } from "./bits.ts";
import { CubeIndex } from "./cube_index.ts";
import type { PackedCube, Space } from "./space.ts";

/** A list gets an index once it has this many cubes and has been searched this often since it last grew. */
const INDEXED_CUBES = 48, INDEXED_SEARCHES = 6;

/** A growing list of cubes, end to end in one array. */
export class CubeList {
  /** The variables. */
  readonly space: Space;
  /** The words of each cube. */
  readonly words: number;
  /** Cube `k` starts at `k * words`. Adding a cube may replace the array. Only the list writes to it. */
  data: Int32Array;
  /** The number of cubes. It may be lowered to drop the last ones. */
  length = 0;
  #index: CubeIndex | undefined = undefined;
  /** The searches since the length last changed, and that length. */
  #searches = 0;
  #searchedLength = 0;

  /** An empty list with room for `capacity` cubes. */
  constructor(space: Space, capacity = 8) {
    this.space = space;
    this.words = space.words;
    this.data = new Int32Array(capacity * space.words);
  }

  /** The cubes of all the lists, in a new one. */
  static concat(first: CubeList, ...others: CubeList[]): CubeList {
    const all = new CubeList(first.space, others.reduce((sum, list) => sum + list.length, first.length));
    for (const list of [first, ...others]) for (let k = 0; k < list.length; k++) all.pushFrom(list, k);
    return all;
  }

  /** Appends the cube that starts at `at` in `source`. */
  push(source: Int32Array, at = 0): void {
    const { words } = this, end = this.length++ * words;
    this.#searchedLength = -1;
    if (end + words > this.data.length) {
      const larger = new Int32Array(2 * (end + words));
      larger.set(this.data);
      this.data = larger;
    }
    for (let w = 0; w < words; w++) this.data[end + w] = source[at + w];
  }

  /** Appends cube `k` of another list. */
  pushFrom(list: CubeList, k: number): void {
    this.push(list.data, k * this.words);
  }

  /** Copies cube `k` into `cube`, and returns that. */
  read(k: number, cube: PackedCube): PackedCube {
    for (let w = 0, at = k * this.words; w < this.words; w++) cube[w] = this.data[at + w];
    return cube;
  }

  /** Replaces cube `k`. */
  write(k: number, cube: PackedCube): void {
    const index = this.#searchedLength === this.length ? this.#index : undefined;
    if (index?.has(k)) index.toggle(k, this.data);
    for (let w = 0, at = k * this.words; w < this.words; w++) this.data[at + w] = cube[w];
    if (index && this.meets(k, this.space.full)) index.toggle(k, this.data);
    if (!index) this.#index = undefined;
  }

  /** Makes cube `k` empty, so that it meets nothing while the others keep their places. */
  erase(k: number): void {
    this.write(k, this.space.empty);
  }

  /** The cubes at the given places, in a new list. */
  pick(places: readonly number[]): CubeList {
    const picked = new CubeList(this.space, places.length);
    for (const k of places) picked.pushFrom(this, k);
    return picked;
  }

  /** The numbers from 0 to `length - 1`. */
  places(): number[] {
    const places: number[] = [];
    for (let k = 0; k < this.length; k++) places.push(k);
    return places;
  }

  /** The cubes that hold a point, in a new list. */
  withoutEmpty(): CubeList {
    return this.pick(this.places().filter((k) => this.meets(k, this.space.full)));
  }

  /** What the cubes share with `region`, in a new list. */
  within(region: PackedCube): CubeList {
    const inside = new CubeList(this.space), cube = this.space.newCube();
    for (const k of this.meeting(region)) inside.push(this.intersection(k, region, cube));
    return inside;
  }

  /** Whether cube `k` admits a part. */
  hasPart(k: number, part: number): boolean {
    return (this.data[k * this.words + (part >> 5)] >>> part & 1) !== 0;
  }

  /** Whether cube `k` and `cube` share a point. */
  meets(k: number, cube: PackedCube): boolean {
    const { data, words } = this, { binaryWords, starts } = this.space, at = k * words;
    let w = 0;
    for (; w < binaryWords; w++) if (emptyPairs(data[at + w] & cube[w]) !== 0) return false;
    for (let next = 1; w < words; next++) {
      let shared = 0;
      for (const end = starts[next]; w < end; w++) shared |= data[at + w] & cube[w];
      if (shared === 0) return false;
    }
    return true;
  }

  /** In how many variables cube `k` and `cube` share no value; any number above 1 may stand for more. */
  distance(k: number, cube: PackedCube): number {
    const { data, words } = this, { binaryWords, starts } = this.space, at = k * words;
    let w = 0, distance = 0;
    for (; w < binaryWords; w++) {
      const apart = emptyPairs(data[at + w] & cube[w]);
      if (apart !== 0 && ((apart & apart - 1) !== 0 || ++distance > 1)) return 2;
    }
    for (let next = 1; w < words; next++) {
      let shared = 0;
      for (const end = starts[next]; w < end; w++) shared |= data[at + w] & cube[w];
      if (shared === 0) distance++;
    }
    return distance;
  }

  /** Adds to `parts` the values of cube `k` in each variable in which it shares none with `cube`, if any. */
  addConflicts(k: number, cube: PackedCube, parts: PackedCube): boolean {
    const { data, words } = this, { binaryWords, starts } = this.space, at = k * words;
    let found = false;
    for (let w = 0; w < binaryWords; w++) {
      const apart = emptyPairs(data[at + w] & cube[w]);
      found ||= apart !== 0;
      parts[w] |= data[at + w] & (apart | apart << 1);
    }
    for (let next = 1; next < starts.length; next++) {
      let shared = 0;
      for (let w = starts[next - 1]; w < starts[next]; w++) shared |= data[at + w] & cube[w];
      if (shared !== 0) continue;
      found = true;
      for (let w = starts[next - 1]; w < starts[next]; w++) parts[w] |= data[at + w];
    }
    return found;
  }

  /** Whether `cube` holds all of cube `k`. */
  isInside(k: number, cube: PackedCube): boolean {
    const { data, words } = this, at = k * words;
    for (let w = 0; w < words; w++) if ((data[at + w] & ~cube[w]) !== 0) return false;
    return true;
  }

  /** Whether cube `k` is `cube`. */
  equals(k: number, cube: PackedCube): boolean {
    for (let w = 0; w < this.words; w++) if (this.data[k * this.words + w] !== cube[w]) return false;
    return true;
  }

  /** How many parts of cube `k` are not in `cube`. */
  partsOutside(k: number, cube: PackedCube): number {
    let count = 0;
    for (let w = 0; w < this.words; w++) count += popCount(this.data[k * this.words + w] & ~cube[w]);
    return count;
  }

  /** Sets `result` to the smallest cube that holds cube `k` and `cube`, and returns it. */
  supercube(k: number, cube: PackedCube, result: PackedCube): PackedCube {
    for (let w = 0; w < this.words; w++) result[w] = this.data[k * this.words + w] | cube[w];
    return result;
  }

  /** Sets `result` to what cube `k` and `cube` share, and returns it. */
  intersection(k: number, cube: PackedCube, result: PackedCube): PackedCube {
    for (let w = 0; w < this.words; w++) result[w] = this.data[k * this.words + w] & cube[w];
    return result;
  }

  /** About the work of one call of {@linkcode meeting} or {@linkcode near}, beside that of the cubes found. */
  get searchWork(): number {
    return Math.min(this.length, INDEXED_CUBES + (this.length >> 3));
  }

  /** Lowers some outputs of `open` that no cube has at the binary inputs of `point`, if that is quick to see. */
  closeOutputs(point: PackedCube, open: PackedCube): void {
    this.#indexForSearch()?.closeOutputs(point, open);
  }

  /**
   * The places of the cubes that are apart from `cube`, which holds a point, in at most one variable. Those that
   * have no part of `open` in that variable may be left out.
   */
  near(cube: PackedCube, open?: PackedCube): number[] {
    const index = this.#indexForSearch();
    if (index) return index.near(cube, open);
    const found: number[] = [];
    for (let k = 0; k < this.length; k++) if (this.distance(k, cube) <= 1) found.push(k);
    return found;
  }

  /** The places of the cubes that share a point with `cube`, which holds one. */
  meeting(cube: PackedCube): number[] {
    const index = this.#indexForSearch();
    if (index) return index.meeting(cube);
    const { data, words, length } = this, found: number[] = [];
    // Most cubes fail on the first word, so that test stands outside the call.
    const first = cube[0], mask = this.space.binaryWords > 0 ? -1 : 0;
    for (let k = 0; k < length; k++) {
      if ((emptyPairs(data[k * words] & first) & mask) === 0 && this.meets(k, cube)) found.push(k);
    }
    return found;
  }

  /** The transistors of all the rows. */
  transistors(): number {
    const cube = this.space.newCube();
    let count = 0;
    for (let k = 0; k < this.length; k++) count += this.space.transistors(this.read(k, cube));
    return count;
  }

  /** Whether this list has fewer cubes than the other, or as many and fewer transistors. */
  isSmallerThan(other: CubeList): boolean {
    return (this.length - other.length || this.transistors() - other.transistors()) < 0;
  }

  #indexForSearch(): CubeIndex | undefined {
    const { length, space } = this;
    if (length < INDEXED_CUBES) return undefined;
    if (this.#searchedLength !== length) {
      this.#searchedLength = length;
      this.#searches = 0;
      this.#index = undefined;
    }
    if (!this.#index && this.#searches++ >= INDEXED_SEARCHES) {
      const index = this.#index = new CubeIndex(space, length);
      for (let k = 0; k < length; k++) if (this.meets(k, space.full)) index.toggle(k, this.data);
    }
    return this.#index;
  }
}
