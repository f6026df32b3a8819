import type { Design, Network } from "@logos-stream/mbd-core";
import {
  cellUsage,
  diagramSize,
  primaryInputCount,
  primaryOutputCount,
  reachesX,
} from "@logos-stream/mbd-core/unstable";

/** A design's figures, under the keys that `stats --json` promises. */
export type Figures = Record<string, string | number | boolean | number[] | Record<string, number>>;

/** Sums of a library's decimal fractions, without the noise of binary arithmetic. */
function rounded(value: number): number {
  return Number(value.toPrecision(12));
}

function cellFigures(network: Network): Figures {
  const { area, delay, cells } = cellUsage(network, network.inputs.length);
  return Object.keys(cells).length === 0 ? {} : { area: rounded(area), delay: rounded(delay), cells };
}

async function figuresOfKind(design: Design): Promise<Figures> {
  switch (design.kind) {
    case "cover":
      return { ...(await import("@logos-stream/minimize/stats")).coverStats(design) };
    case "diagram":
      return { ...diagramSize(design), dontCares: reachesX(design), order: design.order };
    case "network": {
      const { networkStats } = await import("@logos-stream/decompose/stats");
      return { ...networkStats(design), dontCares: !!design.dontCares, ...cellFigures(design) };
    }
    case "machine":
      return { states: design.states.length, transitions: design.transitions.length };
  }
}

export async function figuresOf(design: Design): Promise<Figures> {
  return {
    name: design.name,
    kind: design.kind,
    inputs: primaryInputCount(design),
    outputs: primaryOutputCount(design),
    latches: design.latches.length,
    ...await figuresOfKind(design),
  };
}

/** Each figure's label and value, as a person reads them. */
export function figureRows(design: Design, figures: Figures): [string, string][] {
  return Object.entries(figures).filter(([key]) => key !== "name" && key !== "kind").map(([key, value]) => {
    const label = key === "dontCares"
      ? "don't cares"
      : key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    if (Array.isArray(value)) return [label, value.map((input) => design.inputs[input]).join(" ")];
    if (typeof value === "object") {
      return [
        label,
        Object.entries(value).map(([cell, count]) => `${count} ${cell}`).join(", "),
      ];
    }
    if (typeof value === "boolean") return [label, value ? "yes" : "no"];
    return [label, typeof value === "number" ? String(Number(value.toFixed(3))) : value];
  });
}
