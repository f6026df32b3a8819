import { Aig } from "@logos-stream/aig/unstable";
import { parseDesigns } from "@logos-stream/formats";
import { InputError } from "@logos-stream/mbd-core";
import { arbitraryNetwork, assertSameFunction, forAll } from "@logos-stream/mbd-core/testing";
import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { isUsed, keepBoxes, usedNodes } from "./boxes.ts";
import { asRouted } from "./ice40/routing.ts";
import { parseBoxLibrary, parseOutputNames } from "./libraries.ts";
import { readXaiger } from "./read_xaiger.ts";
import { timingOf } from "./timing.ts";
import { writeXaiger } from "./write_xaiger.ts";
import { placeBoxes } from "./xaiger.ts";

const fixture = (name) => Deno.readFileSync(new URL(`../../../fixtures/yosys/${name}`, import.meta.url));
const joined = (chunks) =>
  Uint8Array.from(
    chunks.flatMap((chunk) => [...typeof chunk === "string" ? new TextEncoder().encode(chunk) : chunk]),
  );
const dropUnused = (handover) =>
  keepBoxes(handover, placeBoxes(handover).filter((box) => isUsed(box, usedNodes(handover))));
const NO_REGISTERS = { registerClasses: [], initialValues: [] };

describe("extended AIGER", () => {
  it("is written with the function of its LUTs, and with no complemented output", () =>
    forAll(arbitraryNetwork({ dontCares: false, latches: false }), (network) => {
      const frame = {
        primaryInputs: network.inputs.length,
        primaryOutputs: network.outputs.length,
        boxes: [],
      };
      const chunks = writeXaiger({ ...frame, ...NO_REGISTERS }, network);
      const [plain] = parseDesigns(joined(chunks.slice(0, 3)), { format: "aig" });
      assertSameFunction(network, { ...plain, inputs: network.inputs, outputs: network.outputs });
      assert(chunks[1].trim().split("\n").every((literal) => literal === "1" || literal % 2 === 0));
    }));

  it("is read, or refused with its place, whichever byte is damaged or is the last", () => {
    const types = parseBoxLibrary(new TextDecoder().decode(fixture("input.box")), "box");
    const bytes = fixture("input.xaig");
    const isRefused = (damaged) => {
      try {
        timingOf(dropUnused(readXaiger(damaged, "file", types)), types);
        return false;
      } catch (error) {
        assert(error instanceof InputError, error.stack);
        assertMatch(error.message, /^file:\d+: byte \d+: /);
        return true;
      }
    };
    assert(!isRefused(bytes));
    const cuts = [...bytes.keys()].filter((at) => !isRefused(bytes.subarray(0, at)));
    // Only the arrival times and the closing text may be missing.
    assertEquals(String.fromCharCode(bytes[cuts[0]], bytes[cuts[1]]), "iG");
    for (const at of bytes.keys()) for (const value of [0, 57, 255]) isRefused(bytes.with(at, value));
  });
});

describe("the iCE40's routed timing", () => {
  it("makes an enable due earlier than a data input", () => {
    const types = parseBoxLibrary("$__ABC9_DELAY 1 0 1 1\n21\n$__ABC9_DELAY 2 0 1 1\n203\n", "box");
    const aig = new Aig(3);
    const [a, data, reset] = aig.inputs();
    aig.outputs = [a, a, data, reset, a, a];
    const handover = {
      aig,
      primaryInputs: 1,
      primaryOutputs: 4,
      boxes: [1, 2].map((type, serial) => ({ type, serial, inputs: 1, outputs: 1 })),
      arrivalTimes: [0],
      requiredTimes: new Array(4).fill(Infinity),
      outputNames: parseOutputNames(
        "output 2 0 $auto$opt_dff.cc:194:make_patterns_logic$7\noutput 3 0 \\ready\n",
      ),
    };
    const { outputDelays } = asRouted({ ...timingOf(handover, types), wireDelay: 250 }, handover, types);
    assertEquals(outputDelays.map((delay) => delay > 1000), [false, true, false, false, true, false]);
  });
});

describe("the timing of boxes", () => {
  const types = parseBoxLibrary(
    "carry 1 1 2 1\n200 - # CO\nsetup 2 0 1 1\n21 # O\nFF_$abc9_byp 3 0 2 1\n599 0 # Q\n",
    "box",
  );
  const box = (type, serial) => ({ type, serial, inputs: types.get(type).inputs, outputs: 1 });

  it("has paths through those that lead on, setup times for the rest, and nothing of an unused one", () => {
    const aig = new Aig(6);
    const [a, q, state, , carry, timed] = aig.inputs();
    aig.outputs = [a ^ 1, q, aig.and(a, q), a, state, a, aig.and(carry, a), timed];
    const boxes = [box(3, 0), box(1, 1), box(1, 2), box(2, 3)];
    const times = { arrivalTimes: [0, 540], requiredTimes: [Infinity] };
    const kept = dropUnused({
      aig,
      primaryInputs: 2,
      primaryOutputs: 1,
      boxes,
      ...times,
      ...NO_REGISTERS,
    });
    assertEquals(kept.boxes.map(({ serial }) => serial), [0, 2, 3]);
    const { boxPaths, outputDelays } = timingOf(kept, types);
    assertEquals(boxPaths, [{ output: 1, input: 2, delay: 0 }, { output: 2, input: 3, delay: 200 }]);
    assertEquals(outputDelays, [0, 0, 0, 0, 21, 0]);
  });
});
