import { parseDesigns, stringifyDesign } from "@logos-stream/formats";
import { assertSameFunction } from "@logos-stream/mbd-core/testing";
import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { adder } from "../../../bench/circuits.ts";
import { COMMAND, inScratch, shell, succeed } from "./harness.ts";

const inFolder = (name, test) => it(name, () => inScratch(test));
const read = (path) => parseDesigns(Deno.readFileSync(path))[0];
const listing = async (cwd, folder = ".") =>
  (await succeed(`LC_ALL=C ls -A ${folder}`, { cwd })).trim().split("\n");

describe("-o", () => {
  inFolder("picks the format from the extension, and converts the design to suit it", async (cwd) => {
    const chain = ["fixtures/seven-segment.pla", "f.mbd", "f.blif", "g.mbd", "f.csv", "g.blif", "f.pla"];
    for (let k = 1; k < chain.length; k++) {
      await succeed(`logos-stream convert ${chain[k - 1]} -o ${chain[k]}`, { cwd });
      assertSameFunction(read(`${cwd}/${chain[0]}`), read(`${cwd}/${chain[k]}`));
    }
  });

  inFolder("writes to devices and pipes", async (cwd) => {
    const script = `f=fixtures/adder.pla; logos-stream convert $f -o /dev/null
      logos-stream convert /dev/stdin -o /dev/stdout < $f | cmp - <(logos-stream convert <(cat $f) -o >(cat))`;
    await succeed(script, { cwd });
  });

  inFolder("never writes one kind of file under the extension of another", async (cwd) => {
    for (const line of ["view -o f.png", "map -o f.svg", "stats -o f.PDF", "map -o folder/"]) {
      assertEquals((await shell(`logos-stream ${line} fixtures/adder.pla`, { cwd })).code, 2, line);
    }
    await succeed("logos-stream stats fixtures/adder.pla -o f.json", { cwd });
    assertEquals(JSON.parse(await Deno.readTextFile(`${cwd}/f.json`)).inputs, 3);
    assertEquals(await listing(cwd), ["f.json", "fixtures"]);
  });

  inFolder("leaves an existing file untouched when any design fails", async (cwd) => {
    const { code } = await shell(
      "echo precious > f.blif; logos-stream convert fixtures/adder.pla fixtures/loop.blif -o f.blif",
      { cwd },
    );
    assertEquals([code, await Deno.readTextFile(`${cwd}/f.blif`)], [2, "precious\n"]);
    assertEquals(await listing(cwd), ["f.blif", "fixtures"]);
  });

  inFolder("replaces the input itself, through a link, and keeps its mode", async (cwd) => {
    const script = `cp fixtures/adder.eqn real; chmod 600 real; ln -s real link.blif; ln real old
      logos-stream convert link.blif -o link.blif; readlink link.blif; ls -l real | cut -c -10
      grep -c model real; cmp old fixtures/adder.eqn`;
    assertEquals(await succeed(script, { cwd }), "real\n-rw-------\n1\n");
  });

  inFolder("writes a result too large to wait in memory", async (cwd) => {
    await Deno.writeFile(`${cwd}/big.blif`, stringifyDesign(adder(12_000)));
    await succeed("logos-stream convert big.blif -o f.blif; logos-stream convert big.blif | cmp - f.blif", {
      cwd,
    });
    assertEquals(await listing(cwd), ["big.blif", "f.blif", "fixtures"]);
  });

  inFolder("leaves nothing behind after Ctrl-C", async (cwd) => {
    const child = new Deno.Command(COMMAND, { args: ["convert", "-o", "f.blif"], cwd, stdin: "piped" })
      .spawn();
    const input = child.stdin.getWriter(), design = stringifyDesign(adder(12_000));
    // The pipe takes the third design only after the first has been written.
    for (let k = 0; k < 3; k++) await input.write(design);
    child.kill("SIGINT");
    assertEquals((await child.status).success, false);
    await input.close();
    assertEquals(await listing(cwd), ["fixtures"]);
  });
});

describe("--out-dir", () => {
  inFolder("writes every good design, numbers clashing names and reports the bad", async (cwd) => {
    const { code, stderr } = await shell(
      "logos-stream map fixtures/{adder.pla,loop.blif,adder.eqn,constants.pla} --out-dir out/new",
      { cwd },
    );
    assertMatch(stderr, /fixtures\/loop.blif:\d+/);
    assertEquals([code, await listing(cwd, "out/new")], [2, [
      "adder-2.blif",
      "adder.blif",
      "constants.blif",
    ]]);
  });

  inFolder("names piped designs after themselves, inside the directory", async (cwd) => {
    const stdin = ["../up", "twin", "twin"].map((name) => `.model ${name}\n.inputs a\n.outputs a\n.end\n`)
      .join("");
    await succeed("logos-stream convert --out-dir out", { cwd, stdin });
    assertEquals(await listing(cwd, "out"), ["_._up.blif", "twin-2.blif", "twin.blif"]);
  });

  inFolder("never replaces an input", async (cwd) => {
    const before = await Deno.readTextFile(`${cwd}/fixtures/adder.pla`);
    const { code, stderr } = await shell("logos-stream minimize fixtures/adder.pla --out-dir fixtures", {
      cwd,
    });
    assertMatch(stderr, /would replace the input/);
    assertEquals([code, await Deno.readTextFile(`${cwd}/fixtures/adder.pla`)], [2, before]);
  });
});
