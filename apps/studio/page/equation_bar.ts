import { DARK, LIGHT } from "@logos-stream/draw/unstable";
import type { Equation, Term } from "../model/equations.ts";
import { byId, type Child, element, fill } from "./dom.ts";
import { makeGrid } from "./grid.ts";

/** The colour of a map's `k`-th loop. */
function hueOf(k: number): string {
  return `light-dark(${LIGHT.hues[k % LIGHT.hues.length]}, ${DARK.hues[k % DARK.hues.length]})`;
}

/** The keys of the terms that an element stands for: its own, or those of the loops around a map's cell. */
function termsAt(target: Element): string[] {
  const own = target.closest<HTMLElement>("[data-term]")?.dataset.term;
  if (own !== undefined) return [own];
  const cell = target.closest(".cell");
  if (!cell) return [];
  const { left, top, width, height } = cell.getBoundingClientRect();
  const [x, y] = [left + width / 2, top + height / 2];
  const holds = (shape: Element): boolean => {
    const { left, right, top, bottom } = shape.getBoundingClientRect();
    return left < x && x < right && top < y && y < bottom;
  };
  const loops = [...cell.parentElement!.parentElement!.querySelectorAll<SVGElement>(".loop")];
  return loops.filter((loop) => [...loop.children].some(holds)).map((loop) => loop.dataset.term!);
}

/** The equations of the step on show. A term lights up with its loop and its gate, whichever is pointed at. */
export class EquationBar {
  constructor() {
    const result = byId("result");
    for (const event of ["pointerover", "focusin"]) {
      result.addEventListener(event, ({ target }) => this.light(target as Element));
    }
    result.addEventListener("pointerleave", () => this.light(undefined));
    result.addEventListener("focusout", () => this.light(undefined));
  }

  /** With `hasLoops`, each term has its loop's colour. */
  show(equations: Equation[], hasLoops: boolean): void {
    const bar = byId("equations");
    const termOf = ({ text, key }: Term, k: number): Child[] => [
      k > 0 && " + ",
      element(
        "span",
        { "data-term": key, style: hasLoops && key !== undefined && `--hue: ${hueOf(k)}` },
        text,
      ),
    ];
    const lines = equations.map(({ name, terms, isInverted }) =>
      element(
        "li",
        {},
        element("b", {}, name),
        isInverted ? " = (" : " = ",
        ...terms.flatMap(termOf),
        isInverted && ")'",
      )
    );
    bar.hidden = lines.length === 0;
    fill(bar, ...lines);
    const terms = [...bar.querySelectorAll<HTMLElement>("[data-term]")];
    makeGrid(terms, terms.length, () => {});
  }

  /** Lights the terms that `target` stands for, and no others. */
  light(target: Element | null | undefined): void {
    const keys = target ? termsAt(target) : [];
    for (const part of byId("result").querySelectorAll<HTMLElement>("[data-term]")) {
      part.classList.toggle("lit", keys.includes(part.dataset.term!));
    }
  }
}
