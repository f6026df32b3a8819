import type { Progress } from "@logos-stream/mbd-core";
import type { Problem } from "../worker/protocol.ts";
import type { Proof, StepResult } from "../worker/steps.ts";
import { Backend } from "./backend.ts";
import { commandLines } from "./pipe.ts";
import type { Session } from "./session.ts";

/** The source, or a stage, and how far it has got. */
export interface Step {
  args: string[];
  state: "waiting" | "running" | "done" | "failed" | "cancelled" | "skipped";
  result?: StepResult;
  problem?: Problem;
  progress?: Progress;
  proof?: Proof;
}

/** Keeps a result for each step of a session. After a change it runs only the steps that follow from it. */
export class Pipeline {
  steps: Step[] = [];
  /** Whether a stage or a proof is under way. */
  busy = false;
  /** A worker per stage, so that after an edit no stage waits for a later one to drop its old work. */
  readonly #backends: Backend[] = [];
  readonly #onChange: () => void;
  #session: Session | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  follow(session: Session): void {
    const lines = commandLines(session), before = this.#session;
    this.#session = session;
    let kept = 0;
    if (before?.source === session.source && before.library === session.library) {
      const isSame = (k: number): boolean => JSON.stringify(lines[k]) === JSON.stringify(this.steps[k]?.args);
      while (kept < lines.length && isSame(kept)) kept++;
    }
    if (kept === lines.length && kept === this.steps.length) return this.#onChange();
    this.steps = lines.map((args, k) => k < kept ? this.steps[k] : { args, state: "waiting" });
    this.resume();
  }

  /** Runs whatever has no result yet. */
  resume(): void {
    this.#backends.forEach((backend) => backend.cancel());
    this.#mark("waiting");
    this.busy = true;
    this.#runAll(this.#session!).then(() => this.#rest("skipped"));
  }

  cancel(): void {
    this.#backends.forEach((backend) => backend.cancel());
    this.#rest("cancelled");
  }

  /** The source shares the first stage's worker. */
  #backendOf(step: number): Backend {
    return this.#backends[Math.max(0, step - 1)] ??= new Backend();
  }

  #rest(state: Step["state"]): void {
    this.busy = false;
    this.#mark(state);
    this.#onChange();
  }

  #mark(state: Step["state"]): void {
    for (const step of this.steps) if (!step.result && !step.problem) step.state = state;
  }

  /** Results come before proofs, because results are what the user is waiting for. */
  async #runAll({ source, library }: Session): Promise<void> {
    const { steps } = this;
    for (const [k, step] of steps.entries()) {
      if (step.problem) break;
      if (step.result) continue;
      Object.assign(step, { state: "running", progress: undefined });
      const { args } = step,
        onProgress = (progress: Progress): void => {
          step.progress = progress;
          this.#onChange();
        };
      const answer = k === 0
        ? this.#backendOf(k).run("read", { source, args, library })
        : this.#backendOf(k).run(
          "transform",
          { design: steps[k - 1].result!.design, args, library },
          onProgress,
        );
      this.#onChange();
      const { value, problem } = await answer;
      Object.assign(step, { state: problem ? "failed" : "done", result: value, problem });
      if (problem) break;
    }
    this.#mark("skipped");
    for (const [k, step] of steps.entries()) {
      if (k === 0 || !step.result || step.proof) continue;
      const answer = this.#backendOf(k).run("prove", {
        spec: steps[k - 1].result!.design,
        impl: step.result.design,
      });
      this.#onChange();
      const { value, problem } = await answer;
      step.proof = value ?? { verdict: "undecided", report: problem.message };
    }
  }
}
