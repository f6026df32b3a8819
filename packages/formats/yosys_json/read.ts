import type { Latch, Network, Port } from "@logos-stream/mbd-core";
import { bitNames } from "@logos-stream/mbd-core/unstable";
import { MAX_INDEX } from "../json/ports.ts";
import { ensure, fields, integer, oneOf, optional, satisfying, type Shape, text } from "../json/shapes.ts";
import { bitsConstant, stringConstant } from "../netlist/constants.ts";
import { flatten } from "../netlist/flatten.ts";
import { findTops, namedTop, warnOfSkipped } from "../netlist/hierarchy.ts";
import { BUFFER, type Instance, Netlist } from "../netlist/netlist.ts";
import { buildWithNotes, separateNamesakes } from "../netlist/notes.ts";
import { quote, type Source } from "../text/source.ts";
import { listSome } from "../text/words.ts";

/** The module's attribute that holds our annotations, divided by line breaks. */
export const NOTES_ATTRIBUTE = "annotations";

/** An object lists the keys that are numbers first, so this is put before them to keep the ports in order. */
const KEY_MARK = "\0";

/** A signal's number, or `0`, `1`, `x` or `z` as text. */
type Bit = number | string;
type Entries<T> = [name: string, value: T][];

interface Wire {
  bits: Bit[];
  direction?: Port["direction"];
  offset?: number;
  upto?: number;
  signed?: number;
  hide_name?: number;
  attributes?: Entries<Bit>;
}

interface CellEntry {
  type: string;
  parameters?: Entries<Bit>;
  port_directions?: Entries<Port["direction"]>;
  connections?: Entries<Bit[]>;
}

interface Module {
  attributes?: Entries<Bit>;
  parameter_default_values?: Entries<Bit>;
  ports?: Entries<Wire>;
  cells?: Entries<CellEntry>;
  netnames?: Entries<Wire>;
}

function entries<T>(item: Shape<T>): Shape<Entries<T> | undefined> {
  return optional((value, path) => {
    ensure(value instanceof Object && !Array.isArray(value), `${path} must be an object`);
    return Object.entries(value).map(([key, entry]) => {
      const name = key.startsWith(KEY_MARK) ? key.slice(1) : key;
      return [name, item(entry, `${path}.${name}`)];
    });
  });
}

function fileShape(): Shape<{ modules?: Entries<Module> }> {
  const isBit = (bit: unknown): boolean =>
    Number.isInteger(bit) || typeof bit === "string" && /^[01xz]$/.test(bit);
  const bits = satisfying<Bit[]>("an array of bits", (value) => Array.isArray(value) && value.every(isBit));
  const values = entries(
    satisfying<Bit>(
      "a string or a whole number",
      (value) => typeof value === "string" || Number.isInteger(value),
    ),
  );
  const direction = oneOf("input", "output", "inout");
  const flag = optional(integer(0, 1));
  const wires = entries(fields<Wire>({
    bits,
    direction: optional(direction),
    offset: optional(integer(-MAX_INDEX, MAX_INDEX)),
    upto: flag,
    signed: flag,
    hide_name: flag,
    attributes: values,
  }));
  const cell = fields<CellEntry>({
    type: text(),
    parameters: values,
    port_directions: entries(direction),
    connections: entries(bits),
  });
  const module = fields<Module>({
    attributes: values,
    parameter_default_values: values,
    ports: wires,
    cells: entries(cell),
    netnames: wires,
  });
  return fields({ modules: entries(module) });
}

function attributeOf({ attributes }: Module | Wire, name: string): string {
  return String(attributes?.find(([key]) => key === name)?.[1] ?? "");
}

/** A string that could be taken for bits ends in a space that is no part of it. */
function constantOf(value: Bit): string {
  if (typeof value === "number") return String(value);
  if (/^[01xz]+$/.test(value)) return bitsConstant(value);
  return stringConstant(/^[01xz]* +$/.test(value) ? value.slice(0, -1) : value);
}

function portOf(name: string, wire: Wire): Port {
  const { bits, direction = "input", offset = 0, upto, signed } = wire;
  const last = offset + bits.length - 1;
  const port: Port = { name, direction };
  if (last !== 0 || offset !== 0 || attributeOf(wire, "single_bit_vector").includes("1")) {
    port.range = upto ? [offset, last] : [last, offset];
  }
  if (signed) port.signed = true;
  return port;
}

/** Builds the netlist of one module. */
class ModuleBuilder {
  readonly netlist: Netlist;
  readonly #module: Module;
  readonly #signals = new Map<Bit, number>();
  readonly #vectorBits: number[] = [];

