import {
  Aig,
  isop,
  mapLiteral,
  NEGATIVE_SHIFT,
  notTable,
  type PackedCube,
  popCount,
  PriorityCuts,
  pruneAig,
} from "@logos-stream/aig/unstable";

/** The function of a cut fits one word, and so makes a cheap key. */
const CUT_SIZE = 5, CUT_LIMIT = 6;
/** Ranks a level above any number of literals. */
const LEVEL_COST = 1000;

/** The shorter of the covers of a function and of its complement. */
interface Form {
  cubes: PackedCube[];
  flip: number;
  literals: number;
}

function formOf(word: number): Form {
  const table = Int32Array.of(word);
  const [on, off] = [table, notTable(table)].map((lower, flip): Form => {
    const cubes = isop(lower, lower, CUT_SIZE);
    return { cubes, flip, literals: cubes.reduce((sum, cube) => sum + popCount(cube), 0) };
  });
  return off.literals < on.literals ? off : on;
}

class Balancer {
  readonly #source: Aig;
  readonly #cuts: PriorityCuts;
  readonly #forms = new Map<number, Form>();
  readonly #aig: Aig;
  /** Per node of the new graph. */
  readonly #levels: number[];
  readonly #images: Int32Array;
  /** Per leaf of the cut being ranked, 2 to the power of its level less that of the latest leaf. */
  readonly #weights = new Float64Array(CUT_SIZE);

  constructor(source: Aig) {
    this.#source = source;
    this.#cuts = new PriorityCuts(source, { cutSize: CUT_SIZE, cutLimit: CUT_LIMIT, ranksByFunction: true });
    this.#aig = new Aig(source.inputCount, source.andCount);
    this.#levels = new Array(this.#aig.size).fill(0);
    this.#images = new Int32Array(source.size);
    this.#images.set(this.#aig.inputs(), 1);
  }

  run(): Aig {
    const source = this.#source, rank = (cut: number): number => this.#rank(cut);
    for (let node = source.firstAnd; node < source.size; node++) {
      this.#cuts.update(node, rank);
      this.#images[node] = this.#build(this.#cuts.cut(node, 0));
    }
    return pruneAig(this.#aig, source.outputs.map((output) => mapLiteral(this.#images, output)));
  }

  #formOf(cut: number): Form {
    const word = this.#cuts.tableWord(cut);
    let form = this.#forms.get(word);
    if (!form) this.#forms.set(word, form = formOf(word));
    return form;
  }

  #levelOf(cut: number, k: number): number {
    return this.#levels[this.#images[this.#cuts.leaf(cut, k)] >> 1];
  }

  /** The shallowest tree over levels `l` has the level `ceil(log2(sum(2 ** l)))`, by Kraft's inequality. */
  #rank(cut: number): number {
    const size = this.#cuts.size(cut), { cubes, literals } = this.#formOf(cut), weights = this.#weights;
    let latest = 0, sum = 0;
    for (let k = 0; k < size; k++) latest = Math.max(latest, this.#levelOf(cut, k));
    for (let k = 0; k < size; k++) weights[k] = 1 / (1 << Math.min(30, latest - this.#levelOf(cut, k)));
    for (const cube of cubes) {
      let product = 0;
      for (let k = 0; k < size; k++) if ((cube | cube >> NEGATIVE_SHIFT) >> k & 1) product += weights[k];
      sum += powerOfTwoAbove(product);
    }
    return LEVEL_COST * (latest + 31 - Math.clz32(powerOfTwoAbove(sum))) + literals;
  }

  #build(cut: number): number {
    const { cubes, flip } = this.#formOf(cut),
      leaves = this.#cuts.leaves(cut).map((leaf) => this.#images[leaf]);
    const products = cubes.map((cube) =>
      this.#conjoin(
        leaves.flatMap((leaf, k) => cube >> k & 1 ? leaf : cube >> NEGATIVE_SHIFT + k & 1 ? leaf ^ 1 : []),
      )
    );
    return this.#conjoin(products.map((product) => product ^ 1)) ^ 1 ^ flip;
  }

  /** Joins the two earliest operands until one is left. */
  #conjoin(operands: number[]): number {
    const aig = this.#aig, levels = this.#levels;
    while (operands.length > 1) {
      operands.sort((a, b) => levels[b >> 1] - levels[a >> 1] || b - a);
      const a = operands.pop()!, b = operands.pop()!;
      operands.push(aig.and(a, b));
      if (levels.length < aig.size) levels.push(1 + Math.max(levels[a >> 1], levels[b >> 1]));
    }
    return operands[0] ?? 1;
  }
}

function powerOfTwoAbove(value: number): number {
  let power = 1;
  while (power < value) power *= 2;
  while (value > 0 && power >= 2 * value) power /= 2;
  return power;
}

/**
 * Makes a graph shallower, at the cost of nodes: each is rebuilt as the balanced sum of products of whichever of
 * its cuts gives the lowest level (Mishchenko and others, "Delay optimization using SOP balancing", 2011).
 */
export function balanceSops(aig: Aig): Aig {
  return new Balancer(aig).run();
}
