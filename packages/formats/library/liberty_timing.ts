import type {
  Cell,
  CellTiming,
  LibraryTiming,
  PinTiming,
  Table,
  TimingArc,
  WireLoad,
} from "@logos-stream/mbd-core";
import { quote } from "../text/source.ts";
import { type Group, valueOf } from "./liberty_groups.ts";
import { numbersOf, tableOf } from "./liberty_tables.ts";
import { unitOf } from "./units.ts";

const EDGES = [0, 1] as const;
const EDGE_NAMES = ["rise", "fall"];

/** The tables of a `timing` group that are read. */
export const TABLE_KINDS: string[] = EDGE_NAMES.flatMap((edge) => [
  `cell_${edge}`,
  `${edge}_transition`,
  `${edge}_constraint`,
]);

function numberOf(group: Group | undefined, attribute: string): number | undefined {
  return group && numbersOf(group, attribute).at(-1);
}

/** The sense of an arc that states none. A pin that the cubes hold in one phase only is unate. */
function senseOf(gate: Cell | undefined, pin: string): string {
  const position = gate?.pins.indexOf(pin) ?? -1;
  const marks = new Set(gate?.cubes.map((cube) => cube[position]));
  if (marks.has("0") === marks.has("1")) return "non_unate";
  return marks.has("1") === gate!.onSet ? "positive_unate" : "negative_unate";
}

/** Collects the timing of a Liberty file, group by group. */
export class TimingReader {
  readonly #templates = new Map<string, Group>();
  readonly #wireLoads = new Map<string, Group>();
  readonly #conditions = new Map<string, Group>();
  readonly #cells: { name: string; pins: Group[]; setups: Map<Group, Table[]>; arcs: TimingArc[] }[] = [];
  #library: Group | undefined;

  /** Sees the library's own group, and those directly inside it. */
  addGroup(group: Group): void {
    const { kind, names: [name] } = group;
    if (kind === "library") this.#library ??= group;
    if (kind === "lu_table_template") this.#templates.set(name, group);
    if (kind === "wire_load") this.#wireLoads.set(name, group);
    if (kind === "operating_conditions") this.#conditions.set(name, group);
  }

