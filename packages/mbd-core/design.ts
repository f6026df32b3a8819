import type { LibraryTiming } from "./timing.ts";

/** A signal that overrules a register's next state. */
export interface Control {
  /**
   * While it is active, `reset` gives 0, `set` gives 1 and `load` gives `data`. While `enable` is not, the
   * register holds its value, whatever the later controls say.
   */
  action: "enable" | "reset" | "set" | "load";
  /** The signal's name, as for {@linkcode Latch.clock}. */
  signal: string;
  /** True if it is active at 0. */
  activeLow?: boolean;
  /** True if it acts at once and not at the clock's edge. An enable never does. */
  asynchronous?: boolean;
  /** The name of the signal that `load` gives. */
  data?: string;
}

/** The library cell that a register is an instance of. */
export interface RegisterInstance {
  /** The cell's name. */
  type: string;
  /** The instance's name. Writers make one up where it is missing. */
  name?: string;
  /** In the library's own unit. */
  area: number;
  /** The pin of the next state. */
  data: string;
  /** The pin of the present state. */
  output: string;
  /** The pin of the clock, then of each control's signal and of its data, if it has any. */
  controlPins: string[];
}

/** A register that the combinational stages pass on untouched. Its signals are in {@linkcode Ports}. */
export interface Latch {
  /** The value at power-up, as BLIF writes it: 0, 1, 2 for don't care, or 3 for unknown. */
  init: 0 | 1 | 2 | 3;
  /** Falling edge, rising edge, active high, active low or asynchronous. */
  type?: "fe" | "re" | "ah" | "al" | "as";
  /**
   * The name of the clock or gate: one of the outputs that `computedClocks` counts, else one of `inputs`, else
   * a clock from outside that no logic reads. Without it the register follows the design's one implicit clock.
   */
  clock?: string;
  /** The strongest first, so the asynchronous ones lead. A level-sensitive latch has only those. */
  controls?: Control[];
  /** True if the register stores the complement of its next state, as some library cells do. */
  inverting?: boolean;
  /** The library cell that the register is. */
  instance?: RegisterInstance;
}

/** A port as a module declares it. */
export interface Port {
  /** Without any index. */
  name: string;
  /** An `inout` port counts among the inputs. */
  direction: "input" | "output" | "inout";
  /** A vector's `[left:right]`, where `right` is the index of the least significant bit. */
  range?: [left: number, right: number];
  /** True for a signed vector. */
  signed?: boolean;
}

/** A port of a {@linkcode Box}, and how much is connected to it. */
export interface BoxPin extends Port {
  /** How many signals it has, least significant first. Those of an `inout` pin count as the box's outputs. */
  width: number;
  /** In place of signals, the names of the design's own bidirectional ports to which the pin is wired. */
  nets?: string[];
}

/** A parameter of a {@linkcode Box}. */
export interface Parameter {
  /** As the module declares it. */
  name: string;
  /** A Verilog constant, such as `4'h9`, `-3`, `1.5` or `"text"`. */
  value: string;
}

/** An instance of something that is not logic, such as a memory or a vendor's primitive. */
export interface Box {
  /** The name of its module or cell. */
  type: string;
  /** The instance's name. */
  name: string;
  /** All its ports, in their declared order. */
  pins: BoxPin[];
  /** The parameters that the instance sets. */
  parameters?: Parameter[];
  /** The parameters that its module declares. */
  defaults?: Parameter[];
  /** True if a cell library declares it, so that a netlist need not. */
  inLibrary?: boolean;
}

/** How many of the last primary outputs are AIGER's properties of each kind, in this order. */
export interface Properties {
  /** States that must not be reached. */
  bad: number;
  /** Invariants that may be assumed. */
  constraints: number;
  /** The number of signals of each justice property. */
  justice: number[];
  /** Signals that may be assumed to be 1 again and again. */
  fairness: number;
}

/** The code that state assignment gave to one state of a machine. */
export interface StateCode {
  /** The state's name in the source machine. */
  state: string;
  /** One of `0`, `1` and `-` per state bit. */
  code: string;
}

