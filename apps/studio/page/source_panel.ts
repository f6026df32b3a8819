import type { Design, Position } from "@logos-stream/mbd-core";
import { Backend } from "../model/backend.ts";
import { isEquations, namedFormat, withEquations } from "../model/source.ts";
import type { Studio } from "../model/studio.ts";
import { byId, changeDetector, element, fill, segments } from "./dom.ts";
import { TextEditor } from "./text_editor.ts";
import { TruthTable } from "./truth_table.ts";

type Mode = "Table" | "Equations" | "Text";

/** A text area with more characters than this makes typing crawl. */
const LONGEST_EDITABLE = 500_000;

/**
 * The input as a table, as equations or as its file's text, and what is wrong with it. Whichever is edited
 * becomes the file, and the others follow.
 */
export class SourcePanel {
  readonly #studio: Studio;
  readonly #editor: TextEditor;
  readonly #table: TruthTable;
  readonly #backend = new Backend();
  readonly #designChanged = changeDetector();
  readonly #textChanged = changeDetector();
  readonly #modeChanged = changeDetector();
  readonly #noticesChanged = changeDetector();
  /** The mode to keep to: the user's choice, or else the one in which the design opened. */
  #wanted: Mode | undefined;
  #mode: Mode = "Text";
  /** What the source was last read as. It stands in while the next reading runs, so that nothing flickers. */
  #design: Design | undefined;
  #hasTable = false;
  /** Whether the editor holds equations that were made from the source, and are not its text. */
  #isDerived = false;

  constructor(studio: Studio) {
    this.#studio = studio;
    this.#table = new TruthTable(studio);
    this.#editor = new TextEditor((text) => {
      // Whoever is typing must not lose the text to the table once it parses.
      this.#wanted = this.#mode;
      const { session } = studio;
      studio.type(
        this.#isDerived ? withEquations(session, text) : { source: { name: session.source.name, text } },
      );
    });
  }

  render(): void {
    const { session, table, openings, pipeline: { steps: [{ result, problem }] } } = this.#studio;
    if (this.#designChanged(openings)) {
      this.#wanted = this.#design = undefined;
      this.#hasTable = false;
      this.#editor.rewind();
    }
    if (result || problem || table) {
      this.#design = result?.design;
      this.#hasTable = table !== undefined;
    }
    const holdsEquations = isEquations(session, this.#design);
    this.#showModes(holdsEquations);
    this.#isDerived = this.#mode === "Equations" && !holdsEquations;
    const isTextbook = this.#isDerived || (this.#mode === "Equations" && namedFormat(session) === "textbook");
    byId("equation-help").hidden = !isTextbook;
    this.#editor.setWrapping(isTextbook);
    if (result) this.#wanted ??= this.#mode;
    fill(byId("source-name"), byId("source-name").title = session.source.name);
    if (table && this.#mode === "Table") this.#table.show(table);
    if (this.#textChanged(this.#isDerived ? table : session.source)) {
      if (this.#isDerived) this.#showEquations();
      else this.#showSource();
    }
    this.#showNotices();
  }

  #showModes(holdsEquations: boolean): void {
    const own: Mode = holdsEquations ? "Equations" : "Text";
    const modes = [...new Set<Mode>(this.#hasTable ? ["Table", "Equations", own] : [own])];
    const usual = this.#hasTable && !holdsEquations && this.#design?.kind !== "network" ? "Table" : own;
    const mode = this.#mode = this.#wanted ? modes.find((mode) => mode === this.#wanted) ?? own : usual;
    if (!this.#modeChanged(mode, modes.join())) return;
    const choose = (title: string): void => {
      this.#wanted = title as Mode;
      this.render();
    };
    fill(byId("source-modes"), ...modes.length > 1 ? segments(modes, mode, choose) : []);
    byId("text-mode").hidden = mode === "Table";
    byId("table-mode").hidden = mode !== "Table";
  }

  #showSource(): void {
    const { text, binary } = this.#studio.session.source;
    this.#backend.cancel();
    if (binary || text.length > LONGEST_EDITABLE) {
      this.#editor.lock(`This file is ${binary ? "binary" : "too long to edit here"}.`);
    } else this.#editor.show(text);
  }

  async #showEquations(): Promise<void> {
    const { table } = this.#studio;
    this.#editor.wait();
    if (!table) return this.#backend.cancel();
    const { value, problem } = await this.#backend.run("equations", table);
    if (problem) this.#editor.lock(problem.message);
    else this.#editor.show(value);
  }

  #showNotices(): void {
    const { session: { source }, pipeline: { steps: [{ result, problem }] }, isStored } = this.#studio;
    if (!(result || problem) || !this.#noticesChanged(result, problem, isStored)) return;
    const position = problem?.position?.file === source.name && !this.#editor.isLocked
      ? problem.position
      : undefined;
    this.#editor.markError(problem !== undefined, position?.line);
    const warnings = [
      ...result?.warnings ?? [],
      ...isStored ? [] : ["The browser cannot keep this input over a reload."],
    ];
    const goTo = (position: Position): HTMLElement =>
      element("button", { click: () => this.#editor.goTo(position) }, `Go to line ${position.line}`);
    fill(
      byId("source-notices"),
      problem &&
        element(
          "div",
          { class: "notice error" },
          element("pre", {}, problem.message),
          position && goTo(position),
        ),
      ...warnings.map((warning) => element("p", { class: "notice warning" }, warning)),
    );
  }
}