  /** `gates` are the functions of the cell's outputs, if it is logic. */
  addCell(cell: Group, gates: Cell[] | undefined): void {
    const pins = cell.groups.filter(({ kind }) => kind === "pin");
    const setups = new Map<Group, Table[]>();
    const arcs: TimingArc[] = [];
    const kept = pins.map((pin) => {
      const bare = { ...pin, groups: [] };
      for (const timing of pin.groups.filter(({ kind }) => kind === "timing")) {
        const type = valueOf(timing, "timing_type") || "combinational";
        if (/^(setup|recovery)_/.test(type)) setups.set(bare, this.#setupOf(timing, setups.get(bare)));
        if (!/^(combinational|rising_edge|falling_edge|clear|preset)/.test(type)) continue;
        for (const to of pin.names) {
          arcs.push(...this.#arcsOf(timing, type, to, gates?.find(({ output }) => output === to)));
        }
      }
      return bare;
    });
    this.#cells.push({ name: cell.names[0], pins: kept, setups, arcs });
  }

  /** Nothing, if no cell has a delay. */
  finish(): { timing?: LibraryTiming } {
    const library = this.#library;
    if (!library || this.#cells.every(({ arcs }) => arcs.length === 0)) return {};
    const timeUnit = unitOf(library, "time_unit", "s", 1e-9);
    const loadUnit = unitOf(library, "capacitive_load_unit", "f", 1e-12);
    const threshold = (name: string, usual: number): number =>
      (numberOf(library, `${name}_threshold_pct_rise`) ?? usual) / 100;
    const thresholds = [threshold("slew_lower", 20), threshold("output", 50), threshold("slew_upper", 80)];
    if (![0, ...thresholds].every((share, k) => share < (thresholds[k] ?? 1))) {
      throw library.source.error(
        "the lower, output and upper thresholds must rise from 0 to 100",
        library.line,
      );
    }
    const cells = this.#cells.map(({ name, pins, setups, arcs }): [string, CellTiming] => {
      const entries = pins.flatMap((pin) => pin.names.map((own) => [own, this.#pinOf(pin, setups.get(pin))]));
      return [name, { pins: Object.fromEntries(entries), arcs }];
    });
    return {
      timing: {
        timeUnit,
        loadUnit,
        thresholds: [thresholds[0], thresholds[1], thresholds[2]],
        transitionScale: numberOf(library, "slew_derate_from_library") || 1,
        wireLoad: this.#wireLoadOf(library, loadUnit / timeUnit),
        cells: Object.fromEntries(cells),
      },
    };
  }

  #table(timing: Group, kind: string): Table | undefined {
    const group = timing.groups.find((table) => table.kind === kind);
    return group && tableOf(group, this.#templates);
  }

  /** Of several setup times for an edge, each under some condition, keeps the longest. */
  #setupOf(timing: Group, known: Table[] = []): Table[] {
    for (const edge of EDGES) {
      const table = this.#table(timing, `${EDGE_NAMES[edge]}_constraint`) ?? this.#linear(timing, edge);
      if (table && !(known[edge]?.values[0] > table.values[0])) known[edge] = table;
    }
    return known;
  }

  /** The delay in the older model, of a fixed part and a resistance. */
  #linear(timing: Group, edge: number): Table | undefined {
    const fixed = numberOf(timing, `intrinsic_${EDGE_NAMES[edge]}`);
    if (fixed === undefined) return undefined;
    const resistance = numberOf(timing, `${EDGE_NAMES[edge]}_resistance`) ?? 0;
    return { rows: [0], columns: [0, 1], values: [fixed, fixed + resistance] };
  }

  #arcsOf(timing: Group, type: string, to: string, gate: Cell | undefined): TimingArc[] {
    const clocked = type.endsWith("_edge");
    return EDGES.flatMap((toEdge) => {
      const delay = this.#table(timing, `cell_${EDGE_NAMES[toEdge]}`) ?? this.#linear(timing, toEdge);
      if (!delay) return [];
      const transition = this.#table(timing, `${EDGE_NAMES[toEdge]}_transition`);
      return valueOf(timing, "related_pin").split(/\s+/).flatMap((from) => {
        const sense = valueOf(timing, "timing_sense") || senseOf(gate, from);
        const causes = (edge: number): boolean =>
          clocked
            ? (edge === 0) === (type === "rising_edge")
            : sense !== (edge === toEdge ? "negative_unate" : "positive_unate");
        return EDGES.filter(causes).map((fromEdge) => ({
          from,
          to,
          fromEdge,
          toEdge,
          delay,
          transition,
          clocked,
        }));
      });
    });
  }

  #pinOf(pin: Group, setup: Table[] | undefined): PinTiming {
    const direction = valueOf(pin, "direction").toLowerCase();
    const ownOrDefault = (name: string): number | undefined =>
      numberOf(pin, name) ?? numberOf(this.#library, `default_${name}`);
    const [rise, fall] = EDGE_NAMES.map((edge) =>
      numberOf(pin, `${edge}_capacitance_range`) ?? numberOf(pin, `${edge}_capacitance`) ??
        numberOf(pin, "capacitance") ?? numberOf(this.#library, `default_${direction}_pin_cap`) ?? 0
    );
    // Libraries write a limit of 0 where they have none.
    return {
      load: [rise, fall],
      fanoutLoad: ownOrDefault("fanout_load") ?? 1,
      maxTransition: ownOrDefault("max_transition") || undefined,
      maxLoad: direction === "output" && ownOrDefault("max_capacitance") || undefined,
      maxFanout: direction === "output" && ownOrDefault("max_fanout") || undefined,
      setup: setup && [setup[0], setup[1]],
    };
  }

  /** `perOhm` is one ohm in the unit of time over that of capacitance. */
  #wireLoadOf(library: Group, perOhm: number): WireLoad | undefined {
    const chosen = library.attributes.get("default_wire_load");
    if (!chosen?.value) return undefined;
    const model = this.#wireLoads.get(chosen.value);
    if (!model) return void library.source.warn(`there is no wire_load ${quote(chosen.value)}`, chosen.line);
    const conditions = this.#conditions.get(valueOf(library, "default_operating_conditions"));
    const tree = conditions ? valueOf(conditions, "tree_type") : "";
    const entries = numbersOf(model, "fanout_length");
    const lengths = entries.flatMap((fanout, k): WireLoad["lengths"] =>
      k % 2 === 0 ? [[fanout, entries[k + 1] ?? 0]] : []
    );
    const ohms = unitOf(library, "pulling_resistance_unit", "ohm", 1);
    return {
      capacitance: numberOf(model, "capacitance") ?? 0,
      resistance: (numberOf(model, "resistance") ?? 0) * ohms * perOhm,
      slope: numberOf(model, "slope") ?? 0,
      lengths: lengths.sort(([a], [b]) => a - b),
      tree: tree.startsWith("worst") ? "worst" : tree.startsWith("best") ? "best" : "balanced",
    };
  }
}
