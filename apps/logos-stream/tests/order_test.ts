import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { stringifyDesign } from "@logos-stream/formats";
import { multiplier, randomCover } from "../../../bench/circuits.ts";
import { inScratch, shell, succeed } from "./harness.ts";

describe("reorder", () => {
  it("stops with status 3 and advice when no diagram fits", async () => {
    const stdin = stringifyDesign(multiplier(8));
    const { code, stdout, stderr } = await shell("logos-stream reorder --max-nodes 500", { stdin });
    assertEquals([code, stdout], [3, ""]);
    assertMatch(stderr, /run "map" directly/);
  });

  it("warns when the exact method has no proof, and still gives the function", async () => {
    const stdin = stringifyDesign(randomCover(32, 2, 5));
    const { code, stderr } = await shell("logos-stream reorder --method exact --effort fast --verify", {
      stdin,
    });
    assertEquals(code, 0);
    assertMatch(stderr, /not proven minimal/);
  });
});

describe("locate --fix", () => {
  it("writes nothing when two separate gates are wrong", () =>
    inScratch(async (cwd) => {
      const blif = (cube) => `.inputs a b\n.outputs x y\n.names a b x\n${cube} 1\n.names b a y\n${cube} 1\n`;
      Deno.writeTextFileSync(`${cwd}/spec.blif`, blif("10"));
      Deno.writeTextFileSync(`${cwd}/impl.blif`, blif("11"));
      const { code, stdout } = await shell("logos-stream locate spec.blif impl.blif --fix fixed.blif", {
        cwd,
      });
      assertEquals(code, 1);
      assertMatch(stdout, /no single gate explains/);
      assertEquals(await succeed("echo *.blif", { cwd }), "impl.blif spec.blif\n");
    }));
});
