import type { RunOptions } from "@logos-stream/mbd-core";

/** Options for comparing two designs. */
export interface VerifyOptions extends RunOptions {
  /**
   * Whether to pair ports by position even though both designs name them.
   *
   * @default {false}
   */
  byPosition?: boolean;
  /**
   * What must hold between the two designs.
   *
   * @default {"implements"}
   */
  relation?: Relation;
}

/**
 * `implements`: the second design is defined, and agrees, wherever the first cares. `compatible`: they agree
 * wherever both care. `identical`: they have the same values and the same don't cares.
 */
export type Relation = "implements" | "compatible" | "identical";

/** An output with the wrong value. */
export interface WrongOutput {
  /** The output's name. */
  output: string;
  /** What the specification asks for: `0`, `1`, or `-` if an identical design must leave the value open. */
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

/** A box or a port that is declared in another way. */
export interface DeclarationDifference {
  /** Tells the kinds of {@linkcode Difference} apart. */
  kind: "box" | "port";
  /** The name of the box or of the port. */
  name: string;
  /** What differs, such as `"type"`, `"parameter INIT"` or `"range"`. */
  property: string;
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
export type Difference = PatternDifference | LatchDifference | DeclarationDifference | SequenceDifference;

/**
 * Proven to stand in the relation, shown to differ, or neither within the limits. A proof lists in words what it
 * took for granted, such as how the registers correspond.
 */
export type Verdict =
  | { verdict: "equal"; assumptions?: string[] }
  | { verdict: "different"; difference: Difference }
  | { verdict: "undecided"; timedOut: boolean };
