import { mapLuts } from "@logos-stream/fpga-map";
import type { Logic, RunOptions } from "@logos-stream/mbd-core";
import { toCircuit } from "../encode/circuit.ts";
import type { Table } from "../table.ts";

/** An encoded table with logic that reads its inputs and state bits, and drives its outputs and next-state bits. */
export interface Implementation {
  table: Table;
  codes: string[];
  logic: Logic;
}

/** An implementation in look-up tables. */
export interface Mapped extends Implementation {
  luts: number;
  levels: number;
}

/** How to map. */
export interface MapOptions extends RunOptions {
  lutSize: number;
  maxLevels?: number;
}

/** Maps an implementation, with all the freedom that its table and its unused codes leave. */
export function mapImplementation({ table, codes, logic }: Implementation, options: MapOptions): Mapped {
  const { design, stats } = mapLuts(toCircuit({ table, codes }, logic), options);
  const { nodes, drivers } = design;
  return { table, codes, logic: { nodes, drivers }, luts: stats.luts, levels: stats.levels };
}
