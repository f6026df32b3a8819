import { attemptCells, cellRounds } from "@logos-stream/cell-map/unstable";
import { barCells, mergeLibraries, parseLibrary } from "@logos-stream/formats";
import type { Library, Network, PortConstraints, TimingConstraints } from "@logos-stream/mbd-core";
import { solveOn } from "@logos-stream/mbd-core/unstable";
import { cellSummary, overloads } from "../commands/map_cells.ts";
import type { CellSource, Surroundings } from "./libraries.ts";
import type { Mapping, MappingOptions } from "./mapping.ts";

/** A file of cells, read. */
export interface CellFile extends CellSource {
  bytes: Uint8Array;
}

/** The library's units, in seconds and farads. A genlib's delays count as picoseconds, as they do to ABC. */
function unitsOf({ timing }: Library): { timeUnit: number; loadUnit: number } {
  return timing ?? { timeUnit: 1e-12, loadUnit: 1e-15 };
}

/** One clock of `maxDelay` picoseconds, or of any period, between ports with the surroundings of `-constr`. */
function constraintsOf(
  { inputs, outputs }: Network,
  library: Library,
  { drivingCell: cell, load = 0 }: Surroundings,
  maxDelay: number | undefined,
): TimingConstraints {
  const { timeUnit, loadUnit } = unitsOf(library);
  const period = maxDelay ? maxDelay * 1e-12 / timeUnit : 1;
  const delayOf = (time: number): PortConstraints["delay"] => ({
    clock: "clock",
    clockEdge: 0,
    times: [time, time],
  });
  const input = { delay: delayOf(0), ...(cell === undefined ? {} : { driver: { cell } }) };
  const output = { delay: delayOf(0), load: load * 1e-15 / loadUnit };
  return {
    clocks: [{ name: "clock", period, edges: [0, period / 2], ports: [] }],
    inputs: new Map(inputs.map((name) => [name, input])),
    outputs: new Map(outputs.map((name) => [name, output])),
  };
}

/** Maps to the cells of genlib and Liberty files. */
export async function toCells(
  source: Network,
  { poolFor, files, surroundings, maxDelay, ...options }: MappingOptions & {
    files: CellFile[];
    surroundings?: Surroundings;
  },
): Promise<Mapping> {
  const warnings: string[] = [];
  const onWarning = (message: string): void => void warnings.push(message);
  const whole = mergeLibraries(
    files.map(({ path, bytes, dontUse }) =>
      barCells(parseLibrary(bytes, { file: path, onWarning }), dontUse)
    ),
  );
  // Yosys reads back only gates with one output, and keeps the registers to itself.
  const library = { ...whole, registers: [], macros: [] };
  const driver = surroundings?.drivingCell;
  if (library.timing && driver !== undefined && !Object.hasOwn(library.timing.cells, driver)) {
    warnings.push(`the library has no cell ${driver}, so nothing slows the inputs`);
  }
  // Without a delay to meet, the area goal has no use for a clock.
  const isTimed = library.timing && (maxDelay !== undefined || options.goal === "delay");
  const limits = isTimed
    ? { constraints: constraintsOf(source, library, surroundings ?? {}, maxDelay) }
    : { maxDelay };
  const rounds = cellRounds(source, { ...options, library, ...limits });
  const search = { name: "map_cells", attempt: attemptCells };
  const { design, stats, timedOut } = await solveOn(poolFor(source, "map_cells"), search, rounds);
  const { slack, ...figures } = stats;
  if (maxDelay !== undefined && slack! < 0) {
    const found = Math.ceil(stats.delay * unitsOf(library).timeUnit * 1e12);
    warnings.push(`-D ${maxDelay} was missed; the closest result found takes ${found} ps`);
  }
  warnings.push(...stats.warnings ?? [], ...overloads(stats));
  return { design, summary: cellSummary(maxDelay === undefined ? figures : stats), warnings, timedOut };
}
