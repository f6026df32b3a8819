import { assert, assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { inScratch, itWithTools, shell, succeed } from "./harness.ts";
import { CURRENT_YOSYS, IN_ABCS_PLACE } from "./yosys.ts";

const OSU = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";
const TIMED = "fixtures/timed.lib";

const bits = (count, lineOf) => Array.from({ length: count }, (_, k) => lineOf(k)).join("\n");

/** A select with 24 readers, a carry chain, and registers with a reset, an enable and either clock edge. */
const DESIGN =
  `module top (input clk, rst, s, e, input [23:0] a, output reg [23:0] q, output reg n, output y);
  wire [6:0] c; assign c[0] = s;
  ${bits(6, (k) => `assign c[${k + 1}] = a[${k}] & q[${k}] | c[${k}] & (a[${k}] ^ q[${k}]);`)}
  ${
    bits(4, (k) =>
      `always @(posedge clk or posedge rst) if (rst) q[${k}] <= ${k % 2}; else q[${k}] <= q[${k}] ^ c[${
        k + 3
      }];`)
  }
  ${bits(20, (k) => `always @(posedge clk) if (e) q[${k + 4}] <= s ? a[${k + 4}] : q[${k + 3}];`)}
  always @(negedge clk) n <= q[5] ^ a[0];
  assign y = n ^ c[6];
endmodule
`;

const constraints = (period, driver, more = "") =>
  `create_clock -period ${period} [get_ports clk]
set data [get_ports {rst s e a*}]
set_input_delay 0.1 -clock clk $data
set_output_delay 0.05 -clock clk [all_outputs]
set_driving_cell -lib_cell ${driver} [get_ports {rst s a*}]
set_input_transition 0.3 e
set_load 0.02 [all_outputs]
${more}
`;

/** The worst slack of `cells.v` under `top.sdc`, as OpenSTA finds it. */
async function slackByOpenSta(library, top, cwd) {
  const script =
    `read_liberty ${library}; read_verilog cells.v; link_design ${top}; read_sdc top.sdc; report_checks -digits 4`;
  Deno.writeTextFileSync(`${cwd}/time.tcl`, `${script}\n`);
  const report = await succeed("sta -no_splash -exit time.tcl 2>&1", { cwd });
  assert(!report.includes("Error"), report);
  return Math.min(...[...report.matchAll(/(\S+) +slack/g)].map(([, slack]) => Number(slack)));
}

describe("cells under timing constraints", () => {
  for (const [library, driver, period] of [[OSU, "BUFX2", 1.5], [TIMED, "BUF3", 1.9]]) {
    itWithTools(
      ["sta", OSU],
      `meet the clock on ${library}, and are timed as OpenSTA times them`,
      async (cwd) => {
        Deno.writeTextFileSync(`${cwd}/top.v`, DESIGN);
        Deno.writeTextFileSync(`${cwd}/top.sdc`, constraints(period, driver));
        const options = `--library ${library} --sdc top.sdc`;
        await succeed(`logos-stream map top.v ${options} --effort fast -o cells.v`, { cwd });
        assert(await slackByOpenSta(library, "top", cwd) >= 0);
        const variations = [
          "set_false_path -from $data\nset_false_path -to [all_outputs]",
          "set_input_delay 0.9 -clock clk s\nset_false_path -from s -to y\nset_clock_uncertainty 0.1 clk",
          "set_input_delay -rise 2 -clock clk e",
          "set_input_delay -fall 2 -clock clk e",
          "create_clock -name other -period 2.5\nset_output_delay 0.3 -clock other -clock_fall y",
        ];
        for (const more of variations) {
          Deno.writeTextFileSync(`${cwd}/top.sdc`, constraints(period, driver, more));
          const { slack, delay, criticalPath } = JSON.parse(
            await succeed(`logos-stream stats cells.v ${options} --json`, { cwd }),
          );
          assertAlmostEquals(
            slack,
            await slackByOpenSta(library, "top", cwd),
            0.02 * Math.min(delay, 1),
            more,
          );
          assert(criticalPath.length > 0);
        }
      },
    );
  }

  it("have the library's registers, which verify finds the same as the source's", () =>
    inScratch(async (cwd) => {
      const latch = "module top (input g, d, r, output reg p, q);\nalways @* if (!g) p = d ^ q;\n" +
        "always @(posedge g) if (r) q <= 0; else q <= p;\nendmodule\n";
      for (const source of [DESIGN, latch]) {
        Deno.writeTextFileSync(`${cwd}/top.v`, source);
        const script = `logos-stream map top.v --library ${TIMED} --effort fast -o cells.v
          logos-stream verify top.v cells.v --library ${TIMED}; cat cells.v`;
        assert(!(await succeed(script, { cwd })).includes("always"));
      }
    }));

  it("end with status 4 and the closest netlist if the clock is missed", () =>
    inScratch(async (cwd) => {
      const map = `logos-stream map fixtures/adder.pla --library ${TIMED} --effort fast --sdc top.sdc`;
      await succeed("sed 's/period 0.7/period 0.1/' fixtures/timed.sdc > top.sdc", { cwd });
      const { code, stdout, stderr } = await shell(`${map} --dont-use 'NAND*' --dont-use 'MUX?'`, { cwd });
      assertEquals(code, 4);
      assertMatch(stdout, /^\.gate NOR1/m);
      assert(!stdout.includes("NAND"));
      assertMatch(stderr, /MUX\? matches no cell[^]*top\.sdc was missed; .* a slack of -0\.\d+/);
      Deno.writeTextFileSync(`${cwd}/top.sdc`, "\ncreate_clock -name c -period soon\n");
      assertMatch(
        (await shell(`${map} 2>&1; echo $?`, { cwd })).stdout,
        /top\.sdc:2:\d+: create_clock: expected a number[^]*\n2\n$/,
      );
    }));

  for (const yosys of ["yosys", CURRENT_YOSYS]) {
    itWithTools(
      [yosys, "sta", OSU],
      `come out of ${yosys} right and on time, with us in ABC's place`,
      async (cwd) => {
        Deno.writeTextFileSync(`${cwd}/top.v`, DESIGN.replace("negedge", "posedge"));
        Deno.writeTextFileSync(`${cwd}/abc.constr`, "set_driving_cell BUFX2\nset_load 20\n");
        Deno.writeTextFileSync(`${cwd}/top.sdc`, constraints(1.3, "BUFX2"));
        const flow = `${IN_ABCS_PLACE}; synth -noabc -top top; dfflibmap -liberty ${OSU}; ` +
          `abc -liberty ${OSU} -constr abc.constr -D 700; opt_clean -purge; write_verilog -noattr -noexpr cells.v`;
        const env = { LOGOS_STREAM_OPTIONS: "--effort fast --jobs 1" };
        assertMatch(
          await succeed(`'${yosys}' -p '${flow}' top.v`, { cwd, env }),
          /logos-stream: .*, slack \d/,
        );
        assert(await slackByOpenSta(OSU, "top", cwd) >= 0);
        const proof =
          `read_liberty -ignore_miss_func ${OSU}; read_verilog cells.v; rename top cells; read_verilog top.v; proc; ` +
          "flatten top cells; async2sync top cells; equiv_make top cells both; hierarchy -top both; equiv_simple; equiv_induct; equiv_status -assert";
        await succeed(`'${yosys}' -q -p '${proof}'`, { cwd });
      },
    );
  }
});
