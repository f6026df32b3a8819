import type { Netlist } from "@logos-stream/netlist/unstable";
import type { Boundary } from "../timing/boundary.ts";
import type { Palette } from "./palette.ts";

/** What a netlist of cells is to achieve. */
export interface Aim {
  /** `"area"` is the least within the constraints. `"delay"` is the most slack, and then the least area. */
  readonly goal: "area" | "delay";
  /** False if the boundary's times only serve to measure the delay. */
  readonly isConstrained: boolean;
  /** Whether every gate keeps its very function, so that no don't care is spent. */
  readonly isExact: boolean;
}

/** The figures by which a netlist is ranked. */
export interface Figures {
  readonly area: number;
  /** By how much its worst output misses its time, with the margin for error. */
  readonly lateness: number;
  /** How many nets break a limit. */
  readonly overloaded: number;
}

/** A netlist with its figures. */
export interface Closure extends Figures {
  readonly netlist: Netlist;
}

/** A netlist of cells, and all that bears on its improvement. */
export interface ClosureProblem {
  readonly netlist: Netlist;
  /** Logic over its inputs that is 1, per output, where that output's value is free. */
  readonly dontCares?: Netlist;
  readonly palette: Palette;
  readonly boundary: Boundary;
  readonly aim: Aim;
}

/** Negative if the first netlist is the better one. */
export function compareClosures({ goal, isConstrained }: Aim, a: Figures, b: Figures): number {
  const missOf = ({ lateness }: Figures): number =>
    goal === "delay" ? lateness : isConstrained ? Math.max(0, lateness) : 0;
  return a.overloaded - b.overloaded || missOf(a) - missOf(b) || a.area - b.area || a.lateness - b.lateness;
}

/** Whether a netlist keeps to the limits, and to the constraints if the goal is the least area within them. */
export function isMet({ goal, isConstrained }: Aim, { overloaded, lateness }: Figures): boolean {
  return overloaded === 0 && (goal === "delay" || !isConstrained || lateness <= 0);
}
