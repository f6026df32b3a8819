import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { InputError, LimitError } from "@logos-stream/mbd-core";
import { valuesAt } from "@logos-stream/mbd-core/testing";
import { isWire } from "@logos-stream/mbd-core/unstable";
import { arbitraryMachine, assertEncodes, machineOf } from "../testing/machines.ts";
import { encode, EncodeStream } from "./encode.ts";

const METHODS = ["auto", "asstuce", "binary", "gray", "one-hot"];
const COUNTER = machineOf(
  "1 a b 0; 1 b c 0; 1 c d 0; 1 d e 0; 1 e a 1; 0 a a 0; 0 b b 0; 0 c c 0; 0 d d 0; 0 e e 0",
);

const quickly = (machine, options) => encode(machine, { effort: "fast", ...options });
const codesOf = ({ design }) => design.stateCodes.map(({ code }) => code).join(" ");

describe("encode", () => {
  for (const options of [...METHODS.map((method) => ({ method })), { complete: true }]) {
    it(`follows the table wherever it speaks, with ${JSON.stringify(options)}`, () => {
      fc.assert(
        fc.property(arbitraryMachine(), fc.constantFrom("network", "pla"), (machine, form) => {
          assertEncodes(machine, quickly(machine, { ...options, form }).design);
        }),
        { seed: 1, numRuns: options.method === "auto" ? 50 : 100 },
      );
    });
  }

  it("follows the table under the cost luts, in nodes that fit a LUT and with at most a bit for each state", () => {
    fc.assert(
      fc.property(arbitraryMachine(), fc.constantFrom(3, 4), fc.boolean(), (machine, lutSize, pins) => {
        const codes = pins ? { [machine.states[0]]: "1-0-1" } : {};
        const { design, stats } = quickly(machine, { cost: "luts", lutSize, codes });
        assertEncodes(machine, design);
        assert(design.nodes.every(({ fanins }) => fanins.length <= lutSize));
        assertEquals(design.nodes.filter((node) => !isWire(node)).length, stats.luts);
        assert(pins ? codesOf({ design }).includes("1-0-1") : stats.bits <= machine.states.length);
      }),
      { seed: 3, numRuns: 30 },
    );
  });

  it("finds that a shift register needs no LUT, however its states are ordered", () => {
    const rows = [5, 2, 7, 0, 3, 6, 1, 4].flatMap((state) =>
      [0, 1].map((input) => `${input} s${state} s${input << 2 | state >> 1} ${state & 1}`)
    );
    const register = machineOf(rows.join("; "));
    const { design, stats } = encode(register, { cost: "luts", form: "pla" });
    assertEquals([stats.luts, stats.bits], [0, 3]);
    assertEncodes(register, design);
  });

  it("keeps to a code length and to pinned codes", () => {
    const code = fc.string({ unit: fc.constantFrom(..."0101-"), minLength: 2, maxLength: 2 });
    const methods = fc.constantFrom("auto", "asstuce", "binary", "gray");
    fc.assert(
      fc.property(arbitraryMachine(5), methods, code, code, (machine, method, a, b) => {
        const codes = { [machine.states[0]]: `00${a}`, [machine.states.at(-1)]: `1-${b}` };
        const { design, stats } = quickly(machine, { method, codes });
        assertEquals(stats.bits, 4);
        const pinned = design.stateCodes.filter(({ state }) => state in codes);
        assertEquals(Object.fromEntries(pinned.map(({ state, code }) => [state, code])), codes);
        assertEncodes(machine, design);
        const short = quickly(machine, { method, bits: 3 });
        assertEquals(short.stats.bits, 3);
        assertEncodes(machine, short.design);
      }),
      { seed: 2, numRuns: 50 },
    );
  });

  it("numbers the states from the reset on, around the pins", () => {
    assertEquals(codesOf(encode(COUNTER, { method: "binary" })), "000 001 010 011 100");
    assertEquals(codesOf(encode(COUNTER, { method: "gray" })), "000 001 011 010 110");
    assertEquals(codesOf(encode(COUNTER, { method: "one-hot" })), "10000 01000 00100 00010 00001");
    assertEquals(codesOf(encode({ ...COUNTER, reset: 2 }, { method: "binary" })), "001 010 000 011 100");
    assertEquals(codesOf(encode(COUNTER, { method: "binary", codes: { e: "00-" } })), "010 011 100 101 00-");
  });

  it("passes an unused code on as a don't care", () => {
    const { design } = encode(COUNTER, { method: "binary" });
    assertEquals(valuesAt(design, [true, true, true, true]), ["-", "-", "-", "-"]);
    assertEquals(valuesAt(design, [true, true, false, false]), ["1", "0", "0", "0"]);
  });

  it("takes one state, no inputs, no outputs and unreachable states", () => {
    const machines = [
      "0 a a 1; 1 a a 0",
      ". a b 0; . b a 1",
      "0 a b .; 1 b a .",
      ". a a .",
      "- a a 1; - b a 0",
    ];
    for (const method of METHODS) {
      for (const machine of machines.map((text) => machineOf(text, "a"))) {
        assertEncodes(machine, quickly(machine, { method }).design);
      }
    }
    assertEquals(quickly(machineOf(machines[4], "a")).design.stateCodes, [{ state: "a", code: "" }]);
  });

  it("counts area and transistors as a PLA has them", () => {
    const { stats } = encode(machineOf("0 a a 0; 1 a b 0; 0 b b 1; 1 b a 1"), { method: "binary" });
    assertEquals(stats, { bits: 1, terms: 3, area: 18, transistors: 8, sparsity: 1 - 8 / 18 });
  });

  it("says what is wrong with a request", () => {
    const refuses = (options, message) => assertThrows(() => quickly(COUNTER, options), InputError, message);
    for (const method of METHODS) refuses({ method, bits: 2 }, "2 bits are too few: 5 states need");
    refuses({ bits: 1.5 }, "whole number");
    refuses({ codes: { a: "01-", b: "011" } }, "a=01- and b=011 clash");
    refuses({ codes: { a: "010", b: "01" } }, "has 2 bits");
    refuses({ codes: { a: "010" }, bits: 4 }, "4 were asked for");
    refuses({ codes: { z: "010" } }, "no such state");
    refuses({ codes: { a: "0x0" } }, "made of 0, 1 and -");
    refuses({ codes: { a: "0--", b: "10-" } }, "need 4 with the pinned codes");
    refuses({ method: "gray", cost: "luts" }, "goes with the method auto");
    refuses({ lutSize: 6 }, "goes with the cost luts");
    refuses({ cost: "luts", lutSize: 9 }, "from 2 to 8");
    refuses({ method: "gray", complete: true }, "asstuce");
    assertThrows(() => quickly(COUNTER, { bits: 1e9 }), LimitError);
  });

  it("returns a correct result when the time is up at once", () => {
    for (const method of METHODS) {
      const { design, timedOut } = encode(COUNTER, { method, deadline: 0 });
      assert(timedOut);
      assertEncodes(COUNTER, design);
    }
  });

  it("works as a stream stage", async () => {
    const stream = ReadableStream.from([COUNTER]).pipeThrough(new EncodeStream({ method: "gray" }));
    assertEquals(await Array.fromAsync(stream), [encode(COUNTER, { method: "gray" }).design]);
  });
});
