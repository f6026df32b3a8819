import type { Latch, Network, Parameter, Port } from "@logos-stream/mbd-core";
import { bitNames, instanceOutputs, MUX_CELL } from "@logos-stream/mbd-core/unstable";
import { Formulas, type Syntax } from "../expression/formulas.ts";
import { boxModules } from "../netlist/boxes.ts";
import { builtInModules, topName, unquotedName } from "../netlist/cells.ts";
import { warnOfDontCares, withoutAsynchronousLatches } from "../netlist/losses.ts";
import { boxWires, ModuleLayout } from "../netlist/module_layout.ts";
import type { Warn } from "../options.ts";
import { identifier, spellIdentifier } from "./syntax.ts";

const SYNTAX: Syntax = { not: "~", and: " & ", or: " | ", open: "(", close: ")", zero: "1'b0", one: "1'b1" };

const MUX_MODULE = `module act1 (a0, a1, sa, b0, b1, sb, s0, s1, y);
  input a0, a1, sa, b0, b1, sb, s0, s1;
  output y;
  assign y = (s0 | s1) ? (sb ? b1 : b0) : (sa ? a1 : a0);
endmodule
`;

/**
 * Writes a network as a module, with an `assign` or an instance per node and a register per latch. The modules of
 * built-in cells and of boxes follow it.
 */
export function* writeVerilog(design: Network, warn: Warn): Generator<string> {
  warnOfDontCares(design, "Verilog", warn);
  const network = withoutAsynchronousLatches(design, warn);
  yield* new ModuleWriter(network, warn).lines(topName(network, spellIdentifier(network.name)));
  for (const module of builtInModules(network)) {
    yield "\n";
    yield* module.name === MUX_CELL.name ? [MUX_MODULE] : new ModuleWriter(module, warn).lines(module.name);
  }
  for (const { type, pins, defaults } of boxModules(network.boxes)) {
    yield `\n(* blackbox *)\nmodule ${spelled(type)} (${
      pins.map(({ name }) => spelled(name)).join(", ")
    });\n`;
    for (const { name, value } of defaults) yield `  parameter ${spelled(name)} = ${value};\n`;
    for (const pin of pins) yield `  ${pin.direction} ${declared(pin)};\n`;
    yield "endmodule\n";
  }
}

function spelled(name: string): string {
  return identifier(spellIdentifier(name));
}

/** What follows the keyword of a port's declaration. */
function declared({ name, range, signed }: Port): string {
  return `${signed ? "signed " : ""}${range ? `[${range.join(":")}] ` : ""}${spelled(name)}`;
}

function instance(
  type: string,
  name: string,
  pins: [string, string][],
  parameters: Parameter[] = [],
): string {
  const list = (items: [string, string][]): string =>
    items.map(([key, item]) => `.${spelled(key)}(${item})`).join(", ");
  const given = parameters.length > 0
    ? ` #(${list(parameters.map(({ name, value }) => [name, value]))})`
    : "";
  return `  ${spelled(type)}${given} ${identifier(name)} (${list(pins)});\n`;
}

/** An `always` block. `wires` holds the clock, and then the controls' signals. */
function alwaysBlock(latch: Latch, [clock, ...wires]: string[], state: string, next: string): string {
  const { type, controls = [], inverting } = latch;
  const events = [`${type === "fe" ? "negedge" : "posedge"} ${clock}`];
  let statement = "";
  for (const { action, activeLow, asynchronous } of controls) {
    const signal = wires.shift()!;
    if (asynchronous) events.push(`${activeLow ? "negedge" : "posedge"} ${signal}`);
    statement += `if (${activeLow ? "!" : ""}${signal}) `;
    if (action === "enable") continue;
    statement += `${state} <= ${
      action === "load" ? wires.shift() : action === "set" ? "1'b1" : "1'b0"
    }; else `;
  }
  const isLevel = type === "ah" || type === "al";
  if (isLevel) statement += `if (${type === "al" ? "!" : ""}${clock}) `;
  return `  always @${isLevel ? "*" : `(${events.join(" or ")})`} ${statement}${state} <= ${
    inverting ? "~" : ""
  }${next};\n`;
}

class ModuleWriter {
  readonly #network: Network;
  readonly #layout: ModuleLayout;
  /** The signals that `always` blocks assign. */
  readonly #variables = new Set<string>();
  /** The initial values of the signals that cells store. */
  readonly #cellInits = new Map<string, string>();
  /** How an expression refers to each bit of a port. */
  readonly #portBits = new Map<string, string>();

  constructor(network: Network, warn: Warn) {
    this.#network = network;
    const { ports, names, inputCount } = this.#layout = new ModuleLayout(
      network,
      spellIdentifier,
      warn,
      true,
    );
    for (const port of ports) {
      const indices = bitNames({ ...port, name: "" });
      port.bits.forEach((bit, k) => this.#portBits.set(bit, identifier(port.name) + indices[k]));
    }
    this.#separateRegisters();
    for (const [k, { instance, init }] of network.latches.entries()) {
      const state = names.signals[inputCount + k];
      if (!instance) this.#variables.add(state);
      else if (init < 3) this.#cellInits.set(state, "01x"[init]);
    }
  }

