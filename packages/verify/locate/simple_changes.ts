import type { LogicNode } from "@logos-stream/mbd-core";
import { evaluateSop } from "@logos-stream/mbd-core/unstable";
import { describeGate, standardGates } from "./gate_types.ts";
import type { RepairKind } from "./location.ts";
import type { Netlist } from "./netlist.ts";
import type { Suspect } from "./suspect.ts";

/** Per input of the gate, the odds of a wrong type and of a lost or stray inversion, against a wiring slip. */
const TYPE_ODDS = 1 / 4, INVERTER_ODDS = 1 / 2;

/** A replacement for a suspect that meets its demands so far. */
export interface Change {
  kind: RepairKind;
  node: LogicNode;
  /** Proportional to the chance that the designer meant `node` and slipped to the present gate. */
  odds: number;
  describe(): string;
}

function withColumn(cubes: readonly string[], pin: number, rewrite: (mark: string) => string): string[] {
  return cubes.map((cube) => cube.slice(0, pin) + rewrite(cube[pin]) + cube.slice(pin + 1));
}

function* typeChanges(suspect: Suspect, netlist: Netlist): Generator<Change> {
  const { gate } = suspect, { fanins } = gate;
  const name = (node: LogicNode): string => describeGate(node, (signal) => netlist.nameOf(signal));
  const complement = { fanins, cubes: gate.cubes, onSet: !gate.onSet };
  // Types that the netlist has come first, so that a mapped netlist gets one of its own cells.
  const cells = netlist.typesOfWidth(fanins.length).filter((type) => type.cell);
  const odds = TYPE_ODDS * Math.max(1, fanins.length);
  for (const type of [...cells, ...standardGates(fanins).values()]) {
    const node = { ...type, fanins };
    yield { kind: "gate", node, odds, describe: () => `change it from ${name(gate)} to ${name(node)}` };
  }
  yield { kind: "inverter", node: complement, odds, describe: () => "invert its output" };
}

function* pinChanges({ gate, signal }: Suspect, netlist: Netlist): Generator<Change> {
  const { fanins, cubes, onSet } = gate;
  for (const [pin, fanin] of fanins.length > 1 ? fanins.entries() : []) {
    const inverted = withColumn(cubes, pin, (mark) => mark === "-" ? mark : mark === "0" ? "1" : "0");
    yield {
      kind: "inverter",
      node: { fanins, cubes: inverted, onSet },
      odds: INVERTER_ODDS,
      describe: () => `invert its input ${netlist.nameOf(fanin)}`,
    };
    for (const tied of "10") {
      const kept = withColumn(cubes.filter((cube) => cube[pin] === "-" || cube[pin] === tied), pin, () => "");
      if (kept.length === 0) continue;
      yield {
        kind: "extra-wire",
        node: { fanins: fanins.toSpliced(pin, 1), cubes: kept, onSet },
        get odds(): number {
          return netlist.remoteness(signal, fanin)[fanin] / netlist.signalCount;
        },
        describe: () => `remove its input ${netlist.nameOf(fanin)}`,
      };
    }
  }
}

/** The changes that need no new wire: another type of gate, an inversion, or one input fewer. */
export function localChanges(suspect: Suspect, netlist: Netlist): Change[] {
  return [...typeChanges(suspect, netlist), ...pinChanges(suspect, netlist)].filter(({ node }) =>
    suspect.accepts(node)
  );
}

/** The signals that a suspect could read and does not. */
export function spareSignals({ signal, gate }: Suspect, netlist: Netlist): number[] {
  const barred = netlist.downstream(signal);
  for (const fanin of gate.fanins) barred[fanin] = 1;
  return [...barred.keys()].filter((other) => barred[other] === 0);
}

function* wrongWires(suspect: Suspect, netlist: Netlist, spare: number[]): Generator<Change> {
  const { gate, signal } = suspect;
  for (const [pin, fanin] of gate.fanins.entries()) {
    const trial = { ...gate, fanins: gate.fanins.slice() };
    let remoteness: Int32Array | undefined;
    for (const other of spare) {
      trial.fanins[pin] = other;
      if (!suspect.accepts(trial)) continue;
      remoteness ??= netlist.remoteness(signal, fanin);
      yield {
        kind: "wrong-wire",
        node: { ...gate, fanins: trial.fanins.slice() },
        odds: remoteness[fanin] / remoteness[other] / netlist.signalCount,
        describe: () => `connect ${netlist.nameOf(other)} in place of ${netlist.nameOf(fanin)}`,
      };
    }
  }
}

/** The mark of a new input that keeps a cube off the patterns `trespass`, given per demand; or none. */
function excludingMark({ demands }: Suspect, trespass: number[], other: number): string | undefined {
  let seenOne = 0, seenZero = 0;
  for (let k = 0; k < demands.length && (seenOne === 0 || seenZero === 0); k++) {
    seenOne |= trespass[k] & demands[k].values[other];
    seenZero |= trespass[k] & ~demands[k].values[other];
  }
  return seenOne === 0 ? (seenZero === 0 ? "-" : "1") : seenZero === 0 ? "0" : undefined;
}

/** A new input either narrows the cubes that reach too far, or is a cube of its own. */
function* missingWires(suspect: Suspect, netlist: Netlist, spare: number[]): Generator<Change> {
  const { fanins, cubes, onSet } = suspect.gate;
  const trespasses = cubes.map((cube) =>
    suspect.demands.map(({ values, ones, zeros }) =>
      evaluateSop({ cubes: [cube], onSet: true }, fanins, values) & (onSet ? zeros : ones)
    )
  );
  const reachesTooFar = trespasses.some((trespass) => trespass.some((word) => word !== 0));
  const widened = [..."10"].map((
    mark,
  ) => [...cubes.map((cube) => `${cube}-`), "-".repeat(fanins.length) + mark]);
  const narrowed = (other: number): string[][] => {
    const marks = trespasses.map((trespass) => excludingMark(suspect, trespass, other));
    return marks.includes(undefined) ? [] : [cubes.map((cube, k) => cube + marks[k])];
  };
  let remoteness: Int32Array | undefined;
  for (const other of spare) {
    for (const extended of reachesTooFar ? narrowed(other) : widened) {
      const node = { fanins: [...fanins, other], cubes: extended, onSet };
      if (!suspect.accepts(node)) continue;
      remoteness ??= netlist.remoteness(suspect.signal);
      const describe = (): string =>
        `add the input ${netlist.nameOf(other)}, making it ${
          describeGate(node, (signal) => netlist.nameOf(signal))
        }`;
      yield {
        kind: "missing-wire",
        node,
        odds: 1 / remoteness[other] / Math.log2(netlist.signalCount),
        describe,
      };
    }
  }
}

/** The changes that bring one new wire to the gate, in place of an input or beside them. */
export function wiringChanges(suspect: Suspect, netlist: Netlist): Change[] {
  const spare = spareSignals(suspect, netlist);
  return [...wrongWires(suspect, netlist, spare), ...missingWires(suspect, netlist, spare)];
}
