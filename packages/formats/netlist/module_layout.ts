import type { Box, Network, Port } from "@logos-stream/mbd-core";
import {
  bitNames,
  boxPinPositions,
  controlSignals,
  fittingDeclarations,
  portWidth,
  primaryInputCount,
  primaryOutputCount,
} from "@logos-stream/mbd-core/unstable";
import type { Warn } from "../options.ts";
import { codeLines, propertyLines } from "../text/annotations.ts";
import { Namer, type Spelling } from "../text/namer.ts";
import { inferDeclarations } from "./declarations.ts";
import { nameSignals, type SignalNames } from "./signal_names.ts";

/** A port of a module, with the written names of its signals, least significant first. */
export interface ModulePort extends Port {
  bits: string[];
}

/** Per pin of a box, the written names of its signals. */
export function boxWires(network: Network, { signals, outputs, controls }: SignalNames): string[][][] {
  const positions = boxPinPositions(network);
  return (network.boxes ?? []).map(({ pins }: Box, box) =>
    pins.map(({ direction, width, nets }, pin) => {
      const first = positions[box][pin];
      if (nets) return nets.map((net) => controls.get(net)!);
      return (direction === "input" ? outputs : signals).slice(first, first + width);
    })
  );
}

/** The names and ports of a network that is written as a module, as in Verilog and in Yosys's JSON. */
export class ModuleLayout {
  readonly names: SignalNames;
  readonly ports: ModulePort[];
  readonly inputCount: number;
  readonly outputCount: number;
  /** The input that clocks the registers that name no clock, if they need one. */
  readonly implicitClock: string | undefined;
  readonly #network: Network;

  constructor(network: Network, spell: Spelling, warn: Warn, needsClock: boolean) {
    this.#network = network;
    const declared = fittingDeclarations(network);
    const portNames = new Namer(spell).claimAll(declared?.map(({ name }) => name) ?? []);
    const { signals, outputs, externalClocks, namer } = this.names = nameSignals(
      network,
      spell,
      warn,
      true,
      portNames,
    );
    this.inputCount = primaryInputCount(network);
    this.outputCount = primaryOutputCount(network);
    const lacksClock = network.latches.some(({ clock }) => clock === undefined);
    this.implicitClock = needsClock && lacksClock ? namer.claim("clock") : undefined;
    const added = this.implicitClock ? [...externalClocks, this.implicitClock] : externalClocks;
    const canGather = (base: string): boolean => namer.claim(base) === base;
    const infer = (input: string[], output: string[]): ModulePort[] =>
      inferDeclarations({ input, output }, canGather).map((port) => ({ ...port, bits: bitNames(port) }));
    const next = { input: 0, output: 0 };
    this.ports = declared?.map((port, k): ModulePort => {
      const side = port.direction === "output" ? "output" : "input";
      const bits = (side === "input" ? signals : outputs).slice(next[side], next[side] += portWidth(port));
      return { ...port, name: portNames[k], bits };
    }).concat(infer(added, [])) ??
      infer(signals.slice(0, this.inputCount).concat(added), outputs.slice(0, this.outputCount));
  }

  /** The written names of a register's clock and controls. */
  controlsOf(register: number): string[] {
    const latch = this.#network.latches[register];
    const named = controlSignals(latch).map((name) => this.names.controls.get(name)!);
    return latch.clock === undefined && this.implicitClock ? [this.implicitClock, ...named] : named;
  }

  /** What a reader needs in order to give back the design's own ports. */
  *notes(): Generator<string> {
    const { signals, outputs, externalClocks } = this.names;
    for (const clock of externalClocks) yield `.clock ${clock}`;
    if (this.implicitClock) yield `.clock ${this.implicitClock} implicit`;
    for (const own of [signals.slice(0, this.inputCount), outputs.slice(0, this.outputCount)].entries()) {
      const [side, names] = own;
      const written = this.ports.flatMap(({ direction, bits }) =>
        Number(direction === "output") === side ? bits : []
      );
      if (names.some((name, k) => name !== written[k])) {
        yield `${side ? ".outputs" : ".inputs"} ${names.join(" ")}`;
      }
    }
    yield* propertyLines(this.#network);
    yield* codeLines(this.#network);
  }
}
