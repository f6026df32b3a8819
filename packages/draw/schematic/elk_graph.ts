import type { ElkExtendedEdge, ElkNode, ElkPort, LayoutOptions } from "elkjs/lib/elk-api.js";
import type { Point } from "../geometry.ts";
import { NOTE_SIZE, textWidth } from "../text.ts";
import { netDrivers, type Part } from "./parts.ts";
import { CAPTION_HEIGHT, captionOf, type Footprint } from "./symbols.ts";

const ORIGIN = { x: 0, y: 0 };

function elkPort(id: string, { x, y }: Point, side: string): ElkPort {
  return { id, x, y, layoutOptions: { "elk.port.side": side } };
}

/** A part as a node with a port for each pin. */
export function elkNode(
  part: Part,
  k: number,
  { width, height, inputs, outputs, isFree }: Footprint,
  keepsOrder: boolean,
): ElkNode {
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
    if (keepsOrder) layoutOptions["elk.position"] = `(0,${k})`;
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

/** The ports that keep their declared order. A clock, and either of two outputs, go where they cross least. */
export function orderedPorts(parts: readonly Part[]): Set<Part> {
  const clocks = new Set(
    parts.flatMap(({ inputs }) => inputs.flatMap(({ net, isClock }) => isClock ? net : [])),
  );
  const inputs = parts.filter(({ kind, outputs }) => kind === "input" && !clocks.has(outputs[0].net));
  const outputs = parts.filter(({ kind }) => kind === "output");
  return new Set(outputs.length > 2 ? [...inputs, ...outputs] : inputs);
}

/** A wire for ELK to route, and the one that leads to it if it starts at a relay. */
export interface Leg {
  edge: ElkExtendedEdge;
  before?: Leg;
}

/** A point on a net's trunk, from which the parts of one column are fed. */
export interface Relay extends Leg {
  node: ElkNode;
  column: number;
}

/**
 * ELK takes each wire of a net through the columns on its own, which makes a large picture a tall stack of them.
 * So a net that several later columns read gets one trunk, through a relay before each of them.
 */
export function relaysOf(parts: readonly Part[], columns: Int32Array): Map<number, Relay[]> {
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

/** The wire to a port from a net's driver, or from a relay of that net. */
export function legTo(target: string, net: number, before: Relay | undefined): Leg {
  const source = before ? `${before.node.id}.out` : `net${net}`;
  return {
    edge: {
      id: `to ${target}`,
      sources: [source],
      targets: [target],
      layoutOptions: { "elk.edge.thickness": "0" },
    },
    before,
  };
}
