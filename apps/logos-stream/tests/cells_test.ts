import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { stringifyDesign } from "@logos-stream/formats";
import { multiplier } from "../../../bench/circuits.ts";
import { inScratch, itWithTools, succeed } from "./harness.ts";

const OSU018 = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";

describe("map --library", () => {
  itWithTools(["yosys", OSU018], "gives Verilog that Yosys proves and measures as we do", async (cwd) => {
    Deno.writeFileSync(`${cwd}/source.blif`, stringifyDesign({ ...multiplier(4), name: "gold" }));
    const stats = await succeed(
      `logos-stream map source.blif --library ${OSU018} --effort fast -o cells.v
      logos-stream stats cells.v --library ${OSU018} --json`,
      { cwd },
    );
    const report = await succeed(
      `yosys -p 'read_liberty -ignore_miss_func ${OSU018}; read_verilog cells.v; rename gold gate
        stat -liberty ${OSU018} gate
        read_blif -wideports source.blif; flatten; miter -equiv -flatten -make_assert gold gate miter
        sat -verify -prove-asserts miter'`,
      { cwd },
    );
    assertMatch(report, /SUCCESS/);
    assertEquals(Number(/Chip area for module '\\gate': (\S+)/.exec(report)[1]), JSON.parse(stats).area);
  });

  it("writes BLIF and Verilog that other commands read back, with quotes in a cell's name too", () =>
    inScratch(async (cwd) => {
      await succeed(
        `sed 's/GATE [a-z0-9]*/&:physical"/; s/GATE /&"/' fixtures/small.genlib > quoted.genlib
        for result in cells.blif cells.v; do
          logos-stream map fixtures/adder.pla --library quoted.genlib --effort fast -o $result
          logos-stream verify fixtures/adder.pla $result --library quoted.genlib
        done
        grep -q 'physical"' cells.blif`,
        { cwd },
      );
    }));
});
