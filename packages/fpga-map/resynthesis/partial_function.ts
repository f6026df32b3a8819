import { cubesToTable, isop, notTable, shrinkToSupport, type TruthTable } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import type { Lut } from "../netlist/netlist.ts";

/** A function of `fanins` that must be 1 on `on` and 0 on `off`, and is free elsewhere. */
export interface PartialFunction {
  readonly fanins: readonly number[];
  readonly on: TruthTable;
  readonly off: TruthTable;
}

/**
 * Spends the freedom on a simple function with no needless fanin: an irredundant cover of the ON-set or of
 * the OFF-set, as chance has it. Simple functions leave the most don't cares to their fanins.
 */
export function complete({ fanins, on, off }: PartialFunction, random: Random): Lut {
  const flip = random.word() < 0, lower = flip ? off : on, upper = notTable(flip ? on : off);
  const cover = cubesToTable(isop(lower, upper, fanins.length), fanins.length);
  const { table, support } = shrinkToSupport(flip ? notTable(cover) : cover, fanins.length);
  return { fanins: support.map((k) => fanins[k]), table };
}