/**
 * What every design carries. Latches and boxes are cut, so an algorithm sees only a function from `inputs`
 * to `outputs`.
 */
export interface Ports {
  /** The design's name. */
  name: string;
  /** The primary inputs, then each latch's present state, then the boxes' output pins. The names are distinct. */
  inputs: string[];
  /**
   * The primary outputs, then each latch's next state, then each clock or control that the logic computes,
   * then the boxes' input pins. A name may repeat, or be that of an input, where the source used one signal in
   * both places.
   */
  outputs: string[];
  /** The latches, in the order of their signals in `inputs` and `outputs`. */
  latches: Latch[];
  /** How many `outputs` after the next states are clocks or controls that the logic computes. */
  computedClocks?: number;
  /** The boxes, in the order of their pins' signals in `inputs` and `outputs`. */
  boxes?: Box[];
  /**
   * The ports as the source declared them. Their bits, least significant first, are the primary inputs and
   * outputs in order.
   */
  declarations?: Port[];
  /** The primary outputs that are properties for a model checker. */
  properties?: Properties;
  /** True if the source did not name its ports, so that the names are made up. */
  anonymous?: boolean;
  /** Each state's code, if the design encodes a state machine. */
  stateCodes?: StateCode[];
}

/** One row of a {@linkcode Cover}. */
export interface Cube {
  /** One of `0`, `1` and `-` per input. */
  inputs: string;
  /** Per output, where the cube lies: `1` in the ON-set, `0` OFF-set, `-` don't-care set, `~` nowhere. */
  outputs: string;
}

/** An input with more than two values. */
export interface MultipleValuedInput {
  /** The number of values, each of which has its own column among the cover's `inputs`. */
  size: number;
}

/**
 * A two-level function. A point in a `-` cube is a don't care; otherwise it is 1 in a `1` cube, 0 in a `0`
 * cube, and `rest` where no cube speaks of it. No point lies in both a `1` and a `0` cube.
 */
export interface Cover extends Ports {
  /** Tells the kinds of {@linkcode Design} apart. */
  kind: "cover";
  /** The rows. */
  cubes: Cube[];
  /** The value of the points that no cube speaks of. */
  rest: "off" | "on" | "dont-care";
  /** Per output, true if the cubes and `rest` describe its complement. */
  inverted?: boolean[];
  /** Per output, true if minimization should cover its complement. This does not affect the function. */
  invertWhenMinimizing?: boolean[];
  /**
   * Multiple-valued inputs, which take up the last columns, one-hot. A cube holds `-` for each value that
   * it admits and `0` for the others. Patterns that are not one-hot are don't cares.
   */
  multipleValued?: MultipleValuedInput[];
}

/**
 * A shared, reduced, ordered decision diagram with complement edges and the X terminal.
 *
 * An edge is twice a node's number, plus 1 if it complements. Node 0 is the terminal 1 and node 1 is X, so
 * edge 0 is true, 1 is false and 2 is don't care. X is its own complement: there is no edge 3. A high edge
 * never complements, nor does the low edge beside a high edge to X.
 */
export interface Diagram extends Ports {
  /** Tells the kinds of {@linkcode Design} apart. */
  kind: "diagram";
  /** Input positions, top level first. */
  order: number[];
  /** Input position, low edge and high edge of nodes 2, 3 and so on. Children precede their parents. */
  nodes: Int32Array;
  /** One edge per output. */
  roots: number[];
}

/** A sum of products, or its complement. */
export interface Sop {
  /** Each cube has one of `0`, `1` and `-` per fanin. Without fanins, `[""]` is 1 and `[]` is 0. */
  cubes: readonly string[];
  /** True if the function is 1 on the cubes, false if it is 0 on them and 1 elsewhere. */
  onSet: boolean;
}

/** A combinational library cell with one output. Its function is over `pins`. */
export interface Cell extends Sop {
  /** The name that netlists use. */
  name: string;
  /** In the library's own unit. */
  area: number;
  /** The input pins' names. */
  pins: string[];
  /** The output pin's name. */
  output: string;
  /** The delay from each input pin to the output, in the library's own unit. */
  delays: number[];
}

