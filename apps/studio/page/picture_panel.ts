import type { LivePicture } from "@logos-stream/draw/unstable";
import { Backend } from "../model/backend.ts";
import { equationsOf } from "../model/equations.ts";
import type { Studio } from "../model/studio.ts";
import { isSchematic, type Picture, type StepView, viewsOf } from "../model/views.ts";
import type { PictureRequest } from "../worker/tasks.ts";
import { byId, changeDetector, choices, element, fill, parseSvg, segments } from "./dom.ts";
import { Downloads } from "./download.ts";
import { EquationBar } from "./equation_bar.ts";
import { Inspector } from "./inspector.ts";
import { wireMapCells } from "./map_cells.ts";
import { OrderBar } from "./order_bar.ts";
import { statusOf } from "./pipe_panel.ts";
import { Simulator } from "./simulator.ts";
import { Viewport } from "./viewport.ts";

const PANES = ["viewport", "result-text", "placeholder"] as const;

const MOST_EQUATIONS_ABOVE = 3;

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
  readonly #equations = new EquationBar();
  readonly #simulator = new Simulator();
  readonly #orderBar: OrderBar;
  readonly #viewport = new Viewport(byId("viewport"));
  readonly #mapViewport = new Viewport(byId("map-viewport"));
  readonly #designChanged = changeDetector();
  readonly #stepChanged = changeDetector();
  readonly #contentChanged = changeDetector();
  readonly #subjectChanged = changeDetector();
  #cone = "";
  #request: PictureRequest | undefined;

  constructor(studio: Studio) {
    this.#studio = studio;
    this.#orderBar = new OrderBar(studio);
    byId("viewport").onclick = ({ target }) => {
      const signal = (target as Element).closest<SVGElement>("[data-signal]")?.dataset.signal;
      if (signal === undefined) return;
      this.#inspector.pick(Number(signal));
      byId("inspector").scrollIntoView({ block: "nearest" });
    };
    byId("zoom-in").onclick = () => this.#viewport.zoom(1);
    byId("zoom-out").onclick = () => this.#viewport.zoom(-1);
    byId("zoom-fit").onclick = () =>
      [this.#viewport, this.#mapViewport].forEach((viewport) => viewport.fit());
    const enlarge = byId("enlarge");
    enlarge.onclick = () => enlarge.ariaPressed = `${document.body.classList.toggle("enlarged")}`;
    byId("download").onclick = () => this.#downloads.offer(studio.step.result!.design, this.#request);
    this.#backend.run("prepare", undefined);
  }

  render(): void {
    const { step, stage, openings, session: { selected, view: chosen }, pipeline: { steps } } = this.#studio;
    const { result } = step;
    if (this.#designChanged(openings)) {
      this.#cone = "";
      this.#simulator.forget();
    }
    const isNewStep = this.#stepChanged(selected, stage?.command, openings);
    byId<HTMLButtonElement>("download").disabled = !result;
    if (!result) {
      // After an edit the old picture stays until the new one is there, so that it does not flicker.
      if (isNewStep || step.state in WITHOUT_RESULT) this.#clear();
      return fill(byId("placeholder"), WITHOUT_RESULT[step.state] ?? `${statusOf(step)}…`);
    }
    const { design } = result;
    if (design.kind === "machine" || !design.outputs.includes(this.#cone)) this.#cone = "";
    if (!this.#contentChanged(result, chosen, this.#cone)) return;

    const views = viewsOf(steps, selected, this.#cone !== "");
    const view = views.find(({ title }) => title === chosen) ?? views[0];
    const { picture } = view;
    this.#fillToolbar(views, view);
    this.#downloads.report();
    this.#orderBar.show(
      design.kind === "diagram" ? design : undefined,
      steps[Math.max(0, selected - 1)].result,
    );
    this.#inspector.offer(picture && isSchematic(picture) && !view.maps ? picture.design : undefined);
    this.#showEquations(view);
    if (picture) {
      return void this.#draw(
        picture,
        view.maps,
        !this.#subjectChanged(selected, openings, view.title, this.#cone),
      );
    }
    this.#forgetPicture();
    fill(byId("result-text"), result.text);
    this.#showPane("result-text");
  }

  #showEquations({ picture, maps }: StepView): void {
    const isWanted = picture && (isSchematic(picture) || picture.as === "karnaugh");
    const all = isWanted ? equationsOf(picture.design) : [];
    const isCover = picture?.design.kind === "cover";
    const equations = this.#cone && isCover ? all.filter(({ name }) => name === this.#cone) : all;
    const hasLoops = isCover && (maps ?? picture).as === "karnaugh";
    this.#equations.show(equations, hasLoops);
    // Two-level logic is tall, so its equations go beside it once they take several lines.
    byId("board").classList.toggle("tall", isCover && !hasLoops && equations.length > MOST_EQUATIONS_ABOVE);
  }

  #forgetPicture(): void {
    if (this.#request) this.#backend.cancel();
    this.#request = undefined;
    this.#simulator.detach();
    byId("viewport").ariaBusy = "false";
  }

  #clear(): void {
    this.#contentChanged();
    this.#forgetPicture();
    this.#inspector.offer(undefined);
    this.#orderBar.show(undefined, undefined);
    this.#equations.show([], false);
    for (const id of ["views", "cone-choice", "figures"]) fill(byId(id));
    this.#showPane("placeholder");
  }

  #showPane(shown: typeof PANES[number]): void {
    for (const pane of PANES) byId(pane).hidden = pane !== shown;
    byId("zoom").hidden = shown !== "viewport";
    if (shown === "viewport") return;
    byId("maps").hidden = true;
    fill(byId("critical-path"));
  }

  #fillToolbar(views: StepView[], { title, picture }: StepView): void {
    fill(
      byId("views"),
      ...segments(views.map(({ title }) => title), title, (view) => this.#studio.setView(view)),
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

  #requestFor({ design, as, extras }: Picture, viewport: Viewport): PictureRequest {
    const cone = design.kind === "machine" ? undefined : this.#cone || undefined;
    return { design, settings: { as, cone }, extras: { ...extras, aspect: viewport.aspect } };
  }

  async #draw(picture: Picture, maps: Picture | undefined, keepsPlace: boolean): Promise<void> {
    const frame = byId("viewport");
    if (!keepsPlace) {
      this.#simulator.detach();
      fill(byId("placeholder"), element("span", { class: "late" }, "Drawing…"));
      this.#showPane("placeholder");
      this.#mapViewport.clear();
    }
    byId("maps").hidden = !maps;
    const requests = [this.#requestFor(picture, this.#viewport)];
    if (maps) requests.push(this.#requestFor(maps, this.#mapViewport));
    // As a file, a cover's own picture has both.
    this.#request = maps?.design.kind === "cover"
      ? this.#requestFor({ ...maps, as: "auto" }, this.#mapViewport)
      : requests[0];
    frame.ariaBusy = "true";
    const { value, problem } = await this.#backend.run("livePictures", requests);
    frame.ariaBusy = "false";
    this.#showPane(problem ? "placeholder" : "viewport");
    if (problem) {
      this.#simulator.detach();
      return fill(byId("placeholder"), problem.message);
    }
    const [main, beside] = value.map((live, k) => this.#enliven(live, requests[k]));
    this.#simulator.attach(main, picture.design, value[0].schematic);
    this.#viewport.show(main, keepsPlace);
    if (beside) this.#mapViewport.show(beside, keepsPlace);
    fill(byId("critical-path"), value[0].criticalPath);
    this.#inspector.highlight();
  }

  #enliven({ svg }: LivePicture, { design }: PictureRequest): SVGSVGElement {
    const picture = document.adoptNode(parseSvg(svg));
    // An image has no parts for a screen reader.
    picture.role = "group";
    wireMapCells(picture, design, this.#studio);
    return picture;
  }
}
