import type { WireLoad } from "@logos-stream/mbd-core";
import { segmentOf } from "./table.ts";

/** How much a wire's time constant widens a transition, when the two add as squares. */
const WIDENING = 1.7;

/** A net as its driver sees it: a capacitance, a resistance, and another capacitance behind that. */
export class PiLoad {
  near = 0;
  resistance = 0;
  far = 0;
}

/** The wire of a net, guessed from its number of readers. */
export class Wires {
  readonly #model: WireLoad | undefined;
  readonly #lengths: number[] = [];

  constructor(model: WireLoad | undefined) {
    this.#model = model;
  }

  capacitance(readers: number): number {
    return this.#model ? this.#model.capacitance * this.#length(readers) : 0;
  }

  /** The resistance between the driver and one reader. */
  resistance(readers: number): number {
    const model = this.#model;
    if (!model || model.tree === "best" || readers === 0) return 0;
    return model.resistance * this.#length(readers) / (model.tree === "worst" ? 1 : readers);
  }

  /** The capacitance behind that resistance besides the reader's own, on a net with `load` in all. */
  behind(readers: number, load: number): number {
    if (readers === 0) return 0;
    return this.#model?.tree === "worst" ? load - load / readers : this.capacitance(readers) / readers;
  }

  /**
   * Reduces a net by the moments of its admittance (O'Brien and Savarino, 1989). `squares` and `cubes` are sums over
   * its branches' capacitances.
   */
  reduce(pi: PiLoad, readers: number, load: number, squares: number, cubes: number): void {
    const resistance = this.resistance(readers);
    const isBranched = this.#model?.tree === "balanced" && cubes > 0;
    pi.far = isBranched ? Math.min(load, squares * squares / cubes) : load;
    pi.resistance = isBranched ? resistance * cubes * cubes / (squares * squares * squares) : resistance;
    pi.near = load - pi.far;
  }

  #length(readers: number): number {
    while (this.#lengths.length <= readers) this.#lengths.push(this.#interpolate(this.#lengths.length));
    return this.#lengths[readers];
  }

  #interpolate(readers: number): number {
    const { lengths, slope } = this.#model!;
    if (lengths.length === 0 || readers === 0) return 0;
    const end = readers <= lengths[0][0] ? lengths[0] : lengths.at(-1)!;
    if (readers <= lengths[0][0] || readers >= end[0]) {
      return Math.max(0, end[1] + (readers - end[0]) * slope);
    }
    const at = segmentOf(lengths.map(([fanout]) => fanout), readers);
    const [[from, shorter], [to, longer]] = lengths.slice(at);
    return shorter + (longer - shorter) * (readers - from) / (to - from);
  }
}

/** The delay of a wire with a time constant: all of that for a slow edge, and ln 2 of it for a step. */
export function wireDelay(constant: number, transition: number): number {
  if (constant === 0) return 0;
  const square = transition * transition;
  return constant * (Math.LN2 + (1 - Math.LN2) * square / (square + constant * constant));
}

/** The transition at the end of such a wire. */
export function wireTransition(constant: number, transition: number): number {
  return constant === 0 ? transition : Math.sqrt(transition * transition + (WIDENING * constant) ** 2);
}
