import { type Content, label, path, tag } from "../markup.ts";
import { NOTE_SIZE, shorten, textWidth } from "../text.ts";
import type { Point, Size } from "../geometry.ts";
import { type GateKind, isGate, type Part, type Pin } from "./parts.ts";

/** The room that a part takes, and where wires meet it, from its top left corner. */
export interface Footprint extends Size {
  inputs: Point[];
  outputs: Point[];
  /** Whether the inputs may trade places. */
  isFree: boolean;
}

/** The distance between two pins. */
export const PIN_PITCH = 14;
/** The height of a line of small text. */
export const CAPTION_HEIGHT = 14;
const BUBBLE = 7;
/** The piece of wire that belongs to a pin, which leaves room for its bubble. */
const LEAD = BUBBLE + 1;
/** How far the back of an OR gate curves in, and how far behind it an XOR's second curve lies. */
const HOLLOW = 8;
const XOR_GAP = 5;
/** The square at a port that shows its value, and the circle that stands there in a still picture. */
const VALUE_SIZE = 20;
const TERMINAL_RADIUS = 3;

/** The text above a part, as opposed to that inside it. */
export function captionOf({ kind, name, type }: Part): string {
  return shorten((isGate(kind) || kind === "mux" || kind === "register" ? type ?? name : undefined) ?? "");
}

function boxLines({ kind, name, type }: Part): string[] {
  return kind === "box" ? [name, type].flatMap((line) => line ? [shorten(line)] : []) : [];
}

function pinNamesWidth(pins: Pin[]): number {
  return textWidth(pins.map(({ name = "" }) => shorten(name)), NOTE_SIZE);
}

/** `count` points at `x`, `pitch` apart about the middle of `height`. */
function column(count: number, x: number, height: number, pitch: number): Point[] {
  return Array.from({ length: count }, (_, k) => ({ x, y: height / 2 + (k - (count - 1) / 2) * pitch }));
}

function plainFootprint({ inputs, outputs }: Part, width: number, height: number): Footprint {
  return {
    width,
    height,
    inputs: column(inputs.length, 0, height, PIN_PITCH),
    outputs: column(outputs.length, width, height, PIN_PITCH),
    isFree: true,
  };
}

function boxFootprint(part: Part): Footprint {
  const names = [part.inputs, part.outputs].map(pinNamesWidth);
  const lines = boxLines(part);
  const inside = Math.max(textWidth(lines.slice(0, 1)), textWidth(lines.slice(1), NOTE_SIZE));
  const width = Math.ceil(inside + names.reduce((sum, name) => sum + (name && name + 6), 14));
  const height = Math.max(3, part.inputs.length, part.outputs.length) * PIN_PITCH;
  return { ...plainFootprint(part, width, height), isFree: names[0] === 0 };
}

export function footprintOf(part: Part): Footprint {
  const { kind, inputs, name = "" } = part;
  switch (kind) {
    case "input":
    case "output":
      return plainFootprint(part, Math.ceil(textWidth([shorten(name)])) + VALUE_SIZE + 6, PIN_PITCH);
    case "constant":
      return plainFootprint(part, 12, 0);
    case "box":
      return boxFootprint(part);
    case "register": {
      const width = Math.max(52, Math.ceil(pinNamesWidth(inputs)) + 36) + LEAD;
      const height = (Math.max(3, inputs.length) * 1.5 + 0.5) * PIN_PITCH;
      const pins = column(
        inputs.length,
        0,
        height,
        (height - 2 * PIN_PITCH) / Math.max(1, inputs.length - 1),
      );
      return { width, height, inputs: pins, outputs: [{ x: width, y: pins[0].y }], isFree: false };
    }
    case "mux": {
      const { inputs: [low, high], ...rest } = plainFootprint(part, 26 + 2 * LEAD, 56);
      const pins = [{ ...low, y: 14 }, { ...high, y: 42 }, { x: LEAD + 13, y: 56 }];
      return { ...rest, inputs: pins, isFree: false };
    }
    case "buffer":
      return plainFootprint(part, 22 + 2 * LEAD, 2 * PIN_PITCH);
    default: {
      const height = Math.max(2, inputs.length) * PIN_PITCH;
      const width = Math.min(56, 28 + Math.round(height / 3)) + (kind === "xor" ? XOR_GAP : 0);
      return plainFootprint(part, width + 2 * LEAD, height);
    }
  }
}

function bubble(x: number, y: number): Content {
  return tag("circle", { class: "bubble", cx: x, cy: y, r: BUBBLE / 2 });
}

/** Where the wire to an input pin ends: on the symbol's outline. */
export function entryOf({ kind }: Part, { height }: Size, pin: Point): Point {
  if (kind === "mux" && pin.x > 0) return { x: pin.x, y: pin.y - 6 };
  if (kind === "box") return pin;
  if (kind === "output") return { x: VALUE_SIZE / 2, y: pin.y };
  const hollow = kind === "or" || kind === "xor" ? HOLLOW * (1 - (2 * pin.y / height - 1) ** 2) : 0;
  return { x: LEAD + hollow, y: pin.y };
}

