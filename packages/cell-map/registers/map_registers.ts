import type { Control, Latch, Library, LogicNode, Network, RegisterCell } from "@logos-stream/mbd-core";
import {
  constantNode,
  controlSignals,
  counted,
  primaryInputCount,
  primaryOutputCount,
  renameControls,
  simplifyRegisters,
} from "@logos-stream/mbd-core/unstable";
import { ControlOutputs } from "./control_pins.ts";

/** A cell is worth this much more than another of its area if it needs no inverter in a clock, or before its data. */
const INVERTED_CLOCK = 2;
const INVERTED_PIN = 1.05;

const OPPOSITES = { re: "fe", fe: "re", ah: "al", al: "ah", as: undefined };

/** Per control of a cell, the register's control that it takes, if it has one for each of them in their order. */
function assignControls(
  { controls: own = [] }: Latch,
  cell: RegisterCell,
): (Control | undefined)[] | undefined {
  let next = 0;
  const assigned = (cell.behaviour.controls ?? []).map(({ action, asynchronous }) =>
    asynchronous && own[next]?.asynchronous && own[next].action === action ? own[next++] : undefined
  );
  return next === own.length ? assigned : undefined;
}

/** The smallest cell that can be a register, with its other controls tied off. */
function cellFor(latch: Latch, cells: RegisterCell[]): RegisterCell | undefined {
  const { type = "re" } = latch;
  let best: RegisterCell | undefined;
  let least = Infinity;
  for (const cell of cells) {
    const { behaviour } = cell;
    const isOpposite = behaviour.type === OPPOSITES[type] && latch.clock !== undefined;
    const assigned = behaviour.type === type || isOpposite ? assignControls(latch, cell) : undefined;
    if (!assigned) continue;
    const inverted = assigned.filter((own, k) =>
      own && !own.activeLow !== !behaviour.controls![k].activeLow
    ).length;
    const cost = cell.area * (isOpposite ? INVERTED_CLOCK : 1) *
      INVERTED_PIN ** (inverted + +!!behaviour.inverting);
    if (cost >= least) continue;
    least = cost;
    best = cell;
  }
  return best;
}

/** A register with only its asynchronous set and reset, which never act at once, in the other order. */
function swapped(latch: Latch): Latch {
  return { ...latch, controls: latch.controls?.toReversed() };
}

/** Turns registers into instances of cells, with the inverters and constants that their pins need. */
class Instantiation {
  readonly #network: Network;
  readonly #outputs: ControlOutputs;
  readonly #added = new Map<string, number>();
  readonly #names: Set<string>;

  /** The network's own lists are changed. */
  constructor(network: Network) {
    this.#network = network;
    this.#outputs = new ControlOutputs(network);
    this.#names = new Set([...network.inputs, ...network.outputs]);
  }

