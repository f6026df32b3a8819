import type { RunOptions } from "@logos-stream/mbd-core";

/** Options for comparing two designs. */
export interface VerifyOptions extends RunOptions {
  /**
   * Whether to pair ports by position even though both designs name them.
   *
   * @default {false}
   */
  byPosition?: boolean;
}

/** An output with the wrong value. */
export interface WrongOutput {
  /** The output's name. */
  output: string;
  /** What the specification asks for: `0` or `1`. */
  expected: string;
  /** What the implementation gives: `0`, `1`, or `-` if it leaves the value open. */
  actual: string;
}

/** An input pattern on which two circuits differ. */
export interface PatternDifference {
  /** Tells the kinds of {@linkcode Difference} apart. */
  kind: "pattern";
  /** The names of the inputs, latches included. */
  inputs: string[];
  /** One of `0` and `1` per input. */
  pattern: string;
  /** Every output that is wrong on this pattern. */
  wrong: WrongOutput[];
}

/** A latch that starts with another value or is clocked in another way. */
export interface LatchDifference {
  /** Tells the kinds of {@linkcode Difference} apart. */
  kind: "latch";
  /** The name of the latch's present state. */
  latch: string;
  /** What differs. */
  property: "initial value" | "type" | "clock";
  /** The property in the specification. */
  expected: string;
  /** The property in the implementation. */
  actual: string;
}

/** A shortest input sequence on which an implementation departs from a state table. */
export interface SequenceDifference {
  /** Tells the kinds of {@linkcode Difference} apart. */
  kind: "sequence";
  /** False if the sequence starts in another state that a table without a reset requires. */
  fromPowerUp: boolean;
  /** The names of the primary inputs. */
  inputs: string[];
  /** Per clock cycle, the table's state and one of `0` and `1` per input. */
  steps: { state: string; pattern: string }[];
  /** The wrong outputs in the last cycle. If there are none, the next state is missing instead. */
  wrong: WrongOutput[];
}

/** Evidence that an implementation is wrong. Patterns and sequences have been replayed by simulation. */
export type Difference = PatternDifference | LatchDifference | SequenceDifference;

/** Proven to agree wherever the specification cares, shown to differ, or neither within the limits. */
export type Verdict =
  | { verdict: "equal" }
  | { verdict: "different"; difference: Difference }
  | { verdict: "undecided"; timedOut: boolean };
