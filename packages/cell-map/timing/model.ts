import { type Cell, type CellTiming, InputError, type Library, type RiseFall } from "@logos-stream/mbd-core";
import { type Costs, MAX_FANINS } from "@logos-stream/netlist/unstable";
import { Driver } from "./driver.ts";
import { EDGES, Kind } from "./kind.ts";
import { constantTable } from "./table.ts";
import { Wires } from "./wires.ts";

function passing(name: string, from: string, output: string): Cell {
  return { name, area: 0, pins: [from], output, delays: [0], cubes: ["1"], onSet: true };
}

/** A library as the timers see it. A cell gets its kind when it is first asked for. */
export class CellModel implements Costs {
  readonly programmable = false;
  readonly hasBuffers = true;
  readonly library: Library;
  readonly kinds: Kind[] = [];
  readonly wires: Wires;
  readonly driver: Driver;
  readonly #byName = new Map<string, Kind>();

  constructor(library: Library) {
    this.library = library;
    this.wires = new Wires(library.timing?.wireLoad);
    this.driver = new Driver(library.timing ?? { thresholds: [0.2, 0.5, 0.8], transitionScale: 1 });
  }

  area(kind: number): number {
    return this.kinds[kind].area;
  }

  delay(kind: number, pin: number): number {
    return this.kinds[kind].cell.delays[pin];
  }

  kindOf(cell: Cell): Kind {
    const key = `${cell.name} ${cell.output} ${cell.pins}`;
    const kind = this.#byName.get(key);
    if (kind) return kind;
    if (cell.pins.length > MAX_FANINS) {
      throw new InputError(`cell ${cell.name} cannot be timed: it has more than ${MAX_FANINS} inputs`);
    }
    const { timing, macros } = this.library;
    const outputs = macros?.find(({ name }) => name === cell.name)?.gates?.length;
    return this.#add(key, cell, timing?.cells[cell.name], cell.pins.length > 0 ? outputs : 1);
  }

  /** The way from one pin of any cell to an output, as the kind that drives an input of a netlist. */
  sourceOf(name: string, from: string, output: string): Kind {
    return this.kindOf(passing(name, from, output));
  }

  /** The kind of a source that no load slows, and whose edges have given transitions. */
  idealSource(transitions: RiseFall): Kind {
    const key = transitions.join();
    return this.#byName.get(key) ?? this.#add(key, passing("", "", ""), {
      pins: {},
      arcs: EDGES.map((edge) => {
        const transition = constantTable(transitions[edge]);
        return { from: "", to: "", fromEdge: edge, toEdge: edge, delay: constantTable(0), transition };
      }),
    });
  }

  #add(key: string, cell: Cell, timing: CellTiming | undefined, outputCount?: number): Kind {
    const kind = new Kind(this.kinds.length, cell, timing, outputCount);
    this.kinds.push(kind);
    this.#byName.set(key, kind);
    return kind;
  }
}

const models = new WeakMap<Library, CellModel>();

/** The model of a library, which serves every design that is mapped to it. */
export function modelOf(library: Library): CellModel {
  if (!models.has(library)) models.set(library, new CellModel(library));
  return models.get(library)!;
}
