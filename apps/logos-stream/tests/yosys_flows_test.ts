import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { itWithTools, shell, succeed } from "./harness.ts";
import { CURRENT_YOSYS, IN_ABCS_PLACE, modelsOf } from "./yosys.ts";

const LIBERTY = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";
const env = { LOGOS_STREAM_OPTIONS: "--effort fast --jobs 1" };

/** Runs a script with us as ABC, checks that we ran, and returns the log. */
async function synthesize(yosys, script, options) {
  const log = await succeed(`'${yosys}' -p '${IN_ABCS_PLACE}; ${script}'`, { env, ...options });
  assertMatch(log, /^ABC: logos-stream: (area )?\d/m);
  return log;
}

/** Synthesizes the core and simulates it beside its source, with the models of a family's cells. */
async function simulate(yosys, script, cwd, family) {
  const save = "rename core mapped; write_verilog -noattr mapped.v";
  const log = await synthesize(yosys, `read_verilog fixtures/yosys/core.v; ${script}; ${save}`, { cwd });
  const folder = `${modelsOf(yosys)}/${family}`;
  // Icarus 11 knows no `$error` outside a process.
  const models =
    `iverilog -E -DNO_ICE40_DEFAULT_ASSIGNMENTS -DNO_INCLUDES -I '${folder}' -o all.v '${folder}/cells_sim.v'
    grep -v '^[[:space:]]*$error(' all.v > models.v`;
  const said = await succeed(
    `${family ? models : "touch models.v"}
    iverilog -g2012 -s bench fixtures/yosys/core*.v mapped.v models.v; vvp a.out`,
    { cwd },
  );
  assertMatch(said, /^1000 of 1000 cycles agree/m);
  return { log, netlist: Deno.readTextFileSync(`${cwd}/mapped.v`) };
}

/** Each with its family, a cell that the result must hold, and the flow in Debian's Yosys if that differs. */
const FLOWS = [
  ["synth_ice40", "ice40", /SB_RAM40_4K/, "synth_ice40 -abc9"],
  ["synth_ice40 -dff", "ice40", /SB_DFFESR/, "synth_ice40 -abc9 -dff"],
  ["synth_ecp5", "ecp5", /TRELLIS_DPR16X4/, "synth_ecp5 -abc9"],
  // With its carry cells, 0.23 gets the core's comparison wrong under ABC too.
  ["synth_gowin", "gowin", /RAM16SDP4/, "synth_gowin -noalu"],
  ["synth_xilinx -abc9", "xilinx", /RAM32M/],
  ["synth -top core", undefined, /assign/],
];

/** Modules at the edges of what can be handed over. The last calls for inverters and wires alone. */
const ODD_MODULES = `
  module empty; endmodule
  module constants (input a, output [2:0] y); assign y = {2'b10, a & ~a}; endmodule
  module boxes (input [7:0] a, b, output [7:0] y); assign y = a + b; endmodule
  module wires (input a, b, output [4:0] y); assign y = {a, ~a, ~a, a & b, ~(a & b)}; endmodule`;

/** Counters with a select. The first three can share it with their carries; in the others, that would be wrong. `slow` leaves them time. */
const COUNTERS =
  `module counters (input [7:0] a, b, c, d, e, f, g, input s, t, output [7:0] u, v, w, x, y, z, seen, slow);
  assign u = s ? g : a + 8'd1, v = s ? b - 8'd1 : g, w = s ? c + 8'd1 : g;
  assign seen = d + 8'd1, x = s ? g : {seen[7], 7'd0} ^ seen;
  wire [7:0] next = e + 8'd1, last = f - 8'd1;
  assign y = next[7] ? g : next, z = {t ? g[7] : last[7], s ? g[6:0] : last[6:0]};
  assign slow = a + b ^ c + d & {8{last == seen}};
endmodule`;

/** Synthesizes for the iCE40, runs `check`, and leaves plain logic in place of the cells. */
function forIce40(check = "stat") {
  return "read_verilog -D ICE40_HX -lib -specify +/ice40/cells_sim.v; synth_ice40 -abc9 -run coarse:check; " +
    `${check}; techmap -map fixtures/yosys/ice40_logic.v`;
}

/** A script that synthesizes a module of odd.v, and proves the result equal to it. */
function proving(top, flow) {
  return `design -reset; read_verilog odd.v; ${IN_ABCS_PLACE}; hierarchy -top ${top}; proc; design -save source; ${flow}; ` +
    `design -copy-from source -as gold ${top}; ` +
    `miter -equiv -make_assert gold ${top} both; flatten both; sat -verify -prove-asserts both`;
}