/** A library's flip-flop or latch. */
export interface RegisterCell {
  /** The name that netlists use. */
  name: string;
  /** In the library's own unit. */
  area: number;
  /** What it does, with the names of pins for those of signals. */
  behaviour: Required<Pick<Latch, "type" | "clock">> & Pick<Latch, "controls" | "inverting">;
  /** The pin of the next state. */
  data: string;
  /** The pin of the present state. */
  output: string;
  /** The pin of the present state's complement. */
  invertedOutput?: string;
  /** True if a mapper must not choose it. */
  dontUse?: boolean;
}

/** A library cell that is neither a gate with one output nor a plain register. */
export interface Macro {
  /** The name that netlists use. */
  name: string;
  /** In the library's own unit. */
  area: number;
  /** Its pins and buses. */
  pins: Port[];
  /** If it is logic with several outputs, such as an adder, a gate for each. Otherwise it is a box. */
  gates?: Cell[];
  /** True if a mapper must not choose it. */
  dontUse?: boolean;
}

/** The cells that a technology offers. */
export interface Library {
  /** The library's name. */
  name: string;
  /** The cells that a mapper may use. Entries that share a name are alternative forms of one cell. */
  cells: Cell[];
  /** Cells that a netlist may name but a mapper must not choose. */
  dontUse?: Cell[];
  /** The flip-flops and latches. */
  registers?: RegisterCell[];
  /** All other cells. A register is here too if it has a pin that its {@linkcode RegisterCell} lacks. */
  macros?: Macro[];
  /** The names of supply pins, whose connections say nothing about the logic. */
  powerPins?: string[];
  /** How the delays depend on load, if the library says. */
  timing?: LibraryTiming;
}

/** A gate, a LUT or a cell instance. */
export interface LogicNode extends Sop {
  /** Signal numbers, all lower than the node's own. */
  fanins: readonly number[];
  /** The signal's name. Writers make one up where it is missing, and rename it where it clashes. */
  name?: string;
  /**
   * The cell of which this is an instance; `fanins` then follow its pins. Nodes that are different outputs of one
   * cell, and have the same fanins, are one instance.
   */
  cell?: Cell;
  /** The line of the source file that defines the node. */
  line?: number;
}

/** Acyclic logic over a design's inputs. Signal `k` is input `k`; the nodes' signals follow in order. */
export interface Logic {
  /** The nodes, fanins first. */
  nodes: LogicNode[];
  /** The signal behind each output. Any signal may drive any number of outputs. */
  drivers: number[];
}

/** A multi-level netlist. */
export interface Network extends Ports, Logic {
  /** Tells the kinds of {@linkcode Design} apart. */
  kind: "network";
  /** Separate logic over the same inputs that is 1, per output, where that output's value is free. */
  dontCares?: Logic;
}

/** One row of a {@linkcode Machine}'s table. */
export interface Transition {
  /** One of `0`, `1` and `-` per input. */
  inputs: string;
  /** The present state's number, or -1 for every state. */
  from: number;
  /** The next state's number, or -1 if it is unspecified. */
  to: number;
  /** One of `0`, `1` and `-` per output. */
  outputs: string;
}

/** A symbolic Mealy machine. Where no row speaks, anything may happen; rows that overlap agree. */
export interface Machine extends Ports {
  /** Tells the kinds of {@linkcode Design} apart. */
  kind: "machine";
  /** The states' names. */
  states: string[];
  /**
   * The reset state, if one is declared; only the states that it reaches then matter. Otherwise every
   * state matters, and the machine powers up in state 0.
   */
  reset?: number;
  /** The table. */
  transitions: Transition[];
}

/** A design that describes a Boolean function from its inputs to its outputs. */
export type Circuit = Cover | Diagram | Network;

/** What flows between stages: plain data that survives `structuredClone`. No stage modifies its input. */
export type Design = Circuit | Machine;
