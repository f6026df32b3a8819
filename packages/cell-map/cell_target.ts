import { VARIABLE_MASKS } from "@logos-stream/aig/unstable";
import {
  type Energy,
  mapGraphStart,
  type Moves,
  type Tactics,
  type Target,
} from "@logos-stream/mapping/unstable";
import type { Library } from "@logos-stream/mbd-core";
import type { Editor } from "@logos-stream/netlist/unstable";
import { type Start, startsFor } from "@logos-stream/optimize/unstable";
import { type CellMatcher, matcherFor } from "./matching/matcher.ts";
import { optimizePhases } from "./moves/phases.ts";
import { Rematching } from "./moves/rematch.ts";

/** What a {@linkcode CellTarget} is made from. */
export interface CellTechnology {
  /** Each pin takes the fixed time that its cell's `delays` give. */
  readonly library: Library;
  /** Whether any time is required, so that larger but faster cells are of use. */
  readonly isTimed: boolean;
  /** Whether cells are matched only exactly, without don't cares. */
  readonly isExact: boolean;
}

const STEPS: Tactics["steps"] = {
  fast: ["anneal", "polish"],
  normal: ["rebuild", "anneal", "rebuild", "anneal", "polish"],
  high: ["rebuild", "anneal", "rebuild", "anneal", "rebuild", "anneal", "polish"],
};
const EXACT_STEPS: Tactics["steps"] = {
  fast: ["polish"],
  normal: ["rebuild", "polish", "rebuild", "polish"],
  high: ["rebuild", "polish", "rebuild", "polish", "rebuild", "polish"],
};
/** Rebuilding gains more than moving single cells, so it gets most of the work. */
const WORK_SCALE = 0.3;
const TEMPERATURES = [0.15, 0.08] as const;
/** A typical gate, to the search, takes as long as this many of the cheapest gates of two inputs. */
const TYPICAL_LEVELS = 1.5;

/** The cells of a library. The kind of a gate is its place in `matcher.forms`. */
export class CellTarget implements Target {
  readonly programmable = false;
  readonly matcher: CellMatcher;
  readonly maxFanins: number;
  readonly unitArea: number;
  readonly unitDelay: number;
  readonly spareRows: number = Rematching.SPARE_ROWS;
  readonly tactics: Tactics;
  readonly #isExact: boolean;

  constructor({ library, isTimed, isExact }: CellTechnology) {
    this.matcher = matcherFor(library, isTimed);
    this.maxFanins = this.matcher.widest;
    const [conjunction] = this.matcher.matches(Int32Array.of(VARIABLE_MASKS[0] & VARIABLE_MASKS[1]), 2);
    this.unitArea = conjunction.area || this.matcher.inverter.area || 1;
    this.unitDelay = TYPICAL_LEVELS * Math.max(...conjunction.delays) || 1;
    this.#isExact = isExact;
    this.tactics = {
      steps: isExact ? EXACT_STEPS : STEPS,
      workScale: () => WORK_SCALE,
      temperatures: TEMPERATURES,
      starts: (circuit, effort) => startsFor(circuit, effort),
      start: (name, circuit, constraints, run) =>
        mapGraphStart(circuit, name as Start, this, constraints, run),
      polish: (problem, random, run) => optimizePhases(problem, this.matcher, random, run),
    };
  }

  area(kind: number): number {
    return this.matcher.area(kind);
  }

  delay(kind: number, pin: number): number {
    return this.matcher.delay(kind, pin);
  }

  moves(editor: Editor, energy: Energy): Moves {
    return new Rematching(editor, energy, this, this.#isExact);
  }
}
