import type { Position } from "@logos-stream/mbd-core";
import type { Studio } from "../model/studio.ts";
import { byId, changeDetector, element, fill, segments } from "./dom.ts";
import { fitsTable, TruthTable } from "./truth_table.ts";

/** A text area with more characters than this makes typing crawl. */
const LONGEST_EDITABLE = 500_000;

/** The input, as text with numbered lines or as a truth table, and what is wrong with it. */
export class SourcePanel {
  readonly #studio: Studio;
  readonly #editor = byId<HTMLTextAreaElement>("editor");
  readonly #table: TruthTable;
  readonly #sourceChanged = changeDetector();
  readonly #linesChanged = changeDetector();
  readonly #modeChanged = changeDetector();
  readonly #noticesChanged = changeDetector();
  #mode = "Table";
  #hasTable = false;

  constructor(studio: Studio) {
    this.#studio = studio;
    this.#table = new TruthTable(studio);
    this.#editor.oninput = () => {
      // Whoever is typing must not lose the text to the table once it parses.
      this.#mode = "Text";
      studio.setText(this.#editor.value);
    };
    this.#editor.onscroll = () => this.#alignGutter();
  }

  /** Shows the next input from its top, and as a table if it is one. */
  reset(): void {
    this.#mode = "Table";
    this.#editor.value = "";
    this.#sourceChanged();
  }

  render(): void {
    const { session: { source }, pipeline: { steps: [{ result, problem }] }, isStored } = this.#studio;
    if (this.#sourceChanged(source)) this.#showSource();
    if (result || problem) this.#hasTable = !!result && fitsTable(result.design);
    const mode = this.#hasTable ? this.#mode : "Text";
    if (this.#modeChanged(mode, this.#hasTable)) {
      const choose = (title: string): void => {
        this.#mode = title;
        this.render();
      };
      fill(byId("source-modes"), ...this.#hasTable ? segments(["Table", "Text"], mode, choose) : []);
      byId("text-mode").hidden = mode !== "Text";
      byId("table-mode").hidden = mode !== "Table";
    }
    if (result && mode === "Table") this.#table.show(result.design);
    if (!(result || problem) || !this.#noticesChanged(result, problem, isStored)) return;

    const position = problem?.position?.file === source.name && !this.#editor.readOnly
      ? problem.position
      : undefined;
    this.#numberLines(position?.line);
    this.#editor.ariaInvalid = `${!!problem}`;
    const warnings = [
      ...result?.warnings ?? [],
      ...isStored ? [] : ["The browser cannot keep this input over a reload."],
    ];
    fill(
      byId("source-notices"),
      problem && element(
        "div",
        { class: "notice error" },
        element("pre", {}, problem.message),
        position && element("button", { click: () => this.#goTo(position) }, `Go to line ${position.line}`),
      ),
      ...warnings.map((warning) => element("p", { class: "notice warning" }, warning)),
    );
  }

  #showSource(): void {
    const { name, text, binary } = this.#studio.session.source, editor = this.#editor;
    editor.readOnly = binary || text.length > LONGEST_EDITABLE;
    const shown = editor.readOnly ? `This file is ${binary ? "binary" : "too long to edit here"}.` : text;
    if (editor.value !== shown) editor.value = shown;
    fill(byId("source-name"), name);
  }

  #numberLines(wrong?: number): void {
    const count = this.#editor.value.split("\n").length, mark = byId("wrong-line");
    if (this.#linesChanged(count)) {
      fill(
        byId("gutter"),
        Array.from({ length: count }, (_, k) => k + 1).join("\n"),
      );
    }
    mark.hidden = wrong === undefined;
    mark.style.setProperty("--line", `${wrong}`);
    this.#alignGutter();
  }

  #alignGutter(): void {
    byId("text-mode").style.setProperty("--scrolled", `${this.#editor.scrollTop}px`);
  }

  #goTo({ line, column = 1 }: Position): void {
    const editor = this.#editor, before = editor.value.split("\n", line - 1);
    const at = before.reduce((sum, text) => sum + text.length + 1, column - 1);
    editor.focus();
    editor.setSelectionRange(at, at + 1);
    editor.scrollTop = line * parseFloat(getComputedStyle(editor).lineHeight) - editor.clientHeight / 2;
  }
}
