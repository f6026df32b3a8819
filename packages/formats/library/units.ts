import type { CellTiming, Library, LibraryTiming, PinTiming, Table } from "@logos-stream/mbd-core";
import { quote } from "../text/source.ts";
import type { Group } from "./liberty_groups.ts";

const PREFIXES: Record<string, number> = { "": 1, k: 1e3, m: 1e-3, u: 1e-6, n: 1e-9, p: 1e-12, f: 1e-15 };

/** The unit that an attribute such as `time_unit : "10ps"` states, as a multiple of `base`. */
export function unitOf(library: Group, attribute: string, base: string, usual: number): number {
  const found = library.attributes.get(attribute);
  if (!found) return usual;
  const text = found.value.toLowerCase().replace(/[\s,]/g, "");
  const [, count, prefix] = new RegExp(`^([\\d.]*)([kmunpf]?)${base}$`).exec(text) ?? [];
  const unit = Number(count || 1) * PREFIXES[prefix];
  if (unit > 0) return unit;
  throw library.source.error(`expected a multiple of 1 ${base}, found ${quote(found.value)}`, found.line);
}

/** A cell's timing with its times multiplied by `time`, and its capacitances by `load`. */
function rescaled({ pins, arcs }: CellTiming, time: number, load: number): CellTiming {
  const table = (old: Table | undefined, column: number): Table | undefined =>
    old && {
      rows: old.rows.map((value) => value * time),
      columns: old.columns.map((value) => value * column),
      values: old.values.map((value) => value * time),
    };
  const pin = (old: PinTiming): PinTiming => ({
    ...old,
    load: [old.load[0] * load, old.load[1] * load],
    maxLoad: old.maxLoad && old.maxLoad * load,
    maxTransition: old.maxTransition && old.maxTransition * time,
    setup: old.setup && [table(old.setup[0], time), table(old.setup[1], time)],
  });
  return {
    pins: Object.fromEntries(Object.entries(pins).map(([name, old]) => [name, pin(old)])),
    arcs: arcs.map((arc) => ({
      ...arc,
      delay: table(arc.delay, load)!,
      transition: table(arc.transition, load),
    })),
  };
}

/** The timing of several libraries in the units of the first. `owners` says whose entry of a name counts. */
export function mergeTimings(
  libraries: readonly Library[],
  owners: Map<string, Library>,
): { timing?: LibraryTiming } {
  const first = libraries.find(({ timing }) => timing)?.timing;
  if (!first) return {};
  const cells = [...owners].flatMap(([name, { timing }]): [string, CellTiming][] => {
    if (!timing || !Object.hasOwn(timing.cells, name)) return [];
    const time = timing.timeUnit / first.timeUnit;
    const load = timing.loadUnit / first.loadUnit;
    return [[name, time === 1 && load === 1 ? timing.cells[name] : rescaled(timing.cells[name], time, load)]];
  });
  return { timing: { ...first, cells: Object.fromEntries(cells) } };
}
