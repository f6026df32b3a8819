import { MAX_TABLE_VARIABLES, notTable, sopToTable } from "@logos-stream/aig/unstable";
import { type Diagram, type Logic, ONE } from "@logos-stream/mbd-core";
import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { blocksToLogic } from "./block_logic.ts";
import { type BlockCost, BlockNetwork } from "./block_network.ts";
import { Decomposer } from "./decomposer.ts";
import { FAILED, type MoveKind } from "./move.ts";
import { complete, inverse, overLiterals, type PartialFunction } from "./partial.ts";
import { cutIntoPieces, pieceFunction } from "./pieces.ts";

/** A cone that is decomposed anew has up to this many more leaves than a block has inputs. */
const MAX_EXTRA_LEAVES = 4;

/** What blocks are wanted, and the means of the search. */
export interface Target {
  readonly maxInputs: number;
  readonly costOf: BlockCost;
  readonly budget: Budget;
  readonly random: Random;
  /** See {@linkcode Decomposer.prefer}. */
  readonly prefer?: MoveKind;
}

/** How a first draft is made. */
export interface Style {
  /** The most signals in one piece of the diagram. */
  readonly width: number;
  /** See {@linkcode Decomposer.growth}. */
  readonly growth: number;
  /** See {@linkcode Decomposer.realize}. */
  readonly trials: number;
}

/** A decomposition of all outputs, which can be improved a part at a time. */
export class Draft {
  #decomposer: Decomposer;
  readonly #blocks: BlockNetwork;
  /** Each holds a reference. */
  #outputs: number[] = [];
  /** The outputs whose whole function, with its don't cares, is one piece. */
  readonly #whole: { output: number; f: PartialFunction }[] = [];

  private constructor(inputCount: number, target: Target) {
    this.#blocks = new BlockNetwork(inputCount, target.costOf);
    this.#decomposer = new Decomposer(this.#blocks, target.maxInputs, target.budget, target.random);
  }

