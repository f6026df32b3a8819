import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { inScratch, succeed } from "../../logos-stream/tests/harness.ts";
import { prove, read, transform } from "../worker/steps.ts";
import { EXAMPLES } from "./examples.ts";
import { commandLines, shellPipe } from "./pipe.ts";

const fast = (command, options) => ({ command, options: { ...options, effort: "fast" } });
const exampleNamed = (name) =>
  EXAMPLES.map(({ session }) => session()).find(({ source }) => source.name === name);

async function assertSameAsShell(session) {
  const [first, ...lines] = commandLines(session), { source, library } = session;
  let result = await read({ source, args: first, library });
  for (const args of lines) {
    const { design } = result;
    result = await transform({ design, args, library }, () => {});
    assertEquals((await prove({ spec: design, impl: result.design })).verdict, "equal");
  }
  await inScratch(async (cwd) => {
    for (const file of [source, library]) if (file) Deno.writeTextFileSync(`${cwd}/${file.name}`, file.text);
    assertEquals(result.text, await succeed(shellPipe({ ...session, selected: lines.length }), { cwd }));
  });
}

describe("the shell pipe", () => {
  it("gives the studio's bytes for a machine with pinned codes and an awkward file name", () => {
    const { source } = exampleNamed("detector.kiss2");
    const stages = [fast("reduce"), fast("encode", { code: "idle=00 one=11" }), fast("factor")];
    return assertSameAsShell({
      source: { ...source, name: "-it's a $file" },
      reading: { from: "kiss2" },
      stages,
    });
  });

  it("names a library again to read its cells, without making it the next target", () => {
    const pin = "PIN * INV 1 999 1 0 1 0";
    const library = { name: "two.genlib", text: `GATE inv 1 O=!a; ${pin}\nGATE nand 2 O=!(a*b); ${pin}\n` };
    const stages = [fast("map", { library: library.name }), fast("map")];
    const session = { ...exampleNamed("adder.eqn"), library, stages };
    assertEquals(commandLines(session)[2].join(" "), "map --effort fast --library two.genlib --lut 4");
    return assertSameAsShell(session);
  });

  it("reads every example without a warning", async () => {
    for (const { session } of EXAMPLES) {
      assertEquals((await read({ ...session(), args: ["convert"] })).warnings, []);
    }
  });
});
