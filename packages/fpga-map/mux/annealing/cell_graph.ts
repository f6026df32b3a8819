import { Graph } from "../../rewiring/graph.ts";
import {
  type CellNetlist,
  faninsOf,
  firstCell,
  gatherNetlist,
  inputSignals,
  PINS,
  type Pins,
  wiredSignal,
} from "../cell_netlist.ts";

/** Room for the cells that a search adds on its way. */
const SPARE_NODES = 8, SPARE_SHARE = 0.25;

/** A graph of multiplexer cells. Inverters are not free, so no output is complemented, and node 1 is the constant 1. */
export class CellGraph extends Graph<Pins> {
  constructor(netlist: CellNetlist) {
    const { inputCount, cells, outputs } = netlist, firstGate = firstCell(netlist);
    const capacity = firstGate + SPARE_NODES + Math.ceil((1 + SPARE_SHARE) * cells.length);
    // The search for divisors walks through the inputs too.
    super({ firstInput: 2, inputCount, firstGate, capacity, firstTracked: 2 }, new Array(PINS).fill(0));
    for (const pins of cells) this.add(faninsOf(pins), pins);
    for (const signal of outputs) this.addOutput(2 * signal, 0);
  }

  pinsOf(cell: number): Pins {
    return this.functions[cell];
  }

  /** The present state, as a function that makes its netlist. Saving it is cheap. */
  snapshot(): () => CellNetlist {
    const functions = this.functions.slice(), outputs = this.outputs.map((literal) => literal >> 1);
    return () => gatherNetlist(inputSignals(this.inputCount), outputs, (cell) => functions[cell]);
  }

  protected override wiredLiteral(cell: number): number {
    const signal = wiredSignal(this.pinsOf(cell));
    return signal < 0 ? -1 : 2 * signal;
  }

  protected override bypass(cell: number, wire: number, source: number): void {
    const pins = this.pinsOf(cell).map((signal) => signal === wire ? source >> 1 : signal);
    this.rewire(cell, faninsOf(pins), pins);
  }
}
