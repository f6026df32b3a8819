import type { Cell } from "@logos-stream/mbd-core";
import { MUX_CELL } from "@logos-stream/mbd-core/unstable";
import { MAX_NESTING, MAX_SIGNALS } from "../limits.ts";
import { quote } from "../text/source.ts";
import { BoxPlacer, type BoxType } from "./boxes.ts";
import { Catalog } from "./catalog.ts";
import { definesCell } from "./cells.ts";
import { inferDeclarations } from "./declarations.ts";
import { BUFFER, type Gate, type Instance, type Netlist } from "./netlist.ts";

/** What a model of the file stands for. */
type Meaning = { part: Netlist } | { gate: Cell } | { box: BoxType } | "catalog";

interface Measure {
  size: number;
  height: number;
}

function clockSignals(model: Netlist): number[] {
  return [...model.clocks].map((name) => model.signal(name, model.line));
}

function boxTypeOf({ declarations, defaults, inputs, outputs, names }: Netlist): BoxType {
  const isOutput = new Set(outputs);
  const isInput = new Set(inputs);
  const named = (signals: number[]): string[] => signals.map((signal) => names[signal]!);
  const pins = declarations ?? inferDeclarations({
    input: named(inputs.filter((signal) => !isOutput.has(signal))),
    output: named(outputs.filter((signal) => !isInput.has(signal))),
    inout: named(inputs.filter((signal) => isOutput.has(signal))),
  });
  return { pins, defaults };
}

/** Copies the contents of every instance into the top model. `noun` is the format's word for a model. */
export function flatten<Model extends Netlist>(
  top: Model,
  models: Map<string, Netlist>,
  noun: string,
): Model {
  const { source, name, line } = top;
  if (top.blackBox) throw source.error(`${noun} ${quote(name)} is a black box, with no logic`, line);
  if (top.refusal) throw top.refusal;
  if (top.instances.length > 0) new Flattener(top, models, noun).run();
  return top;
}

class Flattener {
  readonly #top: Netlist;
  readonly #models: Map<string, Netlist>;
  readonly #noun: string;
  readonly #catalog: Catalog;
  readonly #boxes: BoxPlacer;
  readonly #meanings = new Map<string, Meaning>();
  /** Each model's flat size and height; nothing while it is being measured. */
  readonly #measures = new Map<Netlist, Measure | undefined>();
  #copies = 0;

  constructor(top: Netlist, models: Map<string, Netlist>, noun: string) {
    this.#top = top;
    this.#models = models;
    this.#noun = noun;
    this.#catalog = Catalog.of(top.source.options.library);
    this.#boxes = new BoxPlacer(top);
  }

  run(): void {
    this.#measure(this.#top, 0);
    for (const instance of this.#top.instances.splice(0)) this.#expand(instance, "");
  }

  /** The file's own model wins over a cell of the same name, unless it has no body or says the same. */
  #meaningOf({ model: name, isCell, pins }: Instance): Meaning | undefined {
    const part = isCell ? undefined : this.#models.get(name);
    const isKnown = this.#catalog.has(name);
    if (!part) return isKnown ? "catalog" : pins && { box: { pins, inLibrary: name.startsWith("$") } };
    if (!this.#meanings.has(name)) {
      const gate = this.#catalog.gate(name) ?? (name === MUX_CELL.name ? MUX_CELL : undefined);
      if (part.blackBox || part.hasNoBody && !part.isTable) {
        this.#meanings.set(name, isKnown ? "catalog" : { box: boxTypeOf(part) });
      } else this.#meanings.set(name, gate && definesCell(part, gate) ? { gate } : { part });
    }
    return this.#meanings.get(name);
  }

