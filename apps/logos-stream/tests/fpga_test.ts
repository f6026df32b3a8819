import { assert, assertEquals } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { itWithTools, succeed } from "./harness.ts";

const SOURCE = `
module top(input clk, input reset, input enable, input [3:0] step, output reg [7:0] total = 8'h5a, output wraps);
  wire [8:0] sum = total + (total[0] ? step : {step, 2'b01});
  assign wraps = enable & sum[8];
  always @(posedge clk) if (reset) total <= 0; else if (enable) total <= sum[7:0];
endmodule
`;

const BENCH = `
module bench;
  reg clk = 0, reset = 0, enable = 0;
  reg [3:0] step = 0;
  wire [7:0] total;
  wire wraps;
  top dut(.clk(clk), .reset(reset), .enable(enable), .step(step), .total(total), .wraps(wraps));
  initial repeat (500) begin
    reset = $random % 40 == 0; enable = $random % 4 != 0; step = $random;
    #1 $display("%b %b", total, wraps);
    clk = 1;
    #1 clk = 0;
  end
endmodule
`;

describe("map in an FPGA flow", () => {
  itWithTools(
    ["yosys", "nextpnr-ice40", "iverilog"],
    "takes registers from Yosys to nextpnr, keeps its LUTs, and simulates like the source",
    async (cwd) => {
      Deno.writeTextFileSync(`${cwd}/top.v`, SOURCE);
      Deno.writeTextFileSync(`${cwd}/bench.v`, BENCH);
      await succeed(
        `yosys -q -p 'synth -flatten -noabc -top top; dfflegalize -cell $_DFF_P_ 0; write_blif gates.blif' top.v
        logos-stream map gates.blif --lut 4 -o luts.blif
        yosys -q -p 'read_blif -wideports luts.blif; write_verilog luts.v
          synth_ice40 -run :flatten; simplemap t:$dff; techmap -map +/ice40/ff_map.v
          synth_ice40 -run map_cells: -json top.json'
        nextpnr-ice40 --quiet --hx1k --package tq144 --json top.json --asc top.asc
        test -s top.asc`,
        { cwd },
      );

      const simulate = (file: string) => succeed(`iverilog -o run bench.v ${file} && vvp -n run`, { cwd });
      const expected = await simulate("top.v");
      assert(new Set(expected.split("\n")).size > 100 && !expected.includes("x"));
      assertEquals(await simulate("luts.v"), expected);

      const ours = Deno.readTextFileSync(`${cwd}/luts.blif`).match(/^\.names( \S+){2,}$/gm).length;
      const { cells } = JSON.parse(Deno.readTextFileSync(`${cwd}/top.json`)).modules.top;
      const placed = Object.values(cells).filter(({ type }) => type === "SB_LUT4").length;
      assertEquals(placed, ours);
    },
  );
});
