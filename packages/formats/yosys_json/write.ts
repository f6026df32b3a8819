import type { LogicNode, Network, Parameter, Port } from "@logos-stream/mbd-core";
import {
  evaluateSop,
  instanceOutputs,
  isWire,
  portWidth,
  simplifyRegisters,
  variableWord,
} from "@logos-stream/mbd-core/unstable";
import { boxModules } from "../netlist/boxes.ts";
import { builtInModules, topName, unquotedName } from "../netlist/cells.ts";
import { parameterValue } from "../netlist/constants.ts";
import { warnOfDontCares, withoutAsynchronousLatches } from "../netlist/losses.ts";
import { boxWires, ModuleLayout } from "../netlist/module_layout.ts";
import { constantValue } from "../netlist/signal_names.ts";
import { splitWideNodes } from "../netlist/split.ts";
import { registerCell } from "../netlist/yosys_cells.ts";
import type { Warn } from "../options.ts";
import { spellWord } from "../text/namer.ts";
import { NOTES_ATTRIBUTE } from "./read.ts";

/** A signal's number, or a constant as text. */
type Bit = number | string;
type Pin = [name: string, direction: Port["direction"], bits: Bit[]];

/** Yosys keeps the numbers below this for constants. */
const FIRST_BIT = 2;

const TRUE = "1".padStart(32, "0");

/** An object from the texts of its values. Its keys keep their order, even those that are numbers. */
function object(entries: Iterable<[string, string]>): string {
  return `{ ${Array.from(entries, ([key, value]) => `${JSON.stringify(key)}: ${value}`).join(", ")} }`;
}

/** A member of a module, with one entry a line. */
function* section(key: string, entries: Iterable<[string, string]>): Generator<string> {
  let divider = "";
  yield `,\n      "${key}": {`;
  for (const [name, value] of entries) {
    yield `${divider}\n        ${JSON.stringify(name)}: ${value}`;
    divider = ",";
  }
  yield "\n      }";
}

/** A negative integer is a number, as Yosys takes nothing else for signed. */
function parametersOf(parameters: Parameter[]): string {
  return object(parameters.map(({ name, value }) => {
    const parsed = parameterValue(value) ?? { text: value };
    if ("text" in parsed) {
      return [name, JSON.stringify(parsed.text + (/^[01xz]* *$/.test(parsed.text) ? " " : ""))];
    }
    const isNegative = value.startsWith("-") && /^1[01]{31}$/.test(parsed.bits);
    return [name, JSON.stringify(isNegative ? parseInt(parsed.bits, 2) | 0 : parsed.bits)];
  }));
}

function shapeOf({ range, signed }: Port): Record<string, number | undefined> {
  const [left, right] = range ?? [0, 0];
  return {
    offset: Math.min(left, right) || undefined,
    upto: left < right ? 1 : undefined,
    signed: signed ? 1 : undefined,
  };
}

function cell(name: string, type: string, pins: Pin[], parameters: Parameter[] = []): [string, string] {
  return [
    name,
    object([
      ["hide_name", name.startsWith("$") ? "1" : "0"],
      ["type", JSON.stringify(type)],
      ["parameters", parametersOf(parameters)],
      ["attributes", "{}"],
      ["port_directions", object(pins.map(([pin, direction]) => [pin, `"${direction}"`]))],
      ["connections", object(pins.map(([pin, , bits]) => [pin, JSON.stringify(bits)]))],
    ]),
  ];
}

/** A node's truth table as a constant. */
function tableOf(node: LogicNode): string {
  const pins = [...node.fanins.keys()];
  const size = 2 ** pins.length;
  let bits = "";
  for (let word = 0; 32 * word < size; word++) {
    const values = evaluateSop(node, pins, pins.map((pin) => variableWord(pin, word)));
    bits = (values >>> 0).toString(2).padStart(32, "0") + bits;
  }
  return `${size}'b${bits.slice(-size)}`;
}

class ModuleWriter {
  readonly #network: Network;
  readonly #layout: ModuleLayout;
  /** By written name. A wire is no cell here, but one more name of a bit. */
  readonly #bits = new Map<string, Bit>();

  constructor(network: Network, warn: Warn) {
    this.#network = network;
    // Only a plain flip-flop can follow the global clock, as `$_FF_`.
    const needsClock = network.latches.some((latch) => latch.clock === undefined && !registerCell(latch));
    this.#layout = new ModuleLayout(network, spellWord, warn, needsClock);
    const { signals, outputs, buffered } = this.#layout.names;
    const bits = this.#bits;
    for (const [signal, name] of signals.entries()) {
      const node = network.nodes[signal - network.inputs.length];
      const constant = node && !node.cell ? constantValue(node) : undefined;
      if (constant !== undefined) bits.set(name, constant ? "1" : "0");
      else bits.set(name, node && isWire(node) ? bits.get(signals[node.fanins[0]])! : FIRST_BIT + bits.size);
    }
    for (const k of buffered) bits.set(outputs[k], bits.get(signals[network.drivers[k]])!);
    for (const port of this.#layout.ports) {
      for (const name of port.bits) if (!bits.has(name)) bits.set(name, FIRST_BIT + bits.size);
    }
  }

