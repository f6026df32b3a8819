import type { Option } from "@logos-stream/pipeline/unstable";
import { READING_OPTIONS, stageOptions } from "../model/pipe.ts";
import type { Studio } from "../model/studio.ts";
import { byId, changeDetector, choices, element, fill, terms } from "./dom.ts";

/** The options of the step on show, its figures, and whatever it has to say. */
export class StepPanel {
  readonly #studio: Studio;
  readonly #formChanged = changeDetector();
  readonly #resultChanged = changeDetector();
  /** Brings a control of the form up to date. */
  #updates: (() => void)[] = [];

  constructor(studio: Studio) {
    this.#studio = studio;
    byId("earlier").onclick = () => studio.moveStage(-1);
    byId("later").onclick = () => studio.moveStage(1);
    byId("remove").onclick = () => {
      studio.removeStage();
      if (!studio.stage) byId("add-stage").focus();
    };
  }

  render(): void {
    const { stage, step: { result, problem, proof }, session: { selected, stages, library } } = this.#studio;
    const options = stage ? stageOptions(stage) : READING_OPTIONS;
    if (this.#formChanged(stage?.command, library, ...options)) {
      this.#updates = [];
      fill(byId("options"), ...options.map((option) => this.#field(option)));
    }
    for (const update of this.#updates) update();
    byId("stage-actions").hidden = !stage;
    byId<HTMLButtonElement>("earlier").disabled = selected <= 1;
    byId<HTMLButtonElement>("later").disabled = selected === stages.length;

    const isPending = ["waiting", "running"].includes(this.#studio.step.state);
    byId("result").ariaBusy = `${isPending}`;
    if (isPending || !this.#resultChanged(result, problem, proof)) return;
    const figures = result?.figures.filter(([label, value]) =>
      label !== "order" && (label !== "latches" || value !== "0")
    );
    const summary = terms(stage && result ? [[stage.command, result.summary]] : []);
    summary[0]?.classList.add("summary");
    fill(byId("figures"), ...summary, ...terms(figures ?? []));
    const doubt = proof && proof.verdict !== "equal" && proof.report;
    fill(
      byId("step-notices"),
      ...!stage ? [] : [
        problem && element("div", { class: "notice error" }, element("pre", {}, problem.message)),
        doubt && element("div", { class: "notice warning" }, element("pre", {}, doubt)),
        ...(result?.warnings ?? []).map((warning) => element("p", { class: "notice warning" }, warning)),
      ],
    );
  }

  get #options(): Record<string, string | true> {
    return this.#studio.stage?.options ?? this.#studio.session.reading;
  }

  /** An empty value takes the option away. */
  #set(name: string, value: string | boolean): void {
    const { [name]: _, ...others } = this.#options;
    this.#studio.setOptions(value ? { ...others, [name]: value } : others);
  }

  #field(option: Option): HTMLElement {
    const { name, type, help } = option, caption = element("span", {}, name);
    if (type.kind === "flag") {
      const box: HTMLInputElement = element("input", {
        type: "checkbox",
        change: () => this.#set(name, box.checked),
      });
      this.#updates.push(() => box.checked = name in this.#options);
      return element("label", { title: help }, box, caption);
    }
    const control = type.kind === "choice" || name === "library" ? this.#select(option) : this.#input(option);
    return element("label", { title: help }, caption, control);
  }

  #select({ name, type, default: usual = "" }: Option): HTMLElement {
    const { stage, session: { library } } = this.#studio;
    const values = type.kind === "choice" ? type.choices : ["basic", ...library ? [library.name] : []];
    const entries = values.map((value): [string, string] => [value, value]);
    if (!usual && !stage) entries.unshift(["", name === "library" ? "none" : "auto"]);
    // A given order changes the method's default to none.
    const unspoken = (): string => name === "method" && this.#options.order ? "none" : usual;
    const select = choices(entries, "", name, (value) => this.#set(name, value !== unspoken() && value));
    this.#updates.push(() => select.value = `${this.#options[name] ?? unspoken()}`);
    return select;
  }

  #input({ name, type, value, default: usual }: Option): HTMLElement {
    const isNumber = type.kind === "integer";
    const input: HTMLInputElement = element("input", {
      ...isNumber ? { type: "number", min: type.min, max: type.max } : { type: "text", spellcheck: "false" },
      placeholder: isNumber ? usual : value,
      change: () => this.#set(name, input.value.trim()),
    });
    const changed = changeDetector();
    this.#updates.push(() => {
      if (changed(this.#options[name])) input.value = `${this.#options[name] ?? ""}`;
    });
    return input;
  }
}