/** Where the wire from an output pin begins. */
export function exitOf({ kind }: Part, pin: Point): Point {
  const inset = kind === "input" ? VALUE_SIZE / 2 : isGate(kind) || kind === "mux" ? LEAD : 0;
  return { x: pin.x - inset, y: pin.y };
}

function gateOutline(kind: GateKind, { width, height }: Size): Content {
  const left = LEAD + (kind === "xor" ? XOR_GAP : 0);
  const right = width - LEAD;
  const middle = height / 2;
  const back = (x: number): string => path`M${x} ${height}Q${x + 2 * HOLLOW} ${middle} ${x} 0`;
  const nose = Math.min(middle, right - left - 12);
  const shoulder = left + (right - left) * 0.72;
  const outline = kind === "and"
    ? path`M${left} 0H${right - nose}A${nose} ${middle} 0 0 1 ${right - nose} ${height}H${left}Z`
    : kind === "buffer"
    ? path`M${left} 3L${right} ${middle}L${left} ${height - 3}Z`
    : back(left) + path`Q${shoulder} 0 ${right} ${middle}Q${shoulder} ${height} ${left} ${height}Z`;
  return [
    tag("path", { class: "shape", d: outline }),
    kind === "xor" && tag("path", { class: "line", d: back(LEAD) }),
  ];
}

function muxOutline({ width, height, inputs }: Footprint): Content {
  return [
    tag("path", { class: "shape", d: path`M${LEAD} 0L${width - LEAD} 12V${height - 12}L${LEAD} ${height}Z` }),
    inputs.slice(0, 2).map(({ y }, value) => label(`${value}`, LEAD + 4, y, "note start")),
  ];
}

function boxOutline(part: Part, { width, height, inputs, outputs }: Footprint): Content {
  const left = part.kind === "register" ? LEAD : 0;
  const lines = boxLines(part);
  const centre = (width + pinNamesWidth(part.inputs) - pinNamesWidth(part.outputs)) / 2;
  return [
    tag("rect", { class: "shape", x: left, width: width - left, height, rx: 2 }),
    lines.map((line, k) =>
      label(line, centre, height / 2 + (k - (lines.length - 1) / 2) * 14, k ? "note" : undefined)
    ),
    part.inputs.map(({ name, isClock }, k) => {
      const { y } = inputs[k];
      if (isClock) return tag("path", { class: "line", d: path`M${left} ${y - 6}l9 6l-9 6` });
      return name && label(shorten(name), left + 4, y, "pin start");
    }),
    part.outputs.map(({ name }, k) => name && label(shorten(name), width - 4, outputs[k].y, "pin end")),
  ];
}

/** A port's name, and its terminal: a small circle, or a square for the value in a live picture. */
function portOutline({ kind, name = "" }: Part, { width, height }: Size, isLive: boolean): Content {
  const x = kind === "input" ? width - VALUE_SIZE / 2 : VALUE_SIZE / 2;
  const y = height / 2;
  const gap = (isLive ? VALUE_SIZE / 2 : TERMINAL_RADIUS) + 5;
  const square = { x: x - VALUE_SIZE / 2, y: y - VALUE_SIZE / 2, width: VALUE_SIZE, height: VALUE_SIZE };
  return [
    kind === "input" ? label(shorten(name), x - gap, y, "end") : label(shorten(name), x + gap, y, "start"),
    isLive
      ? [
        tag("rect", { class: "lamp", ...square, rx: kind === "input" ? 4 : VALUE_SIZE / 2 }),
        label("0", x, y, "value"),
      ]
      : tag("circle", { class: "bubble", cx: x, cy: y, r: TERMINAL_RADIUS }),
  ];
}

function outlineOf(part: Part, footprint: Footprint, isLive: boolean): Content {
  const { kind } = part;
  if (isGate(kind)) return gateOutline(kind, footprint);
  if (kind === "mux") return muxOutline(footprint);
  if (kind === "constant") return label(part.name!, 4, footprint.height / 2, "pin");
  return kind === "input" || kind === "output"
    ? portOutline(part, footprint, isLive)
    : boxOutline(part, footprint);
}

/** A part's symbol, bubbles and text, from its top left corner. */
export function drawPart(part: Part, footprint: Footprint, isLive: boolean): Content {
  const { width, inputs, outputs } = footprint;
  const caption = captionOf(part);
  const cutShort = [part.name, part.type].filter((text) => text && shorten(text) !== text);
  return [
    cutShort.length > 0 && tag("title", {}, cutShort.join(" ")),
    outlineOf(part, footprint, isLive),
    part.inputs.map(({ inverted }, k) =>
      inverted && bubble(entryOf(part, footprint, inputs[k]).x - BUBBLE / 2, inputs[k].y)
    ),
    part.outputs.map(({ inverted }, k) =>
      inverted && bubble(exitOf(part, outputs[k]).x + BUBBLE / 2, outputs[k].y)
    ),
    caption && label(caption, width / 2, -CAPTION_HEIGHT / 2, "note"),
  ];
}

/** The product that a gate computes, above its output wire. */
export function drawProduct({ product }: Part, { width, height }: Size): Content {
  return product && label(product, width - 2, height / 2 - CAPTION_HEIGHT / 2 - 1, "note start");
}
