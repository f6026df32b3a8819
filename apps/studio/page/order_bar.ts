import type { Diagram } from "@logos-stream/mbd-core";
import { counted, diagramSize } from "@logos-stream/mbd-core/unstable";
import type { Studio } from "../model/studio.ts";
import { byId, element, fill } from "./dom.ts";

/** A diagram's levels, with a button between each two that swaps them. */
export class OrderBar {
  readonly #studio: Studio;
  /** The order last asked for, so that a second swap need not wait for the first one's diagram. */
  #order: string[] = [];
  #last: { subject: unknown; nodes: number } | undefined;

  constructor(studio: Studio) {
    this.#studio = studio;
  }

  /** Shows a diagram's order, and how its size compares with that of the last diagram of the same `subject`. */
  show(diagram: Diagram | undefined, subject: unknown): void {
    byId("order-bar").hidden = !diagram;
    if (!diagram) return;
    const { nodes } = diagramSize(diagram), last = this.#last;
    const change = last && last.subject === subject ? nodes - last.nodes : 0, size = byId("size");
    this.#last = { subject, nodes };
    size.dataset.change = `${Math.sign(change)}`;
    fill(size, change === 0 ? counted(nodes, "node") : `${nodes - change} → ${counted(nodes, "node")}`);

    const names = this.#order = diagram.order.map((input) => diagram.inputs[input]);
    const swap = (level: number): HTMLElement => {
      const title = `Swap ${names[level - 1]} and ${names[level]}`;
      return element("button", {
        title,
        "aria-label": title,
        "data-key": `${level}`,
        click: () => this.#swap(level),
      }, "⇄");
    };
    const items = names.map((name, level) =>
      element("li", {}, level > 0 && swap(level), element("code", {}, name))
    );
    fill(byId("order"), ...items);
  }

  #swap(level: number): void {
    const order = this.#order;
    [order[level - 1], order[level]] = [order[level], order[level - 1]];
    this.#studio.imposeOrder(order);
  }
}
