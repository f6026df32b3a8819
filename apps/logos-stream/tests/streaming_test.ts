import { parseDesigns, stringifyDesign } from "@logos-stream/formats";
import { assertImplements } from "@logos-stream/mbd-core/testing";
import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { adder, randomCover } from "../../../bench/circuits.ts";
import { inScratch, ROOT, shell, succeed } from "./harness.ts";

const text = (design) => new TextDecoder().decode(stringifyDesign(design));
const covers = (count, ...shape) => Array.from({ length: count }, (_, seed) => randomCover(...shape, seed));

describe("a stream of designs", () => {
  it("gives one right result each, in order", async () => {
    const stdin = covers(20, 6, 3, 12).map(text).join("");
    const results = parseDesigns(
      await succeed("logos-stream reorder | logos-stream map --effort fast", { stdin }),
    );
    assertEquals(results.length, 20);
    parseDesigns(stdin).forEach((cover, k) => assertImplements(cover, results[k]));
  });

  it("lets the first result leave before the input ends", async () => {
    const child = new Deno.Command("bash", {
      args: ["-c", "dist/logos-stream reorder | dist/logos-stream map"],
      cwd: ROOT,
      stdin: "piped",
      stdout: "piped",
    }).spawn();
    const input = child.stdin.getWriter(),
      output = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
    await input.write(stringifyDesign(randomCover(4, 2, 6)));
    for (let seen = ""; !seen.includes(".end");) {
      const { done, value } = await output.read();
      assert(!done);
      seen += value;
    }
    await input.close();
    assert((await output.read()).done);
    assertEquals((await child.status).code, 0);
  });

  it("goes on after a bad design, and says so in the exit status", async () => {
    const { code, stdout, stderr } = await shell(
      "cd fixtures; cat adder.pla bad-character.pla adder.pla | logos-stream map",
    );
    assertMatch(stderr, /<stdin>:18:2/);
    assertEquals([code, parseDesigns(stdout).length], [2, 2]);
  });

  it("ends quietly when its reader goes away", async () => {
    const stdin = text(adder(4000));
    assertEquals(await shell("logos-stream convert | head -c 1", { stdin }), {
      code: 0,
      stdout: ".",
      stderr: "",
    });
  });
});

describe("--jobs", () => {
  const sameForAnyJobs = async (command, stdin) => {
    const [alone, shared] = await Promise.all(
      [1, 3].map((jobs) => succeed(`${command} --jobs ${jobs}`, { stdin })),
    );
    assertEquals(shared, alone);
  };

  it("changes no byte of a stream's results", () =>
    sameForAnyJobs("logos-stream minimize --effort high", covers(8, 5, 2, 10).map(text).join("")));

  it("changes no byte of a portfolio's result", () =>
    sameForAnyJobs("logos-stream map --effort high", text(randomCover(5, 2, 8))));
});

describe("a missed --max-levels", () => {
  it("still writes the result, and ends with status 4", () =>
    inScratch(async (cwd) => {
      const map = "logos-stream map fixtures/adder.pla --effort fast --lut 2";
      const { code, stderr } = await shell(`${map} --max-levels 1 -o late.blif`, { cwd });
      assertMatch(stderr, /--max-levels 1 was missed.* \d levels/);
      assertEquals(code, 4);
      await succeed(`logos-stream verify fixtures/adder.pla late.blif; ${map} --max-levels 20`, { cwd });
    }));
});

describe("a faulty stage", () => {
  const faulty =
    `'${Deno.execPath()}' run -A --no-check --config '${ROOT}/deno.json' '${ROOT}/apps/logos-stream/tests/faulty_main.ts'`;

  it("is stopped by --verify, with no output", () =>
    inScratch(async (cwd) => {
      assertMatch(await succeed(`${faulty} optimize fixtures/adder.pla`, { cwd }), /\.names/);
      const { code, stdout, stderr } = await shell(`${faulty} optimize fixtures/adder.pla --verify`, { cwd });
      assertMatch(stderr, /fault in logos-stream[^]*(sum|cout)/);
      assertEquals([code, stdout], [70, ""]);
    }));

  it("gives an error, not a hang, when it kills its worker", async () => {
    const files = "fixtures/adder.pla ".repeat(3);
    const { code, stderr } = await shell(`${faulty} reorder ${files} --effort high --jobs 2`);
    assertEquals([code, stderr.match(/^error: .*fault/gm).length], [70, 3]);
    assertMatch(stderr, /a worker stopped/);
  });
});