  constructor(source: Source, line: number, name: string, module: Module) {
    const netlist = this.netlist = new Netlist(source, name, line);
    const has = (attribute: string): boolean => attributeOf(module, attribute).includes("1");
    this.#module = module;
    netlist.blackBox = has("blackbox") || has("whitebox");
    netlist.isTop = has("top");
    for (const [name, value] of module.parameter_default_values ?? []) {
      netlist.defaults.push({ name, value: constantOf(value) });
    }
    for (const note of attributeOf(module, NOTES_ATTRIBUTE).split("\n")) netlist.notes.push(note.split(" "));
    this.#addPorts();
    if (netlist.blackBox) return;
    this.#nameSignals();
    for (const [name, cell] of module.cells ?? []) if (cell.type !== "$scopeinfo") this.#addCell(name, cell);
    separateNamesakes(netlist, this.#vectorBits);
  }

  #newSignal(name: string, port: Port): number {
    const { netlist } = this;
    if (!port.range) return netlist.signal(name, netlist.line);
    this.#vectorBits.push(netlist.addSignal(name, netlist.line));
    return this.#vectorBits.at(-1)!;
  }

  /** A bit takes the name of the first port on it, inputs first. Further ports get it through a wire. */
  #addPorts(): void {
    const { netlist } = this;
    const nets = new Map(this.#module.netnames);
    const wires = (this.#module.ports ?? []).filter(([, { bits }]) => bits.length > 0);
    const ports = netlist.declarations = wires.map(([name, wire]) =>
      portOf(name, { ...wire, attributes: nets.get(name)?.attributes })
    );
    const signals = ports.map((port) => bitNames(port).map((name) => this.#newSignal(name, port)));
    netlist.ports = new Map(ports.map(({ name }, k) => [name, signals[k]]));
    for (const areOutputs of [false, true]) {
      for (const [k, [, { bits }]] of wires.entries()) {
        if ((ports[k].direction === "output") !== areOutputs) continue;
        for (const [at, signal] of signals[k].entries()) {
          netlist[areOutputs ? "addOutput" : "addInput"](signal, netlist.line);
          if (netlist.blackBox) continue;
          if (typeof bits[at] === "number" && !this.#signals.has(bits[at])) {
            this.#signals.set(bits[at], signal);
          } else netlist.addGate(signal, [this.#signalOf(bits[at])], BUFFER, netlist.line);
        }
      }
    }
  }

  /** A name from the source is preferred to one that Yosys made up. */
  #nameSignals(): void {
    const { netlist } = this;
    const wires = (this.#module.netnames ?? []).toSorted(([, a], [, b]) =>
      (a.hide_name ?? 0) - (b.hide_name ?? 0)
    );
    for (const [name, wire] of wires) {
      const port = portOf(name, wire);
      const names = bitNames(port);
      const init = attributeOf(wire, "init");
      for (const [k, bit] of wire.bits.entries()) {
        if (typeof bit !== "number") continue;
        if (!this.#signals.has(bit)) this.#signals.set(bit, netlist.addSignal(names[k], netlist.line));
        const value = "01x".indexOf(init.at(-1 - k) ?? "?") as Latch["init"];
        const signal = this.#signals.get(bit)!;
        if (value >= 0 && value < (netlist.initialValues.get(signal) ?? 3)) {
          netlist.initialValues.set(signal, value);
        }
      }
    }
  }

  #signalOf(bit: Bit): number {
    const { netlist } = this;
    if (this.#signals.has(bit)) return this.#signals.get(bit)!;
    const signal = netlist.addSignal(undefined, netlist.line);
    if (bit === "x" || bit === "z") {
      netlist.source.warn(`the bits of ${quote(netlist.name)} that are ${bit} read as 0`, netlist.line);
    }
    if (typeof bit === "string") netlist.addConstant(signal, bit === "1");
    this.#signals.set(bit, signal);
    return signal;
  }

  #addCell(name: string, { type, parameters = [], port_directions, connections = [] }: CellEntry): void {
    const instance: Instance = {
      model: type,
      name,
      connections: connections.map(([pin, bits]) => [pin, bits.map((bit) => this.#signalOf(bit))]),
      parameters: parameters.map(([name, value]) => [name, constantOf(value)]),
      pins: port_directions?.map(([name, direction]) => ({ name, direction })),
      line: this.netlist.line,
    };
    this.netlist.instances.push(instance);
  }
}

/** Reads the top module of what Yosys's `write_json` gives. `value` is the parsed `json`, which starts at `line`. */
export function readYosysJson(source: Source, line: number, json: string, value: unknown): Network {
  const marked = json.replace(/([{,]\s*")(?=\d+"\s*:)/g, "$1\\u0000");
  const { modules = [] } = fileShape()(marked.length > json.length ? JSON.parse(marked) : value, "");
  ensure(modules.length > 0, "there is no module");
  const own = modules.map(([name, module]) => new ModuleBuilder(source, line, name, module).netlist);
  const models = new Map(own.map((model) => [model.name, model]));
  const isNamed = source.options.top !== undefined;
  const [top] = isNamed ? [namedTop(source, models, "module")] : findTops(own, models);
  if (!isNamed) warnOfSkipped([top], own, models, "module");
  const network = buildWithNotes(flatten(top, models, "module"));
  const coarse = new Set(
    network.boxes?.map(({ type }) => type).filter((type) => /^\$(?!_|paramod)/.test(type)),
  );
  if (coarse.size > 0) {
    source.warn(
      `the cells ${listSome([...coarse])} are kept as boxes; Yosys's synth makes gates of them`,
      line,
    );
  }
  return network;
}
