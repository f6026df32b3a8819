import type { Box, BoxPin, Parameter, Port } from "@logos-stream/mbd-core";
import { bitNames, portWidth } from "@logos-stream/mbd-core/unstable";
import { quote } from "../text/source.ts";
import type { Instance, Netlist } from "./netlist.ts";

/** What is known of a box's module. */
export interface BoxType {
  pins: Port[];
  defaults?: Parameter[];
  inLibrary?: boolean;
}

/** Per pin, its signals. BLIF connects a vector bit by bit, and may leave gaps. */
function wirePins(
  netlist: Netlist,
  pins: Port[],
  instance: Instance,
  fail: (cause: string) => Error,
): number[][] {
  const wires = pins.map((): number[] => []);
  const byName = new Map(pins.map(({ name }, k) => [name, k]));
  for (const [port, signals] of instance.connections) {
    let pin = typeof port === "number" ? port : byName.get(port);
    let first = 0;
    if (pin === undefined) {
      const [, base, index] = /^(.+)\[(\d+)\]$/.exec(String(port)) ?? [];
      pin = byName.get(base);
      const [left, right] = pins[pin!]?.range ?? [0, 0];
      first = (Number(index) - right) * (left < right ? -1 : 1);
      if (first < 0 || first > Math.abs(left - right)) pin = undefined;
    }
    const name = typeof port === "number" ? `number ${port + 1}` : quote(port);
    if (pin === undefined || pin >= pins.length) throw fail(`has no port ${name}`);
    if (wires[pin][first] !== undefined) throw fail(`has port ${name} connected twice`);
    signals.forEach((signal, bit) => wires[pin][first + bit] = signal);
  }
  return wires.map((bits) =>
    Array.from(bits, (signal) => signal ?? netlist.addSignal(undefined, instance.line))
  );
}

/** Adds boxes to a netlist whose own ports are known. */
export class BoxPlacer {
  readonly #netlist: Netlist;
  readonly #inputs: Set<number>;
  /** The ports that a box may drive although they count as inputs. BLIF lists these as outputs too. */
  readonly #bidirectional: Set<number>;

  constructor(netlist: Netlist) {
    const { inputs, outputs, declarations = [], ports } = this.#netlist = netlist;
    this.#inputs = new Set(inputs);
    const declared = declarations.flatMap(({ name, direction }) =>
      direction === "inout" ? ports!.get(name)! : []
    );
    this.#bidirectional = new Set([...declared, ...outputs.filter((signal) => this.#inputs.has(signal))]);
  }

  add({ pins: ports, defaults = [], inLibrary }: BoxType, instance: Instance, name: string): void {
    const netlist = this.#netlist;
    const { model: type, line } = instance;
    const fail = (cause: string): Error => netlist.source.error(`box ${quote(type)} ${cause}`, line, type);
    const wires = wirePins(netlist, ports, instance, fail);
    const pins = ports.map((port, k): BoxPin => {
      const width = wires[k].length;
      const pin: Port = width > 1 && !port.range ? { ...port, range: [width - 1, 0] } : port;
      if (port.direction === "input" || width === 0) return { ...pin, width };
      const pads = port.direction === "inout" ? this.#inputs : this.#bidirectional;
      if (wires[k].every((signal) => pads.has(signal))) return { ...pin, width: 0, nets: [] };
      for (const signal of wires[k]) netlist.addBoxOutput(signal, line);
      return { ...pin, width };
    });
    const parameters = (instance.parameters ?? []).map(([key, value]): Parameter => {
      const name = typeof key === "string" ? key : defaults[key]?.name;
      if (name === undefined) throw fail(`declares no parameter number ${Number(key) + 1}`);
      return { name, value };
    });
    const box: Box = {
      type,
      name,
      pins,
      ...(parameters.length > 0 ? { parameters } : {}),
      ...(defaults.length > 0 ? { defaults } : {}),
      ...(inLibrary ? { inLibrary } : {}),
    };
    netlist.boxes.push({ box, wires });
  }
}

/** The modules that a file must declare for its boxes, wide enough for every instance. */
export function boxModules(
  boxes: readonly Box[] = [],
): { type: string; pins: Port[]; defaults: Parameter[] }[] {
  const types = new Map<string, { pins: Map<string, Port>; defaults: Map<string, Parameter> }>();
  for (const box of boxes.filter(({ inLibrary }) => !inLibrary)) {
    if (!types.has(box.type)) types.set(box.type, { pins: new Map(), defaults: new Map() });
    const { pins, defaults } = types.get(box.type)!;
    for (const pin of box.pins) {
      const port = widened(pin);
      if (portWidth(port) >= portWidth(pins.get(pin.name) ?? port)) pins.set(pin.name, port);
    }
    for (const parameter of box.defaults ?? []) defaults.set(parameter.name, parameter);
    for (const { name } of box.parameters ?? []) {
      if (!defaults.has(name)) defaults.set(name, { name, value: "1'bx" });
    }
  }
  return [...types].map(([type, { pins, defaults }]) => ({
    type,
    pins: [...pins.values()],
    defaults: [...defaults.values()],
  }));
}

/** A pin as a port that holds all its signals. A parameter may have made it wider than it was declared. */
function widened({ width, nets, ...port }: BoxPin): Port {
  const connected = nets?.length ?? width;
  return connected > portWidth(port) ? { ...port, range: [connected - 1, 0] } : port;
}

/** The names of a pin's bits, least significant first, in the module that {@linkcode boxModules} gives. */
export function pinBitNames(pin: BoxPin, module: Port[] | undefined): string[] {
  return bitNames(module?.find(({ name }) => name === pin.name) ?? widened(pin));
}
