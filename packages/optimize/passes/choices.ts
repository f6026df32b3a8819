import { Aig, appendAig, type ChoiceAig, mapLiteral, sweepAig } from "@logos-stream/aig/unstable";
import { Run } from "@logos-stream/mbd-core/unstable";

/** SAT work per node that finding the classes may take. */
const CHOICE_WORK = 400;

/** Per class, its distinct structures: two fanin literals over classes, and 1 if it is their complement. */
type Structures = (number[] | undefined)[];

function collectStructures(union: Aig, images: Int32Array): Structures {
  const structures: Structures = new Array(union.size);
  for (let node = union.firstAnd; node < union.size; node++) {
    const first = mapLiteral(images, union.fanin0(node)), second = mapLiteral(images, union.fanin1(node));
    const a = Math.min(first, second), b = Math.max(first, second), owner = images[node] >> 1;
    if (!union.isAnd(owner)) continue;
    const list = structures[owner] ??= [];
    if (!list.some((entry, k) => k % 3 === 0 && entry === a && list[k + 1] === b)) {
      list.push(a, b, images[node] & 1);
    }
  }
  return structures;
}

/** Copies classes into a graph, fanins first, leaving out the structures that would close a cycle. */
class ChoiceBuilder {
  readonly aig: Aig;
  readonly nextChoice: Int32Array;
  /** Per class, the literal of its head, or -1 until it is built. */
  readonly images: Int32Array;
  readonly #structures: Structures;
  readonly #open: Uint8Array;
  /** Per class, a class that was open when this one was found to need it. */
  readonly #blockers: Int32Array;

  constructor(union: Aig, structures: Structures) {
    this.aig = new Aig(union.inputCount, union.andCount);
    this.nextChoice = new Int32Array(union.size);
    this.images = new Int32Array(union.size).fill(-1, 1);
    this.images.set(union.inputs(), 1);
    this.#structures = structures;
    this.#open = new Uint8Array(union.size);
    this.#blockers = new Int32Array(union.size);
  }

  buildAll(literals: readonly number[]): this {
    for (const literal of literals) this.#build(literal >> 1);
    return this;
  }

  /**
   * Builds a class. Its first structure uses earlier classes only, and is never left out: where that needs
   * an open class, the structure that led here is given up instead.
   */
  #build(root: number): void {
    // Each open class, and the place in its list of the fanin to look at next.
    const path = this.images[root] < 0 ? [root, 0] : [];
    while (path.length > 0) {
      const owner = path[path.length - 2], at = path[path.length - 1], list = this.#structures[owner]!;
      this.#open[owner] = 1;
      const fanin = at < list.length ? list[at] >> 1 : 0;
      const blocker = this.#open[fanin] ? fanin : this.#blockers[fanin];
      if (at === list.length || (at < 3 && this.#open[blocker])) {
        if (at === list.length) this.#addClass(owner, list);
        else this.#blockers[owner] = blocker;
        this.#open[owner] = 0;
        path.length -= 2;
      } else if (this.images[fanin] >= 0) path[path.length - 1] += at % 3 === 0 ? 1 : 2;
      else if (this.#open[blocker]) path[path.length - 1] += 3 - at % 3;
      else path.push(fanin, 0);
    }
  }

  #addClass(owner: number, list: number[]): void {
    const { aig, images } = this, members: number[] = [];
    // Backwards, so that the first structure becomes the head.
    for (let at = list.length - 3; at >= 0; at -= 3) {
      if (images[list[at] >> 1] < 0 || images[list[at + 1] >> 1] < 0) continue;
      const a = mapLiteral(images, list[at]),
        b = mapLiteral(images, list[at + 1]),
        isNew = aig.find(a, b) < 0;
      if (isNew) members.push(aig.and(a, b) ^ list[at + 2]);
      else if (at === 0 && members.length === 0) images[owner] = aig.and(a, b) ^ list[2];
    }
    if (members.length === 0) return;
    const head = images[owner] = members[members.length - 1];
    for (let k = 1; k < members.length; k++) this.nextChoice[members[k] >> 1] = members[k - 1] ^ head & 1;
  }
}

/**
 * The classes of a graph's equal nodes as choices. `classes` gives each node the literal of a number that only its
 * class has; the first node of a class decides its structure. `images` has the result's literal for each such number
 * that the literals `outputs` need, and -1 for the others.
 */
export function choicesOf(
  union: Aig,
  classes: Int32Array,
  outputs: readonly number[],
): ChoiceAig & { images: Int32Array } {
  const { aig, nextChoice, images } = new ChoiceBuilder(union, collectStructures(union, classes)).buildAll(
    outputs,
  );
  aig.outputs = outputs.map((output) => mapLiteral(images, output));
  return { aig, nextChoice: nextChoice.slice(0, aig.size), images };
}

/** The classes of the nodes that some SAT work proves equal, for {@linkcode choicesOf}. */
export function provenClasses(union: Aig, run: Run): Int32Array {
  return sweepAig(union, { budget: run.budget(CHOICE_WORK * (union.size + 1000)), random: run.random() })
    .images;
}

/**
 * Overlays equivalent graphs, so that a mapper may take each part from whichever suits it (Chatterjee and
 * others, 2006). The heads of the classes follow the first graph, which should be the best.
 */
export function structuralChoices(snapshots: readonly Aig[], run: Run = new Run()): ChoiceAig {
  const union = new Aig(snapshots[0].inputCount, snapshots.reduce((sum, { andCount }) => sum + andCount, 0));
  [union.outputs] = snapshots.map((snapshot) => appendAig(union, snapshot));
  const classes = provenClasses(union, run);
  const { aig, nextChoice } = choicesOf(
    union,
    classes,
    union.outputs.map((output) => mapLiteral(classes, output)),
  );
  return { aig, nextChoice };
}
