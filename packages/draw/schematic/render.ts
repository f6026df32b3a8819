import { type Drawing, SAMPLE_WIDTH } from "../document.ts";
import type { Point } from "../geometry.ts";
import { classes, type Content, type Markup, path, tag } from "../markup.ts";
import { timeParts } from "./critical_path.ts";
import { layOutInLayers } from "./layers.ts";
import type { Part, Schematic } from "./parts.ts";
import type { Placement, SchematicLayout } from "./placement.ts";
import { layOutOnRails } from "./rails.ts";
import { drawPart, drawProduct, entryOf, exitOf } from "./symbols.ts";
import { twoLevelsOf } from "./two_levels.ts";
import { routesByNet, treeOf } from "./wires.ts";

export interface RenderOptions {
  /** Whether to mark the slowest path. */
  criticalPath: boolean;
  /** Whether ports have room for their values, and nets say how late they settle. */
  isLive: boolean;
}

const JUNCTION_RADIUS = 2.6;

function placed({ x, y }: Placement, point: Point): Point {
  return { x: x + point.x, y: y + point.y };
}

/** Per part and input pin, the wire from the outline of the net's driver to that of the part. */
function routesOf(parts: readonly Part[], layout: SchematicLayout): Point[][][] {
  const starts = new Map<number, Point>();
  parts.forEach((part, k) => {
    const place = layout.parts[k];
    part.outputs.forEach(({ net }, pin) => starts.set(net, placed(place, exitOf(part, place.outputs[pin]))));
  });
  return parts.map((part, k) => {
    const place = layout.parts[k];
    return part.inputs.map(({ net }, pin) => [
      starts.get(net)!,
      ...layout.wires[k][pin],
      placed(place, entryOf(part, place, place.inputs[pin])),
    ]);
  });
}

function drawNets(parts: readonly Part[], routes: Point[][][], lateness?: (net: number) => number): Content {
  return [...routesByNet(parts, routes)].map(([net, own]) => {
    const { outline, junctions } = treeOf(own);
    return tag(
      "g",
      { class: "net", "data-net": net, style: lateness && `--late:${lateness(net).toFixed(2)}` },
      tag("path", { class: "wire", d: outline }),
      junctions.map(({ x, y }) => tag("circle", { class: "tip", cx: x, cy: y, r: JUNCTION_RADIUS })),
    );
  });
}

/** Lays a schematic out and draws it. */
export async function renderSchematic(schematic: Schematic, options: RenderOptions): Promise<Drawing> {
  const { parts } = schematic;
  const levels = twoLevelsOf(parts);
  const layout = levels ? layOutOnRails(parts, levels) : await layOutInLayers(parts);
  const routes = routesOf(parts, layout);
  const { arrivals, path: slowest } = timeParts(parts);
  const marked = options.criticalPath ? slowest : undefined;
  const critical = new Set(marked?.pins.slice(1).map(([part]) => part));
  const latest = [...arrivals.values()].reduce((a, b) => Math.max(a, b), 0) || 1;
  const highlight = (d: string): Markup => tag("path", { class: "highlight", d });
  const content = [
    marked && highlight(treeOf(marked.pins.map(([part, pin]) => routes[part][pin])).outline),
    drawNets(parts, routes, options.isLive ? (net) => (arrivals.get(net) ?? 0) / latest : undefined),
    parts.map((part, k) => {
      const place = layout.parts[k];
      const isPort = part.kind === "input" || part.kind === "output";
      return tag(
        "g",
        {
          class: classes("part", part.kind, isPort && "port", critical.has(k) && "critical"),
          transform: path`translate(${place.x} ${place.y})`,
          "data-signal": part.signal,
          "data-term": part.term,
          "data-net": isPort ? (part.outputs[0] ?? part.inputs[0]).net : undefined,
        },
        drawPart(part, place, options.isLive),
        place.showsProduct && drawProduct(part, place),
      );
    }),
  ];
  const legend = marked &&
    [{ sample: highlight(`M0 0H${SAMPLE_WIDTH}`), text: `critical path: ${marked.length}` }];
  return { width: layout.width, height: layout.height, content, legend, schematic };
}