  /** A vector is all registers or all wires, so a latch among wires gets a register of its own, and a buffer. */
  #separateRegisters(): void {
    const { ports, inputCount, outputCount, names: { signals, outputs, buffered, namer } } = this.#layout;
    const states = new Map<string, number>();
    this.#network.latches.forEach(({ instance }, k) =>
      instance || states.set(signals[inputCount + k], inputCount + k)
    );
    const mixed = ports.filter(({ bits }) => !bits.every((bit) => states.has(bit)));
    const wires = new Set(mixed.flatMap(({ bits }) => bits));
    for (const [k, name] of outputs.slice(0, outputCount).entries()) {
      if (!wires.has(name) || !states.has(name)) continue;
      signals[states.get(name)!] = namer.claim(`${name}_reg`);
      buffered.push(k);
    }
  }

  *lines(name: string): Generator<string> {
    const { ports, names: { signals, outputs, buffered } } = this.#layout;
    yield `module ${identifier(name)} (${ports.map((port) => identifier(port.name)).join(", ")});\n`;
    for (const port of ports) {
      yield `  ${this.#initAttribute(port.bits)}${port.direction} ${declared(port)};\n`;
      if (this.#variables.has(port.bits[0])) yield `  reg ${declared(port)};\n`;
    }
    for (const note of this.#layout.notes()) yield `  // ${note}\n`;
    for (const wire of signals.concat(buffered.map((k) => outputs[k]))) {
      if (this.#portBits.has(wire)) continue;
      yield `  ${this.#variables.has(wire) ? "reg" : `${this.#initAttribute([wire])}wire`} ${
        identifier(wire)
      };\n`;
    }
    // Boxes and registers claim their names before any gate is given one.
    const rest = [...this.#boxes(), ...this.#registers()];
    yield* this.#logic();
    yield* rest;
    yield "endmodule\n";
  }

  #initAttribute(bits: string[]): string {
    if (!bits.some((bit) => this.#cellInits.has(bit))) return "";
    return `(* init = ${bits.length}'b${
      bits.map((bit) => this.#cellInits.get(bit) ?? "x").reverse().join("")
    } *) `;
  }

  #refer(name: string): string {
    return this.#portBits.get(name) ?? identifier(name);
  }

  *#logic(): Generator<string> {
    const network = this.#network, { signals, outputs, buffered, namer } = this.#layout.names;
    const wires = signals.map((name) => this.#refer(name));
    const formulas = new Formulas(network, wires, SYNTAX, false);
    const { inputs, nodes } = network;
    const outputsOf = instanceOutputs(nodes);
    let signal = inputs.length;
    for (const { cell, fanins } of nodes) {
      const driven = outputsOf(signal - inputs.length);
      if (!cell) yield `  assign ${wires[signal]} = ${formulas.of(signal)};\n`;
      else if (driven.length > 0) {
        const pins = cell.pins.map((pin, k): [string, string] => [pin, wires[fanins[k]]]);
        for (const own of driven) pins.push([nodes[own].cell!.output, wires[inputs.length + own]]);
        yield instance(unquotedName(cell), namer.claim(`g${signal}`), pins);
      }
      signal++;
    }
    for (const k of buffered) yield `  assign ${this.#refer(outputs[k])} = ${wires[network.drivers[k]]};\n`;
  }

  *#boxes(): Generator<string> {
    const { names } = this.#layout;
    const wires = boxWires(this.#network, names);
    for (const [box, { type, name, pins, parameters }] of (this.#network.boxes ?? []).entries()) {
      const connections = pins.map((pin, k): [string, string] => {
        const bits = wires[box][k].map((wire) => this.#refer(wire)).reverse();
        return [pin.name, bits.length > 1 ? `{${bits.join(", ")}}` : bits.join("")];
      });
      yield instance(type, names.namer.claim(name), connections, parameters);
    }
  }

  *#registers(): Generator<string> {
    const { inputCount, outputCount, names: { signals, outputs, namer } } = this.#layout;
    for (const [k, latch] of this.#network.latches.entries()) {
      const wires = this.#layout.controlsOf(k).map((wire) => this.#refer(wire));
      const state = this.#refer(signals[inputCount + k]);
      const next = this.#refer(outputs[outputCount + k]);
      if (latch.instance) {
        const { type, name = `r${k}`, data, output, controlPins } = latch.instance;
        const pins = controlPins.map((pin, at): [string, string] => [pin, wires[at]]);
        yield instance(type, namer.claim(name), [...pins, [data, next], [output, state]]);
        continue;
      }
      yield alwaysBlock(latch, wires, state, next);
      // ABC takes an initial value only for a register that it has seen assigned.
      if (latch.init < 3) yield `  initial ${state} = 1'b${"01x"[latch.init]};\n`;
    }
  }
}
