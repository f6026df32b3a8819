import { type Content, label, type Markup, moved, path, tag } from "./markup.ts";
import type { Schematic } from "./schematic/parts.ts";
import { NOTE_SIZE, textWidth } from "./text.ts";
import { DARK, LIGHT, ROOT_CLASS, styleSheet } from "./theme.ts";

/** One entry of a legend. Its sample lies about height 0, from 0 to {@linkcode SAMPLE_WIDTH}. */
export interface Key {
  sample?: Markup;
  text: string;
}

/** A picture without its frame. */
export interface Drawing {
  width: number;
  height: number;
  content: Content;
  legend?: Key[];
  /** What it shows, if it is a schematic. */
  schematic?: Schematic;
}

export const SAMPLE_WIDTH = 24;
const MARGIN = 16, LEGEND_LINE = 18, LEGEND_GAP = 16;
/** A legend may be this wide even below a narrower drawing. */
const LEGEND_WIDTH = 300;

/** Two drawings side by side, with their middles at one height. */
export function beside(left: Drawing, right: Drawing): Drawing {
  const height = Math.max(left.height, right.height);
  const offset = left.width + 3 * MARGIN;
  return {
    width: offset + right.width,
    height,
    content: [
      moved(0, (height - left.height) / 2, left.content),
      moved(offset, (height - right.height) / 2, right.content),
    ],
    legend: [...left.legend ?? [], ...right.legend ?? []],
  };
}

/** Sets keys in rows, like words. */
function flow(keys: Key[], room: number): Drawing {
  let x = 0, y = LEGEND_LINE * 1.5, width = 0;
  const content = keys.map(({ sample, text }) => {
    const indent = sample ? SAMPLE_WIDTH + 6 : 0, length = indent + textWidth([text], NOTE_SIZE);
    if (x > 0 && x + length > room) [x, y] = [0, y + LEGEND_LINE];
    const key = moved(x, y, sample, label(text, indent, 0, "note start"));
    width = Math.max(width, x + length);
    x += length + LEGEND_GAP;
    return key;
  });
  return { width, height: keys.length > 0 ? y + LEGEND_LINE / 2 : 0, content };
}

/** A drawing and its legend as an SVG element, which is also a whole SVG file. */
export function toSvg(drawing: Drawing, title: string, margin: number = MARGIN): Markup {
  const legend = flow(drawing.legend ?? [], Math.max(drawing.width, LEGEND_WIDTH));
  const inner = Math.max(drawing.width, legend.width);
  const width = Math.ceil(inner) + 2 * margin,
    height = Math.ceil(drawing.height + legend.height) + 2 * margin;
  return tag(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      class: ROOT_CLASS,
      width,
      height,
      viewBox: path`0 0 ${width} ${height}`,
      role: "img",
      "aria-label": title,
    },
    tag("style", {}, { source: styleSheet() }),
    tag("rect", { class: "paper", width, height }),
    moved(margin + (inner - drawing.width) / 2, margin, drawing.content),
    moved(margin + (inner - legend.width) / 2, margin + drawing.height, legend.content),
  );
}

function pageStyle(): string {
  const colours = ({ paper, ink }: typeof LIGHT): string => `body{background:${paper};color:${ink}}`;
  return ":root{color-scheme:light dark}body{margin:1.5rem;font:15px system-ui,sans-serif}" +
    "h1{font-size:1.2rem;overflow-wrap:anywhere}svg{display:block;margin-top:1rem}" +
    `:checked~svg{max-width:100%;height:auto}${colours(LIGHT)}@media(prefers-color-scheme:dark){${
      colours(DARK)
    }}`;
}

/** A page that holds a picture. It has no script and may load nothing. */
export function toHtml(svg: Markup, title: string): string {
  const policy = "default-src 'none'; style-src 'unsafe-inline'";
  const head = tag(
    "head",
    {},
    tag("meta", { charset: "utf-8" }),
    tag("meta", { "http-equiv": "Content-Security-Policy", content: policy }),
    tag("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    tag("title", {}, title),
    tag("style", {}, { source: pageStyle() }),
  );
  const body = tag(
    "body",
    {},
    tag("h1", {}, title),
    tag("input", { type: "checkbox", id: "fit", checked: "" }),
    tag("label", { for: "fit" }, " Fit to the window"),
    svg,
  );
  return `<!doctype html>\n${tag("html", { lang: "en" }, head, body).source}\n`;
}
