import { mapLiteral } from "@logos-stream/aig/unstable";
import { NetlistBuilder, plainLut, wireLiteral } from "../netlist/builder.ts";
import { firstLut, type Netlist } from "../netlist/netlist.ts";
import { Graph } from "../rewiring/graph.ts";
import { LutFunction } from "./lut_function.ts";

/** Room for the LUTs that a search adds on its way. */
const SPARE_NODES = 8, SPARE_SHARE = 0.15;

/** A graph of LUTs. Inverters are free: an output may be complemented, and a LUT of one input is a wire. */
export class LutGraph extends Graph<LutFunction> {
  constructor(netlist: Netlist, dontCares?: Netlist) {
    const { inputCount, luts, outputs } = netlist, fixed = dontCares?.luts ?? [];
    const firstGate = firstLut(netlist) + fixed.length;
    const capacity = firstGate + luts.length + SPARE_NODES + Math.floor(SPARE_SHARE * luts.length);
    const zero = new LutFunction(new Int32Array(1), 0);
    super({ firstInput: 1, inputCount, firstGate, capacity, firstTracked: firstGate }, zero);

    fixed.forEach(({ fanins, table }, k) =>
      this.fix(firstLut(netlist) + k, fanins, new LutFunction(table, fanins.length))
    );
    const moved = (node: number): number => node > inputCount ? node + fixed.length : node;
    for (const { fanins, table } of luts) this.add(fanins.map(moved), new LutFunction(table, fanins.length));
    outputs.forEach((literal, output) =>
      this.addOutput(2 * moved(literal >> 1) + (literal & 1), dontCares?.outputs[output] ?? 0)
    );
  }

  /** The present state, as a function that makes its netlist. Saving it is cheap. */
  snapshot(): () => Netlist {
    const order = this.topologicalOrder(), outputs = this.outputs.slice();
    const fanins = this.fanins.slice(), functions = this.functions.slice();
    return () => {
      const builder = new NetlistBuilder(this.inputCount), images = new Int32Array(this.capacity);
      images.set(builder.sources());
      for (const node of order) {
        images[node] = builder.add(fanins[node].map((fanin) => images[fanin]), functions[node].table);
      }
      return builder.finish(outputs.map((output) => mapLiteral(images, output)));
    };
  }

  protected override wiredLiteral(node: number): number {
    const fanins = this.fanins[node];
    return fanins.length < 2 ? wireLiteral({ fanins, table: this.functions[node].table }) : -1;
  }

  protected override bypass(node: number, wire: number, source: number): void {
    const literals = this.fanins[node].map((fanin) => fanin === wire ? source : 2 * fanin);
    const { fanins, table } = plainLut(literals, this.functions[node].table);
    this.rewire(node, fanins, new LutFunction(table, fanins.length));
  }
}
