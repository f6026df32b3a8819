import type { Clock, PathEnds, TimingConstraints } from "@logos-stream/mbd-core";

/** The clock edge at which paths start or end, and the port there, if it is one. */
export interface ClockEvent {
  /** Missing for a port whose delay names no clock. It then goes with any. */
  clock: Clock | undefined;
  edge: 0 | 1;
  port?: string;
  /** True for a latch, whose edge is the one that opens it. */
  isLevel?: boolean;
}

/** Two clocks are compared over at most this many periods. */
const MAX_PERIODS = 1000;
const SAME_TIME = 1e-9;

export function edgeTime({ clock, edge }: ClockEvent): number {
  return clock?.edges[edge] ?? 0;
}

/** The least time from an edge of one clock to the next edge of another. */
function separation(from: Clock, fromEdge: number, to: Clock, toEdge: number): number {
  let least = Infinity;
  for (let cycle = 0; cycle < MAX_PERIODS; cycle++) {
    const start = cycle * from.period / to.period;
    if (cycle > 0 && Math.abs(start - Math.round(start)) < SAME_TIME) break;
    const phase = start + (from.edges[fromEdge] - to.edges[toEdge]) / to.period;
    least = Math.min(least, (Math.floor(phase + SAME_TIME) + 1 - phase) * to.period);
  }
  return least;
}

/** A false path, with sets for its ends. */
type Exception = Record<"from" | "to", { ports: Set<string>; clocks: Set<string> } | undefined>;

function covers(ends: Exception["from"], { port, clock }: ClockEvent): boolean {
  return !ends || port !== undefined && ends.ports.has(port) ||
    clock !== undefined && ends.clocks.has(clock.name);
}

/** Says how long the paths between two clock events may take. */
export class ClockRules {
  readonly #exceptions: Exception[];
  readonly #separations = new Map<string, number>();

  constructor({ falsePaths = [] }: TimingConstraints) {
    const asSets = (ends?: PathEnds): Exception["from"] =>
      ends && { ports: new Set(ends.ports), clocks: new Set(ends.clocks) };
    this.#exceptions = falsePaths.map(({ from, to }) => ({ from: asSets(from), to: asSets(to) }));
  }

  /** The same for all starts whose paths are judged alike, and missing if none of those is timed. */
  classOf(start: ClockEvent): string | undefined {
    const matched = [...this.#exceptions.keys()].filter((k) => covers(this.#exceptions[k].from, start));
    if (matched.some((k) => !this.#exceptions[k].to)) return undefined;
    return `${matched} ${start.edge} ${start.clock?.name ?? ""}`;
  }

  /** `Infinity` if such paths are not timed. A path must reach a latch before it opens, and before it closes. */
  allowed(start: ClockEvent, end: ClockEvent): number {
    const from = start.clock ?? end.clock;
    const to = end.clock ?? start.clock;
    if (!from || !to) return Infinity;
    if (this.#exceptions.some((path) => covers(path.from, start) && covers(path.to, end))) return Infinity;
    const until = (edge: number): number => {
      const key = `${start.edge}${edge}${from.name}\n${to.name}`;
      if (!this.#separations.has(key)) this.#separations.set(key, separation(from, start.edge, to, edge));
      return this.#separations.get(key)!;
    };
    return Math.min(until(end.edge), end.isLevel ? until(1 - end.edge) : Infinity) - (to.uncertainty ?? 0);
  }
}
