import { escape } from "@std/html/entities";
import { printable } from "./text.ts";

/** Finished SVG or HTML. Only {@linkcode tag} makes it, so a plain string is always text and is escaped. */
export interface Markup {
  readonly source: string;
}

/** What an element may hold. */
export type Content = Markup | string | false | undefined | readonly Content[];

/** A number to a tenth of a pixel. */
export function round(value: number): number {
  return Math.round(value * 10) / 10;
}

/** Path data, with its numbers rounded. */
export function path(parts: TemplateStringsArray, ...numbers: number[]): string {
  return String.raw(parts, ...numbers.map(round));
}

function sourceOf(content: Content): string {
  if (!content) return "";
  if (typeof content === "string") return escape(printable(content));
  return "source" in content ? content.source : content.map(sourceOf).join("");
}

/** An element. Attributes that are undefined are left out. */
export function tag(
  name: string,
  attributes: Record<string, string | number | undefined>,
  ...content: Content[]
): Markup {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${typeof value === "number" ? round(value) : sourceOf(value)}"`
  ).join("");
  const inside = sourceOf(content);
  return { source: inside ? `<${name}${written}>${inside}</${name}>` : `<${name}${written}/>` };
}

/** The value of a `class` attribute. */
export function classes(...names: (string | false | undefined)[]): string | undefined {
  return names.filter(Boolean).join(" ") || undefined;
}

/** A line of text whose middle is at height `y`. */
export function label(text: string, x: number, y: number, classes?: string): Markup {
  return tag("text", { x, y, dy: ".35em", class: classes }, text);
}

/** Content moved to another origin. */
export function moved(x: number, y: number, ...content: Content[]): Markup {
  return tag("g", { transform: path`translate(${x} ${y})` }, content);
}
