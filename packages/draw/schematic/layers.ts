import type { ELK, ElkNode, LayoutOptions } from "elkjs/lib/elk-api.js";
import type { Point } from "../geometry.ts";
import { columnsOf } from "./columns.ts";
import { elkNode, type Leg, legTo, orderedPorts, type Relay, relaysOf } from "./elk_graph.ts";
import { layerSettings, SMALL } from "./layer_settings.ts";
import type { Part } from "./parts.ts";
import type { SchematicLayout } from "./placement.ts";
import { footprintOf } from "./symbols.ts";
import { clutterOf, routesByNet } from "./wires.ts";

let engine: Promise<ELK> | undefined;

/** ELK is over a megabyte, so it loads with the first schematic. */
function loadElk(): Promise<ELK> {
  return engine ??= (async () => {
    // Wherever there is no document, ELK takes itself for a worker and claims the thread's messages.
    const scope = globalThis as { onmessage?: unknown };
    const { onmessage } = scope;
    const { default: Elk } = await import("elkjs/lib/elk.bundled.js");
    const elk = new (Elk as unknown as new () => ELK)();
    if (scope.onmessage !== onmessage) scope.onmessage = onmessage;
    return elk;
  })();
}

async function layOutWith(parts: readonly Part[], layoutOptions: LayoutOptions): Promise<SchematicLayout> {
  const columns = columnsOf(parts);
  const relays = parts.length <= SMALL ? new Map<number, Relay[]>() : relaysOf(parts, columns);
  const ordered = orderedPorts(parts);
  const footprints = parts.map(footprintOf);
  const nodes = parts.map((part, k) => ({
    node: elkNode(part, k, footprints[k], ordered.has(part)),
    column: columns[k],
  }));
  const legs = parts.map(({ inputs }, k) =>
    inputs.map(({ net }, pin) =>
      legTo(`pin${k}.${pin}`, net, relays.get(net)?.find(({ column }) => column === columns[k]))
    )
  );
  const allRelays = [...relays.values()].flat();
  const placed = await (await loadElk()).layout<ElkNode>({
    id: "schematic",
    layoutOptions,
    // A wire to an earlier child is taken for one that feeds back.
    children: [...allRelays, ...nodes].sort((a, b) => a.column - b.column).map(({ node }) => node),
    edges: [...allRelays, ...legs.flat()].map(({ edge }) => edge),
  });

  const placedNodes = new Map(placed.children!.map((node) => [node.id, node]));
  const sections = new Map(placed.edges!.map(({ id, sections }) => [id, sections![0]]));
  const routeOf = (last: Leg): Point[] => {
    const stretches: Point[][] = [];
    for (let leg: Leg | undefined = last; leg; leg = leg.before) {
      const { startPoint, bendPoints = [], endPoint } = sections.get(leg.edge.id)!;
      stretches.push([startPoint, ...bendPoints, endPoint]);
    }
    return stretches.reverse().flat();
  };
  return {
    width: placed.width ?? 0,
    height: placed.height ?? 0,
    parts: footprints.map((footprint, k) => {
      const { x, y, ports } = placedNodes.get(nodes[k].node.id)!;
      const inputs = footprint.inputs.map((point, pin) => ({ x: point.x, y: ports![pin].y! }));
      return { ...footprint, x: x!, y: y!, inputs };
    }),
    wires: legs.map((own) => own.map(routeOf)),
  };
}

/** Places parts in columns and routes their wires at right angles, with ELK's layered method. */
export async function layOutInLayers(parts: readonly Part[]): Promise<SchematicLayout> {
  const layouts = await Promise.all(layerSettings(parts.length).map((options) => layOutWith(parts, options)));
  const clutter = ({ wires }: SchematicLayout): number => clutterOf([...routesByNet(parts, wires).values()]);
  return layouts.reduce((best, layout) => clutter(layout) < clutter(best) ? layout : best);
}