for (const [version, yosys] of [["the current Yosys", CURRENT_YOSYS], ["Debian's Yosys", "/usr/bin/yosys"]]) {
  const isOld = yosys !== CURRENT_YOSYS;

  describe(`in ABC's place in ${version}`, () => {
    for (const [current, family, cell, old = current] of FLOWS) {
      const flow = isOld ? old : current;
      itWithTools([yosys, "iverilog"], `${flow} keeps the behaviour`, async (cwd) => {
        assertMatch((await simulate(yosys, flow, cwd, family)).netlist, cell);
      });
    }

    itWithTools([yosys, "iverilog"], "abc -dff -luts keeps the registers and the sizes", async (cwd) => {
      const script = "synth -top core -noabc; abc -dff -luts 1,1,2; select -assert-none t:$lut r:WIDTH>3 %i";
      assertMatch((await simulate(yosys, script, cwd)).log, /RESULTS: +DFF cells/);
    });

    itWithTools([yosys, "iverilog", LIBERTY], "abc -liberty uses the cells that it may", async (cwd) => {
      Deno.writeTextFileSync(`${cwd}/constraints`, "set_driving_cell BUFX2\nset_load 20\n");
      const abc = `abc -liberty ${LIBERTY} -constr constraints -D 3000 ${
        isOld ? "" : "-dont_use NOR* -dont_use INVX1"
      }`;
      const script =
        `synth -top core -noabc; ${abc}; read_liberty -ignore_miss_func ${LIBERTY}; hierarchy -top core; flatten`;
      const used = (await simulate(yosys, script, cwd)).log.match(/(?<=RESULTS: +)\w+(?= cells)/g);
      assert(used.includes("NAND2X1"));
      assert(isOld || !used.some((cell) => /^NOR|INVX1/.test(cell)), used.join());
    });

    itWithTools([yosys], "empty modules, constants, lone boxes and wires come through", async (cwd) => {
      Deno.writeTextFileSync(`${cwd}/odd.v`, ODD_MODULES);
      const flows = [forIce40(), "synth -lut 3", "techmap; abc -g NAND"];
      const scripts = ["constants", "boxes", "wires"].flatMap((top) =>
        flows.map((flow) => proving(top, flow))
      );
      const empty =
        `design -reset; read_verilog odd.v; ${IN_ABCS_PLACE}; hierarchy -top empty; abc9 -lut 4; abc`;
      const log = await synthesize(yosys, [...scripts, empty].join("; "), { cwd });
      assertEquals(log.match(/no model found: SUCCESS/g).length, 9);
    });

    itWithTools(
      [yosys],
      "a counter that can be loaded takes one LUT a bit where that is right",
      async (cwd) => {
        Deno.writeTextFileSync(`${cwd}/odd.v`, COUNTERS);
        const few = ["u", "v", "w"].map((port) => `select -assert-max 11 o:${port} %ci* t:SB_LUT4 %i`).join(
          "; ",
        );
        await synthesize(yosys, proving("counters", forIce40(few)), { cwd });
      },
    );

    itWithTools([yosys], "paths may hold spaces", async (cwd) => {
      await succeed(
        `mkdir 'my tools' 'my files'; ln -s "$(command -v logos-stream-abc)" 'my tools/mapper'
        echo 'strash; &get; &nf; &put' > 'my files/script'
        echo 'GATE nand 1 y=!(a*b); PIN * INV 1 9 1 0 1 0 GATE not 1 y=!a; PIN * INV 1 9 1 0 1 0' > 'my files/a.genlib'`,
        { cwd },
      );
      const read = "design -reset; read_verilog fixtures/yosys/core.v; proc; memory; techmap";
      const exe = 'scratchpad -set abc9.exe "my tools/mapper"; scratchpad -set abc.exe "my tools/mapper"';
      await synthesize(yosys, `${read}; ${exe}; abc9 -lut 4`, { cwd });
      const script = `${read}; ${exe}; abc -genlib "my files/a.genlib" -script "my files/script"`;
      await synthesize(yosys, script, { cwd, env: { ...env, TMPDIR: `${cwd}/my files` } });
    });

    itWithTools([yosys], "a command that cannot be honoured stops Yosys", async (cwd) => {
      Deno.writeTextFileSync(`${cwd}/script`, "&if; &mfs; &cof -V 1\n");
      for (const pass of ["abc9", "abc"]) {
        const script =
          `${IN_ABCS_PLACE}; hierarchy -top core; proc; memory; techmap; ${pass} -lut 4 -script script`;
        const { code, stdout } = await shell(`'${yosys}' -p '${script}' fixtures/yosys/core.v 2>&1`, { cwd });
        assertMatch(stdout, /ERROR: ABC: execution/);
        assert(code !== 0);
      }
    });

    if (isOld) {
      itWithTools([yosys], "abc -sop keeps the function and the limits", async (cwd) => {
        Deno.writeTextFileSync(`${cwd}/odd.v`, ODD_MODULES);
        const limits = "select -assert-min 1 t:$sop; select -assert-none r:WIDTH>6 r:DEPTH>3";
        await synthesize(yosys, proving("boxes", `techmap; abc -sop -I 6 -P 3; ${limits}`), { cwd });
      });
    }
  });
}
