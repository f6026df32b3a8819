import type { CellMapStats } from "@logos-stream/cell-map";
import { attemptCells, cellRounds } from "@logos-stream/cell-map/unstable";
import { type Design, InputError } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import type { Outcome } from "../command.ts";
import type { Settings } from "../settings.ts";
import { constraintsOf } from "./constraints.ts";

export const attempt = attemptCells;

/** A time or an area, with enough digits to tell a small one from 0. */
function shown(value: number): number {
  return Number(Math.abs(value) < 0.01 ? value.toPrecision(2) : value.toFixed(3));
}

export function cellSummary({ area, delay, slack, cells }: CellMapStats): string {
  const counts = Object.entries(cells).map(([cell, count]) => `${count} ${cell}`).join(", ");
  const spare = slack === undefined ? "" : `, slack ${shown(slack)}`;
  return `area ${shown(area)}, delay ${shown(delay)}${spare}; ${counts || "no cells"}`;
}

/** The message that limits are broken, if they are. */
export function overloads({ overloadedNets }: CellMapStats): string[] {
  return overloadedNets
    ? [`a limit on load, transition or fanout is broken on ${counted(overloadedNets, "net")}`]
    : [];
}

export function* rounds(source: Design, settings: Settings): Generator<unknown[], Outcome, never> {
  if (settings.maxLevels !== undefined) throw new InputError("--max-levels is for --lut and --mux");
  const warnings: string[] = [];
  const constraints = constraintsOf(source, settings, warnings);
  const { design, stats, timedOut } = yield* cellRounds(source, { ...settings, constraints });
  const { slack = 0 } = stats;
  const misses = [
    ...slack < 0 ? [`the closest result found has a slack of ${shown(slack)}`] : [],
    ...overloads(stats),
  ];
  warnings.push(...stats.warnings ?? [], ...constraints ? [] : misses);
  const missed = constraints && misses.length > 0
    ? `--sdc ${settings.sdc} was missed; ${misses.join(", and ")}`
    : undefined;
  return { design, summary: cellSummary(stats), warnings, missed, timedOut };
}
