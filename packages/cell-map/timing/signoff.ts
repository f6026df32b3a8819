import { FIRST_INPUT, Graph, type Netlist, PIN_BITS } from "@logos-stream/netlist/unstable";
import type { Boundary } from "./boundary.ts";
import { ExactTimer } from "./exact_timer.ts";
import { isTimed, NEVER } from "./load_timer.ts";
import type { CellModel } from "./model.ts";

/** A net on a path, and the edge that it carries. */
export interface PathStep {
  node: number;
  edge: number;
}

/** The timing of a whole netlist, for every class of paths. */
export class Signoff {
  readonly graph: Graph;
  /** Holds the arrivals of the class that has the worst path. */
  readonly timer: ExactTimer;
  /** Per output, by how much it misses its time. That is negative for slack, and `NEVER` if it is not timed. */
  readonly lateness: Float64Array;
  /** The output that is latest, or -1, and its lateness. */
  readonly worstOutput: number = -1;
  readonly worst: number = NEVER;
  /** The nets that break a limit on load, transition or fanout. */
  readonly overloaded: number[] = [];

  constructor(netlist: Netlist, model: CellModel, boundary: Boundary) {
    const graph = this.graph = new Graph(netlist, model, { spareGates: 0 });
    const timer = this.timer = new ExactTimer(graph, model, boundary, boundary.launchTimesOf(0));
    const lateness = this.lateness = new Float64Array(netlist.outputs.length).fill(NEVER);
    let worstLaunch = 0;
    timer.update();
    for (let launch = 0; launch < boundary.launches.length; launch++) {
      if (launch > 0) timer.relaunch(boundary.launchTimesOf(launch));
      for (let output = 0; output < lateness.length; output++) {
        const late = timer.outputTime(output) - boundary.allowed(launch, output);
        if (!isTimed(late)) continue;
        lateness[output] = Math.max(lateness[output], late);
        if (late <= this.worst) continue;
        this.worst = late;
        this.worstOutput = output;
        worstLaunch = launch;
      }
    }
    if (boundary.launches.length > 1) timer.relaunch(boundary.launchTimesOf(worstLaunch));
    for (let node = FIRST_INPUT; node < graph.gateLimit; node++) {
      if (timer.excessAt(node) > 0) this.overloaded.push(node);
    }
  }

  /** The path to the latest output, from its input on. */
  criticalPath(): PathStep[] {
    const { graph, timer, worstOutput: output } = this;
    const { times, delays } = timer;
    if (output < 0) return [];
    let node = graph.outputs[output];
    let edge = +(times[2 * node] + timer.outputDelay(output, 0) < timer.outputTime(output));
    const path = [{ node, edge }];
    while (node >= graph.firstGate) {
      let arc = (4 * node << PIN_BITS) + edge;
      while (times[2 * graph.fanins[arc >> 2] + (arc >> 1 & 1)] + delays[arc] !== times[2 * node + edge]) {
        arc += 2;
      }
      node = graph.fanins[arc >> 2];
      edge = arc >> 1 & 1;
      path.push({ node, edge });
    }
    return path.reverse();
  }
}
