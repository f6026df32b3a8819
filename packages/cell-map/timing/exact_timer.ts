import { FIRST_INPUT, MAX_FANINS, PIN_BITS } from "@logos-stream/netlist/unstable";
import { LoadTimer, NEVER } from "./load_timer.ts";
import { PiLoad, wireDelay, wireTransition } from "./wires.ts";

/** The work of one arc into a lumped load, and into a resistive one. */
const LUMPED_WORK = 80;
const RESISTIVE_WORK = 700;

/** The delay model that results are judged by: the library's own tables, read at the effective capacitance. */
export class ExactTimer extends LoadTimer {
  /** By edge. */
  readonly #nets = [new PiLoad(), new PiLoad()];

  /** Finds the arrivals again for other launch times, one per input. The delays stay. */
  relaunch(launchTimes: Float64Array): void {
    this.launchTimes.set(launchTimes);
    for (let node = FIRST_INPUT; node < this.graph.firstGate; node++) this.propagate(node);
    for (const node of this.graph.topologicalOrder()) this.propagate(node);
  }

  protected override wireDelay(constant: number, transition: number): number {
    return wireDelay(constant, transition);
  }

  protected override timeArrival(node: number): boolean {
    const { graph, times, transitions, delays, model: { driver } } = this;
    const wasStale = this.isStale[node] === 1;
    const [rise, fall] = [times[2 * node], times[2 * node + 1]];
    const [rising, falling] = [transitions[2 * node], transitions[2 * node + 1]];
    const kind = this.kindAt(node);
    const source = node < graph.firstGate ? this.boundary.sources[node - FIRST_INPUT] : undefined;
    if (wasStale) this.weigh(node);
    this.#reduce(node, 0);
    this.#reduce(node, 1);
    transitions[2 * node] = transitions[2 * node + 1] = 0;
    for (let k = 0; k < kind.size; k++) {
      const pin = node << PIN_BITS | k;
      const fanin = graph.fanins[pin];
      delays.fill(NEVER, 4 * pin, 4 * pin + 4);
      for (const arc of kind.arcs[k]) {
        const { fromEdge, toEdge } = arc;
        const constant = source
          ? 0
          : this.wireConstant(fanin, kind.pinLoads[2 * k + fromEdge] * kind.outputCount);
        const input = source ? source.transitions[fromEdge] : transitions[2 * fanin + fromEdge];
        const at = 4 * pin + 2 * fromEdge + toEdge;
        driver.drive(arc, wireTransition(constant, input), this.#nets[toEdge]);
        delays[at] = Math.max(delays[at], wireDelay(constant, input) + driver.delay);
        transitions[2 * node + toEdge] = Math.max(transitions[2 * node + toEdge], driver.transition);
        this.work += this.resistances[node] > 0 ? RESISTIVE_WORK : LUMPED_WORK;
      }
    }
    this.propagate(node);
    return wasStale || times[2 * node] !== rise || times[2 * node + 1] !== fall ||
      transitions[2 * node] !== rising || transitions[2 * node + 1] !== falling;
  }

  /** Slack is asked of the outputs alone. */
  protected override timeRequired(): boolean {
    return false;
  }

  #reduce(node: number, edge: number): void {
    const { graph, model, boundary } = this;
    const branch = this.branchLoads[node];
    let squares = 0;
    let cubes = 0;
    for (const pin of graph.fanouts[node]) {
      const { pinLoads, outputCount } = model.kinds[graph.kinds[pin >> PIN_BITS]];
      const load = branch + pinLoads[2 * (pin & MAX_FANINS - 1) + edge] * outputCount;
      squares += load * load / outputCount;
      cubes += load * load * load / outputCount;
    }
    for (const output of graph.outputsOf[node]) {
      const load = branch + boundary.sinks[output].loads[edge];
      squares += load * load;
      cubes += load * load * load;
    }
    model.wires.reduce(this.#nets[edge], this.readers[node], this.loads[2 * node + edge], squares, cubes);
  }
}
