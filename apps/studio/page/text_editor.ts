import type { Position } from "@logos-stream/mbd-core";
import { byId, changeDetector, fill } from "./dom.ts";

/** A text area with numbered lines, one of which may be marked as wrong. */
export class TextEditor {
  readonly #area = byId<HTMLTextAreaElement>("editor");
  readonly #linesChanged = changeDetector();

  constructor(onInput: (text: string) => void) {
    this.#area.oninput = () => onInput(this.#area.value);
    this.#area.onscroll = () => this.#alignGutter();
  }

  get isLocked(): boolean {
    return this.#area.readOnly;
  }

  show(text: string): void {
    const area = this.#area;
    area.readOnly = false;
    area.ariaBusy = "false";
    if (area.value !== text) area.value = text;
    const count = area.value.split("\n").length;
    if (this.#linesChanged(count)) {
      fill(
        byId("gutter"),
        Array.from({ length: count }, (_, k) => k + 1).join("\n"),
      );
    }
    this.#alignGutter();
  }

  /** Shows why there is nothing to edit. */
  lock(reason: string): void {
    this.show(reason);
    this.#area.readOnly = true;
  }

  /** Takes no keys until the next text comes. */
  wait(): void {
    this.#area.readOnly = true;
    this.#area.ariaBusy = "true";
  }

  /** Shows the next text from its top. */
  rewind(): void {
    this.#area.scrollTo(0, 0);
  }

  /** Lines that wrap have no numbers. */
  setWrapping(wraps: boolean): void {
    this.#area.wrap = wraps ? "soft" : "off";
    byId("text-mode").classList.toggle("wrapped", wraps);
  }

  markError(isWrong: boolean, line: number | undefined): void {
    const mark = byId("wrong-line");
    this.#area.ariaInvalid = `${isWrong}`;
    mark.hidden = line === undefined;
    mark.style.setProperty("--line", `${line}`);
  }

  goTo({ line, column = 1 }: Position): void {
    const area = this.#area;
    const at = area.value.split("\n", line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
    area.focus();
    area.setSelectionRange(at, at + 1);
    area.scrollTop = line * parseFloat(getComputedStyle(area).lineHeight) - area.clientHeight / 2;
  }

  #alignGutter(): void {
    byId("text-mode").style.setProperty("--scrolled", `${this.#area.scrollTop}px`);
  }
}
