import { type Design, InputError } from "@logos-stream/mbd-core";
import { checkArguments, checkChoice, counted, expectCircuit } from "@logos-stream/mbd-core/unstable";
import { coneOf, findOutput } from "./cone.ts";
import { beside, type Drawing, toHtml, toSvg } from "./document.ts";
import { toDot } from "./graph/dot.ts";
import type { DrawOptions, PictureOptions } from "./options.ts";
import type { Schematic } from "./schematic/parts.ts";
import { sizeOf, subjectOf } from "./subjects.ts";
import { karnaughMaps, MOST_MAPS, MOST_VARIABLES } from "./views/karnaugh.ts";
import { drawMaps } from "./views/karnaugh_picture.ts";
import { levelChart } from "./views/levels.ts";

/** A picture for a page that brings it to life. */
export interface LivePicture {
  svg: string;
  /** What the nets of a schematic carry. */
  schematic?: Schematic;
  /** A schematic's legend, which would be too small to read in a large one. */
  criticalPath?: string;
}

/** A page enlarges a map to fill its pane, and the margin with it. */
const MAP_MARGIN = 6;
/** A cover with up to this many cubes has its gates drawn beside its Karnaugh maps. */
const MOST_CUBES_BESIDE_MAPS = 40;

async function drawingOf(design: Design, options: PictureOptions): Promise<Drawing> {
  const { view = "auto", spec, aspect, isLive } = options;
  if (view === "karnaugh") {
    const maps = karnaughMaps(expectCircuit(design), spec);
    if (maps) return drawMaps(maps, aspect, isLive);
    throw new InputError(
      `Karnaugh maps show up to ${MOST_MAPS} outputs of up to ${MOST_VARIABLES} inputs each, and ${design.name} has more`,
    );
  }
  const { render, levels, unit, per } = await subjectOf(design, options);
  const maps = view === "auto" && design.kind === "cover" ? karnaughMaps(design, spec) : undefined;
  if (maps && design.kind === "cover") {
    // A truth table has no loops, and nobody wants a gate for each of its rows.
    const hasGates = design.cubes.length <= MOST_CUBES_BESIDE_MAPS &&
      maps.some(({ cubes }) => cubes.length > 0);
    const gates = hasGates ? await render() : undefined;
    return gates ? beside(drawMaps(maps, aspect ?? 1), gates) : drawMaps(maps, aspect);
  }
  const chart = levelChart(levels, `${counted(sizeOf(levels), unit)}, by ${per}`);
  if (view === "levels") return chart;
  const advice = design.kind !== "machine" && design.outputs.length > 1 ? " Try the cone of one output." : "";
  return await render() ??
    { ...chart, legend: [...chart.legend ?? [], { text: `Too large to draw in full.${advice}` }] };
}

/** The design or the cone of it that the options ask for, the options for that, and a title. */
function narrowed(design: Design, options: DrawOptions): [Design, DrawOptions, string] {
  const { cone, spec } = options;
  const title = design.name || design.kind;
  if (cone === undefined) return [design, options, title];
  const circuit = expectCircuit(design);
  const output = findOutput(circuit, cone);
  return [coneOf(circuit, output), { ...options, spec: spec && coneOf(spec, output) }, `${title}: ${cone}`];
}

/**
 * Draws a design. One that is too large to read becomes a chart of its nodes per level, except in DOT, which
 * always holds the whole graph.
 *
 * @throws {InputError} If the design has no such view or no such output.
 */
export async function draw(design: Design, options: DrawOptions = {}): Promise<string> {
  checkArguments(options, design);
  const { format = "svg", view = "auto" } = options;
  checkChoice("format", format, ["svg", "html", "dot"]);
  checkChoice("view", view, ["auto", "diagram", "network", "gates", "luts", "karnaugh", "levels"]);
  const [shown, own, title] = narrowed(design, options);
  if (format === "dot") {
    if (view === "karnaugh" || view === "levels") {
      throw new InputError(`the ${view} view is no graph; draw it as svg or html`);
    }
    return toDot((await subjectOf(shown, own)).graph(), title);
  }
  const svg = toSvg(await drawingOf(shown, own), title);
  return format === "html" ? toHtml(svg, title) : `${svg.source}\n`;
}

/** Draws a design as SVG whose ports have room for values, and whose maps leave their terms to the page. */
export async function drawLive(design: Design, options: DrawOptions): Promise<LivePicture> {
  const [shown, own, title] = narrowed(design, options);
  const drawing = await drawingOf(shown, { ...own, isLive: true });
  const { schematic, legend } = drawing;
  if (!schematic) {
    return { svg: toSvg(drawing, title, own.view === "karnaugh" ? MAP_MARGIN : undefined).source };
  }
  return { svg: toSvg({ ...drawing, legend: [] }, title).source, schematic, criticalPath: legend?.[0].text };
}