  *chunks(name: string, isTop: boolean): Generator<string> {
    const notes = [...this.#layout.notes()].join("\n") || undefined;
    const attributes = JSON.stringify({ top: isTop ? TRUE : undefined, [NOTES_ATTRIBUTE]: notes });
    yield `    ${JSON.stringify(name)}: {\n      "attributes": ${attributes}`;
    yield* section(
      "ports",
      this.#layout.ports.map((port) => [
        port.name,
        JSON.stringify({ direction: port.direction, ...shapeOf(port), bits: this.#bitsOf(port.bits) }),
      ]),
    );
    yield* section("cells", this.#cells());
    yield* section("netnames", this.#nets());
    yield "\n    }";
  }

  #bitsOf(names: string[]): Bit[] {
    return names.map((name) => this.#bits.get(name)!);
  }

  *#cells(): Generator<[string, string]> {
    const { nodes, inputs, latches, boxes = [] } = this.#network;
    const { names, inputCount, outputCount, implicitClock } = this.#layout;
    const { signals, outputs, namer } = names;
    const input = (pin: string, ...wires: string[]): Pin => [pin, "input", this.#bitsOf(wires)];
    const output = (pin: string, wire: string): Pin => [pin, "output", this.#bitsOf([wire])];
    const wires = boxWires(this.#network, names);
    for (const [box, { name, type, pins, parameters }] of boxes.entries()) {
      const connected = pins.map((pin, k): Pin => [pin.name, pin.direction, this.#bitsOf(wires[box][k])]);
      yield cell(namer.claim(name), type, connected.filter(([, , bits]) => bits.length > 0), parameters);
    }
    for (const [k, latch] of latches.entries()) {
      const { type, name, data, output: state, controlPins } = registerCell({
        clock: implicitClock,
        ...latch,
      })!;
      const controls = this.#layout.controlsOf(k).map((wire, at) => input(controlPins[at], wire));
      const pins = [
        ...controls,
        input(data, outputs[outputCount + k]),
        output(state, signals[inputCount + k]),
      ];
      yield cell(namer.claim(name ?? `$register${k}`), type, pins);
    }
    const outputsOf = instanceOutputs(nodes);
    for (const [k, node] of nodes.entries()) {
      const fanins = node.fanins.map((fanin) => signals[fanin]);
      const own = signals[inputs.length + k];
      if (node.cell) {
        const pins = node.cell.pins.map((pin, at) => input(pin, fanins[at]));
        const driven = outputsOf(k).map((at) => output(nodes[at].cell!.output, signals[inputs.length + at]));
        if (driven.length > 0) {
          yield cell(namer.claim(`$cell${k}`), unquotedName(node.cell), [...pins, ...driven]);
        }
      } else if (constantValue(node) === undefined && !isWire(node)) {
        const parameters = [{ name: "LUT", value: tableOf(node) }, {
          name: "WIDTH",
          value: `${fanins.length}`,
        }];
        yield cell(namer.claim(`$lut${k}`), "$lut", [input("A", ...fanins), output("Y", own)], parameters);
      }
    }
  }

  *#nets(): Generator<[string, string]> {
    const { ports, names: { signals }, inputCount } = this.#layout;
    const inits = new Map(this.#network.latches.map(({ init }, k) => [signals[inputCount + k], "01x"[init]]));
    const inPorts = new Set(ports.flatMap(({ bits }) => bits));
    const inner = [...this.#bits.keys()].filter((name) => !inPorts.has(name))
      .map((name) => ({ name, direction: "input" as const, bits: [name] }));
    for (const net of [...ports, ...inner]) {
      const hasInit = net.bits.some((bit) => inits.get(bit));
      const attributes = {
        init: hasInit ? net.bits.map((bit) => inits.get(bit) ?? "x").reverse().join("") : undefined,
        single_bit_vector: "range" in net && net.bits.length === 1 ? TRUE : undefined,
      };
      const hidden = net.name.startsWith("$") ? 1 : 0;
      yield [
        net.name,
        JSON.stringify({ hide_name: hidden, bits: this.#bitsOf(net.bits), ...shapeOf(net), attributes }),
      ];
    }
  }
}

function* blackBox(type: string, pins: Port[], defaults: Parameter[]): Generator<string> {
  let next = FIRST_BIT;
  yield `    ${JSON.stringify(type)}: {\n      "attributes": { "blackbox": "${TRUE}" }`;
  yield `,\n      "parameter_default_values": ${parametersOf(defaults)}`;
  yield* section(
    "ports",
    pins.map((pin) => {
      const bits = Array.from({ length: portWidth(pin) }, () => next++);
      return [pin.name, JSON.stringify({ direction: pin.direction, ...shapeOf(pin), bits })];
    }),
  );
  yield* section("cells", []);
  yield* section("netnames", []);
  yield "\n    }";
}

/** Writes a network as Yosys's `write_json` would: a `$lut` or a cell per node, and a cell per register. */
export function* writeYosysJson(design: Network, warn: Warn): Generator<string> {
  warnOfDontCares(design, "Yosys's JSON", warn);
  const clocked = withoutAsynchronousLatches(design, warn);
  const simplified = simplifyRegisters(clocked, (latch) => Boolean(registerCell({ clock: "", ...latch })));
  const network = splitWideNodes(simplified);
  const writer = new ModuleWriter(network, warn);
  yield '{\n  "creator": "logos-stream",\n  "modules": {\n';
  yield* writer.chunks(topName(network, spellWord(network.name)), true);
  for (const module of builtInModules(network)) {
    yield ",\n";
    yield* new ModuleWriter(module, warn).chunks(module.name, false);
  }
  for (const { type, pins, defaults } of boxModules(network.boxes)) {
    yield ",\n";
    yield* blackBox(type, pins, defaults);
  }
  yield "\n  }\n}\n";
}
