import { InputError } from "@logos-stream/mbd-core";
import { EXAMPLES } from "../model/examples.ts";
import { fromFragment, toFragment } from "../model/link.ts";
import { type Input, tableText, withEquations, withTable } from "../model/source.ts";
import type { Studio } from "../model/studio.ts";
import { newTable, splitNames, type Table } from "../model/table.ts";
import { openDialog, openForm, openMenu } from "./dialog.ts";
import { byId, element } from "./dom.ts";

const UNTITLED: Input = { source: { name: "untitled", text: "" }, reading: {} };

function showProblem(heading: string, error: unknown): void {
  if (!(error instanceof InputError)) throw error;
  openDialog(heading, element("p", { class: "notice error", role: "alert" }, error.message));
}

/** The buttons that start a design, undo and redo, and make a link; and the opening of links. */
export class TopBar {
  readonly #studio: Studio;

  constructor(studio: Studio) {
    this.#studio = studio;
    byId("new").onclick = () => this.#offerNew();
    byId("examples").onclick = () =>
      openMenu(
        "Examples",
        EXAMPLES.map(({ title, help, session }) => ({ title, help, choose: () => studio.open(session()) })),
      );
    byId("undo").onclick = () => studio.undo();
    byId("redo").onclick = () => studio.redo();
    byId("share").onclick = () => this.#share().catch((error) => showProblem("Share", error));
    addEventListener("keydown", (event) => this.#press(event));
    addEventListener("hashchange", () => this.openLink());
  }

  /** A button that is `disabled` would drop the keyboard's focus. */
  render(): void {
    const { canUndo, canRedo } = this.#studio.history;
    byId("undo").ariaDisabled = `${!canUndo}`;
    byId("redo").ariaDisabled = `${!canRedo}`;
  }

  /** Opens the design in the page's address, and takes it from there so that a reload keeps later edits. */
  async openLink(): Promise<void> {
    const { hash, pathname, search } = location;
    if (!hash) return;
    history.replaceState(null, "", pathname + search);
    try {
      this.#studio.open(await fromFragment(hash));
    } catch (error) {
      showProblem("The link did not open", error);
    }
  }

  /** The editor shares the page's history. A one-line field keeps the browser's own. */
  #press(event: KeyboardEvent): void {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
    if ((event.target as Element).closest("input, dialog")) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) this.#studio.redo();
    else this.#studio.undo();
  }

  #offerNew(): void {
    const start = (input: Input): void =>
      this.#studio.open({ ...input, stages: [{ command: "minimize", options: {} }], selected: 1 });
    const tableFrom = ([inputs, outputs]: string[]): Table =>
      newTable(splitNames(inputs), splitNames(outputs));
    const table = (lists: string[]): void => start(withTable(UNTITLED, tableFrom(lists)));
    const equations = (lists: string[]): void => {
      start(withEquations(UNTITLED, tableText(tableFrom(lists), "textbook")));
    };
    openForm(
      "New",
      [{ label: "Inputs", value: "a b c" }, { label: "Outputs", value: "y" }],
      "Names, with spaces or commas between them.",
      [{ title: "New table", run: table }, { title: "New equations", run: equations }],
      () =>
        document.querySelector<HTMLElement>(
          "#table-mode:not([hidden]) td button, #text-mode:not([hidden]) textarea",
        )?.focus(),
    );
  }

  async #share(): Promise<void> {
    const { library, ...session } = this.#studio.session;
    const isUsed = [session.reading, ...session.stages.map(({ options }) => options)].some((options) =>
      options.library === library?.name
    );
    const link = new URL(await toFragment(isUsed ? { ...session, library } : session), location.href).href;
    const field = element("input", {
      type: "text",
      id: "link",
      readonly: true,
      autofocus: true,
      value: link,
      "aria-label": "Link",
    });
    const status = element(
      "p",
      { role: "status" },
      "The link holds the design and its stages. Nothing is uploaded.",
    );
    openDialog("Share", element("form", { submit: (event: Event) => event.preventDefault() }, field, status));
    field.select();
    // Without the clipboard, as on a plain HTTP host, the link is left selected for the user to copy.
    await navigator.clipboard?.writeText(link).then(() => status.prepend("Copied. "), () => {});
  }
}
