import type { Cell } from "@logos-stream/mbd-core";
import { MUX_CELL } from "@logos-stream/mbd-core/unstable";
import { MAX_NESTING, MAX_SIGNALS } from "../limits.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { listSome } from "../text/words.ts";
import { addCell, cellsByName, definesMux } from "./cells.ts";
import { BUFFER, type Gate, type Instance, type Netlist } from "./netlist.ts";

/**
 * Reads the first model and then others until all that it needs are known, or with the option `top` all
 * models, and returns the top one, flattened. `readModel` returns nothing at the end of the input, and `noun`
 * is the format's word for a model.
 */
export function* readHierarchy<Model extends Netlist>(
  source: Source,
  noun: string,
  readModel: () => Reading<Model | undefined>,
): Reading<Model> {
  const { top: topName, library } = source.options, cells = cellsByName(library);
  const models = new Map<string, Model>(), needed = new Set<string>(), missing = new Set<string>();
  const need = (name: string): void => {
    for (const stack = [name]; stack.length > 0;) {
      const next = stack.pop()!, model = models.get(next);
      if (!model) missing.add(next);
      else if (needed.size < needed.add(next).size) {
        for (const instance of model.instances) if (!cells.has(instance.model)) stack.push(instance.model);
      }
    }
  };
  do {
    const model = yield* readModel();
    if (!model) break;
    if (models.has(model.name)) {
      throw source.error(`${noun} ${quote(model.name)} is defined twice`, model.line);
    }
    models.set(model.name, model);
    if (missing.delete(model.name) || models.size === 1) need(model.name);
  } while (topName !== undefined || missing.size > 0);

  const top = models.get(topName ?? models.keys().next().value!);
  if (models.size === 0) throw source.error(`expected a ${noun}, found the end of the input`);
  if (!top) {
    const known = listSome([...models.keys()].map(quote));
    throw source.error(
      `there is no ${noun} ${quote(topName!)}, only ${known}`,
      models.values().next().value!.line,
    );
  }
  if (top.blackBox) throw source.error(`${noun} ${quote(top.name)} is a black box, with no logic`, top.line);
  if (top.instances.length > 0) new Flattener(top, models, cells, noun).run();
  for (const { name, line } of topName === undefined ? models.values() : []) {
    if (!needed.has(name)) {
      source.warn(`${noun} ${quote(name)} is skipped: ${quote(top.name)} does not use it`, line);
    }
  }
  return top;
}

/** Copies the contents of every instance into the top model. */
class Flattener {
  readonly #top: Netlist;
  readonly #models: Map<string, Netlist>;
  readonly #cells: Map<string, Cell>;
  readonly #noun: string;
  /** Each model's flat size and height; nothing while it is being measured. */
  readonly #measures = new Map<Netlist, { size: number; height: number } | undefined>();
  #copies = 0;

  constructor(top: Netlist, models: Map<string, Netlist>, cells: Map<string, Cell>, noun: string) {
    this.#top = top;
    this.#models = models;
    this.#cells = cells;
    this.#noun = noun;
    const mux = models.get(MUX_CELL.name);
    if (mux && definesMux(mux)) cells.set(MUX_CELL.name, MUX_CELL);
  }

  run(): void {
    this.#measure(this.#top, 0);
    for (const instance of this.#top.instances.splice(0)) this.#expand(instance);
  }

  /** Finds missing, recursive, too deep and too large models before anything is copied. */
  #measure(model: Netlist, depth: number): { size: number; height: number } {
    const measure = { size: model.names.length + 1, height: 0 };
    this.#measures.set(model, undefined);
    for (const { model: name, line } of model.instances) {
      if (this.#cells.has(name)) continue;
      const part = this.#models.get(name);
      const fail = (cause: string): Error =>
        model.source.error(`${this.#noun} ${quote(name)} ${cause}`, line, name);
      if (!part) {
        throw fail(
          `is missing; if it comes earlier, name the top with --top, and if it is a cell, give --library`,
        );
      }
      if (part.blackBox) throw fail("is a black box, with no logic; if it is a cell, give --library");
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

  /** The instance's connections are signals of the top model. */
  #expand(instance: Instance): void {
    const top = this.#top, cell = this.#cells.get(instance.model);
    if (cell) return addCell(top, cell, instance);
    const model = this.#models.get(instance.model)!, prefix = `${model.name}_${++this.#copies}.`;
    const bound = this.#bindPorts(model, instance);
    const inTop = (signal: number): number => {
      const name = model.names[signal];
      return bound[signal] ??= top.addSignal(
        name === undefined ? name : prefix + name,
        model.mentions[signal],
      );
    };
    for (const signal of model.gates) {
      const gate = model.drivers[signal] as Gate;
      top.addGate(inTop(signal), gate.fanins.map(inTop), gate, gate.line, gate.cell);
    }
    for (const register of model.registers) {
      const clock = register.clock === undefined ? undefined : inTop(register.clock);
      top.addRegister({ ...register, next: inTop(register.next), state: inTop(register.state), clock });
    }
    for (const inner of model.instances) {
      this.#expand({
        ...inner,
        connections: inner.connections.map(([port, bits]) => [port, bits.map(inTop)]),
      });
    }
  }

  /** The top model's signal for each connected port of `model`. */
  #bindPorts(model: Netlist, { connections, line }: Instance): (number | undefined)[] {
    const bound = new Array<number | undefined>(model.names.length);
    const ports = model.ports ??= new Map(
      [...model.inputs, ...model.outputs].map((s) => [model.names[s]!, [s]]),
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
