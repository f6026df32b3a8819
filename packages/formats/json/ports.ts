import type {
  Box,
  BoxPin,
  Control,
  Latch,
  Parameter,
  Port,
  Ports,
  Properties,
  RegisterInstance,
  StateCode,
} from "@logos-stream/mbd-core";
import { fittingDeclarations } from "@logos-stream/mbd-core/unstable";
import { MAX_PORTS } from "../limits.ts";
import { findPortFault } from "../netlist/port_faults.ts";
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
  text,
} from "./shapes.ts";

/** The largest index of a vector's bit. */
export const MAX_INDEX = 999_999_999;

function latchShape(): Shape<Latch> {
  const control = fields<Control>({
    action: oneOf("enable", "reset", "set", "load"),
    signal: text(),
    activeLow: optional(flag()),
    asynchronous: optional(flag()),
    data: optional(text()),
  });
  const instance = fields<RegisterInstance>({
    type: text(),
    name: optional(text()),
    area: amount(),
    data: text(),
    output: text(),
    controlPins: list(text()),
  });
  return fields<Latch>({
    init: oneOf(0, 1, 2, 3),
    type: optional(oneOf("fe", "re", "ah", "al", "as")),
    clock: optional(text()),
    controls: optional(list(control)),
    inverting: optional(flag()),
    instance: optional(instance),
  });
}

/** The fields that every design has, with their invariants checked. */
export function checkPorts(value: unknown): Ports {
  const count = integer(0, MAX_PORTS);
  const port = {
    name: text(),
    direction: oneOf("input", "output", "inout"),
    range: optional(list(integer(-MAX_INDEX, MAX_INDEX), 2) as Shape<[number, number]>),
    signed: optional(flag()),
  };
  const parameters = optional(list(fields<Parameter>({ name: text(), value: text() })));
  const box = fields<Box>({
    type: text(),
    name: text(),
    pins: list(fields<BoxPin>({ ...port, width: count, nets: optional(list(text())) })),
    parameters,
    defaults: parameters,
    inLibrary: optional(flag()),
  });
  const ports = fields<Ports>({
    name: text(),
    inputs: list(text()),
    outputs: list(text()),
    latches: list(latchShape()),
    computedClocks: optional(count),
    boxes: optional(list(box)),
    declarations: optional(list(fields<Port>(port))),
    properties: optional(
      fields<Properties>({ bad: count, constraints: count, justice: list(count), fairness: count }),
    ),
    anonymous: optional(flag()),
    stateCodes: optional(list(fields<StateCode>({ state: text(), code: marks("01-") }))),
  })(value, "");
  ensure(Math.max(ports.inputs.length, ports.outputs.length) <= MAX_PORTS, `the limit is ${MAX_PORTS} ports`);
  ensure(new Set(ports.inputs).size === ports.inputs.length, "two inputs have the same name");
  const fault = findPortFault(ports);
  ensure(!fault, fault);
  ensure(
    !ports.declarations || fittingDeclarations(ports),
    "the declarations do not spell the primary inputs and outputs",
  );
  return ports;
}
