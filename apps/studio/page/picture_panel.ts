import type { Design } from "@logos-stream/mbd-core";
import { Backend } from "../model/backend.ts";
import type { Studio } from "../model/studio.ts";
import { type StepView, viewsOf } from "../model/views.ts";
import type { PictureRequest } from "../worker/tasks.ts";
import { byId, changeDetector, choices, element, fill, parseSvg, segments } from "./dom.ts";
import { Downloads } from "./download.ts";
import { Inspector } from "./inspector.ts";
import { OrderBar } from "./order_bar.ts";
import { statusOf } from "./pipe_panel.ts";
import { Viewport } from "./viewport.ts";

const PANES = ["viewport", "result-text", "placeholder"] as const;

const WITHOUT_RESULT: Record<string, string> = {
  failed: "There is no result: see the error.",
  skipped: "This stage waits for an earlier error to be mended.",
  cancelled: "Cancelled.",
};

/** The result of the step on show, in the view that the user has chosen, with the tools for that view. */
export class PicturePanel {
  readonly #studio: Studio;
  readonly #backend = new Backend();
  readonly #inspector = new Inspector();
  readonly #downloads = new Downloads();
  readonly #orderBar: OrderBar;
  readonly #viewport: Viewport;
  readonly #stepChanged = changeDetector();
  readonly #contentChanged = changeDetector();
  readonly #subjectChanged = changeDetector();
  #view = "";
  #cone = "";
  #request: PictureRequest | undefined;

  constructor(studio: Studio) {
    this.#studio = studio;
    this.#orderBar = new OrderBar(studio);
    this.#viewport = new Viewport((target) => {
      const signal = target.closest<SVGElement>("[data-signal]")?.dataset.signal;
      if (signal === undefined) return;
      this.#inspector.pick(Number(signal));
      byId("inspector").scrollIntoView({ block: "nearest" });
    });
    byId("download").onclick = () => this.#downloads.offer(studio.step.result!.design, this.#request);
    this.#backend.run("prepare", undefined);
  }

  render(): void {
    const { step, stage, session: { selected, source }, pipeline: { steps } } = this.#studio,
      { result } = step;
    const isNewStep = this.#stepChanged(selected, stage?.command, source.name);
    if (isNewStep) this.#view = "";
    byId<HTMLButtonElement>("download").disabled = !result;
    if (!result) {
      // After an edit the old picture stays until the new one is there, so that it does not flicker.
      if (isNewStep || step.state in WITHOUT_RESULT) this.#clear();
      return fill(byId("placeholder"), WITHOUT_RESULT[step.state] ?? `${statusOf(step)}…`);
    }
    const { design } = result;
    if (design.kind === "machine" || !design.outputs.includes(this.#cone)) this.#cone = "";
    if (!this.#contentChanged(result, this.#view, this.#cone)) return;

    const views = viewsOf(steps, selected, this.#cone !== ""),
      view = views.find(({ title }) => title === this.#view) ?? views[0];
    this.#fillToolbar(views, view);
    this.#downloads.report();
    this.#orderBar.show(
      design.kind === "diagram" ? design : undefined,
      steps[Math.max(0, selected - 1)].result,
    );
    this.#inspector.offer(view.picture?.as === "network" ? design : undefined);
    if (view.picture) {
      return void this.#draw(
        view.picture,
        !this.#subjectChanged(selected, source.name, view.title, this.#cone),
      );
    }
    this.#forgetPicture();
    fill(byId("result-text"), result.text);
    this.#showPane("result-text");
  }

  #forgetPicture(): void {
    if (this.#request) this.#backend.cancel();
    this.#request = undefined;
    byId("viewport").ariaBusy = "false";
  }

  #clear(): void {
    this.#contentChanged();
    this.#forgetPicture();
    this.#inspector.offer(undefined);
    this.#orderBar.show(undefined, undefined);
    for (const id of ["views", "cone-choice", "figures"]) fill(byId(id));
    this.#showPane("placeholder");
  }

  #showPane(shown: typeof PANES[number]): void {
    for (const pane of PANES) byId(pane).hidden = pane !== shown;
    byId("zoom").hidden = shown !== "viewport";
  }

  #fillToolbar(views: StepView[], { title, picture }: StepView): void {
    fill(
      byId("views"),
      ...segments(views.map(({ title }) => title), title, (chosen) => {
        this.#view = chosen;
        this.render();
      }),
    );
    const outputs = picture && picture.design.kind !== "machine" ? [...new Set(picture.design.outputs)] : [];
    const select = choices(
      [["", "all"], ...outputs.map((name): [string, string] => [name, name])],
      this.#cone,
      "cone",
      (name) => {
        this.#cone = name;
        this.render();
      },
    );
    fill(
      byId("cone-choice"),
      ...outputs.length > 1 || this.#cone && picture ? [element("span", {}, "output"), select] : [],
    );
  }

  #coneOf(design: Design): string | undefined {
    return design.kind === "machine" ? undefined : this.#cone || undefined;
  }

  async #draw({ design, as, extras }: NonNullable<StepView["picture"]>, keepsPlace: boolean): Promise<void> {
    const frame = byId("viewport"), settings = { as, cone: this.#coneOf(design) };
    this.#request = { design, settings, extras: { ...extras, aspect: this.#viewport.aspect } };
    frame.ariaBusy = "true";
    const { value, problem } = await this.#backend.run("picture", this.#request);
    frame.ariaBusy = "false";
    this.#showPane(problem ? "placeholder" : "viewport");
    if (problem) return fill(byId("placeholder"), problem.message);
    this.#viewport.show(parseSvg(value), keepsPlace);
    this.#inspector.highlight();
  }
}
