import { InputError, LimitError } from "@logos-stream/mbd-core";
import type { Run } from "@logos-stream/mbd-core/unstable";
import { asstuce, MAX_ASSTUCE_STATES } from "../asstuce/asstuce.ts";
import type { Mapped } from "../luts/mapped.ts";
import { Compatibility } from "../reduce/compatibility.ts";
import { range } from "../table.ts";
import { type Encoding, type Realization, realize } from "./encoding.ts";
import { reducedSubjects } from "./reduced_subjects.ts";
import { simpleBits, simpleCodes, type SimpleMethod } from "./simple_codes.ts";
import { type Demands, fewestBits, type Subject, tooFewBits } from "./subject.ts";

/** A finished encoding. Its code `k` goes to the machine's states in class `k`. */
export interface Encoded {
  classes: number[][];
  found: Realization;
  /** The circuit of look-up tables that the codes were chosen for. */
  mapped?: Mapped;
}

/** The encoded table is held as text, with a character for each row and column. */
const MAX_CELLS = 4e7;
/** The work of the last minimization: at normal effort, a few seconds at most. */
const FINAL_WORK = { fast: 5e7, normal: 3e8, high: 3e9 };
const ASSTUCE_WORK = { fast: 1e7, normal: 1e8, high: 1e9 };
const COMPATIBILITY_WORK = 2e8;

/** Refuses a code length under which the table would not fit in memory. */
export function checkSize({ table }: Subject, bits: number): void {
  const rowCount = table.rows.reduce((sum, rows) => sum + rows.length + 1, 0);
  if (Math.max(rowCount, bits) * bits > MAX_CELLS) {
    throw new LimitError(`codes of ${bits} bits make this table too large; use shorter ones`);
  }
}

/** Minimizes an encoding's cover as far as the effort allows. */
export function polish(classes: number[][], encoding: Encoding, run: Run): Encoded {
  return { classes, found: realize(encoding, run.budget(run.byEffort(FINAL_WORK)), 4) };
}

export function encodeSimply(
  subject: Subject,
  method: SimpleMethod,
  length: number | undefined,
  run: Run,
): Encoded {
  const bits = length ?? simpleBits(subject, method);
  checkSize(subject, bits);
  return polish(subject.classes, { table: subject.table, codes: simpleCodes(subject, method, bits) }, run);
}

/**
 * ASSTUCE on the machine as it stands. Its shared codes may not fit a given length; then the
 * states are minimized first and get disjoint codes.
 */
export function encodeByAsstuce(live: Subject, demands: Demands, complete: boolean, run: Run): Encoded {
  const { bits } = demands, count = live.classes.length, work = run.byEffort(ASSTUCE_WORK);
  if (count > MAX_ASSTUCE_STATES) {
    throw new LimitError(
      `asstuce takes at most ${MAX_ASSTUCE_STATES} states, not ${count}; use the method auto`,
    );
  }
  const pinned = new Set(range(count).filter((state) => live.pins[state] !== undefined));
  const compatibility = Compatibility.of(live.table, run.budget(COMPATIBILITY_WORK), pinned);
  const shared = asstuce(live, { complete, bits, compatibility }, run, work, run.random());
  if (shared) return polish(live.classes, shared, run);
  const [subject] = reducedSubjects(live, demands, 0, run);
  if (bits! < fewestBits(subject)) throw tooFewBits(subject, bits!);
  const found = asstuce(subject, { complete, bits }, run, work, run.random());
  if (found) return polish(subject.classes, found, run);
  if (complete) {
    throw new InputError(`found no codes of ${bits} bits that satisfy every constraint; allow more bits`);
  }
  // Columns are made one at a time, and may leave no room beside the pins even though there is some.
  return encodeSimply(subject, "binary", bits, run);
}
