import type { Drawing } from "../document.ts";
import { label, tag } from "../markup.ts";
import { NOTE_SIZE, shorten, textWidth } from "../text.ts";

/** One bar of the chart. */
export interface Level {
  name: string;
  count: number;
}

const ROW = 16, LONGEST_BAR = 320, HEADING = 28;
/** More levels than this share bars. */
const MOST_BARS = 64;

/** Runs of equally many levels, each as its widest. */
function pooled(levels: Level[], size: number): Level[] {
  return Array.from({ length: Math.ceil(levels.length / size) }, (_, k) => {
    const run = levels.slice(k * size, (k + 1) * size), ends = run.length > 1 ? [run[0], run.at(-1)!] : run;
    return {
      name: ends.map(({ name }) => shorten(name, 20)).join(" – "),
      count: run.reduce((widest, { count }) => Math.max(widest, count), 0),
    };
  });
}

/** A bar per level, the top level first. */
export function levelChart(levels: Level[], heading: string): Drawing {
  const size = Math.max(1, Math.ceil(levels.length / MOST_BARS)), bars = pooled(levels, size);
  const widest = Math.max(1, ...bars.map(({ count }) => count));
  const left = textWidth(bars.map(({ name }) => name), NOTE_SIZE) + 8;
  const content = bars.map(({ name, count }, k) => {
    const y = HEADING + (k + 0.5) * ROW, width = Math.max(1, count / widest * LONGEST_BAR);
    return [
      label(name, left - 8, y, "note end"),
      tag("rect", { class: "bar", x: left, y: y - ROW / 2 + 2, width, height: ROW - 4, rx: 2 }),
      label(`${count}`, left + width + 6, y, "note start"),
    ];
  });
  return {
    width: Math.max(textWidth([heading]), left + LONGEST_BAR + 6 + textWidth([`${widest}`], NOTE_SIZE)),
    height: HEADING + bars.length * ROW,
    content: [label(heading, 0, 8, "strong start"), content],
    legend: size > 1 ? [{ text: `Each bar is the widest of ${size} levels.` }] : [],
  };
}
