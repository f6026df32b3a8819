import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { itWithTools, shell, succeed } from "./harness.ts";

/** Every kind of node, with ports that are numbered, keywords, or no identifiers at all. */
const AWKWARD = `.model awkward
.inputs a[1] a[0] table 1GAT(0) v4.1
.outputs y[0] y[1] a<0> one zero copy
.names a[0] a[1] table t
1-0 1
01- 1
.names t 1GAT(0) y[0]
11 0
.names t v4.1 y[1]
01 1
10 1
.names a[0] table v4.1 a<0>
00- 0
-11 0
.names one
1
.names zero
.names a[1] copy
1 1
.end
`;

/** A counter that starts at 2 and counts while enabled. */
const COUNTER = `.model counter
.inputs clk enable
.outputs q[0] q[1]
.latch d0 q[0] re clk 0
.latch d1 q[1] re clk 1
.names q[0] enable d0
01 1
10 1
.names q[0] q[1] enable d1
101 1
01- 1
-10 1
.end
`;

const COUNTER_BENCH = `module bench;
  reg clk = 0;
  wire [1:0] q;
  counter c(.clk(clk), .enable(1'b1), .q(q));
  initial repeat (5) begin #1 $write("%d", q); clk = 1; #1 clk = 0; end
endmodule
`;

/** All that the reader takes in expressions, with operands of unlike widths. */
const EXPRESSIONS =
  `module expressions(input [2:0] a, input [1:0] b, input s, output [3:0] p, q, r, output [5:0] t);
  wire [3:0] w = ~a ^ b;
  assign p = s ? ~b : w & 4'hd | {2{a[1:0]}};
  assign q = {^a, ~&b, !w, a && b || s}, r = a ~^ {b, s} ^ 9;
  assign {t[5:3], t[2]} = b ? a[0] ? 3 : ~s : 4'b1_001;
  nand (t[1], a[0], b[0], s);
  xnor g(t[0], a[0], a[1], a[2]);
endmodule
`;

function save(cwd: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(`${cwd}/${name}`, text);
}

/** ABC's exit status does not tell, so its verdicts are counted. */
async function assertAbcProves(cwd: string, commands: string[]): Promise<void> {
  const output = await succeed(`berkeley-abc -q '${commands.join("; ")}'`, { cwd });
  assertEquals(output.match(/Networks are equivalent/g)?.length, commands.length, output);
}

/** A Yosys script that proves the module that `read` gives equal to the one in a BLIF file, for some cycles. */
function yosysProof(blif: string, read: string): string {
  return `design -reset; ${read}; proc; hierarchy -auto-top; rename -top gate; design -stash gate; read_blif -wideports ${blif}; ` +
    "hierarchy -auto-top; rename -top gold; design -copy-from gate gate; miter -equiv -flatten -make_assert gold gate miter; " +
    "sat -verify -prove-asserts -seq 6 miter";
}

describe("other tools", () => {
  itWithTools(
    ["berkeley-abc"],
    "ABC proves our files equal to their source, and we read ABC's",
    async (cwd) => {
      save(cwd, { "awkward.blif": AWKWARD, "counter.blif": COUNTER });
      await succeed(
        `for format in blif aig eqn bench v; do logos-stream convert awkward.blif -o ours.$format; done
      for format in aig v; do logos-stream convert counter.blif -o counter.$format; done
      berkeley-abc -q 'read ours.eqn; write abc.eqn; write abc.v; strash; write_aiger -s abc.aig; write abc.bench'
      logos-stream convert abc.eqn abc.v abc.aig abc.bench > back.blif
      csplit -sz -f back -b %d.blif back.blif '/^.model/' '{*}'`,
        { cwd },
      );
      await assertAbcProves(cwd, [
        ...["blif", "aig", "v"].map((format) => `cec awkward.blif ours.${format}`),
        ...["ours.eqn", "ours.bench", "back0.blif", "back1.blif", "back2.blif", "back3.blif"].map((file) =>
          `cec -n awkward.blif ${file}`
        ),
        "dsec counter.blif counter.aig",
        "dsec counter.blif counter.v",
      ]);
    },
  );

  itWithTools(["yosys"], "Yosys proves our Verilog, BLIF and AIGER equal to their source", async (cwd) => {
    save(cwd, { "awkward.blif": AWKWARD, "counter.blif": COUNTER });
    const proofs = [
      yosysProof("awkward.blif", "read_verilog awkward.v"),
      yosysProof("awkward.blif", "read_blif -wideports ours.blif"),
      yosysProof("fixtures/hierarchy.blif", "read_aiger adder.aig"),
      yosysProof("counter.blif", "read_verilog counter.v"),
    ];
    await succeed(
      `logos-stream convert awkward.blif counter.blif --to verilog --out-dir .
      logos-stream convert awkward.blif -o ours.blif
      logos-stream convert fixtures/hierarchy.blif -o adder.aig
      yosys -q -p '${proofs.join("; ")}'`,
      { cwd },
    );
  });

  itWithTools(["yosys"], "we read Verilog as Yosys does, and read what Yosys writes", async (cwd) => {
    save(cwd, { "source.v": EXPRESSIONS });
    const script =
      "read_verilog source.v; synth; write_blif -conn -attr -cname yosys.blif; write_verilog yosys.v; " +
      "aigmap; write_aiger -symbols yosys.aig; write_aiger -ascii -symbols yosys.aag";
    await succeed(
      `yosys -q -p '${script}'
      for format in blif v aig aag; do logos-stream verify source.v yosys.$format; done`,
      { cwd },
    );
  });

  itWithTools(["yosys"], "the Yosys command that an error gives makes a file that we read", async (cwd) => {
    save(cwd, {
      "timer.v":
        "module timer(input c, r, e, output reg [1:0] n);\nalways @(posedge c) if (r) n <= 0; else if (e) n <= n + 1;\nendmodule\n",
    });
    const { stderr } = await shell("logos-stream convert timer.v", { cwd });
    const blif = await succeed(`${/yosys -p.*/.exec(stderr)![0]} > log; logos-stream convert design.blif`, {
      cwd,
    });
    assertEquals(blif.match(/^\.latch .* re c /gm)?.length, 2);
  });

  itWithTools(
    ["iverilog", "vvp"],
    "Icarus Verilog runs our registers from their initial values",
    async (cwd) => {
      save(cwd, { "awkward.blif": AWKWARD, "counter.blif": COUNTER, "bench.v": COUNTER_BENCH });
      const output = await succeed(
        `logos-stream convert awkward.blif counter.blif -o ours.v
      iverilog -g2012 -o simulation ours.v bench.v
      vvp -n simulation`,
        { cwd },
      );
      assertEquals(output.trim(), "23012");
    },
  );
});

describe("convert", () => {
  it("keeps a warning out of standard output, and fails on it when strict", async () => {
    const lax = await shell("logos-stream convert fixtures/wrong-count.pla");
    assert(lax.code === 0 && !lax.stdout.includes("warning"));
    assertMatch(lax.stderr, /warning: .*\.p says/);
    const strict = await shell("logos-stream convert fixtures/wrong-count.pla --strict");
    assertEquals([strict.code, strict.stdout], [2, ""]);
  });
});
