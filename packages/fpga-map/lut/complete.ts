import { isopTable, wordCount } from "@logos-stream/aig/unstable";
import type { PartialFunction } from "@logos-stream/mapping/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import { type Gate, MAX_FANINS } from "@logos-stream/netlist/unstable";

/** The work of completing a function. */
export const COMPLETION_WORK = 500;
const UPPER = new Int32Array(MAX_FANINS);

/**
 * Makes `gate` a simple function with no needless fanin: an irredundant cover of the ON-set or of the OFF-set, as chance
 * has it. Simple functions leave the most don't cares to their fanins.
 */
export function complete(gate: Gate, { size, fanins, on, off }: PartialFunction, random: Random): void {
  const flip = size > 0 && random.word() < 0;
  const barred = flip ? on : off;
  for (let word = 0; word < wordCount(size); word++) UPPER[word] = ~barred[word];
  gate.size = size;
  for (let k = 0; k < size; k++) gate.fanins[k] = fanins[k];
  isopTable(gate.table, flip ? off : on, UPPER, size);
  if (flip) gate.complement();
  gate.dropUnused();
}
