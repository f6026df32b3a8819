import type { ELK, ElkExtendedEdge, ElkNode, ElkPort, LayoutOptions } from "elkjs/lib/elk-api.js";
import type { Point } from "../geometry.ts";
import { NOTE_SIZE, textWidth } from "../text.ts";
import { columnsOf } from "./columns.ts";
import { netDrivers, type Part } from "./parts.ts";
import type { SchematicLayout } from "./placement.ts";
import { CAPTION_HEIGHT, captionOf, type Footprint, footprintOf, PIN_PITCH } from "./symbols.ts";

/** Up to this many parts, the ports keep their order and the search for a tidy layout is thorough. */
const SMALL = 80;
/** Up to this many, a slower placement is worth the third of the height that it saves. */
const MEDIUM = 500;

const ORIGIN = { x: 0, y: 0 };

const SETTINGS: LayoutOptions = {
  "elk.algorithm": "layered",
  "elk.edgeRouting": "ORTHOGONAL",
  "elk.padding": "[top=0,left=0,bottom=0,right=0]",
  "elk.separateConnectedComponents": "false",
  "elk.spacing.nodeNode": "16",
  "elk.spacing.edgeNode": "12",
  "elk.spacing.edgeEdge": "10",
  "elk.spacing.labelNode": "1",
  "elk.spacing.portPort": `${PIN_PITCH}`,
  "elk.layered.spacing.nodeNodeBetweenLayers": "20",
  "elk.layered.spacing.edgeNodeBetweenLayers": "10",
  "elk.layered.spacing.edgeEdgeBetweenLayers": "10",
  "elk.layered.cycleBreaking.strategy": "MODEL_ORDER",
  "elk.layered.feedbackEdges": "true",
};
const SMALL_SETTINGS: LayoutOptions = {
  "elk.layered.thoroughness": "30",
  "elk.layered.crossingMinimization.semiInteractive": "true",
  "elk.layered.nodePlacement.strategy": "NETWORK_SIMPLEX",
};
const LARGE_SETTINGS: LayoutOptions = {
  "elk.layered.thoroughness": "1",
  "elk.layered.crossingMinimization.greedySwitch.type": "OFF",
  "elk.layered.spacing.edgeEdgeBetweenLayers": "7",
  "elk.spacing.edgeEdge": "7",
  "elk.spacing.edgeNode": "7",
  "elk.spacing.nodeNode": "8",
};

const MEDIUM_SETTINGS: LayoutOptions = { "elk.layered.nodePlacement.strategy": "LINEAR_SEGMENTS" };

let engine: Promise<ELK> | undefined;

/** ELK is over a megabyte, so it loads with the first schematic. */
export function loadElk(): Promise<ELK> {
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

function elkPort(id: string, { x, y }: Point, side: string): ElkPort {
  return { id, x, y, layoutOptions: { "elk.port.side": side } };
}

function elkNode(part: Part, k: number, { width, height, inputs, outputs, isFree }: Footprint): ElkNode {
  const port = (id: string, point: Point): ElkPort =>
    elkPort(id, point, point.x === 0 ? "WEST" : point.x === width ? "EAST" : "SOUTH");
  const caption = captionOf(part);
  const layoutOptions: LayoutOptions = {
    "elk.portConstraints": isFree && inputs.length > 1 ? "FIXED_SIDE" : "FIXED_POS",
    "elk.portAlignment.default": "CENTER",
    "elk.nodeLabels.placement": "OUTSIDE V_TOP H_CENTER",
  };
  if (part.kind === "input" || part.kind === "output") {
    layoutOptions["elk.layered.layering.layerConstraint"] = part.kind === "input"
      ? "FIRST_SEPARATE"
      : "LAST_SEPARATE";
    layoutOptions["elk.alignment"] = part.kind === "input" ? "RIGHT" : "LEFT";
    layoutOptions["elk.position"] = `(0,${k})`;
  }
  return {
    id: `part${k}`,
    width,
    height,
    layoutOptions,
    labels: caption
      ? [{ text: "caption", width: textWidth([caption], NOTE_SIZE), height: CAPTION_HEIGHT }]
      : [],
    ports: [
      ...inputs.map((point, pin) => port(`pin${k}.${pin}`, point)),
      ...outputs.map((point, pin) => port(`net${part.outputs[pin].net}`, point)),
    ],
  };
}

/** A wire for ELK to route, and the one that leads to it if it starts at a relay. */
interface Leg {
  edge: ElkExtendedEdge;
  before?: Leg;
}

/** A point on a net's trunk, from which the parts of one column are fed. */
interface Relay extends Leg {
  node: ElkNode;
  column: number;
}

/**
 * ELK takes each wire of a net through the columns on its own, which makes a large picture a tall stack of them.
 * So a net that several later columns read gets one trunk, through a relay before each of them.
 */
function relaysOf(parts: readonly Part[], columns: Int32Array): Map<number, Relay[]> {
  const drivers = netDrivers(parts);
  const farColumns = new Map<number, number[]>();
  parts.forEach(({ inputs }, k) => {
    for (const { net } of inputs) {
      if (columns[k] <= columns[drivers.get(net)!] + 1) continue;
      (farColumns.get(net) ?? farColumns.set(net, []).get(net)!).push(columns[k]);
    }
  });
  const relays = new Map<number, Relay[]>();
  for (const [net, read] of farColumns) {
    if (read.length < 2) continue;
    let before: Relay | undefined;
    relays.set(
      net,
      [...new Set(read)].sort((a, b) => a - b).map((column) => {
        const id = `relay${net}.${column}`;
        const ports = [elkPort(`${id}.in`, ORIGIN, "WEST"), elkPort(`${id}.out`, ORIGIN, "EAST")];
        const node = {
          id,
          width: 0,
          height: 0,
          ports,
          layoutOptions: { "elk.portConstraints": "FIXED_POS" },
        };
        return before = { ...legTo(`${id}.in`, net, before), node, column };
      }),
    );
  }
  return relays;
}

function legTo(target: string, net: number, before: Relay | undefined): Leg {
  const source = before ? `${before.node.id}.out` : `net${net}`;
  return { edge: { id: `to ${target}`, sources: [source], targets: [target] }, before };
}

/** Places parts in columns and routes their wires at right angles, with ELK's layered method. */
export async function layOutInLayers(parts: readonly Part[]): Promise<SchematicLayout> {
  const isSmall = parts.length <= SMALL;
  const isMedium = !isSmall && parts.length <= MEDIUM;
  const columns = columnsOf(parts);
  const relays = isSmall ? new Map<number, Relay[]>() : relaysOf(parts, columns);
  const footprints = parts.map(footprintOf);
  const nodes = parts.map((part, k) => ({ node: elkNode(part, k, footprints[k]), column: columns[k] }));
  const legs = parts.map(({ inputs }, k) =>
    inputs.map(({ net }, pin) =>
      legTo(`pin${k}.${pin}`, net, relays.get(net)?.find(({ column }) => column === columns[k]))
    )
  );
  const allRelays = [...relays.values()].flat();
  const placed = await (await loadElk()).layout<ElkNode>({
    id: "schematic",
    layoutOptions: {
      ...SETTINGS,
      ...isSmall ? SMALL_SETTINGS : LARGE_SETTINGS,
      ...isMedium ? MEDIUM_SETTINGS : {},
    },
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
