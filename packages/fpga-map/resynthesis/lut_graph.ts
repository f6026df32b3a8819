import { mapLiteral } from "@logos-stream/aig/unstable";
import { NetlistBuilder, plainLut, wireLiteral } from "../netlist/builder.ts";
import { firstLut, type Lut, type Netlist } from "../netlist/netlist.ts";
import { LutFunction } from "./lut_function.ts";

/** Room for the LUTs that a search adds on its way. */
const SPARE_NODES = 8, SPARE_SHARE = 0.15;
const NONE: readonly number[] = [];

/** Takes `item` out of a list whose order does not matter. */
function remove(list: number[], item: number): void {
  list[list.indexOf(item)] = list[list.length - 1];
  list.pop();
}

/**
 * A netlist that can be rewired. It is one part of a circuit and of bounded size, so walks may recurse.
 *
 * The constant and the inputs come first, then the fixed LUTs that compute the external don't cares, and from
 * `firstLut` on the LUTs proper, in no order.
 */
export class LutGraph {
  readonly inputCount: number;
  readonly firstLut: number;
  readonly capacity: number;
  /** A node's list is replaced, never changed. */
  readonly fanins: (readonly number[])[];
  readonly functions: LutFunction[];
  /** Kept for the LUTs proper only, like `references` and `outputsOf`. */
  readonly fanouts: number[][];
  /** Fanouts and outputs together. */
  readonly references: Int32Array;
  /** The positions of the outputs that a node drives. */
  readonly outputsOf: number[][];
  readonly outputs: number[];
  /** Per output, the literal that is 1 where its value is free. */
  readonly dontCares: readonly number[];
  /** The LUTs proper that are in use. */
  readonly luts: number[] = [];
  /** Rises with every change. */
  version = 0;
  readonly #unused: number[] = [];

  constructor(netlist: Netlist, dontCares?: Netlist) {
    const fixed = dontCares?.luts ?? [], count = netlist.luts.length;
    this.inputCount = netlist.inputCount;
    this.firstLut = firstLut(netlist) + fixed.length;
    this.capacity = this.firstLut + count + SPARE_NODES + Math.floor(SPARE_SHARE * count);
    const constant = new LutFunction(new Int32Array(1), 0);
    this.fanins = Array.from({ length: this.capacity }, () => NONE);
    this.functions = this.fanins.map(() => constant);
    this.fanouts = this.fanins.map(() => []);
    this.outputsOf = this.fanins.map(() => []);
    this.references = new Int32Array(this.capacity);
    for (let node = this.capacity - 1; node >= this.firstLut; node--) this.#unused.push(node);

    fixed.forEach(({ fanins, table }, k) => {
      this.fanins[firstLut(netlist) + k] = fanins;
      this.functions[firstLut(netlist) + k] = new LutFunction(table, fanins.length);
    });
    const moved = (node: number): number => node > this.inputCount ? node + fixed.length : node;
    for (const { fanins, table } of netlist.luts) {
      this.add(fanins.map(moved), new LutFunction(table, fanins.length));
    }
    this.outputs = netlist.outputs.map(() => 0);
    netlist.outputs.forEach((literal, output) =>
      this.#drive(output, 2 * moved(literal >> 1) + (literal & 1))
    );
    this.dontCares = dontCares?.outputs ?? this.outputs.map(() => 0);
  }

  /** Whether there is no room for another LUT. */
  get isFull(): boolean {
    return this.#unused.length === 0;
  }

  isLut(node: number): boolean {
    return node >= this.firstLut;
  }

  /** Adds a LUT, which the caller must then use or `release`. */
  add(fanins: readonly number[], lutFunction: LutFunction): number {
    const node = this.#unused.pop()!;
    this.luts.push(node);
    this.#connect(node, fanins, lutFunction);
    return node;
  }

  /** Gives a LUT other fanins. The LUTs that fall out of use go, as does this one if it is now a wire. */
  rewire(node: number, fanins: readonly number[], lutFunction: LutFunction): void {
    this.#connect(node, fanins, lutFunction);
    if (fanins.length < 2) this.#dissolve(node);
  }

  /** Removes a LUT if nothing uses it. */
  release(node: number): void {
    if (this.references[node] > 0 || this.fanins[node] === NONE) return;
    this.#connect(node, NONE, this.functions[0]);
    remove(this.luts, node);
    this.#unused.push(node);
  }

  /** The LUTs proper, fanins first. */
  topologicalOrder(): number[] {
    const order: number[] = [], seen = new Uint8Array(this.capacity);
    const visit = (node: number): void => {
      seen[node] = 1;
      for (const fanin of this.fanins[node]) if (this.isLut(fanin) && !seen[fanin]) visit(fanin);
      order.push(node);
    };
    for (const node of this.luts) if (!seen[node]) visit(node);
    return order;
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

  #connect(node: number, fanins: readonly number[], lutFunction: LutFunction): void {
    const former = this.fanins[node];
    this.fanins[node] = fanins;
    this.functions[node] = lutFunction;
    this.version++;
    for (const fanin of fanins) {
      if (!this.isLut(fanin)) continue;
      this.fanouts[fanin].push(node);
      this.references[fanin]++;
    }
    for (const fanin of former) {
      if (!this.isLut(fanin)) continue;
      remove(this.fanouts[fanin], node);
      this.references[fanin]--;
      this.release(fanin);
    }
  }

  #drive(output: number, literal: number): void {
    this.outputs[output] = literal;
    if (!this.isLut(literal >> 1)) return;
    this.outputsOf[literal >> 1].push(output);
    this.references[literal >> 1]++;
  }

  /** Lets the users of a wire read its source. The extra reference keeps the wire until they all do. */
  #dissolve(node: number): void {
    const source = (): number =>
      wireLiteral({ fanins: this.fanins[node], table: this.functions[node].table });
    this.references[node] += 1 - this.outputsOf[node].length;
    for (const output of this.outputsOf[node].splice(0)) {
      this.#drive(output, source() ^ this.outputs[output] & 1);
    }
    while (this.fanouts[node].length > 0) {
      const fanout = this.fanouts[node][0];
      const literals = this.fanins[fanout].map((fanin) => fanin === node ? source() : 2 * fanin);
      const lut: Lut = plainLut(literals, this.functions[fanout].table);
      this.rewire(fanout, lut.fanins, new LutFunction(lut.table, lut.fanins.length));
    }
    this.references[node]--;
    this.release(node);
  }
}
