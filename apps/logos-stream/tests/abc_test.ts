import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { inScratch, shell, succeed } from "./harness.ts";

const SCRIPT = "read_lut input.lut; read_box input.box; &read input.xaig; &if -W 250; &write -n output.aig";

/** Calls `test` in a copy of what the abc9 pass handed over for a small counter. */
const withHandover = (test) => inScratch((cwd) => test(`${cwd}/fixtures/yosys`));
const exists = (cwd, name) => [...Deno.readDirSync(cwd)].some((entry) => entry.name === name);

describe("logos-stream-abc", () => {
  it("takes our options from the environment, and refuses any others", () =>
    withHandover(async (cwd) => {
      const run = (options) =>
        shell(`logos-stream-abc -c '${SCRIPT}'`, { cwd, env: { LOGOS_STREAM_OPTIONS: options } });
      for (const wrong of ["--lut 6", "--efort fast", "--jobs 0", "fast", "-o x"]) {
        const { code, stderr } = await run(wrong);
        assertMatch(stderr, /^error: LOGOS_STREAM_OPTIONS: /);
        assertEquals([code, exists(cwd, "output.aig")], [2, false]);
      }
      assertMatch(
        (await run("--effort=fast --goal area --time-limit 60 -j 2 --verify")).stdout,
        /LUTs.*; proven\n$/,
      );
      assert(exists(cwd, "output.aig"));
    }));

  it("spends the time that -D allows on area, and warns of a -D that it misses", () =>
    withHandover(async (cwd) => {
      const run = async (target) => {
        const { code, stdout, stderr } = await shell(
          `logos-stream-abc -c '${SCRIPT.replace("250", `250 -D ${target}`)}'`,
          { cwd },
        );
        const [area, delay] = /area (\S+), delay (\S+)/.exec(stdout).slice(1).map(Number);
        assertEquals(code, 0);
        return { area, delay, stderr };
      };
      const tight = await run(1);
      assertMatch(tight.stderr, new RegExp(`missed by ${tight.delay - 1};`));
      const loose = await run(2 * tight.delay);
      assert(loose.stderr === "" && loose.delay <= 2 * tight.delay && loose.area <= tight.area);
    }));

  it("gives a located error and no result for each damaged file, and for a late command that it refuses", () =>
    withHandover(async (cwd) => {
      const cases = [
        ["head -c 200 input.xaig > bad", SCRIPT.replace("input.xaig", "bad"), /bad:\d+: byte \d+: /],
        ["sed 's/316/fast/' input.lut > bad", SCRIPT.replace("input.lut", "bad"), /bad:2: expected a delay/],
        ["head -n 2 input.box > bad", SCRIPT.replace("input.box", "bad"), /bad:1: expected 3 delays/],
        ["", SCRIPT.replace("input.box", "missing"), /:1:21: cannot read missing/],
        ["", `${SCRIPT}; &miter`, /:1:\d+: .*"&miter"/],
        ["echo 'source bad' > bad", `${SCRIPT}; source bad`, /bad:1:1: .*without end/],
        [
          "printf '.model m\\n.inputs a\\n.outputs y\\n.names a y\\n' > bad",
          "read_blif bad; if -K 4; write_blif output.aig",
          /bad:4: .*cut short/,
        ],
        ["", "read_scl input.xaig; write_scl output.aig", /input.xaig:1: another program/],
      ];
      for (const [damage, script, message] of cases) {
        const { code, stderr } = await shell(`${damage}\nlogos-stream-abc -s -c '${script}'`, { cwd });
        assertMatch(stderr, message);
        assertEquals([code, exists(cwd, "output.aig")], [2, false]);
      }
    }));

  it("serves several scripts in one process, each before its next prompt", () =>
    withHandover(async (cwd) => {
      for (const name of ["first", "second"]) {
        Deno.writeTextFileSync(
          `${cwd}/${name}`,
          `${SCRIPT.replace("output", name)}; echo; echo "YOSYS_ABC_DONE"\n`,
        );
      }
      const stdin = "empty\nsource first\nempty\nsource second\n";
      const said = await succeed("logos-stream-abc -s; cmp first.aig second.aig >&2", { cwd, stdin });
      assertMatch(
        said,
        /^(abc \d\d> empty\nabc \d\d> source \w+\n\nYOSYS_ABC_DONE\nlogos-stream: .*\n){2}abc \d\d> $/,
      );
    }));
});
