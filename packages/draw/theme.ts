import { FONT_SIZE, NOTE_SIZE } from "./text.ts";

/** The colours of a light page. DOT output uses them too. */
export const LIGHT = {
  paper: "#ffffff",
  ink: "#1c2430",
  wire: "#566173",
  faint: "#e2e6ec",
  fill: "#eef2f9",
  accent: "#2458c5",
  slow: "#d6452f",
  slowFill: "#ffd3c4",
  free: "#9a5b00",
  freeFill: "#fdf0d5",
  hues: ["#2f6fdd", "#d6452f", "#17915a", "#9349cf", "#c98300", "#0d95a8", "#d13d8e", "#6f7f1b"],
};

/** The colours of a dark page. */
export const DARK: typeof LIGHT = {
  paper: "#14181f",
  ink: "#e4e9f1",
  wire: "#9aa6b8",
  faint: "#2b323e",
  fill: "#222a37",
  accent: "#86aefc",
  slow: "#ff8570",
  slowFill: "#6b2f24",
  free: "#f0b957",
  freeFill: "#3b2f16",
  hues: ["#72a5ff", "#ff8570", "#4fd195", "#c793f5", "#f0b957", "#4cd0e0", "#f783c0", "#b9cb57"],
};

/** The class that gives the `k`-th of any number of things its colour. */
export function hueClass(k: number): string {
  return `hue${k % LIGHT.hues.length}`;
}

/** Colours are written out, not variables, because vector editors and converters know no variables. */
function colourRules(
  { paper, ink, wire, faint, fill, accent, slow, slowFill, free, freeFill, hues }: typeof LIGHT,
): string[] {
  return [
    `.paper{fill:${paper}}`,
    `text{fill:${ink}}`,
    `.square{fill:${paper};stroke:${wire};stroke-width:.7}`,
    `.note,.zero{fill:${wire}}`,
    `.wire{stroke:${wire}}`,
    `.tip{fill:${wire}}`,
    `.net:hover .wire{stroke:${accent};stroke-width:3}`,
    `.rule{stroke:${faint}}`,
    `.shape{fill:${fill};stroke:${ink}}`,
    `.bubble{fill:${paper};stroke:${ink}}`,
    `.dot{fill:${ink}}`,
    `.port .shape{fill:${paper};stroke:${faint}}`,
    `.port text{fill:${accent}}`,
    `.line{stroke:${ink}}`,
    `.highlight{stroke:${slow}}`,
    `.critical .shape{fill:${slowFill};stroke:${slow}}`,
    `.lamp{fill:${paper};stroke:${wire}}`,
    `.bar{fill:${accent}}`,
    `.free .shape{fill:${freeFill};stroke:${free}}`,
    `.free .wire{stroke:${free}}`,
    `.free text{fill:${free}}`,
    `.free rect.square{fill:${freeFill}}`,
    ...hues.map((hue, k) => `.hue${k} .shape{fill:${hue};stroke:${hue}}`),
  ];
}

const SHAPE_RULES = [
  `text{font:${FONT_SIZE}px ui-monospace,Menlo,Consolas,"DejaVu Sans Mono",monospace;text-anchor:middle}`,
  `text.note,text.pin{font-size:${NOTE_SIZE}px}`,
  "text.start{text-anchor:start}",
  "text.end{text-anchor:end}",
  "text.strong{font-weight:bold}",
  ".wire,.rule,.line,.highlight{fill:none}",
  ".wire,.shape,.bubble,.line{stroke-width:1.2;stroke-linejoin:round}",
  ".net .wire{stroke-linecap:square}",
  ".part .shape,.part .bubble,.line{stroke-width:1.5}",
  ".highlight{stroke-width:5;stroke-opacity:.6;stroke-linecap:round;vector-effect:non-scaling-stroke}",
  ".dashed .wire{stroke-dasharray:4 3}",
  ".tinted .shape{fill-opacity:.28;stroke-width:1.8}",
  ".loop .shape{fill-opacity:.09;stroke-width:1.8}",
];

/** The class of a picture's root, which keeps its rules from reaching a page that holds it. */
export const ROOT_CLASS = "logos-picture";

/** Every picture's style sheet, light and dark. */
export function styleSheet(): string {
  const scoped = (rules: string[]): string =>
    rules.map((rule) => `.${ROOT_CLASS} ${rule.replace(/,(?=[^}]*\{)/g, `,.${ROOT_CLASS} `)}`).join("");
  return `${scoped([...SHAPE_RULES, ...colourRules(LIGHT)])}@media(prefers-color-scheme:dark){${
    scoped(colourRules(DARK))
  }}`;
}
