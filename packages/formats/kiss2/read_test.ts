import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import type { Machine } from "@logos-stream/mbd-core";
import { parseDesigns } from "../mod.ts";
import { assertRefused, read, warningsOf } from "../testing/helpers.ts";
import { MACHINE } from "../testing/samples.ts";

describe("KISS2", () => {
  it("numbers the states by the present-state column, and takes *, ANY and - as wildcards", () => {
    const { states, transitions, reset } = read<Machine>(".i 1\n.o 1\n1 ANY c -\n0 b - 1\n0 a * 0\n");
    assertEquals([states, reset], [["b", "a", "c"], undefined]);
    assertEquals(transitions.map(({ from, to }) => [from, to]), [[-1, 2], [0, -1], [1, -1]]);
  });

  it("tells numeric states from a PLA, also without inputs or outputs", () => {
    for (const text of [".i 1\n.o 1\n0 0 1 1\n", ".i 0\n.o 1\n0 1 1\n", ".i 1\n.o 0\n1 0 1\n"]) {
      assertEquals(read<Machine>(text).states, ["0", "1"]);
    }
  });

  it("reads a model that holds nothing but a table", () => {
    const model = `.model m\n.inputs go stop\n.outputs busy\n.start_kiss\n${
      MACHINE.replace(".e\n", ".end_kiss\n")
    }.end\n`;
    const machines = parseDesigns(model + model, { strict: true });
    assertEquals(
      machines.map(({ kind, name, inputs }) => `${kind} ${name} ${inputs}`),
      Array(2).fill("machine m go,stop"),
    );
  });

  it("warns of wrong counts", () => {
    assertMatch(warningsOf(MACHINE.replace(".s 2", ".s 3")), /\.s says 3.*2 states/);
    assertMatch(warningsOf(MACHINE.replace(".p 4", ".p 3")), /\.p says 3.*4 rows/);
  });

  it("refuses overlapping rows that disagree, with the state and both lines", () => {
    assertRefused(".i 1\n.o 1\n- a a 0\n1 a b 0\n", /:4: .*line 3.*state "a".*"a" and "b"/);
    assertRefused(".i 1\n.o 1\n0 a b 0\n1 b b 0\n1 * - 1\n", /:5: .*line 4.*state "b".*both 0 and 1/);
  });

  it("refuses a misshapen row and an unknown reset state", () => {
    assertRefused(MACHINE.replace("00 idle idle 1", "00 idle 1"), /:7: a row needs/);
    assertRefused(MACHINE.replace(".r run", ".r walk"), /:5:4: .*"walk"/);
  });
});
