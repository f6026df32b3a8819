import type { Schematic } from "@logos-stream/draw/unstable";
import type { Design } from "@logos-stream/mbd-core";
import { CircuitSimulation, MachineSimulation, type Simulation } from "../model/simulation.ts";
import { byId, element, fill } from "./dom.ts";
import { makeGrid } from "./grid.ts";

/** Runs the design in the picture: a schematic's nets show their values, and a state graph its present state. */
export class Simulator {
  /** The inputs' values by name. */
  readonly #values = new Map<string, boolean>();
  #simulation: Simulation | undefined;
  #picture: SVGSVGElement | undefined;

  constructor() {
    byId("clock").onclick = () => this.#run((simulation) => simulation.step());
    byId("restart").onclick = () => this.#run((simulation) => simulation.reset());
  }

  /** Sets every input to 0, for the next design. */
  forget(): void {
    this.#values.clear();
  }

  detach(): void {
    this.#simulation = undefined;
    byId("simulator").hidden = true;
  }

  attach(picture: SVGSVGElement, design: Design, schematic: Schematic | undefined): void {
    this.detach();
    this.#picture = picture;
    if (schematic) {
      this.#simulation = new CircuitSimulation(schematic, this.#values);
      this.#wirePorts(picture, schematic);
    } else if (design.kind === "machine") this.#simulation = new MachineSimulation(design, this.#values);
    const switches = (design.kind === "machine" ? design.inputs : []).map((name) =>
      element("button", { role: "switch", value: name, "data-key": name, click: () => this.#toggle(name) })
    );
    fill(byId("switches"), ...switches);
    this.#run(() => {});
  }

  #toggle(input: string): void {
    this.#run((simulation) => simulation.toggle(input));
  }

  /** The picture has its parts in the schematic's order. The arrow keys go through the inputs from the top. */
  #wirePorts(picture: SVGSVGElement, { parts }: Schematic): void {
    const ports = [...picture.querySelectorAll<SVGGElement>(".part")]
      .map((port, k) => ({ port, part: parts[k], y: port.transform.baseVal[0].matrix.f }))
      .filter(({ part }) => part.kind === "input")
      .sort((a, b) => a.y - b.y);
    for (const { port, part } of ports) {
      port.role = "switch";
      port.ariaLabel = part.name!;
      port.dataset.key = `input ${part.name}`;
    }
    makeGrid(ports.map(({ port }) => port), 1, (k, value) => {
      const name = ports[k].part.name!;
      if (value === undefined || value === (this.#values.get(name) ? "0" : "1")) this.#toggle(name);
    });
  }

  #run(change: (simulation: Simulation) => void): void {
    const simulation = this.#simulation;
    if (!simulation) return;
    change(simulation);
    byId("simulator").hidden = simulation.stateText === undefined;
    byId("clock").hidden = !simulation.isClocked;
    fill(byId("state"), simulation.stateText);
    if (simulation instanceof CircuitSimulation) this.#showNets(simulation);
    if (simulation instanceof MachineSimulation) this.#showState(simulation);
  }

  #showNets(simulation: CircuitSimulation): void {
    for (const net of this.#picture!.querySelectorAll<SVGElement>("[data-net]")) {
      const value = simulation.valueOf(Number(net.dataset.net));
      net.classList.toggle("high", value);
      if (net.role === "switch") net.ariaChecked = `${value}`;
      net.querySelector(".value")?.replaceChildren(`${Number(value)}`);
    }
  }

  #showState({ state }: MachineSimulation): void {
    for (const node of this.#picture!.querySelectorAll<SVGElement>("[data-state]")) {
      node.classList.toggle("present", node.dataset.state === `${state}`);
    }
    for (const button of byId("switches").querySelectorAll("button")) {
      const value = this.#values.get(button.value) ?? false;
      button.ariaChecked = `${value}`;
      button.textContent = `${button.value} = ${Number(value)}`;
    }
  }
}
