import { parseLibrary } from "@logos-stream/formats";
import type { Library, Network } from "@logos-stream/mbd-core";
import * as mapCells from "../commands/map_cells.ts";
import { applyTransform } from "../jobs/job.ts";
import type { CellSource, Surroundings } from "./libraries.ts";
import type { Mapping, MappingOptions } from "./mapping.ts";

/** A file of cells, read. */
export interface CellFile extends CellSource {
  bytes: Uint8Array;
}

function globToPattern(glob: string): RegExp {
  return new RegExp(`^${glob.replace(/[$()+.\\^{|}]/g, "\\$&").replaceAll("*", ".*").replaceAll("?", ".")}$`);
}

function libraryOf(files: CellFile[], onWarning: (message: string) => void): Library {
  const cells = files.flatMap(({ path, bytes, dontUse }) => {
    const patterns = dontUse.map(globToPattern);
    const library = parseLibrary(bytes, { file: path, onWarning });
    return library.cells.filter(({ name }) => !patterns.some((pattern) => pattern.test(name)));
  });
  return { name: files.map(({ path }) => path).join(", "), cells };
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
  const library = libraryOf(files, (message) => warnings.push(message));
  if (surroundings) warnings.push("the driving cell and the load of -constr are not taken into account");
  if (maxDelay !== undefined) warnings.push("-D is not checked for cells; this is the fastest netlist found");
  const settings = { ...options, library, goal: maxDelay === undefined ? options.goal : "delay" };
  const placement = { name: "map_cells", pool: poolFor(source, "map_cells") };
  const { design, summary, timedOut = false } = await applyTransform(mapCells, source, settings, placement);
  return { design: design as Network, summary, warnings, timedOut };
}
