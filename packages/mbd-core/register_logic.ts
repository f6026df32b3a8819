import type { Control, Latch, Logic, LogicNode, Network } from "./design.ts";
import { pruneLogic } from "./logic.ts";
import { controlPositions, controlSignals, primaryInputCount, primaryOutputCount } from "./ports.ts";

/** A signal, and the signal that is 1 where its value is free, if it ever is. */
export interface Driver {
  value: number;
  free?: number;
}

/** Adds to a copy of a network's nodes the logic that its registers' controls stand for. */
export class RegisterLogic {
  readonly #network: Network;
  readonly #nodes: LogicNode[];
  readonly #positions: Map<string, number>;
  readonly #firstState: number;
  readonly #firstNext: number;
  /** Per output, its don't cares as a signal of the copy. */
  readonly #free: number[] = [];
  readonly #added = new Map<string, number>();

  constructor(network: Network) {
    const { inputs, nodes, dontCares } = this.#network = network;
    const move = (signal: number): number => signal < inputs.length ? signal : signal + nodes.length;
    this.#nodes = nodes.concat(
      dontCares?.nodes.map((node) => ({ ...node, fanins: node.fanins.map(move) })) ?? [],
    );
    if (dontCares) this.#free = dontCares.drivers.map(move);
    this.#positions = controlPositions(network);
    this.#firstState = primaryInputCount(network);
    this.#firstNext = primaryOutputCount(network);
  }

  constant(value: boolean): number {
    return this.#node([], value ? [""] : []);
  }

  /** A signal that is 1 on `cubes`. Constants are worked in, and equal requests share a node. */
  gate(fanins: number[], ...cubes: string[]): number {
    const fixed = fanins.map((fanin) =>
      fanin === this.constant(true) ? "1" : fanin === this.constant(false) ? "0" : "-"
    );
    const live = cubes.filter((cube) =>
      fixed.every((mark, k) => mark === "-" || cube[k] === "-" || cube[k] === mark)
    );
    const kept = [...fanins.keys()].filter((k) => fixed[k] === "-" && live.some((cube) => cube[k] !== "-"));
    const rows = [...new Set(live.map((cube) => kept.map((k) => cube[k]).join("")))];
    if (rows.length === 0 || rows.some((row) => !/[01]/.test(row))) return this.constant(rows.length > 0);
    return rows.join() === "1" ? fanins[kept[0]] : this.#node(kept.map((k) => fanins[k]), rows);
  }

  #node(fanins: number[], cubes: string[]): number {
    const key = `${fanins} ${cubes.length} ${cubes}`;
    if (!this.#added.has(key)) {
      this.#added.set(
        key,
        this.#network.inputs.length + this.#nodes.push({ fanins, cubes, onSet: true }) - 1,
      );
    }
    return this.#added.get(key)!;
  }

  /** One of the network's outputs. */
  output(position: number): Driver {
    return { value: this.#network.drivers[position], free: this.#free[position] };
  }

  /** The signal that a register names, or its complement. It must not be a clock from outside. */
  signal(name: string, inverted = false): number {
    const { inputs, drivers } = this.#network;
    const position = this.#positions.get(name)!;
    const signal = position < inputs.length ? position : drivers[position - inputs.length];
    return inverted ? this.gate([signal], "0") : signal;
  }

  /** What a register stores at its clock, after every synchronous control. */
  nextState(register: number): Driver {
    const { controls = [], inverting } = this.#network.latches[register];
    let { value, free } = this.output(this.#firstNext + register);
    if (inverting) value = this.gate([value], "0");
    for (const control of controls.filter(({ asynchronous }) => !asynchronous).reverse()) {
      const holds = control.action === "enable";
      const overrules = this.signal(control.signal, Boolean(control.activeLow) !== holds);
      const forced = holds ? this.#firstState + register : this.#forced(control);
      value = this.gate([overrules, forced, value], "11-", "0-1");
      if (free !== undefined) free = this.gate([overrules, free], "01");
    }
    return { value, free };
  }

  /** Where a register is forced to 0 at once, and where to 1. The two never meet. */
  asynchronous(register: number): { reset: number; set: number } {
    const { controls = [] } = this.#network.latches[register];
    let reset = this.constant(false);
    let set = reset;
    for (const control of controls.filter(({ asynchronous }) => asynchronous).reverse()) {
      const fanins = [this.signal(control.signal, control.activeLow), this.#forced(control)];
      reset = this.gate([...fanins, reset], "10-", "0-1");
      set = this.gate([...fanins, set], "11-", "0-1");
    }
    return { reset, set };
  }

  /** The logic of some outputs, without the nodes that they do not need. */
  logicOf(outputs: Driver[]): Logic & { dontCares?: Logic } {
    const prune = (drivers: number[]): Logic =>
      pruneLogic({ nodes: this.#nodes.slice(), drivers }, this.#network.inputs.length);
    const logic = prune(outputs.map(({ value }) => value));
    if (!this.#network.dontCares) return logic;
    return { ...logic, dontCares: prune(outputs.map(({ free }) => free ?? this.constant(false))) };
  }

  #forced({ action, data }: Control): number {
    return action === "load" ? this.signal(data!) : this.constant(action === "set");
  }
}

/**
 * The network with logic for the controls that a register cannot keep. First its synchronous controls join its
 * next state. If `canKeep` still objects, the others become one reset and one set.
 */
export function simplifyRegisters(
  network: Network,
  canKeep: (latch: Latch) => boolean,
): Network {
  if (network.latches.every(canKeep)) return network;
  const logic = new RegisterLogic(network);
  const firstNext = primaryOutputCount(network);
  const firstControl = firstNext + network.latches.length;
  const endOfControls = firstControl + (network.computedClocks ?? 0);
  const outputs = network.outputs.map((name, k) => ({ name, ...logic.output(k) }));
  const controls = outputs.slice(firstControl, endOfControls);
  const taken = new Set([...network.inputs, ...network.outputs]);
  const claim = (name: string): string => taken.size < taken.add(name).size ? name : claim(`${name}_`);
  const firstState = primaryInputCount(network);

  const latches = network.latches.map((latch, k): Latch => {
    if (canKeep(latch)) return latch;
    const { controls: own = [], inverting: _, instance: __, ...plain } = latch;
    const state = network.inputs[firstState + k];
    const next = logic.nextState(k);
    if (next.value !== outputs[firstNext + k].value) {
      outputs[firstNext + k] = { name: claim(`${state}_next`), ...next };
    }
    const asynchronous = own.filter((control) => control.asynchronous);
    if (asynchronous.length === 0) return plain;
    const folded = { ...plain, controls: asynchronous };
    if (canKeep(folded)) return folded;
    const forced = logic.asynchronous(k);
    const merged = (["reset", "set"] as const).map((action): Control => {
      controls.push({ name: claim(`${state}_${action}`), value: forced[action] });
      return { action, signal: controls.at(-1)!.name, asynchronous: true };
    });
    return { ...plain, controls: merged };
  });

  const used = new Set(latches.flatMap(controlSignals));
  const needed = controls.filter(({ name }) => used.has(name));
  const all = outputs.slice(0, firstControl).concat(needed, outputs.slice(endOfControls));
  const names = all.map(({ name }) => name);
  return { ...network, outputs: names, latches, computedClocks: needed.length, ...logic.logicOf(all) };
}
