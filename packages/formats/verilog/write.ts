import type { Latch, Network } from "@logos-stream/mbd-core";
import { primaryInputCount, primaryOutputCount } from "@logos-stream/mbd-core/unstable";
import { Formulas, type Syntax } from "../expression/formulas.ts";
import { isMux, unquotedName } from "../netlist/cells.ts";
import { warnOfDontCares } from "../netlist/losses.ts";
import { nameSignals, type SignalNames } from "../netlist/signal_names.ts";
import type { Warn } from "../options.ts";
import { codeLines } from "../text/annotations.ts";
import { bitReferences, gatherPorts, type Port } from "./ports.ts";
import { identifier, spellIdentifier } from "./syntax.ts";

const SYNTAX: Syntax = { not: "~", and: " & ", or: " | ", open: "(", close: ")", zero: "1'b0", one: "1'b1" };

const MUX_MODULE = `
module act1 (a0, a1, sa, b0, b1, sb, s0, s1, y);
  input a0, a1, sa, b0, b1, sb, s0, s1;
  output y;
  assign y = (s0 | s1) ? (sb ? b1 : b0) : (sa ? a1 : a0);
endmodule
`;

/** Writes a network as a module, with an `assign` or an instance per node and a register per latch. */
export function* writeVerilog(network: Network, warn: Warn): Generator<string> {
  warnOfDontCares(network, "Verilog", warn);
  if (network.latches.some(({ type }) => type === "as")) {
    warn("asynchronous latches are written as flip-flops");
  }
  yield* new ModuleWriter(network, nameSignals(network, spellIdentifier, warn, true)).lines();
}

class ModuleWriter {
  readonly #network: Network;
  readonly #names: SignalNames;
  /** The input that clocks the latches that name no clock. */
  readonly #implicitClock: string | undefined;
  readonly #states: Set<string>;
  readonly #inputs: Port[];
  readonly #outputs: Port[];
  readonly #portBits: Map<string, string>;

  constructor(network: Network, names: SignalNames) {
    this.#network = network;
    this.#names = names;
    const { signals, outputs, clocks, externalClocks, namer } = names,
      inputCount = primaryInputCount(network);
    this.#implicitClock = clocks.includes(undefined) ? namer.claim("clock") : undefined;
    const canGather = (base: string): boolean => namer.claim(base) === base;
    const addedInputs = this.#implicitClock ? [...externalClocks, this.#implicitClock] : externalClocks;
    this.#inputs = gatherPorts(signals.slice(0, inputCount).concat(addedInputs), canGather);
    this.#outputs = gatherPorts(outputs.slice(0, primaryOutputCount(network)), canGather);
    this.#portBits = bitReferences([...this.#inputs, ...this.#outputs]);
    this.#separateRegisters();
    this.#states = new Set(signals.slice(inputCount, network.inputs.length));
  }

  /** A vector is all registers or all wires, so a latch among wires gets a register of its own, and a buffer. */
  #separateRegisters(): void {
    const { signals, outputs, buffered, namer } = this.#names, first = primaryInputCount(this.#network);
    const states = new Map(this.#network.latches.map((_, k) => [signals[first + k], first + k]));
    const mixed = this.#outputs.filter(({ bits }) => !bits.every((bit) => states.has(bit)));
    const wires = new Set(mixed.flatMap(({ bits }) => bits));
    for (const [k, name] of outputs.slice(0, primaryOutputCount(this.#network)).entries()) {
      if (!wires.has(name) || !states.has(name)) continue;
      signals[states.get(name)!] = namer.claim(`${name}_reg`);
      buffered.push(k);
    }
  }

  *lines(): Generator<string> {
    const network = this.#network, hasMux = network.nodes.some(({ cell }) => isMux(cell));
    const name = spellIdentifier(network.name),
      clashes = network.nodes.some(({ cell }) => cell && unquotedName(cell) === name);
    const ports = [...this.#inputs, ...this.#outputs].map(({ name }) => name);
    yield `module ${identifier(clashes ? `${name}_top` : name)} (${ports.join(", ")});\n`;
    for (const { range, name } of this.#inputs) yield `  input ${range}${name};\n`;
    for (const { range, name, bits } of this.#outputs) {
      yield `  output ${range}${name};\n${this.#states.has(bits[0]) ? `  reg ${range}${name};\n` : ""}`;
    }
    for (const note of this.#notes()) yield `  // ${note}\n`;
    const { signals, outputs, buffered } = this.#names;
    for (const wire of signals.concat(buffered.map((k) => outputs[k]))) {
      if (!this.#portBits.has(wire)) {
        yield `  ${this.#states.has(wire) ? "reg" : "wire"} ${identifier(wire)};\n`;
      }
    }
    yield* this.#logic();
    for (const [k, latch] of network.latches.entries()) yield this.#register(latch, k);
    yield "endmodule\n";
    if (hasMux) yield MUX_MODULE;
  }

  #refer(name: string): string {
    return this.#portBits.get(name) ?? identifier(name);
  }

  /** What a reader needs in order to give back the design's own ports. */
  *#notes(): Generator<string> {
    const { signals, outputs, externalClocks } = this.#names, network = this.#network;
    for (const clock of externalClocks) yield `.clock ${clock}`;
    if (this.#implicitClock) yield `.clock ${this.#implicitClock} implicit`;
    const orders: [string, string[], Port[]][] = [
      [".inputs", signals.slice(0, primaryInputCount(network)), this.#inputs],
      [".outputs", outputs.slice(0, primaryOutputCount(network)), this.#outputs],
    ];
    for (const [keyword, own, ports] of orders) {
      const written = ports.flatMap(({ bits }) => bits);
      if (own.some((name, k) => name !== written[k])) yield `${keyword} ${own.join(" ")}`;
    }
    yield* codeLines(network);
  }

  *#logic(): Generator<string> {
    const network = this.#network, { signals, outputs, buffered, namer } = this.#names;
    const wires = signals.map((name) => this.#refer(name)),
      formulas = new Formulas(network, wires, SYNTAX, false);
    const spelled = (name: string): string => identifier(spellIdentifier(name));
    let signal = network.inputs.length;
    for (const { cell, fanins } of network.nodes) {
      if (!cell) yield `  assign ${wires[signal]} = ${formulas.of(signal)};\n`;
      else {
        const pins = cell.pins.map((pin, k) => `.${spelled(pin)}(${wires[fanins[k]]}), `).join("");
        const output = `.${spelled(cell.output)}(${wires[signal]})`;
        yield `  ${spelled(unquotedName(cell))} ${namer.claim(`g${signal}`)} (${pins}${output});\n`;
      }
      signal++;
    }
    for (const k of buffered) yield `  assign ${this.#refer(outputs[k])} = ${wires[network.drivers[k]]};\n`;
  }

  #register({ type, init }: Latch, k: number): string {
    const { signals, outputs, clocks } = this.#names, clock = this.#refer(clocks[k] ?? this.#implicitClock!);
    const state = this.#refer(signals[primaryInputCount(this.#network) + k]);
    const next = this.#refer(outputs[primaryOutputCount(this.#network) + k]);
    const trigger = type === "ah" || type === "al"
      ? `@* if (${type === "al" ? "!" : ""}${clock})`
      : `@(${type === "fe" ? "negedge" : "posedge"} ${clock})`;
    const initial = init === 3 ? "" : `  initial ${state} = 1'b${"01x"[init]};\n`;
    // ABC takes an initial value only for a register that it has seen assigned.
    return `  always ${trigger} ${state} <= ${next};\n${initial}`;
  }
}
