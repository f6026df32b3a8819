import { LimitError } from "@logos-stream/mbd-core";
import type { Budget } from "@logos-stream/mbd-core/unstable";
import { CubeList } from "../cubes/cube_list.ts";
import type { Problem } from "../cubes/problem.ts";
import { lower, partsOf, raise, Space } from "../cubes/space.ts";
import { EVERYTHING, LEAF, NOTHING, PrimeGraph } from "./prime_graph.ts";

/** The graph recurses on its levels, and the call stack has room for this many. */
const MAX_LEVELS = 1000;

/**
 * The binary inputs in an order that keeps the diagram of a list small: next is always the input that most
 * cubes test, where a cube counts for more the nearer it is to being decided.
 */
function inputOrder(cubes: CubeList, budget: Budget): number[] {
  const { space } = cubes, cube = space.newCube(), scores = new Float64Array(space.binaryInputs);
  const users: number[][] = Array.from(scores, () => []), order: number[] = [];
  const literals = cubes.places().map((k) =>
    partsOf(space.full, cubes.read(k, cube)).map((part) => part >> 1).filter((input) => input < scores.length)
  );
  const undecided = literals.map((inputs) => inputs.length);
  literals.forEach((inputs, k) => {
    for (const input of inputs) {
      users[input].push(k);
      scores[input] += 1 / inputs.length;
    }
  });
  while (order.length < scores.length) {
    const next = scores.reduce((best, score, input) => score > scores[best] ? input : best, 0);
    order.push(next);
    scores[next] = -Infinity;
    for (const k of users[next]) {
      if (--undecided[k] === 0 || !budget.spend(literals[k].length)) continue;
      for (const input of literals[k]) scores[input] += 1 / undecided[k] - 1 / (undecided[k] + 1);
    }
  }
  return order;
}

/** Combines the items as a balanced tree, so that few of the partial results are large. */
function fold(items: number[], neutral: number, combine: (f: number, g: number) => number): number {
  for (let next = 0; next + 1 < items.length; next += 2) items.push(combine(items[next], items[next + 1]));
  return items.at(-1) ?? neutral;
}

/**
 * Finds the primes of a problem in a {@linkcode PrimeGraph}. Each value of a multiple-valued input is a
 * variable of its own there, which is 1 if a cube excludes the value.
 */
class PrimeFinder {
  readonly #graph: PrimeGraph;
  /** The OFF-set if there is one; otherwise everything else. */
  readonly #bounds: CubeList;
  readonly #listsOff: boolean;
  /** Per level, the part that a cube excludes if it has the literal 1 there. */
  readonly #parts: number[];

  constructor({ dontCare, off }: Problem, cover: CubeList, budget: Budget) {
    const { space } = cover;
    this.#graph = new PrimeGraph(new Space(0, space.outputs), budget);
    this.#bounds = off ?? CubeList.concat(cover, dontCare);
    this.#listsOff = off !== undefined;
    const values = partsOf(space.full.slice().fill(0, 0, space.binaryWords).fill(0, space.outputWord));
    this.#parts = values.concat(inputOrder(this.#bounds, budget).map((input) => 2 * input));
  }

  find(maxPrimes: number): CubeList | undefined {
    const bounds = this.#bounds, primes = this.#graph.primes(this.#allowed(bounds.places(), 0));
    return this.#graph.count(primes) > maxPrimes ? undefined : this.#list(primes);
  }

  /** The outputs that may be 1, by the cubes at `places`, for all values left from `variable` on. */
  #allowed(places: number[], variable: number): number {
    const graph = this.#graph, bounds = this.#bounds, { space } = bounds;
    if (variable === space.sizes.length - 1) {
      const cubes = places.map((k) => this.#function(k));
      if (this.#listsOff) return fold(cubes, EVERYTHING, (f, g) => graph.and(f, g));
      return fold(cubes, NOTHING, (f, g) => graph.or(f, g));
    }
    const conditions = Array.from({ length: space.sizes[variable] }, (_, value) => {
      const part = space.valuePart(variable, value);
      const allowed = this.#allowed(places.filter((k) => bounds.hasPart(k, part)), variable + 1);
      return graph.choose(this.#parts.indexOf(part), allowed, EVERYTHING);
    });
    return fold(conditions, EVERYTHING, (f, g) => graph.and(f, g));
  }

  /** What cube `k` allows or leaves allowed, as a function of the binary inputs. */
  #function(k: number): number {
    const graph = this.#graph, bounds = this.#bounds, { space } = bounds, parts = this.#parts;
    const outputs = bounds.data.slice(k * space.words + space.outputWord, (k + 1) * space.words);
    if (this.#listsOff) outputs.forEach((word, w) => outputs[w] = space.full[space.outputWord + w] & ~word);
    const outside = this.#listsOff ? EVERYTHING : NOTHING;
    let f = graph.leaf(outputs);
    for (let level = parts.length - 1; level >= parts.length - space.binaryInputs; level--) {
      if (!bounds.hasPart(k, parts[level])) f = graph.choose(level, outside, f);
      else if (!bounds.hasPart(k, parts[level] + 1)) f = graph.choose(level, f, outside);
    }
    return f;
  }

  #list(set: number): CubeList {
    const graph = this.#graph,
      { space } = this.#bounds,
      list = new CubeList(space),
      cube = space.full.slice();
    const visit = (node: number): void => {
      for (; graph.level(node) !== LEAF; node = graph.branch(node, 2)) {
        for (let value = 0; value < 2; value++) {
          if (graph.branch(node, value) === NOTHING) continue;
          const excluded = this.#parts[graph.level(node)] + 1 - value;
          lower(cube, excluded);
          visit(graph.branch(node, value));
          raise(cube, excluded);
        }
      }
      if (node === NOTHING) return;
      cube.set(graph.outputs(node), space.outputWord);
      list.push(cube);
    };
    visit(set);
    // A cube that excludes every value of an input is prime in the graph, but holds no point.
    return space.sizes.length > 1 ? list.withoutEmpty() : list;
  }
}

/**
 * All primes of a problem, of which `cover` is any cover; nothing if the budget ends or they are more than
 * `maxPrimes`. They are counted before any is listed.
 */
export function allPrimes(
  problem: Problem,
  cover: CubeList,
  maxPrimes: number,
  budget: Budget,
): CubeList | undefined {
  const { binaryInputs, sizes } = cover.space;
  if (sizes.slice(0, -1).reduce((sum, size) => sum + size, binaryInputs) > MAX_LEVELS) return undefined;
  try {
    return new PrimeFinder(problem, cover, budget).find(maxPrimes);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
