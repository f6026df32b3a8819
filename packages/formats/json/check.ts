import type {
  Cell,
  Cover,
  Cube,
  Design,
  Diagram,
  Logic,
  LogicNode,
  Machine,
  Ports,
  Transition,
} from "@logos-stream/mbd-core";
import { findDisagreement } from "../kiss2/table.ts";
import { findDiagramFault } from "../mbd/check.ts";
import { findContradiction } from "../table/contradiction.ts";
import { checkPorts } from "./ports.ts";
import {
  amount,
  ensure,
  fields,
  flag,
  integer,
  list,
  marks,
  oneOf,
  optional,
  type Shape,
  ShapeError,
  text,
} from "./shapes.ts";
import { JSON_VERSION } from "./write.ts";

const LARGEST_INT32 = 2 ** 31 - 1;

/** Parsed JSON as a design, with every invariant checked on which the algorithms rely. */
export function checkDesign(value: unknown): Design {
  const { version = 1 } = fields<{ version?: number }>({ version: optional(integer(1, LARGEST_INT32)) })(
    value,
    "",
  );
  ensure(
    version <= JSON_VERSION,
    `this is version ${version} of the design JSON, and this release reads up to version ${JSON_VERSION}; upgrade it`,
  );
  const { kind } = fields({ kind: oneOf("cover", "diagram", "network", "machine") })(value, "") as Design;
  const ports = checkPorts(value);
  if (kind === "cover") return checkCover(value, ports);
  if (kind === "diagram") return checkDiagram(value, ports);
  if (kind === "machine") return checkMachine(value, ports);
  const logic = logicShape(ports);
  return {
    kind,
    ...ports,
    ...logic(value, ""),
    ...fields<{ dontCares?: Logic }>({ dontCares: optional(logic) })(value, ""),
  };
}

function checkCover(value: unknown, ports: Ports): Cover {
  const inputs = ports.inputs.length, outputs = ports.outputs.length;
  const body = fields<Omit<Cover, keyof Ports | "kind">>({
    cubes: list(fields<Cube>({ inputs: marks("01-", inputs), outputs: marks("01~-", outputs) })),
    rest: oneOf("off", "on", "dont-care"),
    inverted: optional(list(flag(), outputs)),
    invertWhenMinimizing: optional(list(flag(), outputs)),
    multipleValued: optional(list(fields<{ size: number }>({ size: integer(1, inputs) }))),
  })(value, "");
  const cover: Cover = { kind: "cover", ...ports, ...body };
  const binary = (body.multipleValued ?? []).reduce((left, { size }) => left - size, inputs);
  ensure(binary >= 0, "multipleValued needs more inputs than the cover has");
  ensure(
    body.cubes.every((cube) => !cube.inputs.includes("1", binary)),
    "a value's column holds only - or 0",
  );
  const clash = findContradiction(cover);
  ensure(!clash, `cubes ${clash?.rows.join(" and ")} put a point in both the ON-set and the OFF-set`);
  return cover;
}

function checkDiagram(value: unknown, ports: Ports): Diagram {
  const numbers = list(integer(0, LARGEST_INT32));
  const body = fields<Record<"order" | "nodes" | "roots", number[]>>({
    order: numbers,
    nodes: numbers,
    roots: numbers,
  })(value, "");
  ensure(body.nodes.length % 3 === 0, "nodes must have three numbers for each node");
  const diagram: Diagram = { kind: "diagram", ...ports, ...body, nodes: new Int32Array(body.nodes) };
  const fault = findDiagramFault(diagram);
  if (fault) throw new ShapeError(fault.cause);
  return diagram;
}

function checkMachine(value: unknown, ports: Ports): Machine {
  const { states } = fields<{ states: string[] }>({ states: list(text()) })(value, "");
  ensure(
    states.length > 0 && new Set(states).size === states.length,
    "states must be one or more distinct names",
  );
  ensure(
    ports.latches.length === 0 && !ports.computedClocks && !ports.boxes,
    "a machine has no latches or boxes",
  );
  const state = integer(-1, states.length - 1);
  const inputs = marks("01-", ports.inputs.length), outputs = marks("01-", ports.outputs.length);
  const body = fields<Pick<Machine, "reset" | "transitions">>({
    reset: optional(integer(0, states.length - 1)),
    transitions: list(fields<Transition>({ inputs, from: state, to: state, outputs })),
  })(value, "");
  const machine: Machine = { kind: "machine", ...ports, states, ...body }, clash = findDisagreement(machine);
  ensure(!clash, `transitions ${clash?.rows.join(" and ")} ${clash?.cause}`);
  return machine;
}

function logicShape({ inputs, outputs }: Ports): Shape<Logic> {
  const sop = { cubes: list(marks("01-")), onSet: flag() }, index = integer(0, LARGEST_INT32);
  const cell = fields<Cell>({
    name: text(),
    area: amount(),
    pins: list(text()),
    output: text(),
    delays: list(amount()),
    ...sop,
  });
  const anyNode = fields<LogicNode>({
    fanins: list(index),
    ...sop,
    name: optional(text()),
    cell: optional(cell),
    line: optional(index),
  });
  const node = (value: unknown, path: string, k: number): LogicNode => {
    const checked = anyNode(value, path), { fanins, cubes, cell } = checked;
    ensure(fanins.every((fanin) => fanin < inputs.length + k), `${path}.fanins must all precede the node`);
    const perFanin = cell ? [...cubes, ...cell.cubes, cell.pins, cell.delays] : cubes;
    ensure(
      perFanin.every(({ length }) => length === fanins.length),
      `${path} needs one mark and pin per fanin`,
    );
    return checked;
  };
  return (value, path) => {
    const logic = fields<Logic>({ nodes: list(node), drivers: list(index, outputs.length) })(value, path);
    ensure(
      logic.drivers.every((driver) => driver < inputs.length + logic.nodes.length),
      "a driver is no signal",
    );
    return logic;
  };
}
