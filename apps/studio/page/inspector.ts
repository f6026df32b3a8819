import { signalNames } from "@logos-stream/draw/unstable";
import { type Design, toNetwork } from "@logos-stream/mbd-core";
import { Backend } from "../model/backend.ts";
import { byId, choices, element, fill, parseSvg, terms } from "./dom.ts";

/** The list offers this many nodes, those nearest the outputs. */
const MOST_LISTED = 2000;

/** One node of the network on show: its equation, don't cares, Karnaugh map and diagram. */
export class Inspector {
  readonly #backend = new Backend();
  #design: Design | undefined;
  #names: string[] = [];
  #signal: number | undefined;

  constructor() {
    const close = (): void => {
      this.pick(undefined);
      byId("viewport").focus();
    };
    byId("inspector-close").onclick = close;
    byId("inspector").onkeydown = ({ key }) => {
      if (key === "Escape") close();
    };
  }

  /** Offers the nodes of a network, or of none. A node of the same name stays open. */
  offer(design: Design | undefined): void {
    const open = this.#names[this.#signal ?? -1],
      network = design && toNetwork(design),
      first = network?.inputs.length ?? 0;
    this.#design = design;
    this.#names = network ? signalNames(network) : [];
    const entries = (network?.nodes ?? []).flatMap(({ fanins }, k): [string, string][] =>
      fanins.length > 0 ? [[`${first + k}`, this.#names[first + k]]] : []
    ).slice(-MOST_LISTED);
    const select = choices(
      [["", "none"], ...entries],
      "",
      "node",
      (value) => this.pick(value ? Number(value) : undefined),
    );
    fill(byId("node-choice"), ...network ? [element("span", {}, "inspect"), select] : []);
    const signal = this.#names.indexOf(open, first);
    this.pick(signal < 0 ? undefined : signal);
  }

  /** Marks the open node in the picture. */
  highlight(): void {
    for (const node of byId("viewport").querySelectorAll<SVGElement>("[data-signal]")) {
      node.classList.toggle("picked", node.dataset.signal === `${this.#signal}`);
    }
  }

  async pick(signal: number | undefined): Promise<void> {
    const panel = byId("inspector"),
      select = byId("node-choice").querySelector("select"),
      body = byId("inspector-body");
    this.#signal = signal;
    if (select) select.value = `${signal ?? ""}`;
    this.highlight();
    panel.hidden = signal === undefined;
    if (signal === undefined || !this.#design) {
      this.#backend.cancel();
      body.ariaBusy = "false";
      return fill(body);
    }
    fill(byId("inspector-heading"), this.#names[signal]);
    body.ariaBusy = "true";
    const { value, problem } = await this.#backend.run("inspect", { design: this.#design, signal });
    body.ariaBusy = "false";
    if (problem) {
      return fill(body, element("div", { class: "notice error" }, element("pre", {}, problem.message)));
    }
    fill(
      body,
      element("p", { class: "equation" }, value.equation),
      element("dl", {}, ...terms(value.facts)),
      ...value.pictures.flatMap(([title, svg]) => [element("h3", {}, title), parseSvg(svg)]),
    );
  }
}
