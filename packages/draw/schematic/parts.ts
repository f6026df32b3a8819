import type { Network } from "@logos-stream/mbd-core";

/** The gates that have a symbol of their own. */
export type GateKind = "and" | "or" | "xor" | "buffer";

/** What a part is drawn as. */
export type PartKind = GateKind | "mux" | "box" | "register" | "constant" | "input" | "output";

/** Where a net meets a part. */
export interface Pin {
  net: number;
  name?: string;
  /** Drawn with a bubble. */
  inverted?: boolean;
  /** An edge-triggered clock pin, drawn with a wedge. */
  isClock?: boolean;
  /** The time from a cell's input to its output. */
  delay?: number;
}

/** One symbol of a schematic. A multiplexer's inputs are the data for 0, the data for 1 and the select. */
export interface Part {
  kind: PartKind;
  inputs: Pin[];
  outputs: Pin[];
  /** A port's or a signal's name, or a constant's value. */
  name?: string;
  /** A cell's or a box's type, or a LUT's size. */
  type?: string;
  /** The signal of the design that the part computes, alone or with other gates. */
  signal?: number;
  /** If the part is a product of the design's inputs, the key that it shares with that term's loop. */
  term?: string;
  /** That product, written out, if it is short. */
  product?: string;
}

/** Parts and the nets between them, without positions. */
export interface Schematic {
  parts: Part[];
  /** Net `k` carries its signal `k`. After the design's own nodes come those between a node's gates. */
  network: Network;
  /** The net of each clock and control that a register names. */
  controlNets: Map<string, number>;
}

/** Whether a part has a gate's symbol, whose inputs may be drawn in any order. */
export function isGate(kind: PartKind): kind is GateKind {
  return kind === "and" || kind === "or" || kind === "xor" || kind === "buffer";
}

/** Whether a part's outputs are inputs of the design's logic: a register, or a box that is no LUT or cell. */
export function isOpaque({ kind, signal }: Part): boolean {
  return kind === "register" || (kind === "box" && signal === undefined);
}

/** Per net, the position of the part that drives it. */
export function netDrivers(parts: readonly Part[]): Map<number, number> {
  const drivers = new Map<number, number>();
  parts.forEach(({ outputs }, k) => outputs.forEach(({ net }) => drivers.set(net, k)));
  return drivers;
}
