import type { LogicNode, Network } from "@logos-stream/mbd-core";
import { evaluateSop } from "@logos-stream/mbd-core/unstable";
import { signalNames } from "../names.ts";
import { productText, termKey } from "../text.ts";
import type { Part, Pin } from "./parts.ts";
import { literalPins, recognise, type Recognised } from "./recognise.ts";

/**
 * How a node that is no cell is drawn. `two-level` is a cover's inverters, ANDs and ORs. `gates` is the same, but
 * a node that is one gate or a multiplexer has that symbol. `luts` is a box per node.
 */
export type Detail = "two-level" | "gates" | "luts";

/** A longer product is not written beside its gate. */
const LONGEST_PRODUCT = 24;

/** The value of a node that has no cube, or a cube without literals. */
function constantOf(node: LogicNode): boolean | undefined {
  const isConstant = node.cubes.length === 0 || node.cubes.some((cube) => !/[01]/.test(cube));
  return isConstant && !node.cell ? evaluateSop(node, node.fanins, []) !== 0 : undefined;
}

/** Collects the parts of a network's logic. Inverters and products are shared, and wires have no symbol. */
export class SchematicBuilder {
  readonly parts: Part[] = [];
  /** The network's nodes, and one for each net that was added. */
  readonly nodes: LogicNode[];
  readonly #network: Network;
  readonly #detail: Detail;
  readonly #names: string[];
  readonly #outputNames: Set<string>;
  /** The signals that are just another net. */
  readonly #aliases = new Map<number, number>();
  readonly #constants = new Map<number, boolean>();
  /** The nets of inverters and products, by their pins. */
  readonly #shared = new Map<string, number>();

  constructor(network: Network, detail: Detail) {
    this.#network = network;
    this.#detail = detail;
    this.#names = signalNames(network);
    this.#outputNames = new Set(network.outputs);
    this.nodes = [...network.nodes];
    network.nodes.forEach((node, k) => this.#addNode(node, network.inputs.length + k));
  }

  /** Adds a part whose inputs name signals. Each pin that reads a constant gets one of its own beside it. */
  add(part: Part): void {
    const inputs = part.inputs.map((pin) => {
      const value = this.#constants.get(pin.net);
      if (value === undefined) return { ...pin, net: this.#aliases.get(pin.net) ?? pin.net };
      const net = this.newNet({ fanins: [], cubes: [""], onSet: value });
      this.parts.push({ kind: "constant", name: `${Number(value)}`, inputs: [], outputs: [{ net }] });
      return { ...pin, net };
    });
    this.parts.push({ ...part, inputs });
  }

  /** A net that the design has no signal for. */
  newNet(node: LogicNode): number {
    return this.#network.inputs.length + this.nodes.push(node) - 1;
  }

  #addNode(node: LogicNode, signal: number): void {
    const constant = constantOf(node);
    if (constant !== undefined) return void this.#constants.set(signal, constant);
    const symbol = recognise(node);
    if (node.cell) return this.#addCell(node, signal, symbol);
    if (symbol?.kind === "buffer") {
      return symbol.inverts
        ? this.#addInverter(symbol.inputs[0].net, signal)
        : this.#alias(signal, symbol.inputs[0].net);
    }
    if (this.#detail === "luts") {
      const inputs = node.fanins.map((net) => ({ net }));
      const type = `LUT${inputs.length}`;
      return this.add({
        kind: "box",
        type,
        name: this.#names[signal],
        inputs,
        outputs: [{ net: signal }],
        signal,
      });
    }
    if (symbol && this.#detail === "gates") return this.#addSymbol(symbol, signal);
    this.#addSum(node, signal);
  }

  #alias(signal: number, other: number): void {
    const value = this.#constants.get(other);
    if (value === undefined) this.#aliases.set(signal, this.#aliases.get(other) ?? other);
    else this.#constants.set(signal, value);
  }

  /** The name beside a gate: none if it is made up, or if the output's port shows it. */
  #captionOf(signal: number): string | undefined {
    const { name } = this.nodes[signal - this.#network.inputs.length];
    return name === undefined || this.#outputNames.has(name) ? undefined : name;
  }

  #addCell({ cell, fanins }: LogicNode, signal: number, symbol: Recognised | undefined): void {
    const { name: type, pins, delays } = cell!;
    const outputs = [{ net: signal, inverted: symbol?.inverts }];
    const slowest = (net: number): number => Math.max(...delays.filter((_, k) => fanins[k] === net));
    const inputs = symbol?.inputs.map((pin) => ({ ...pin, delay: slowest(pin.net) })) ??
      fanins.map((net, k) => ({ net, name: pins[k], delay: delays[k] }));
    this.add({ kind: symbol?.kind ?? "box", type, inputs, outputs, signal });
  }

  #addInverter(from: number, signal: number): void {
    const known = this.#shared.get(`!${from}`);
    if (known !== undefined) return this.#alias(signal, known);
    this.#shared.set(`!${from}`, signal);
    this.#addSymbol({ kind: "buffer", inputs: [{ net: from }], inverts: true }, signal);
  }

  /** As in a textbook, the complement of an input comes from an inverter. Any other is a bubble. */
  #literal(pin: Pin): Pin {
    if (!pin.inverted || pin.net >= this.#network.inputs.length) return pin;
    const key = `!${pin.net}`;
    if (!this.#shared.has(key)) {
      const net = this.newNet({ fanins: [pin.net], cubes: ["0"], onSet: true });
      this.#shared.set(key, net);
      this.add({ kind: "buffer", inputs: [{ net: pin.net }], outputs: [{ net, inverted: true }] });
    }
    return { net: this.#shared.get(key)! };
  }

  #addSymbol({ kind, inputs, inverts }: Recognised, signal: number): void {
    this.add({
      kind,
      name: this.#captionOf(signal),
      inputs: inputs.map((pin) => this.#literal(pin)),
      outputs: [{ net: signal, inverted: inverts }],
      signal,
    });
  }

  /** A product of the design's inputs as its key and its text. */
  #termOf(literals: Pin[]): Pick<Part, "term" | "product"> {
    const { inputs } = this.#network;
    if (literals.some(({ net }) => net >= inputs.length)) return {};
    const cube = inputs.map(() => "-");
    for (const { net, inverted } of literals) cube[net] = inverted ? "0" : "1";
    const product = productText(cube.join(""), inputs);
    return {
      term: termKey(cube.join(""), inputs),
      product: product.length <= LONGEST_PRODUCT ? product : undefined,
    };
  }

  #product(literals: Pin[], signal: number): Pin {
    if (literals.length === 1) return this.#literal(literals[0]);
    const key = literals.map(({ net, inverted }) => `${inverted ? "!" : ""}${net}`).sort().join(" ");
    if (!this.#shared.has(key)) {
      const cube = literals.map(({ inverted }) => inverted ? "0" : "1").join("");
      const net = this.newNet({ fanins: literals.map(({ net }) => net), cubes: [cube], onSet: true });
      const inputs = literals.map((pin) => this.#literal(pin));
      this.#shared.set(key, net);
      this.add({ kind: "and", inputs, outputs: [{ net }], signal, ...this.#termOf(literals) });
    }
    return { net: this.#shared.get(key)! };
  }

  #addSum({ cubes, fanins, onSet }: LogicNode, signal: number): void {
    const inputs = cubes.map((cube) => this.#product(literalPins(cube, fanins), signal));
    if (inputs.length === 1 && onSet) return this.#alias(signal, inputs[0].net);
    this.#addSymbol({ kind: inputs.length === 1 ? "buffer" : "or", inputs, inverts: !onSet }, signal);
  }
}
