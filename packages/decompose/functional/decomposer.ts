import { isConstantTable } from "@logos-stream/aig/unstable";
import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { bidecompositionMoves } from "./bidecomposition.ts";
import type { BlockNetwork } from "./block_network.ts";
import { boundSetMoves } from "./bound_set.ts";
import { Chart } from "./chart.ts";
import { expansionMoves } from "./expansion.ts";
import { FAILED, type Move, type MoveKind, type Workspace } from "./move.ts";
import { complete, isCompletion, type PartialFunction, reduceSupport } from "./partial.ts";

/** Decomposes functions into the blocks of a network, reusing those that are there. */
export class Decomposer implements Workspace {
  readonly maxInputs: number;
  readonly blocks: BlockNetwork;
  readonly chart: Chart;
  readonly budget: Budget;
  readonly random: Random;
  /** By what factor one more signal is thought to raise a function's cost: 1 if it is regular, 2 if random. */
  growth = 1.3;
  /** A function is given up once the network costs more than this. */
  ceiling = Infinity;
  /** Moves of this kind are the only ones considered, where a function has any. */
  prefer: MoveKind | undefined;

  constructor(blocks: BlockNetwork, maxInputs: number, budget: Budget, random: Random) {
    this.blocks = blocks;
    this.maxInputs = maxInputs;
    this.budget = budget;
    this.random = random;
    this.chart = new Chart(budget);
  }

  estimate(signals: number): number {
    if (signals <= 1) return 0;
    if (signals <= this.maxInputs) return (1 + (signals - 1) / (this.maxInputs - 1)) / 2;
    let estimate = 1;
    for (let step = 1, extra = this.maxInputs; extra < signals; extra++, step *= this.growth) {
      estimate += step;
    }
    return estimate;
  }

  /**
   * Builds a function, as `Realize` describes. At each step, up to `trials` of the moves are carried
   * through greedily to see what they really cost.
   */
  realize(wide: PartialFunction, trials = 1): number {
    const f = reduceSupport(wide);
    if (f.signals.length <= this.maxInputs) return this.#leaf(f);
    if (!this.budget.spend(2000 + 8 * wide.on.length) || this.blocks.cost > this.ceiling) return FAILED;
    const moves = this.#movesOf(f);
    if (trials === 1) return this.#apply(f, moves[0], 1);
    return this.#tryMoves(f, moves, trials);
  }

  #movesOf(f: PartialFunction): Move[] {
    const families = [boundSetMoves(f, this), bidecompositionMoves(f, this)];
    const byEstimate = (a: Move, b: Move): number => a.estimate - b.estimate;
    const preferred = families.flat().filter(({ kinds }) => this.prefer && kinds?.includes(this.prefer));
    if (preferred.length > 0) return preferred.sort(byEstimate);
    // Expanding a function of three signals leaves a multiplexer of three, so it must be the last resort.
    if (f.signals.length > 3 || families.every((moves) => moves.length === 0)) {
      families.push(expansionMoves(f, this));
    }
    const leaders = families.flatMap((moves) => moves.sort(byEstimate).splice(0, 1));
    return [...leaders.sort(byEstimate), ...families.flat().sort(byEstimate)];
  }

  #tryMoves(f: PartialFunction, moves: Move[], trials: number): number {
    const { blocks, ceiling } = this;
    let best = FAILED, bestCost = Infinity, bestMove = moves[0];
    const attempt = (move: Move, trials: number): void => {
      const literal = this.#apply(f, move, trials);
      if (literal === FAILED) return;
      if (blocks.cost < bestCost) [best, bestCost, bestMove] = [literal, blocks.cost, move];
      blocks.release(literal);
      this.ceiling = Math.min(ceiling, bestCost);
    };
    const before = blocks.cost;
    this.ceiling = Infinity;
    for (const move of moves.slice(0, trials)) attempt(move, 1);
    if (bestCost - before > 2) attempt(bestMove, trials);
    this.ceiling = ceiling;
    return best === FAILED ? FAILED : blocks.keep(best);
  }

  /** A function that fits one block: a constant, a signal, a block that is there, or a new one. */
  #leaf(f: PartialFunction): number {
    const { blocks, budget } = this, { signals, on } = f;
    if (signals.length === 0) return blocks.keep(isConstantTable(on, false) ? 0 : 1);
    if (signals.length === 1) return blocks.keep(2 * signals[0] + (on[0] & 1));
    budget.spend(300);
    for (const signal of blocks.within(signals, budget)) {
      if (blocks.block(signal).fanins.length < signals.length) continue;
      const table = blocks.tableOf(2 * signal, signals, budget);
      for (const flip of [0, 1]) if (isCompletion(table, flip, f)) return blocks.keep(2 * signal + flip);
    }
    return blocks.add(signals, on);
  }

  #apply(f: PartialFunction, move: Move, trials: number): number {
    const literal = move.apply((part) => this.realize(part, trials));
    return literal === FAILED ? FAILED : this.#absorbFanins(literal, f.signals);
  }

  /** Merges into a new block the new blocks that only it reads, while the inputs suffice. */
  #absorbFanins(literal: number, given: readonly number[]): number {
    const { blocks } = this, { fanins } = blocks.block(literal >> 1);
    const isPrivate = (signal: number): boolean =>
      blocks.isBlock(signal) && blocks.references(signal) === 1 && !given.includes(signal);
    for (const fanin of isPrivate(literal >> 1) ? fanins.filter(isPrivate) : []) {
      const merged = [...new Set([...fanins, ...blocks.block(fanin).fanins])].filter((other) =>
        other !== fanin
      );
      if (merged.length > this.maxInputs) continue;
      const table = blocks.tableOf(literal, merged, this.budget);
      blocks.release(literal);
      return this.#absorbFanins(this.realize(complete(merged, table)), given);
    }
    return literal;
  }
}
