import { OFFERS, shellPipe, stageTitle } from "../model/pipe.ts";
import type { Step } from "../model/pipeline.ts";
import type { Studio } from "../model/studio.ts";
import { byId, changeDetector, element, fill } from "./dom.ts";
import { openMenu } from "./dialog.ts";

const STATE_TEXT = {
  waiting: "waiting",
  running: "running",
  failed: "error",
  cancelled: "cancelled",
  skipped: "not run",
};
const VERDICT_TEXT = { equal: "✓ proven", different: "✗ wrong", undecided: "not proven" };
/** Milliseconds for which a button says that it has done its job. */
const CONFIRMATION = 1500;

/** A step's summary, or how far it has got. */
export function statusOf({ state, result, progress }: Step): string {
  if (state === "done") return result!.summary;
  if (state !== "running" || !progress) return STATE_TEXT[state];
  return progress.best === undefined
    ? progress.step
    : `${progress.step}: ${progress.best} ${progress.unit ?? ""}`;
}

/** The chain of steps as cards, and as a shell pipe. */
export class PipePanel {
  readonly #studio: Studio;
  readonly #countChanged = changeDetector();
  readonly #pipeChanged = changeDetector();
  #cards: HTMLButtonElement[] = [];

  constructor(studio: Studio) {
    this.#studio = studio;
    byId("add-stage").onclick = () => this.#offerStages();
    byId("copy").onclick = () => this.#copy();
    byId("cancel").onclick = () => studio.pipeline.busy ? studio.pipeline.cancel() : studio.pipeline.resume();
  }

  /** Cards are changed in place, or a report of progress could take one away in the middle of a click. */
  render(): void {
    const { session, pipeline: { steps, busy } } = this.#studio;
    if (this.#countChanged(steps.length)) {
      this.#cards = steps.map((_, selected) =>
        element(
          "button",
          { class: "step", click: () => this.#studio.select(selected) },
          element("b"),
          element("span", { class: "proof" }),
          element("span", { class: "status" }),
        )
      );
      fill(byId("steps"), ...this.#cards.map((card) => element("li", {}, card)));
    }
    steps.forEach((step, k) => {
      const card = this.#cards[k], [title, proof, status] = card.children, verdict = step.proof?.verdict;
      Object.assign(card.dataset, { state: step.state, verdict: verdict ?? "" });
      card.ariaPressed = `${k === session.selected}`;
      title.textContent = k === 0 ? "input" : stageTitle(session.stages[k - 1]);
      proof.textContent = verdict ? VERDICT_TEXT[verdict] : k > 0 && step.result && busy ? "proving" : "";
      status.textContent = card.title = statusOf(step);
    });
    const isUnfinished = steps.some(({ state, proof }, k) =>
      state === "cancelled" || (k > 0 && state === "done" && !proof)
    );
    const cancel = byId("cancel"), pipe = shellPipe(session);
    cancel.hidden = !busy && !isUnfinished;
    cancel.textContent = busy ? "Cancel" : "Resume";
    // Each word is a box of its own, or lines would break at its hyphens.
    if (this.#pipeChanged(pipe)) {
      fill(
        byId("pipe"),
        ...pipe.split(/( )/).map((word) => word.trim() ? element("span", {}, word) : word),
      );
    }
  }

  #offerStages(): void {
    const studio = this.#studio, { steps } = studio.pipeline, kind = steps.at(-1)!.result?.design.kind;
    const offers = OFFERS.filter(({ forMachines }) => !kind || forMachines === (kind === "machine"));
    openMenu(
      "Add a stage",
      offers.map(({ command, options, help }) => ({
        title: stageTitle({ command, options }),
        help,
        choose: () => studio.addStage({ command, options }, steps.length - 1),
      })),
    );
  }

  /** Without the clipboard, as on a plain HTTP host, the pipe is left selected for the user to copy. */
  async #copy(): Promise<void> {
    const button = byId("copy"), pipe = byId("pipe");
    try {
      await navigator.clipboard.writeText(pipe.textContent!);
      button.textContent = "Copied";
      setTimeout(() => button.textContent = "Copy", CONFIRMATION);
    } catch {
      getSelection()?.selectAllChildren(pipe);
    }
  }
}
