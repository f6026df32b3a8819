import { MAX_TABLE_VARIABLES, tableKey, tableToSop } from "@logos-stream/aig/unstable";
import type { Diagram, Logic } from "@logos-stream/mbd-core";
import { Budget, type Run } from "@logos-stream/mbd-core/unstable";
import { factoredLiterals } from "../algebra/quick_factor.ts";
import type { BlockCost } from "./block_network.ts";
import { Draft, type Target } from "./draft.ts";
import type { MoveKind } from "./move.ts";

/** Options for {@linkcode decomposeIntoBlocks} and {@linkcode refineBlocks}. */
export interface BlockOptions {
  /** The most inputs of a block, from 2 to 16. */
  maxInputs: number;
  /** The most work, in units of about one operation on a word. A small function stops well short of it. */
  work: number;
  /** What to minimize; by default, the number of blocks. */
  costOf?: BlockCost;
  /** Searches that differ in this number are independent. */
  stream?: number;
  /** The kind of decomposition that drafts take wherever a function has it. */
  prefer?: MoveKind;
  /** If the first full draft costs more than this, the search ends there. */
  hopelessCost?: number;
}

/** The values of {@linkcode Decomposer.growth} that drafts take in turn. */
const GROWTHS = [1.5, 1.1, 2];
/** Moves that are tried at each step, once every growth has had a greedy draft. */
const TRIALS = 3;
/** A draft within this factor of the best gets one round of improvement before it is judged. */
const PROMISING = 1.2;
/** The part of the work that is left for improving the best draft. */
const IMPROVING_SHARE = 0.4;
/** Either phase ends after this many rounds in a row without a gain. */
const PATIENCE = 6;

/** A {@linkcode BlockCost} that counts the two-input gates of a block's factored form. */
export function gateCost(): BlockCost {
  const known = new Map<number | string, number>();
  return (table, inputs) => {
    if (inputs > 5) return factoredLiterals(tableToSop(table, inputs)) - 1;
    const key = tableKey(table);
    if (!known.has(key)) known.set(key, factoredLiterals(tableToSop(table, inputs)) - 1);
    return known.get(key)!;
  };
}

function targetOf({ maxInputs, work, costOf = () => 1, stream, prefer }: BlockOptions, run: Run): Target {
  return { maxInputs, costOf, prefer, budget: run.budget(work), random: run.random(stream) };
}

/** The same target for a step that takes linear time, and must not fail. */
function unlimited(target: Target): Target {
  return { ...target, budget: new Budget(Infinity) };
}

function improve(draft: Draft, budget: Budget): Logic {
  for (let idle = 0; idle < PATIENCE && !budget.exhausted;) {
    const before = draft.cost;
    draft.redoCones();
    draft.redoOutputs(TRIALS);
    idle = draft.cost < before ? 0 : idle + 1;
  }
  return draft.toLogic();
}

/**
 * Decomposes a diagram functionally into few blocks, spending its don't cares. It makes several drafts and
 * improves the best. However little the work, there is a result.
 */
export function decomposeIntoBlocks(diagram: Diagram, options: BlockOptions, run: Run): Logic {
  const target = targetOf(options, run), { budget } = target;
  let best = Draft.of(diagram, unlimited(target), {
    width: Math.max(3, target.maxInputs),
    growth: 1,
    trials: 1,
  })!;
  for (
    let round = 0, idle = 0;
    idle < PATIENCE && budget.remaining > options.work * IMPROVING_SHARE;
    round++
  ) {
    const growth = GROWTHS[round % GROWTHS.length], trials = round < GROWTHS.length ? 1 : TRIALS;
    const draft = Draft.of(diagram, target, { width: MAX_TABLE_VARIABLES, growth, trials });
    if (round === 0 && Math.min(best.cost, draft?.cost ?? Infinity) > (options.hopelessCost ?? Infinity)) {
      return (draft && draft.cost < best.cost ? draft : best).toLogic();
    }
    if (draft && draft.cost < best.cost * PROMISING) {
      draft.redoCones();
      draft.redoOutputs(1);
    }
    if (draft && draft.cost < best.cost) [best, idle] = [draft, 0];
    else idle++;
  }
  return improve(best.continueWith(target), budget);
}

/**
 * Decomposes cone after cone of some logic anew, wherever that costs no more. No node may have more than
 * `maxInputs` fanins. It needs no diagram, and so serves any circuit.
 */
export function refineBlocks(logic: Logic, inputCount: number, options: BlockOptions, run: Run): Logic {
  const target = targetOf(options, run);
  return improve(Draft.from(logic, inputCount, unlimited(target)).continueWith(target), target.budget);
}
