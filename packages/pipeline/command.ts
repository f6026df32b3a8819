import type { Cube, Design } from "@logos-stream/mbd-core";
import type { Portfolio } from "@logos-stream/mbd-core/unstable";
import type { Settings } from "./settings.ts";

/** What a command makes of one design. */
export interface Outcome {
  design: Design;
  /** The rows of `design`, a cover with none of its own, if they are to be written as they come. */
  cubes?: Iterable<Cube>;
  /** The figures in one line, for a terminal. */
  summary: string;
  /** What the user must hear even in a pipe, such as that a minimum is not proven. */
  warnings?: string[];
  timedOut?: boolean;
  /** Which timing constraint the design misses, and by how much. It is written, and the exit status is 4. */
  missed?: string;
  /** For each state of a reduced machine, the states that it replaces. The studio draws them. */
  merged?: Map<string, string[]>;
}

/**
 * The module of a command that turns each design into another. It uses web-standard APIs alone, so that
 * workers and the studio run it too.
 */
export type Transform =
  | { transform(design: Design, settings: Settings): Outcome }
  | {
    /** The same job as attempts that may run on workers, each of which calls `attempt`. */
    rounds(design: Design, settings: Settings): Portfolio<unknown, unknown, Outcome>["rounds"];
    attempt(task: unknown): unknown;
  };

/** What a command that compares two designs finds. */
export interface Comparison {
  /** For standard output, with its last newline. */
  report: string;
  /** 0 equivalent, 1 not equivalent, 3 undecided. */
  status: 0 | 1 | 3;
  /** The repaired implementation, for `--fix`. */
  repaired?: Design;
  warnings?: string[];
}

/** The module of a command that takes `SPEC IMPL`. */
export interface Compare {
  compare(spec: Design, impl: Design, settings: Settings): Comparison;
}

/** A design with the words that name it in a message. */
export interface Entry {
  subject: string;
  design: Design;
}

/** The design that was picked, or else why the designs are not alternatives. */
export type Choice = Outcome | { difference: string };

/** The module of a command that picks one of several designs. */
export interface Choose {
  choose(entries: Entry[], settings: Settings): Choice;
}

/** The module of a command that describes each design in text. */
export interface Report {
  report(
    design: Design,
    settings: Settings,
  ): Promise<{ text: string; extension: string; warnings?: string[] }>;
}

/** The module of any command that takes designs one at a time. */
export type PerDesign = Transform | Report;

/** Loads a command's module. */
export type Loader = (name: string) => Promise<PerDesign | Compare | Choose>;
