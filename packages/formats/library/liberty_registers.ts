import type { Control, Port, RegisterCell } from "@logos-stream/mbd-core";
import { controlSignals, evaluateSop } from "@logos-stream/mbd-core/unstable";
import { parseFormula } from "./formula.ts";
import { type Group, valueOf } from "./liberty_groups.ts";

/** The next state is tabulated. A scan flip-flop with an enable and a reset has five inputs and its state. */
const MAX_NEXT_STATE_SIGNALS = 10;

/** A formula as a function of its signals' values. */
interface Formula {
  signals: string[];
  at(values: Map<string, boolean>): boolean;
}

/** A signal, or its complement. */
interface Literal {
  signal: string;
  activeLow: boolean;
}

function formulaOf(group: Group, attribute: string): Formula | undefined {
  const found = group.attributes.get(attribute);
  if (!found) return undefined;
  const signals: string[] = [];
  const fail = (cause: string): Error => group.source.error(cause, found.line);
  const sop = parseFormula(found.value, signals, { xorFirst: true, fail });
  const fanins = [...signals.keys()];
  const at = (values: Map<string, boolean>): boolean =>
    evaluateSop(sop, fanins, signals.map((signal) => values.get(signal) ? -1 : 0)) !== 0;
  return { signals, at };
}

function literalOf(formula: Formula | undefined): Literal | undefined {
  if (formula?.signals.length !== 1) return undefined;
  const [signal] = formula.signals;
  const activeLow = formula.at(new Map());
  return activeLow === formula.at(new Map([[signal, true]])) ? undefined : { signal, activeLow };
}

function control(action: Control["action"], { signal, activeLow }: Literal): Control {
  return { action, signal, ...(activeLow ? { activeLow } : {}) };
}

/**
 * Spells a next state as controls and a data pin. Each step looks for a pin at one value of which the next
 * state is a constant, the present state or another pin, and goes on with the pin at its other value.
 */
function peelControls(
  next: (values: Map<string, boolean>) => boolean,
  pins: string[],
  state: string,
): { controls: Control[]; data: Literal } | undefined {
  let points = [new Map<string, boolean>()];
  for (const signal of [...pins, state]) {
    points = points.flatMap((point) => [false, true].map((value) => new Map(point).set(signal, value)));
  }
  const follows = (part: typeof points, signal: string, inverted = false): boolean =>
    part.every((point) => next(point) === (point.get(signal) !== inverted));
  const controlBy = (signal: string, value: boolean, others: string[]): Control | undefined => {
    const part = points.filter((point) => point.get(signal) === value);
    const active = { signal, activeLow: !value };
    if (part.every((point) => !next(point))) return control("reset", active);
    if (part.every(next)) return control("set", active);
    if (follows(part, state)) return control("enable", { signal, activeLow: value });
    const data = others.find((other) => follows(part, other));
    return data === undefined ? undefined : { ...control("load", active), data };
  };

  const controls: Control[] = [];
  while (pins.length > 1) {
    // A pin called D is the data, wherever the function would let another be.
    const candidates = pins.filter((pin) => pin !== "D").flatMap((signal) =>
      [true, false].map((value) => ({
        value,
        found: controlBy(signal, value, pins.filter((p) => p !== signal)),
      }))
    );
    const { value, found } = candidates.find(({ found }) => found && found.data !== "D") ?? {};
    if (!found) return undefined;
    controls.push(found);
    points = points.filter((point) => point.get(found.signal) !== value);
    pins = pins.filter((pin) => pin !== found.signal && pin !== found.data);
  }
  const activeLow = [false, true].find((inverted) => pins.length === 1 && follows(points, pins[0], inverted));
  return activeLow === undefined ? undefined : { controls, data: { signal: pins[0], activeLow } };
}

/** The behaviour of a cell with one `ff` or `latch` group, if a {@linkcode RegisterCell} can state it. */
export function registerOf(cell: Group, ports: Port[]): Omit<RegisterCell, "name" | "area"> | undefined {
  const stores = cell.groups.filter(({ kind }) => /^(ff|latch|statetable|bus|bundle)/.test(kind));
  const [store] = stores;
  if (stores.length !== 1 || store.kind !== "ff" && store.kind !== "latch") return undefined;
  if (store.attributes.has("clocked_on_also") || store.attributes.has("enable_also")) return undefined;
  const isFlipFlop = store.kind === "ff";
  const [state, complement] = store.names;
  const clock = literalOf(formulaOf(store, isFlipFlop ? "clocked_on" : "enable"));
  const next = formulaOf(store, isFlipFlop ? "next_state" : "data_in");
  if (!clock || !next || next.signals.length > MAX_NEXT_STATE_SIGNALS) return undefined;

  // The register's state is what an output shows: the group's own state if there is a pin for that.
  const outputs = cell.groups.flatMap((pin) => {
    const shown = pin.attributes.has("three_state") ? undefined : literalOf(formulaOf(pin, "function"));
    if (!shown || shown.signal !== state && shown.signal !== complement) return [];
    return [{ name: pin.names[0], ...shown, inverted: shown.activeLow !== (shown.signal === complement) }];
  });
  const output = outputs.find(({ inverted }) => !inverted) ?? outputs[0];
  if (!output) return undefined;
  const other = outputs.find(({ inverted }) => inverted !== output.inverted);

  const controls: Control[] = [];
  for (const attribute of ["clear", "preset"]) {
    if (!store.attributes.has(attribute)) continue;
    const active = literalOf(formulaOf(store, attribute));
    if (!active) return undefined;
    const action = (attribute === "clear") !== output.inverted ? "reset" : "set";
    controls.push({ ...control(action, active), asynchronous: true });
  }
  /** What an output shows while both are active, if the library says. */
  const whenBoth = ({ signal, activeLow }: Literal): string => {
    const value = valueOf(store, signal === state ? "clear_preset_var1" : "clear_preset_var2").toUpperCase();
    return controls.length < 2 || value === "X" ? "" : activeLow ? { L: "H", H: "L" }[value] ?? value : value;
  };
  if (!/^[LH]?$/.test(whenBoth(output))) return undefined;
  if (whenBoth(output) === (controls[0]?.action === "reset" ? "H" : "L")) controls.reverse();
  const isComplement = other && (whenBoth(other) === "" || whenBoth(other) !== whenBoth(output));

  const nextShown = (values: Map<string, boolean>): boolean => {
    const stored = values.get(state) !== output.inverted;
    return next.at(new Map(values).set(state, stored).set(complement, !stored)) !== output.inverted;
  };
  const peeled = peelControls(nextShown, next.signals.filter((name) => !store.names.includes(name)), state);
  if (!peeled || !isFlipFlop && peeled.controls.length > 0) return undefined;
  controls.push(...peeled.controls);

  const behaviour: RegisterCell["behaviour"] = {
    type: isFlipFlop ? (clock.activeLow ? "fe" : "re") : (clock.activeLow ? "al" : "ah"),
    clock: clock.signal,
    ...(controls.length > 0 ? { controls } : {}),
    ...(peeled.data.activeLow ? { inverting: true } : {}),
  };
  const used = [peeled.data.signal, ...controlSignals(behaviour)].sort();
  const inputs = ports.filter(({ direction }) => direction !== "output").map(({ name }) => name).sort();
  if (used.join() !== inputs.join()) return undefined;
  return {
    behaviour,
    data: peeled.data.signal,
    output: output.name,
    ...(isComplement ? { invertedOutput: other.name } : {}),
  };
}
