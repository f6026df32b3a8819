import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { itWithTools, succeed } from "./harness.ts";

describe("factor", () => {
  it("prints the thesis' five functions with no more literals than its best", async () => {
    const equations = (await succeed("logos-stream factor fixtures/factoring.eqn --verify")).match(
      /^f\d =[^;]*/gm,
    );
    const literals = equations.map((equation) => equation.match(/x\d/g).length);
    assertEquals(literals.length, 5);
    [27, 7, 14, 14, 13].forEach((most, k) => assert(literals[k] <= most, `${literals}`));
  });
});

describe("map --mux", () => {
  it("writes the same bytes with any number of jobs", async () => {
    const map = (jobs: number) => succeed(`logos-stream map --mux fixtures/adder.pla --jobs ${jobs}`);
    assertEquals(await map(2), await map(1));
  });

  itWithTools(["berkeley-abc"], "writes cells that ABC finds equivalent to the source", async (cwd) => {
    const report = await succeed(
      `logos-stream map --mux --effort fast fixtures/adder.pla -o cells.blif
      berkeley-abc -c 'cec fixtures/adder.pla cells.blif'`,
      { cwd },
    );
    assertStringIncludes(report, "Networks are equivalent");
  });
});