  /** Finds missing, recursive, too deep and too large models before anything is copied. */
  #measure(model: Netlist, depth: number): Measure {
    const measure = { size: model.names.length + model.instances.length + 1, height: 0 };
    this.#measures.set(model, undefined);
    for (const clock of model.clocks) this.#top.clocks.add(clock);
    for (const instance of model.instances) {
      const { model: name, line } = instance;
      const meaning = this.#meaningOf(instance);
      const fail = (cause: string): Error =>
        model.source.error(`${this.#noun} ${quote(name)} ${cause}`, line, name);
      if (!meaning) {
        throw fail(
          "is missing; if it comes earlier, name the top with --top; if it is a cell, give --library; " +
            "and if it is a primitive, declare its ports as a black box",
        );
      }
      if (meaning === "catalog" || !("part" in meaning)) continue;
      const { part } = meaning;
      if (part.isTable) throw fail('is a state table; run "encode" on it, and use the result in its place');
      if (part.refusal) throw part.refusal;
      if (instance.parameters?.length) throw fail("has no parameters");
      const known = this.#measures.get(part);
      if (!known && this.#measures.has(part)) throw fail("is recursive: it contains itself");
      if (depth + (known?.height ?? 0) >= MAX_NESTING) {
        throw fail(`is over the limit of ${MAX_NESTING} levels deep`);
      }
      const { size, height } = known ?? this.#measure(part, depth + 1);
      measure.size += size;
      measure.height = Math.max(measure.height, height + 1);
      if (measure.size > MAX_SIGNALS) throw fail(`takes the design over the limit of ${MAX_SIGNALS} signals`);
    }
    this.#measures.set(model, measure);
    return measure;
  }

  /** The instance's connections are signals of the top model. `path` names the instances that it lies in. */
  #expand(instance: Instance, path: string): void {
    const meaning = this.#meaningOf(instance)!;
    const nameOf = ({ name, model }: Instance): string => name ?? `${path}${model}_${++this.#copies}`;
    if (meaning === "catalog") {
      const box = this.#catalog.add(this.#top, instance);
      if (box) this.#boxes.add(...box, nameOf(instance));
    } else if ("gate" in meaning) this.#catalog.addGate(this.#top, meaning.gate, instance);
    else if ("box" in meaning) this.#boxes.add(meaning.box, instance, nameOf(instance));
    else this.#copy(meaning.part, instance, `${nameOf(instance)}.`);
  }

  #copy(model: Netlist, instance: Instance, path: string): void {
    const top = this.#top;
    const bound = this.#bindPorts(model, instance);
    const inTop = (signal: number): number => {
      if (bound[signal] !== undefined) return bound[signal];
      const name = model.names[signal];
      const line = model.mentions[signal];
      const isClock = top.clocks.has(name!) &&
        (model.drivers[signal] === undefined || model.inputs.includes(signal));
      return bound[signal] = isClock ? top.signal(name!, line) : top.addSignal(name && path + name, line);
    };
    for (const signal of model.gates) {
      const gate = model.drivers[signal] as Gate;
      top.addGate(inTop(signal), gate.fanins.map(inTop), gate, gate.line, gate.cell);
    }
    for (const { latch, next, state, wires, line } of model.registers) {
      top.addRegister({ latch, next: inTop(next), state: inTop(state), wires: wires.map(inTop), line });
    }
    for (const [signal, init] of model.initialValues) top.initialValues.set(inTop(signal), init);
    for (const inner of model.instances) {
      const connections: Instance["connections"] = inner.connections.map((
        [port, bits],
      ) => [port, bits.map(inTop)]);
      this.#expand({ ...inner, name: inner.name && path + inner.name, connections }, path);
    }
  }

  /** The top model's signal for each connected port of `model`. */
  #bindPorts(model: Netlist, { connections, line }: Instance): (number | undefined)[] {
    const bound = new Array<number | undefined>(model.names.length);
    const ports = model.ports ??= new Map(
      [...model.inputs, ...model.outputs, ...clockSignals(model)].map((s) => [model.names[s]!, [s]]),
    );
    const byPosition = [...ports.values()];
    for (const [port, actuals] of connections) {
      const formals = typeof port === "number" ? byPosition[port] : ports.get(port);
      const name = typeof port === "number" ? `number ${port + 1}` : quote(port);
      const fail = (cause: string): Error =>
        model.source.error(`${this.#noun} ${quote(model.name)} ${cause}`, line, String(port));
      if (!formals) throw fail(`has no port ${name}`);
      if (actuals.length > 0 && actuals.length !== formals.length) {
        throw fail(`has a width of ${formals.length} at port ${name}, but gets ${actuals.length}`);
      }
      actuals.forEach((actual, bit) => {
        const earlier = bound[formals[bit]];
        if (earlier === undefined) bound[formals[bit]] = actual;
        else this.#top.addGate(actual, [earlier], BUFFER, line);
      });
    }
    return bound;
  }
}
