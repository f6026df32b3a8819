import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { itWithTools, shell, succeed } from "./harness.ts";

/** The parity of `count` inputs as a chain of gates. */
function parity(count) {
  const inputs = Array.from({ length: count }, (_, k) => `x${k}`);
  const gates = inputs.slice(1).map((input, k) =>
    `.names ${k ? `p${k}` : "x0"} ${input} p${k + 1}\n01 1\n10 1`
  );
  return `.model parity\n.inputs ${inputs.join(" ")}\n.outputs p${count - 1}\n${gates.join("\n")}\n.end\n`;
}

describe("logos-stream minimize and compact", () => {
  it("refuse a cover beyond --max-cubes with status 3, the reason and no rows", async () => {
    const { code, stdout, stderr } = await shell("logos-stream minimize", { stdin: parity(64) });
    assertEquals([code, stdout], [3, ""]);
    assertStringIncludes(stderr, "more than 10000000 cubes");
  });

  it("write the first rows of an ISOP that would never fit in memory", async () => {
    const script = "logos-stream minimize --method isop --max-cubes 2000000000000 | head -20 | tail -1";
    const [inputs, outputs] = (await shell(script, { stdin: parity(41) })).stdout.trim().split(" ");
    assertEquals([inputs.length, inputs.replaceAll("0", "").length % 2, outputs], [41, 1, "1"]);
  });

  it("warn when the exact method ends without a proof", async () => {
    const script = "logos-stream minimize fixtures/seven-segment.pla --method exact --time-limit 0.000001";
    assertStringIncludes((await shell(script)).stderr, "the search ended");
  });

  itWithTools(["berkeley-abc"], "give results that ABC finds equivalent", async (cwd) => {
    for (const stage of ["minimize", "minimize --method bottom-up", "minimize --phase best", "compact"]) {
      const script = `logos-stream ${stage} fixtures/adder.pla -o result.blif
        berkeley-abc -q 'cec -n fixtures/adder.pla result.blif'`;
      assertStringIncludes(await succeed(script, { cwd }), "are equivalent");
    }
  });
});
