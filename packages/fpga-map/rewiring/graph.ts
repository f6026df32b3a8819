const NONE: readonly number[] = [];

/** Takes `item` out of a list whose order does not matter. */
function remove(list: number[], item: number): void {
  list[list.indexOf(item)] = list[list.length - 1];
  list.pop();
}

/** How a graph's nodes are numbered: constants, inputs, the fixed gates, and then the gates proper. */
export interface Layout {
  readonly firstInput: number;
  readonly inputCount: number;
  readonly firstGate: number;
  readonly capacity: number;
  /** Users are recorded from this node on. */
  readonly firstTracked: number;
}

/**
 * A netlist that can be rewired, whose gates (LUTs or cells) have functions of type `F`. It is one part of a
 * circuit and of bounded size, so walks may recurse.
 *
 * Node 0 is the constant 0. The fixed gates compute the external don't cares and are in topological order; the
 * gates proper are in none. A literal is twice a node, plus 1 if it complements.
 */
export abstract class Graph<F = unknown> {
  readonly firstInput: number;
  readonly inputCount: number;
  readonly firstGate: number;
  readonly capacity: number;
  /** Distinct nodes, and no constants. A node's list is replaced, never changed. */
  readonly fanins: (readonly number[])[];
  readonly functions: F[];
  readonly fanouts: number[][];
  /** Fanouts and outputs together. */
  readonly references: Int32Array;
  /** The positions of the outputs that a node drives. */
  readonly outputsOf: number[][];
  /** One literal per output. */
  readonly outputs: number[] = [];
  /** Per output, the literal that is 1 where its value is free. */
  readonly dontCares: number[] = [];
  /** The gates proper that are in use. */
  readonly gates: number[] = [];
  /** Rises with every change. */
  version = 0;
  readonly #firstTracked: number;
  readonly #unused: number[] = [];

  /** An empty graph. `zero` is the function of node 0. */
  protected constructor(layout: Layout, zero: F) {
    this.firstInput = layout.firstInput;
    this.inputCount = layout.inputCount;
    this.firstGate = layout.firstGate;
    this.capacity = layout.capacity;
    this.#firstTracked = layout.firstTracked;
    this.fanins = Array.from({ length: this.capacity }, () => NONE);
    this.functions = this.fanins.map(() => zero);
    this.fanouts = this.fanins.map(() => []);
    this.outputsOf = this.fanins.map(() => []);
    this.references = new Int32Array(this.capacity);
    for (let node = this.capacity - 1; node >= this.firstGate; node--) this.#unused.push(node);
  }

  /** The literal that a gate merely passes on, or -1. */
  protected abstract wiredLiteral(node: number): number;

  /** Rewires a gate so that it reads the literal `source` instead of the node `wire`. */
  protected abstract bypass(node: number, wire: number, source: number): void;

  /** Whether there is no room for another gate. */
  get isFull(): boolean {
    return this.#unused.length === 0;
  }

  /** Whether a node is numbered among the gates proper. */
  isGate(node: number): boolean {
    return node >= this.firstGate;
  }

  /** Adds a gate, which the caller must then use or `release`. */
  add(fanins: readonly number[], gateFunction: F): number {
    const node = this.#unused.pop()!;
    this.gates.push(node);
    this.#connect(node, fanins, gateFunction);
    return node;
  }

  /** Gives a gate other fanins. The gates that fall out of use go, as does this one if it is now a wire. */
  rewire(node: number, fanins: readonly number[], gateFunction: F): void {
    this.#connect(node, fanins, gateFunction);
    if (this.wiredLiteral(node) >= 0) this.#dissolve(node);
  }

  /** Removes a gate if nothing uses it. */
  release(node: number): void {
    if (this.references[node] > 0 || this.fanins[node] === NONE) return;
    this.#connect(node, NONE, this.functions[0]);
    remove(this.gates, node);
    this.#unused.push(node);
  }

  /** The gates proper, fanins first. */
  topologicalOrder(): number[] {
    const order: number[] = [], seen = new Uint8Array(this.capacity);
    const visit = (node: number): void => {
      seen[node] = 1;
      for (const fanin of this.fanins[node]) if (this.isGate(fanin) && !seen[fanin]) visit(fanin);
      order.push(node);
    };
    for (const node of this.gates) if (!seen[node]) visit(node);
    return order;
  }

  /** Defines one of the fixed gates. */
  protected fix(node: number, fanins: readonly number[], gateFunction: F): void {
    this.fanins[node] = fanins;
    this.functions[node] = gateFunction;
  }

  /** Adds an output, which is free where the literal `dontCare` is 1. */
  protected addOutput(literal: number, dontCare: number): void {
    this.#drive(this.dontCares.push(dontCare) - 1, literal);
  }

  #connect(node: number, fanins: readonly number[], gateFunction: F): void {
    const former = this.fanins[node];
    this.fanins[node] = fanins;
    this.functions[node] = gateFunction;
    this.version++;
    for (const fanin of fanins) {
      if (fanin < this.#firstTracked) continue;
      this.fanouts[fanin].push(node);
      this.references[fanin]++;
    }
    for (const fanin of former) {
      if (fanin < this.#firstTracked) continue;
      remove(this.fanouts[fanin], node);
      this.references[fanin]--;
      this.release(fanin);
    }
  }

  #drive(output: number, literal: number): void {
    this.outputs[output] = literal;
    if (literal >> 1 < this.#firstTracked) return;
    this.outputsOf[literal >> 1].push(output);
    this.references[literal >> 1]++;
  }

  /** Lets the users of a wire read its source. The extra reference keeps the wire until they all do. */
  #dissolve(node: number): void {
    this.references[node] += 1 - this.outputsOf[node].length;
    for (const output of this.outputsOf[node].splice(0)) {
      this.#drive(output, this.wiredLiteral(node) ^ this.outputs[output] & 1);
    }
    while (this.fanouts[node].length > 0) this.bypass(this.fanouts[node][0], node, this.wiredLiteral(node));
    this.references[node]--;
    this.release(node);
  }
}
