import { Graph } from "../../rewiring/graph.ts";
import {
  type CellNetlist,
  firstCell,
  gatherNetlist,
  inputSignals,
  PINS,
  type Pins,
  wiredSignal,
} from "../cell_netlist.ts";
import { CellFunction } from "./cell_function.ts";

/** Room for the cells that a search adds on its way. */
const SPARE_NODES = 8, SPARE_SHARE = 0.25;

/** A graph of multiplexer cells. Inverters are not free, so no output is complemented, and node 1 is the constant 1. */
export class CellGraph extends Graph<CellFunction> {
  constructor(netlist: CellNetlist, dontCares?: CellNetlist) {
    const { inputCount, cells, outputs } = netlist, fixed = dontCares?.cells ?? [];
    const first = firstCell(netlist), firstGate = first + fixed.length;
    const capacity = firstGate + SPARE_NODES + Math.ceil((1 + SPARE_SHARE) * cells.length);
    const zero = new CellFunction(new Array(PINS).fill(0));
    // The search for divisors walks through the inputs too.
    super({ firstInput: 2, inputCount, firstGate, capacity, firstTracked: 2 }, zero);

    fixed.map((pins) => new CellFunction(pins)).forEach((cell, k) => this.fix(first + k, cell.fanins, cell));
    const moved = (signal: number): number => signal < first ? signal : signal + fixed.length;
    for (const pins of cells) {
      const cell = new CellFunction(pins.map(moved));
      this.add(cell.fanins, cell);
    }
    outputs.forEach((signal, output) => {
      const free = dontCares?.outputs[output] ?? 0;
      this.addOutput(2 * moved(signal), free < 2 ? free : 2 * free);
    });
  }

  pinsOf(cell: number): Pins {
    return this.functions[cell].pins;
  }

  /** The present state, as a function that makes its netlist. Saving it is cheap. */
  snapshot(): () => CellNetlist {
    const functions = this.functions.slice(), outputs = this.outputs.map((literal) => literal >> 1);
    return () => gatherNetlist(inputSignals(this.inputCount), outputs, (cell) => functions[cell].pins);
  }

  protected override wiredLiteral(cell: number): number {
    const signal = wiredSignal(this.pinsOf(cell));
    return signal < 0 ? -1 : 2 * signal;
  }

  protected override bypass(cell: number, wire: number, source: number): void {
    const pins = this.pinsOf(cell).map((signal) => signal === wire ? source >> 1 : signal);
    const bypassed = new CellFunction(pins);
    this.rewire(cell, bypassed.fanins, bypassed);
  }
}
