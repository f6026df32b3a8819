import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { parseDesigns } from "@logos-stream/formats";
import { Random } from "@logos-stream/mbd-core/unstable";
import { patterns, step } from "../../../packages/fsm-encode/testing/machines.ts";
import { inScratch, itWithTools, ROOT, shell, succeed } from "./harness.ts";

const VENDING = "fixtures/vending.kiss2";

/** A random walk from reset through what a table specifies: each step's inputs and the outputs that it asks for. */
function walk(machine, length) {
  const random = new Random(1), steps = [];
  for (let state = machine.reset; steps.length < length;) {
    const inputs = patterns(machine.inputs.length)[random.below(2 ** machine.inputs.length)];
    const { to, outputs } = step(machine, state, inputs);
    if (to < 0) continue;
    steps.push({ inputs, outputs: outputs.join("") });
    state = to;
  }
  return steps;
}

/** Prints the outputs just before each rising edge. */
function testBench({ name, inputs, outputs }, steps) {
  const ports = ["clock", ...inputs, ...outputs].map((port) => `.${port}(${port})`);
  const cycle = (pattern) =>
    `{${inputs}} = ${inputs.length}'b${pattern}; #1 $display("%b", {${outputs}}); clock = 1; #1 clock = 0;`;
  return `module bench; reg clock = 0; reg ${inputs}; wire ${outputs}; ${name} machine(${ports});
    initial begin ${steps.map((each) => cycle(each.inputs)).join("\n")} end endmodule`;
}

const HANDSHAKE = `module top(input clk, input rst, input go, output busy, output done);
  reg [1:0] state;
  always @(posedge clk) if (rst) state <= 0; else case (state)
    0: if (go) state <= 1;
    1: state <= 2;
    2: if (!go) state <= 3;
    3: state <= 0;
  endcase
  assign busy = state == 1 || state == 2;
  assign done = state == 3;
endmodule`;

describe("state machines through the command", () => {
  itWithTools(
    ["iverilog", "vvp"],
    "an encoded and mapped machine follows its table in iverilog",
    async (cwd) => {
      const [table] = parseDesigns(Deno.readTextFileSync(`${ROOT}/${VENDING}`)), steps = walk(table, 200);
      Deno.writeTextFileSync(`${cwd}/bench.v`, testBench({ ...table, name: "vending" }, steps));
      for (
        const options of [
          "--effort fast",
          "--method asstuce --code idle=111",
        ]
      ) {
        const printed = await succeed(
          `logos-stream encode ${VENDING} ${options} | logos-stream map --effort fast -o vending.v
        iverilog -o simulation bench.v vending.v && vvp -n simulation`,
          { cwd },
        );
        assertEquals(printed.trim().split("\n"), steps.map(({ outputs }) => outputs), options);
      }
    },
  );

  itWithTools(["yosys"], "takes the table that Yosys's fsm_export writes", async (cwd) => {
    Deno.writeTextFileSync(`${cwd}/top.v`, HANDSHAKE);
    const printed = await succeed(
      `yosys -q -p 'read_verilog top.v; proc; opt -nosdff -nodffe; fsm -nomap -norecode; fsm_export -o top.kiss2'
      logos-stream reduce top.kiss2 --verify
      logos-stream encode top.kiss2 --effort fast | logos-stream verify top.kiss2 -`,
      { cwd },
    );
    assertMatch(printed, /^\.s 4$[^]*^equivalent$/m);
  });

  it("writes a PLA with the codes, which verify checks and rejects once a term is lost", () =>
    inScratch(async (cwd) => {
      await succeed(`logos-stream encode ${VENDING} --effort fast --code idle=000 --verify -o m.pla`, {
        cwd,
      });
      const pla = Deno.readTextFileSync(`${cwd}/m.pla`);
      assertMatch(pla, /^\.ilb five ten state0 state1 state2\n\.ob next0 next1 next2 serve change$/m);
      assertStringIncludes(pla, "# .code idle 000\n");
      const stdin = pla.replace(/^\.p .*\n.*\n/m, "");
      assertEquals((await shell(`logos-stream verify ${VENDING} -`, { cwd, stdin })).code, 1);
    }));

  it("gives the same bytes on any number of workers", async () => {
    const run = (jobs) => succeed(`logos-stream encode ${VENDING} --effort fast --jobs ${jobs}`);
    assertEquals(await run(2), await run(1));
  });

  it("refuses too few bits and bad pins with status 2", async () => {
    const messages = {
      "--bits 2": "2 bits are too few: 5 states need 3",
      "--code idle=000 --code paid=00-": "idle=000 and paid=00- clash",
      "--code idle=000 --code idle=001": "gives idle two codes",
      "--code idle": "STATE=BITS",
    };
    for (const [options, message] of Object.entries(messages)) {
      const { code, stderr } = await shell(`logos-stream encode ${VENDING} ${options}`);
      assertEquals(code, 2);
      assertStringIncludes(stderr, message);
    }
  });
});
