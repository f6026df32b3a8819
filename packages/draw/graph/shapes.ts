import type { Size } from "../geometry.ts";
import { type Content, label, tag } from "../markup.ts";
import { NOTE_SIZE, shorten, textWidth } from "../text.ts";
import type { GraphNode } from "./graph.ts";

const LINE = 14;
const SMALLEST = 28;

/** The room that a node takes, about its centre. */
export function sizeOf({ shape, label, notes = [] }: GraphNode): Size {
  const text = Math.max(textWidth([shorten(label)]), textWidth(notes, NOTE_SIZE));
  const padding = shape === "pill" && notes.length > 0 ? 26 : 14;
  return { width: Math.max(SMALLEST, text + padding), height: SMALLEST + notes.length * LINE };
}

/** A node's outline and text, about the origin. */
export function drawNode(node: GraphNode, { width, height }: Size): Content {
  const name = shorten(node.label);
  const notes = node.notes ?? [];
  const top = -notes.length * LINE / 2;
  const rx = node.shape === "pill" ? Math.min(width, height) / 2 : 4;
  return [
    name !== node.label && tag("title", {}, node.label),
    tag("rect", { class: "shape", x: -width / 2, y: -height / 2, width, height, rx }),
    label(name, 0, top),
    notes.map((note, k) => label(note, 0, top + (k + 1) * LINE, "note")),
  ];
}
