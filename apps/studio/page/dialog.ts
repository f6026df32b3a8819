import { InputError } from "@logos-stream/mbd-core";
import { byId, type Child, element, fill } from "./dom.ts";

export interface MenuItem {
  title: string;
  help: string;
  choose(): void;
}

export interface Field {
  label: string;
  value: string;
}

/** A button of a form. If `run` throws an `InputError`, the form stays open and shows it. */
export interface Action {
  title: string;
  run(values: string[]): void;
}

/** Shows the page's dialog, which closes on Escape and on a click beside it. */
export function openDialog(heading: string, ...content: Child[]): void {
  const dialog = byId<HTMLDialogElement>("menu");
  dialog.onpointerdown = ({ target }) => {
    if (target === dialog) dialog.close();
  };
  byId("menu-close").onclick = closeDialog;
  fill(byId("menu-heading"), heading);
  fill(byId("menu-body"), ...content);
  dialog.showModal();
}

function closeDialog(): void {
  byId<HTMLDialogElement>("menu").close();
}

/** Offers items, of which one is chosen. */
export function openMenu(heading: string, items: MenuItem[]): void {
  const buttons = items.map(({ title, help, choose }, k) => {
    const click = (): void => {
      closeDialog();
      choose();
    };
    return element(
      "button",
      { click, autofocus: k === 0 },
      element("b", {}, title),
      " ",
      element("span", {}, help),
    );
  });
  const keydown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    buttons.at((buttons.indexOf(event.target as HTMLButtonElement) + step) % buttons.length)!.focus();
  };
  openDialog(heading, element("div", { class: "items", keydown }, ...buttons));
}

/** Asks for some lines of text. Enter runs the first action. `done` is called once the form has closed on one. */
export function openForm(
  heading: string,
  fields: Field[],
  help: string,
  actions: Action[],
  done?: () => void,
): void {
  const inputs = fields.map(({ value }, k) =>
    element("input", { type: "text", value, spellcheck: "false", autocapitalize: "off", autofocus: k === 0 })
  );
  const problem = element("p", { class: "notice error", role: "alert", hidden: true });
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    try {
      actions[Math.max(0, buttons.indexOf(event.submitter as HTMLButtonElement))].run(
        inputs.map(({ value }) => value),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problem.hidden = false;
      return fill(problem, error.message);
    }
    closeDialog();
    done?.();
  };
  const buttons = actions.map(({ title }, k) => element("button", { class: k === 0 && "primary" }, title));
  const rows = fields.map(({ label }, k) => element("label", {}, element("span", {}, label), inputs[k]));
  openDialog(
    heading,
    element("form", { submit }, ...rows, element("p", {}, help), problem, element("div", {}, ...buttons)),
  );
  inputs[0].select();
}