  /** Decomposes a diagram piece by piece. Gives up when the work runs out. */
  static of(diagram: Diagram, target: Target, style: Style): Draft | undefined {
    const draft = new Draft(diagram.inputs.length, target), decomposer = draft.#decomposer;
    decomposer.growth = style.growth;
    decomposer.prefer = target.prefer;
    const literals = new Map<number, number>(), functions = new Map<number, PartialFunction>();
    const pieces = cutIntoPieces(diagram, style.width),
      leaves = pieces.filter(({ frontier }) => frontier.length === 0);
    target.random.shuffle(leaves).sort((a, b) =>
      a.inputs.length - b.inputs.length || a.inside.length - b.inside.length
    );
    for (const piece of [...leaves, ...pieces.filter(({ frontier }) => frontier.length > 0)]) {
      const f = pieceFunction(diagram, piece, piece.frontier.map((node) => literals.get(node)!));
      target.budget.spend(piece.inside.length * (100 + 4 * f.on.length));
      const literal = decomposer.realize(f, style.trials);
      if (literal === FAILED) return undefined;
      literals.set(piece.root, literal);
      if (piece.frontier.length === 0) functions.set(piece.root, f);
    }
    draft.#outputs = diagram.roots.map((root, output) => {
      const f = functions.get(root >> 1);
      if (f) draft.#whole.push({ output, f: root & 1 ? inverse(f) : f });
      return draft.#blocks.keep(
        literals.has(root >> 1) ? literals.get(root >> 1)! ^ root & 1 : root === ONE ? 1 : 0,
      );
    });
    for (const literal of literals.values()) draft.#blocks.release(literal);
    return draft;
  }

  /** Takes logic whose nodes fit a block as it is, but for merging nodes that are equal or complements. */
  static from(logic: Logic, inputCount: number, target: Target): Draft {
    const draft = new Draft(inputCount, target), blocks = draft.#blocks;
    const literals = Array.from({ length: inputCount }, (_, input) => blocks.keep(2 * input + 2));
    for (const node of logic.nodes) {
      const table = sopToTable(node, node.fanins.length),
        fanins = node.fanins.map((fanin) => literals[fanin]);
      literals.push(draft.#decomposer.realize(overLiterals(fanins, table, notTable(table))));
    }
    draft.#outputs = logic.drivers.map((driver) => blocks.keep(literals[driver]));
    for (const literal of literals) blocks.release(literal);
    return draft;
  }

  /** Gives the draft other means for the work that follows. */
  continueWith(target: Target): Draft {
    this.#decomposer = new Decomposer(this.#blocks, target.maxInputs, target.budget, target.random);
    return this;
  }

  get cost(): number {
    return this.#blocks.cost;
  }

  toLogic(): Logic {
    return blocksToLogic(this.#blocks, this.#outputs);
  }

  /** Decomposes each output anew, with the blocks of the others at hand, and keeps what is no worse. */
  redoOutputs(trials: number): void {
    const decomposer = this.#decomposer, blocks = this.#blocks, outputs = this.#outputs;
    for (const { output, f } of decomposer.random.shuffle(this.#whole)) {
      if (!decomposer.budget.spend(100)) return;
      const before = this.#prepare();
      blocks.release(outputs[output]);
      const literal = blocks.cost < before ? decomposer.realize(f, trials) : FAILED;
      if (literal !== FAILED && blocks.cost <= before) outputs[output] = literal;
      else {
        if (literal !== FAILED) blocks.release(literal);
        blocks.keep(outputs[output]);
      }
    }
  }

  /** Collapses each block with some of those that only it needs, and keeps a new decomposition that is no worse. */
  redoCones(): void {
    const decomposer = this.#decomposer, blocks = this.#blocks, { random, budget, maxInputs } = decomposer;
    for (const signal of blocks.cone(this.#outputs)) {
      if (!budget.spend(100)) return;
      if (blocks.references(signal) === 0) continue;
      const before = this.#prepare();
      blocks.detach(signal);
      const leaves = this.#cutBelow(
        signal,
        Math.min(MAX_TABLE_VARIABLES, maxInputs + 1 + random.below(MAX_EXTRA_LEAVES)),
      );
      for (const leaf of leaves) blocks.keep(2 * leaf);
      const isWorthIt = before - blocks.cost > blocks.block(signal).cost;
      const literal = isWorthIt
        ? decomposer.realize(complete(leaves, blocks.tableOf(2 * signal, leaves, budget)))
        : FAILED;
      for (const leaf of leaves) blocks.release(2 * leaf);
      if (literal !== FAILED && blocks.cost <= before) blocks.redefine(signal, literal);
      else {
        if (literal !== FAILED) blocks.release(literal);
        blocks.attach(signal);
      }
    }
  }

  #prepare(): number {
    this.#decomposer.growth = 1 + this.#decomposer.random.fraction();
    return this.#decomposer.ceiling = this.cost;
  }

  /** At most `limit` signals that cut off a detached block. The cut moves down through freed blocks. */
  #cutBelow(signal: number, limit: number): number[] {
    const blocks = this.#blocks, { random } = this.#decomposer;
    let leaves = [...blocks.block(signal).fanins], best = leaves;
    for (let steps = 0; steps < 4 * limit && leaves.length <= limit + 4; steps++) {
      let next: number[] | undefined, nextRating = Infinity;
      for (const leaf of leaves) {
        if (!blocks.isBlock(leaf)) continue;
        const wider = [...new Set([...leaves, ...blocks.block(leaf).fanins])].filter((other) =>
          other !== leaf && other !== 0
        );
        if (blocks.references(leaf) > 0 && wider.length > leaves.length) continue;
        const rating = wider.length + 3 * random.fraction();
        if (rating < nextRating) [next, nextRating] = [wider, rating];
      }
      if (!next) break;
      leaves = next;
      if (leaves.length <= limit) best = leaves;
    }
    this.#decomposer.budget.spend(2000);
    return best;
  }
}
