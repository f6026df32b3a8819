import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { inScratch, shell, succeed } from "./harness.ts";

function blif(...nodes) {
  return `.model f\n.inputs a b c d\n.outputs y\n${nodes.map((node) => `.names ${node}\n`).join("")}.end\n`;
}

const FILES = {
  "chain.blif": blif("a b p\n11 1", "p c q\n11 1", "q d y\n11 1"),
  "tree.blif": blif("a b p\n11 1", "c d q\n11 1", "p q y\n11 1"),
  "wasteful.blif": blif("a b p\n11 1", "b c q\n11 1", "p q r\n11 1", "r d y\n11 1"),
  "lut3.blif": blif("a b c p\n111 1", "p d y\n11 1"),
  "lut4.blif": blif("a b c d y\n1111 1"),
  "and3.blif": blif("a b c y\n111 1"),
  "free.pla": ".i 4\n.o 1\n.ilb a b c d\n.ob y\n1111 1\n1110 -\n.e\n",
};

function withFiles(name, test) {
  it(name, () =>
    inScratch((cwd) => {
      for (const [file, text] of Object.entries(FILES)) Deno.writeTextFileSync(`${cwd}/${file}`, text);
      return test(cwd);
    }));
}

describe("best", () => {
  withFiles("picks by the measure and the timing that the options give", async (cwd) => {
    const cases = [
      ["wasteful.blif chain.blif tree.blif", "tree"],
      ["lut3.blif lut4.blif", "lut4"],
      ["lut4.blif tree.blif lut3.blif --lut 3", "lut3"],
      ["wasteful.blif chain.blif --cost literals", "chain"],
      ["free.pla lut4.blif and3.blif --cost ands", "and3"],
    ];
    for (const [args, winner] of cases) {
      await succeed(`logos-stream best ${args} | cmp - <(logos-stream convert ${winner}.blif)`, { cwd });
    }
  });

  withFiles("writes the closest, with status 4, if none is shallow enough", async (cwd) => {
    const { code, stdout } = await shell("cat chain.blif tree.blif | logos-stream best --max-levels 1", {
      cwd,
    });
    assertEquals(code, 4);
    assertMatch(stdout, /names c d q/);
  });

  withFiles("names a design that differs, and leaves the output alone", async (cwd) => {
    const { code, stderr } = await shell("logos-stream best tree.blif chain.blif and3.blif -o tree.blif", {
      cwd,
    });
    assertEquals([code, Deno.readTextFileSync(`${cwd}/tree.blif`)], [1, FILES["tree.blif"]]);
    assertMatch(stderr, /and3.blif does not implement tree.blif/);
  });

  withFiles("refuses files that cannot be read or measured", async (cwd) => {
    for (
      const args of ["tree.blif missing.blif", "lut4.blif --lut 3", "tree.blif --mux --lut 4", "</dev/null"]
    ) {
      const { code, stdout } = await shell(`logos-stream best ${args}`, { cwd });
      assertEquals([code, stdout], [2, ""], args);
    }
  });
});

describe("Ctrl-C", () => {
  /** Interrupts the command once it has used a second of processor time, and so is searching. */
  const interrupted = (command) =>
    `set -m
    ${command} &
    until [ "$(ps -o time= -p $! | tr -d ' 0:.')" ]; do sleep 0.1; done
    kill -INT $!
    wait $!`;

  for (const command of ["optimize --cost ands --jobs 1", "optimize --jobs 2"]) {
    it(`makes ${command} write the best so far`, () =>
      inScratch(async (cwd) => {
        const source = "fixtures/seven-segment.pla";
        const search = `logos-stream ${command} ${source} --effort high --time-limit 9999 -o f.blif`;
        const { code, stderr } = await shell(interrupted(search), { cwd });
        assertEquals(code, 130);
        assertMatch(stderr, /the search was interrupted/);
        await succeed(`logos-stream verify ${source} f.blif`, { cwd });
      }));
  }

  it("writes nothing if a pipe holds further designs, which may have been cut short", () =>
    inScratch(async (cwd) => {
      const designs = "<(cat fixtures/seven-segment.pla fixtures/adder.pla)";
      const search = `logos-stream optimize --jobs 1 --effort high --time-limit 9999 -o f.blif < ${designs}`;
      const { code, stderr } = await shell(interrupted(search), { cwd });
      assertEquals(code, 130);
      assertMatch(stderr, /nothing was written/);
      assert(![...Deno.readDirSync(cwd)].some(({ name }) => name === "f.blif"));
    }));
});
