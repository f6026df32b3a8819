import { type Content, label, path, tag } from "../markup.ts";
import { NOTE_SIZE, shorten, textWidth } from "../text.ts";
import { type GraphEdge, type GraphNode, isGate } from "./graph.ts";

/** The room that a node takes, about its centre. */
export interface Size {
  width: number;
  height: number;
  /** The height along which wires may arrive. */
  side: number;
  /** The width of the column of pin names. */
  pins: number;
}

export const BUBBLE_RADIUS = 3.5;
const LINE = 14, SMALLEST = 28, GATE_WIDTH = 34;
/** The distance between two wires at a node, without and with pin names. */
const WIRE_PITCH = 9, PIN_PITCH = 13;
/** How far the back of an OR gate curves in, and how far behind it an XOR's second curve lies. */
const HOLLOW = 7, XOR_GAP = 5;

/** The size of a node at whose left side `wires` arrive. */
export function sizeOf({ shape, label, notes = [] }: GraphNode, wires: GraphEdge[]): Size {
  if (isGate(shape)) {
    const side = Math.max(SMALLEST, wires.length * WIRE_PITCH);
    const width = Math.max(GATE_WIDTH + 4 * BUBBLE_RADIUS, textWidth([shorten(label)], NOTE_SIZE));
    return { width, height: side + (label ? 2 * LINE : 0), side, pins: 0 };
  }
  const pins = textWidth(wires.map(({ pin = "" }) => pin), NOTE_SIZE);
  const text = Math.max(textWidth([shorten(label)]), textWidth(notes, NOTE_SIZE));
  const height = Math.max(SMALLEST + notes.length * LINE, wires.length * (pins ? PIN_PITCH : WIRE_PITCH) + 4);
  const padding = shape === "pill" && notes.length > 0 ? 26 : 14;
  return { width: Math.max(SMALLEST, text + padding + (pins && pins + 6)), height, side: height - 4, pins };
}

/** Where, from a node's centre, a wire that arrives at height `y` meets its outline. */
export function entryOf({ shape }: GraphNode, { width, side }: Size, y: number): number {
  if (!isGate(shape)) return -width / 2;
  const hollow = shape === "or" || shape === "xor" ? HOLLOW * (1 - (2 * y / side) ** 2) : 0;
  return -GATE_WIDTH / 2 + hollow - (shape === "xor" ? XOR_GAP : 0);
}

/** Where, from a node's centre, its output wire begins. */
export function exitOf({ shape }: GraphNode, { width }: Size): number {
  return (isGate(shape) ? GATE_WIDTH : width) / 2;
}

function gateSymbol({ shape, inverts }: GraphNode, side: number): Content {
  const x = GATE_WIDTH / 2, y = side / 2;
  const back = (at: number): string => path`M${at} ${y}Q${at + 2 * HOLLOW} 0 ${at} ${-y}`;
  const outline = shape === "and"
    ? path`M${-x} ${-y}H0A${x} ${y} 0 0 1 0 ${y}H${-x}Z`
    : shape === "buffer"
    ? path`M${-x} ${-y}L${x} 0L${-x} ${y}Z`
    : back(-x) + path`Q${x / 2} ${-y} ${x} 0Q${x / 2} ${y} ${-x} ${y}Z`;
  return [
    tag("path", { class: "shape", d: outline }),
    shape === "xor" && tag("path", { class: "wire", d: back(-x - XOR_GAP) }),
    inverts && tag("circle", { class: "bubble", cx: x + BUBBLE_RADIUS, r: BUBBLE_RADIUS }),
  ];
}

/** A node's outline and text, about the origin. */
export function drawNode(node: GraphNode, { width, height, side, pins }: Size): Content {
  const name = shorten(node.label), notes = node.notes ?? [], top = -notes.length * LINE / 2;
  const tooltip = name !== node.label && tag("title", {}, node.label);
  if (isGate(node.shape)) {
    return [tooltip, gateSymbol(node, side), name && label(name, 0, side / 2 + LINE / 2 + 1, "note")];
  }
  const rx = node.shape === "pill" ? Math.min(width, height) / 2 : 4;
  return [
    tooltip,
    tag("rect", { class: "shape", x: -width / 2, y: -height / 2, width, height, rx }),
    label(name, pins / 2, top),
    notes.map((note, k) => label(note, pins / 2, top + (k + 1) * LINE, "note")),
  ];
}
