import { byId, element, fill } from "./dom.ts";

export interface MenuItem {
  title: string;
  help: string;
  choose(): void;
}

/** Offers items in the page's dialog, which closes on a choice, on Escape and on a click beside it. */
export function openMenu(heading: string, items: MenuItem[]): void {
  const dialog = byId<HTMLDialogElement>("menu");
  const buttons = items.map(({ title, help, choose }, k) => {
    const click = (): void => {
      dialog.close();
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
  dialog.onclick = ({ target }) => {
    if (target === dialog) dialog.close();
  };
  dialog.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    buttons.at((buttons.indexOf(event.target as HTMLButtonElement) + step) % buttons.length)!.focus();
  };
  byId("menu-close").onclick = () => dialog.close();
  fill(byId("menu-heading"), heading);
  fill(byId("menu-items"), ...buttons);
  dialog.showModal();
}
