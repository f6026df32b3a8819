import { type Circuit, type Network, toNetwork } from "@logos-stream/mbd-core";
import { isWire } from "@logos-stream/mbd-core/unstable";
import { columnsOf, wireLength } from "../schematic/columns.ts";
import type { Schematic } from "../schematic/parts.ts";
import { recognise } from "../schematic/recognise.ts";
import { schematicOf } from "../schematic/schematic.ts";
import type { Level } from "./levels.ts";

/** A network whose nodes take up to this many gates in all is drawn as those gates. */
const MOST_GATES = 60;
/** A node with more fanins than this is no LUT. */
const WIDEST_LUT = 8;
/** Beyond these, a layout takes more than a few seconds. */
const MOST_PARTS = 1500;
const MOST_COLUMNS = 250;
const MOST_WIRE_LENGTH = 12_000;

/** How many gates, LUTs or cells lie at each distance from the inputs. */
export function networkLevels({ inputs, nodes }: Network): Level[] {
  const depths = new Int32Array(inputs.length + nodes.length), levels: Level[] = [];
  nodes.forEach((node, k) => {
    const below = node.fanins.reduce((deepest, fanin) => Math.max(deepest, depths[fanin]), 0);
    depths[inputs.length + k] = isWire(node) ? below : below + 1;
    if (!isWire(node)) (levels[below] ??= { name: `${below + 1}`, count: 0 }).count++;
  });
  return levels;
}

/** A file does not say whether its nodes are LUTs. Many narrow ones that are no single gates most likely are. */
function looksLikeLuts({ nodes }: Network): boolean {
  const compound = nodes.filter((node) => !node.cell && node.fanins.length > 0 && !recognise(node));
  const gates = compound.reduce((sum, { cubes }) => sum + cubes.length + 1, nodes.length - compound.length);
  return gates > MOST_GATES && gates > 2 * nodes.length &&
    nodes.every(({ fanins }) => fanins.length <= WIDEST_LUT);
}

/** A circuit's schematic. Unless `as` says otherwise, a cover is its gates, and a network what it looks like. */
export function circuitSchematic(circuit: Circuit, as?: "gates" | "luts"): Schematic {
  const network = toNetwork(circuit);
  if (as === "luts") return schematicOf(network, as);
  if (circuit.kind === "cover") return schematicOf(network, "two-level");
  return schematicOf(network, as ?? (looksLikeLuts(network) ? "luts" : "gates"));
}

/** Whether a schematic is small enough to lay out. */
export function isDrawable({ parts }: Schematic): boolean {
  return parts.length <= MOST_PARTS && columnsOf(parts).every((column) => column < MOST_COLUMNS) &&
    wireLength(parts) <= MOST_WIRE_LENGTH;
}