  /** A register that stays as it is. */
  keep(latch: Latch): Latch {
    return renameControls(latch, (name) => this.#wire(name, false));
  }

  instantiate(latch: Latch, index: number, cell: RegisterCell): Latch {
    const { name: type, area, data, output, behaviour } = cell;
    const assigned = assignControls(latch, cell)!;
    const controls = behaviour.controls?.map((control, k): Control => {
      const own = assigned[k];
      // An enable is out of the way when it is active, and any other control when it is not.
      const idle = (control.action === "enable") !== Boolean(control.activeLow);
      const signal = own ? this.#wire(own.signal, !own.activeLow !== !control.activeLow) : this.#tie(idle);
      return { ...control, signal, ...(control.data === undefined ? {} : { data: this.#tie(false) }) };
    });
    if (behaviour.inverting) this.#invertNextState(index);
    const name = latch.instance?.name;
    const isOpposite = behaviour.type !== (latch.type ?? "re");
    return {
      init: latch.init,
      ...(latch.type ? { type: behaviour.type } : {}),
      ...(latch.clock === undefined ? {} : { clock: this.#wire(latch.clock, isOpposite) }),
      ...(controls ? { controls } : {}),
      ...(behaviour.inverting ? { inverting: true } : {}),
      instance: {
        type,
        ...(name ? { name } : {}),
        area,
        data,
        output,
        controlPins: controlSignals(behaviour),
      },
    };
  }

  finish(latches: Latch[]): Network {
    return this.#outputs.finish(latches);
  }

  #node(key: string, node: LogicNode): number {
    const { inputs, nodes } = this.#network;
    if (!this.#added.has(key)) this.#added.set(key, inputs.length + nodes.push(node) - 1);
    return this.#added.get(key)!;
  }

  #inverse(signal: number): number {
    return this.#node(`!${signal}`, { fanins: [signal], cubes: ["0"], onSet: true });
  }

  #tie(value: boolean): string {
    return this.#outputs.shared(this.#node(`${value}`, constantNode(value)), value ? "high" : "low");
  }

  #wire(name: string, inverted: boolean): string {
    const signal = this.#outputs.signalOf(name);
    if (signal === undefined) return name;
    return inverted
      ? this.#outputs.shared(this.#inverse(signal), `${name}_n`)
      : this.#outputs.shared(signal, name);
  }

  #invertNextState(index: number): void {
    const { outputs, drivers, inputs } = this.#network;
    const position = primaryOutputCount(this.#network) + index;
    let name = `${inputs[primaryInputCount(this.#network) + index]}_next_n`;
    while (this.#names.has(name)) name += "_";
    this.#names.add(outputs[position] = name);
    drivers[position] = this.#inverse(drivers[position]);
  }
}

/**
 * Makes each register an instance of one of a library's flip-flops and latches. Enables and synchronous resets become
 * logic. A register that is such an instance already stays, and so does one for which the library has no cell.
 */
export function mapRegisters(
  design: Network,
  { registers = [] }: Library,
): { network: Network; warnings: string[] } {
  const cells = registers.filter(({ dontUse }) => !dontUse);
  const names = new Set(cells.map(({ name }) => name));
  const isMapped = ({ instance }: Latch): boolean => instance !== undefined && names.has(instance.type);
  if (registers.length === 0 || design.latches.every(isMapped)) return { network: design, warnings: [] };

  // No logic can read a clock from outside, so that cannot be inverted.
  const signals = new Set([...design.inputs, ...design.outputs]);
  const choose = (latch: Latch): RegisterCell | undefined =>
    cellFor(
      latch,
      signals.has(latch.clock!)
        ? cells
        : cells.filter(({ behaviour }) => behaviour.type === (latch.type ?? "re")),
    );
  const fits = (latch: Latch): boolean => !latch.inverting && choose(latch) !== undefined;
  const isHopeless = ({ type, clock, controls = [] }: Latch): boolean => {
    const both = (["reset", "set"] as const).map((action): Control => ({
      action,
      signal: "",
      asynchronous: true,
    }));
    const asynchronous = controls.filter(({ asynchronous }) => asynchronous);
    return [asynchronous, both, both.toReversed()].every((controls) =>
      !choose({ init: 3, type, clock, controls })
    );
  };
  const simple = simplifyRegisters(design, (latch) => isMapped(latch) || fits(latch) || isHopeless(latch));
  const network = {
    ...simple,
    nodes: [...simple.nodes],
    drivers: [...simple.drivers],
    outputs: [...simple.outputs],
  };
  const instantiation = new Instantiation(network);
  let initialized = 0;
  const latches = network.latches.map((given, index) => {
    if (isMapped(given) || isHopeless(given)) return instantiation.keep(given);
    const latch = fits(given) ? given : swapped(given);
    initialized += +(latch.init < 2);
    return instantiation.instantiate(latch, index, choose(latch)!);
  });
  const left = latches.filter((latch) => !isMapped(latch)).length;
  const warnings = [
    left > 0 &&
    `${counted(left, "register")} stayed unmapped: the library has no cell with such a clock, set and reset`,
    initialized > 0 &&
    `the library's registers have no value at power-up, which ${counted(initialized, "register")} had`,
  ];
  return {
    network: instantiation.finish(latches),
    warnings: warnings.filter((warning) => warning !== false),
  };
}
