import { assert, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { stringifyDesign } from "@logos-stream/formats";
import { multiplier } from "../../../bench/circuits.ts";
import { inScratch, itWithTools, succeed } from "./harness.ts";

describe("optimize", () => {
  itWithTools(["berkeley-abc"], "gives networks that ABC proves equal, with fewer literals", async (cwd) => {
    Deno.writeFileSync(`${cwd}/source.blif`, stringifyDesign(multiplier(4)));
    const literalsOf = async (file) =>
      JSON.parse(await succeed(`logos-stream stats --json ${file}`, { cwd })).factoredLiterals;
    const given = await literalsOf("source.blif");
    for (const method of ["auto", "odc"]) {
      const report = await succeed(
        `logos-stream optimize source.blif --method ${method} --effort fast -o small.blif
        berkeley-abc -c 'cec source.blif small.blif'`,
        { cwd },
      );
      assertMatch(report, /Networks are equivalent/);
      assert(await literalsOf("small.blif") < given);
    }
  });

  it("passes don't cares on, and gives the same bytes with any number of jobs", () =>
    inScratch(async (cwd) => {
      await succeed(
        `logos-stream optimize fixtures/seven-segment.pla --effort fast --jobs 1 --verify -o one.blif
        logos-stream optimize fixtures/seven-segment.pla --effort fast --jobs 3 -o three.blif
        cmp one.blif three.blif
        grep -q '^.exdc' one.blif`,
        { cwd },
      );
    }));
});
