import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { inScratch, shell, succeed } from "./harness.ts";

const MACHINE = ".i 1\n.o 1\n.r a\n0 a b 0\n1 a c 0\n- b a 1\n- c a 1\n";

describe("view", () => {
  it("takes its format from the file's name, and writes a page by default", () =>
    inScratch(async (cwd) => {
      const script =
        `for to in svg dot; do logos-stream view fixtures/hierarchy.blif -o a.$to; head -c 4 a.$to; done
        logos-stream view fixtures/adder.pla > page; head -n 1 page`;
      assertEquals(await succeed(script, { cwd }), "<svgdigr<!doctype html>\n");
    }));

  it("draws a machine's merged states and their codes", async () => {
    const dot = await succeed("logos-stream view --as encoded --to dot", { stdin: MACHINE });
    assertMatch(dot, /label="b\\n\{b, c\}\\n[01]"/);
  });

  it("colours a four-way multiplexer's diagram as one cell", async () => {
    const stdin = "INORDER = s t a b c d;\nOUTORDER = y;\ny = !s*(!t*a + t*b) + s*(!t*c + t*d);\n";
    const dot = await succeed("logos-stream reorder --method none | logos-stream view --as mux --to dot", {
      stdin,
    });
    assertEquals(dot.match(/\w\\n#[^"]*/g).sort(), ["s\\n#1", "t\\n#1", "t\\n#1"]);
  });

  it("lists the outputs when the cone's is not among them", async () => {
    const { code, stderr } = await shell("logos-stream view fixtures/hierarchy.blif --cone carry");
    assertEquals(code, 2);
    assertMatch(stderr, /no output "carry"; it has sum, cout/);
  });
});
