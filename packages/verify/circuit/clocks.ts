/**
 * Clocks that only one of two designs has as a port.
 *
 * @module
 */
import type { Logic, Network, Ports } from "@logos-stream/mbd-core";
import { controlPositions, primaryInputCount, pruneLogic } from "@logos-stream/mbd-core/unstable";
import type { LatchDifference } from "../verdict.ts";

/** The network with more primary inputs, which nothing reads, from `position` on. */
function withInputs(network: Network, position: number, names: string[]): Network {
  if (names.length === 0) return network;
  const move = (signal: number): number => signal < position ? signal : signal + names.length;
  const moved = ({ nodes, drivers }: Logic): Logic => ({
    nodes: nodes.map((node) => ({ ...node, fanins: node.fanins.map(move) })),
    drivers: drivers.map(move),
  });
  const { inputs, dontCares } = network;
  return {
    ...network,
    inputs: inputs.slice(0, position).concat(names, inputs.slice(position)),
    ...moved(network),
    dontCares: dontCares && moved(dontCares),
  };
}

function withOutsideClocks(network: Network): Network {
  const named = new Set(network.latches.flatMap(({ clock }) => clock ?? []));
  if (named.size === 0) return network;
  const positions = controlPositions(network);
  return withInputs(network, primaryInputCount(network), [...named].filter((clock) => !positions.has(clock)));
}

/**
 * Makes a port of each clock from outside. If `spec` leaves its clock implicit and `impl` has one input more,
 * which is a clock, `spec` gets that input too.
 */
export function withClockPorts(spec: Network, impl: Network): [Network, Network] {
  const ours = withOutsideClocks(spec);
  const theirs = withOutsideClocks(impl);
  const lacksOne = primaryInputCount(theirs) === primaryInputCount(ours) + 1;
  if (!lacksOne || !ours.latches.some(({ clock }) => clock === undefined)) return [ours, theirs];
  const clocks = new Set(theirs.latches.map(({ clock }) => clock));
  const known = new Set(ours.inputs);
  const position = theirs.inputs.slice(0, primaryInputCount(theirs))
    .findIndex((name) => clocks.has(name) && !known.has(name));
  return [position < 0 ? ours : withInputs(ours, position, [theirs.inputs[position]]), theirs];
}

function isRead(network: Network, input: number): boolean {
  const { nodes, drivers } = pruneLogic(network, network.inputs.length);
  return drivers.includes(input) || nodes.some(({ fanins }) => fanins.includes(input));
}

export function latchDifference(
  design: Ports,
  latch: number,
  property: LatchDifference["property"],
  expected: string,
  actual: string,
): LatchDifference {
  return {
    kind: "latch",
    latch: design.inputs[primaryInputCount(design) + latch],
    property,
    expected,
    actual,
  };
}

/**
 * Checks that some latches of `impl` can stand for those on an implicit clock: that they share one edge of one
 * clock, which comes from outside and is nothing but a clock.
 */
export function findImplicitClockDifference(impl: Network, latches: number[]): LatchDifference | undefined {
  if (latches.length === 0) return undefined;
  const { type: edge = "re", clock: shared } = impl.latches[latches[0]];
  for (const latch of latches) {
    const { type = "re", clock } = impl.latches[latch];
    if (type !== edge) return latchDifference(impl, latch, "type", edge, type);
    if (clock !== shared) {
      return latchDifference(impl, latch, "clock", shared ?? "implicit", clock ?? "implicit");
    }
  }
  const position = shared === undefined ? undefined : controlPositions(impl).get(shared);
  if (position === undefined) return undefined;
  const isControl = impl.latches.some(({ controls = [] }) =>
    controls.some(({ signal, data }) => signal === shared || data === shared)
  );
  if (position < primaryInputCount(impl) && !isControl && !isRead(impl, position)) return undefined;
  const role = position < primaryInputCount(impl) ? "is also data" : "the design itself drives";
  return latchDifference(impl, latches[0], "clock", "a plain clock input", `${shared}, which ${role},`);
}
