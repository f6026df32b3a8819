import type { LayoutOptions } from "elkjs/lib/elk-api.js";
import { PIN_PITCH } from "./symbols.ts";

/** Up to this many parts, several layouts are made and the tidiest is kept. */
const TINY = 24;
/** Up to this many, the ports keep their order and the search for few crossings is thorough. */
export const SMALL = 80;
/** Up to this many, a slower placement is worth the third of the height that it saves. */
const MEDIUM = 500;

const PLACEMENT = "elk.layered.nodePlacement.strategy";

/** Heights and upright gaps are multiples of half the pins' pitch, so that no wire has a kink smaller than that. */
const COMMON: LayoutOptions = {
  "elk.algorithm": "layered",
  "elk.edgeRouting": "ORTHOGONAL",
  "elk.padding": "[top=0,left=0,bottom=0,right=0]",
  "elk.separateConnectedComponents": "false",
  "elk.spacing.labelNode": "0",
  "elk.spacing.portPort": `${PIN_PITCH}`,
  "elk.layered.spacing.nodeNodeBetweenLayers": "20",
  "elk.layered.spacing.edgeNodeBetweenLayers": "10",
  "elk.layered.cycleBreaking.strategy": "MODEL_ORDER",
  "elk.layered.feedbackEdges": "true",
};

function spacing(gap: number): LayoutOptions {
  const kinds = [
    "spacing.nodeNode",
    "spacing.edgeNode",
    "spacing.edgeEdge",
    "layered.spacing.edgeEdgeBetweenLayers",
  ];
  return Object.fromEntries(kinds.map((kind) => [`elk.${kind}`, `${gap}`]));
}

/** ELK's options for each layout to try on a schematic of `size` parts. */
export function layerSettings(size: number): LayoutOptions[] {
  if (size > SMALL) {
    return [{
      ...COMMON,
      ...spacing(PIN_PITCH / 2),
      "elk.layered.thoroughness": "1",
      "elk.layered.crossingMinimization.greedySwitch.type": "OFF",
      [PLACEMENT]: size <= MEDIUM ? "LINEAR_SEGMENTS" : "BRANDES_KOEPF",
    }];
  }
  const placements = size <= TINY
    ? ["NETWORK_SIMPLEX", "BRANDES_KOEPF", "BRANDES_KOEPF"]
    : ["NETWORK_SIMPLEX"];
  return placements.map((placement, k) => ({
    ...COMMON,
    ...spacing(PIN_PITCH),
    "elk.randomSeed": `${k + 1}`,
    "elk.layered.thoroughness": "15",
    "elk.layered.crossingMinimization.semiInteractive": "true",
    [PLACEMENT]: placement,
  }));
}
