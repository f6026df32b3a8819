import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError, toNetwork } from "@logos-stream/mbd-core";
import { anonymousPorts, Random } from "@logos-stream/mbd-core/unstable";
import { describeVerdict } from "../describe.ts";
import { verify } from "../verify.ts";

function table(rows, reset = 0) {
  const fields = rows.map((row) => row.split(" "));
  const states = [...new Set([1, 2].flatMap((k) => fields.map((row) => row[k])))].filter((name) =>
    name !== "*"
  );
  const transitions = fields.map(([inputs, from, to, outputs]) => (
    { inputs, from: states.indexOf(from), to: states.indexOf(to), outputs }
  ));
  const ports = anonymousPorts(fields[0][0].length, fields[0][3].length);
  return { kind: "machine", ...ports, states, transitions, reset: reset ?? undefined };
}

/** One row per state and input pattern, with some next states and outputs left open. */
function randomTable(random, stateCount) {
  const states = Array.from({ length: stateCount }, (_, k) => `s${k}`);
  const transitions = states.flatMap((_, from) =>
    ["00", "01", "10", "11"].map((inputs) => (
      { inputs, from, to: random.below(3) ? random.below(stateCount) : -1, outputs: "001-"[random.below(4)] }
    ))
  );
  return { kind: "machine", ...anonymousPorts(2, 1), states, transitions, reset: 0 };
}

/** The length of the shortest sequence on which two such tables differ, by trying all of them. */
function shortestDifference(spec, impl) {
  let pairs = [[0, 0]];
  for (let length = 1; length <= spec.states.length ** 2; length++) {
    const next = new Map();
    for (const [state, image] of pairs) {
      for (let pattern = 0; pattern < 4; pattern++) {
        const ours = spec.transitions[4 * state + pattern], theirs = impl.transitions[4 * image + pattern];
        if ((ours.outputs !== "-" && ours.outputs !== theirs.outputs) || (ours.to >= 0 && theirs.to < 0)) {
          return length;
        }
        if (ours.to >= 0) next.set(`${ours.to} ${theirs.to}`, [ours.to, theirs.to]);
      }
    }
    pairs = [...next.values()];
  }
}

/** A table under the given codes, as a PLA with its state bits last among the inputs and first among the outputs. */
function encodedCover(machine, codes) {
  const bits = codes[0].length;
  const cubes = machine.transitions.map(({ inputs, from, to, outputs }) => (
    { inputs: inputs + codes[from], outputs: (codes[to] ?? "-".repeat(bits)) + outputs }
  ));
  const ports = anonymousPorts(machine.inputs.length + bits, machine.outputs.length + bits);
  const stateCodes = machine.states.map((state, k) => ({ state, code: codes[k] }));
  return { kind: "cover", ...ports, cubes, rest: "dont-care", stateCodes };
}

function encodedNetwork(machine, codes) {
  const network = toNetwork(encodedCover(machine, codes)), bits = codes[0].length;
  const rotate = (logic) => ({
    ...logic,
    drivers: [...logic.drivers.slice(bits), ...logic.drivers.slice(0, bits)],
  });
  const latches = [...codes[0]].map((bit) => ({ init: "01-".indexOf(bit) }));
  return { ...rotate(network), dontCares: rotate(network.dontCares), latches };
}

const DETECTOR = ["0 a a 0", "1 a b 0", "0 b a 0", "1 b c 0", "0 c a 1", "1 c c 0"];

describe("verify on a state table", () => {
  it("finds a shortest sequence exactly when brute force does, for tables and for logic", () => {
    const random = new Random(1), lengths = new Set(), codes = ["010", "111", "000", "100", "011", "101"];
    for (let round = 0; round < 300; round++) {
      const spec = randomTable(random, 1 + random.below(6)), impl = structuredClone(spec);
      const row = impl.transitions[random.below(impl.transitions.length)];
      if (random.below(2)) row.to = random.below(spec.states.length);
      else row.outputs = "01-"[random.below(3)];
      const length = shortestDifference(spec, impl);
      lengths.add(length);
      assertEquals(verify(spec, impl).difference?.steps.length, length);
      // Logic always has some next state, so it is compared with a table that has too.
      for (const row of impl.transitions) row.to = Math.max(0, row.to);
      for (const logic of [encodedCover(impl, codes), encodedNetwork(impl, codes)]) {
        assertEquals(verify(spec, logic).difference?.steps.length, shortestDifference(spec, impl));
      }
    }
    assert([undefined, 1, 2, 3, 4].every((length) => lengths.has(length)));
  });

  it("prints the sequence with the table's states", () => {
    assertEquals(describeVerdict(verify(table(DETECTOR), table(DETECTOR.with(4, "0 c a 0")))).split("\n"), [
      "not equivalent",
      "  from power-up, in cycle 3 of:",
      "    1. in state a: x0=1",
      "    2. in state b: x0=1",
      "    3. in state c: x0=0",
      "  output y0 is 0 but should be 1",
    ]);
  });

  it("accepts merged states and rows for every state", () => {
    const spec = table(["1 a b 1", "1 b c -", "1 c * 1", "0 * a 0"]);
    assertEquals(verify(spec, table(["1 m m 1", "0 m m 0"])).verdict, "equal");
    assertEquals(verify(spec, table(["1 m m 1", "0 m * 0"])).difference.wrong, []);
  });

  it("requires unreachable states only of a table without a reset", () => {
    const rows = ["- a a 0", "- lost a 1"], shrunk = table(["- a a 0"]);
    assertEquals(verify(table(rows), shrunk).verdict, "equal");
    assertEquals(verify(table(rows, null), shrunk).difference.fromPowerUp, false);
    assertEquals(verify(table(rows, null), table(["- p p 0", "- q p 1"])).verdict, "equal");
    const logic = encodedCover(table(rows.with(1, "- lost a 0")), ["0", "1"]);
    assertEquals(verify(table(rows), logic).verdict, "equal");
    assertEquals(verify(table(rows, null), logic).difference.steps, [{ state: "lost", pattern: "0" }]);
  });

  it("finds the code of a state that was merged before the encoding", () => {
    const rows = ["- a a 0", "- b b 1"], logic = encodedCover(table(rows, null), ["0", "1"]);
    assertEquals(verify(table([...rows, "- twin b 1"], null), logic).verdict, "equal");
    assertThrows(() => verify(table([...rows, "- other a 1"], null), logic), InputError, "state other");
  });

  it("holds logic to both values of a free code bit or an unknown initial value", () => {
    const spec = table(DETECTOR), network = encodedNetwork(spec, ["0-", "10", "11"]);
    assertEquals(verify(spec, network).verdict, "equal");
    assertEquals(verify(spec, { ...network, latches: [{ init: 3 }, { init: 0 }] }).verdict, "different");
    assertEquals(verify(spec, { ...network, latches: [{ init: 1 }, { init: 1 }] }).verdict, "different");
  });

  it("refuses logic whose state bits it cannot find, and a table as the implementation of logic", () => {
    const spec = table(DETECTOR), cover = encodedCover(spec, ["00", "10", "11"]);
    assertThrows(() => verify(spec, { ...cover, stateCodes: undefined }), InputError, ".code");
    assertThrows(
      () => verify(spec, { ...cover, stateCodes: cover.stateCodes.slice(1) }),
      InputError,
      "state a",
    );
    assertThrows(() => verify(cover, spec), InputError, "give the table first");
  });
});
