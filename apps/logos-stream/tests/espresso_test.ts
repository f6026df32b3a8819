import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { COMMAND, inScratch, shell, succeed } from "./harness.ts";

const MAJORITY = ".i 3\n.o 1\n.ilb a b c\n.ob y\n110 1\n111 1\n011 1\n101 1\n.e\n";
const DISPLAY = "fixtures/seven-segment.pla";

const espresso = (args, stdin) => succeed(`logos-stream espresso ${args}`, { stdin });

describe("espresso", () => {
  it("answers Chisel through a link of that name, with no line but keywords and rows", () =>
    inScratch(async (cwd) => {
      const stdin = ".i 2\n.o 2\n.type fr\n11 10\n0- 00\n";
      const output = await succeed(`ln -s '${COMMAND}' espresso; PATH=$PWD:$PATH espresso`, { cwd, stdin });
      assertEquals(output, ".i 2\n.o 2\n.p 1\n1- 10\n.e\n");
    }));

  it("keeps the function under every way of minimizing", async () => {
    const ways = [
      "",
      "-Dexact",
      "-Dso -S1",
      "-Dso_both",
      "-Dopo",
      "-epos",
      "-estrong -ofd",
      "-do qm -out fr",
    ];
    for (const flags of ways) {
      assertEquals(
        await espresso(`${flags} ${DISPLAY} | logos-stream verify ${DISPLAY} -`),
        "equivalent\n",
        flags,
      );
    }
  });

  it("echoes comments, titles and unknown keywords, unless told to eat them", async () => {
    const pla = "title\n# note\n.i 1\n.o 2\n.option x\n1 1-\n";
    const body = ".i 1\n.o 2\n.p 2\n1 1~\n1 ~2\n.end\n";
    assertEquals(await espresso("-Decho -ofd", pla), `#title\n# note\n.option x\n.type fd\n${body}`);
    assertEquals(await espresso("-Decho -ofd -eeat -eatdots", pla), `.type fd\n${body}`);
  });

  it("writes equations, phases, multiple-valued inputs and each of many PLAs", async () => {
    assertEquals(
      await espresso("-o eqntott", ".i 2\n.o 3\n10 100\n-- 001\n"),
      "v2.0 = (v0&!v1);\n\nv2.1 = ;\n\nv2.2 = ();\n\n",
    );
    assertEquals(await espresso("", ".i 1\n.o 1\n.phase 0\n1 1\n"), ".i 1\n.o 1\n#.phase 0\n.p 1\n0 1\n.e\n");
    assertEquals(await espresso("", ".mv 3 1 3 1\n1 100 1\n1 010 1\n"), ".mv 3 1 3 1\n.p 1\n1 110 1\n.e\n");
    assertEquals((await espresso("-Dmany", MAJORITY + MAJORITY)).match(/^\.p 3$/gm).length, 2);
    assertMatch(await espresso("-Dprimes", ".i 3\n.o 1\n11- 1\n0-1 1\n"), /^-11 1$/m);
  });

  it("prints summaries", async () => {
    assertMatch(
      await espresso("-Dstats", MAJORITY),
      /^# PLA is \(stdin\) with 3 inputs and 1 outputs\n.* c=4\(4\) in=12 out=4 tot=16\n/,
    );
    assertMatch(
      await espresso("-tx", MAJORITY),
      /# READ[^]*OFF-set cost is c=3[^]*cost is c=3\(0\) in=6 out=3 tot=9\n$/,
    );
  });

  it("checks that the three sets divide the space", async () => {
    assertEquals(
      await espresso("-Dcheck -fdr", ".i 2\n.o 1\n1- 1\n11 0\n00 -\n"),
      "ON-SET and DC-SET are disjoint\nSome minterm(s) belong to both the ON-SET and OFF-SET !\n" +
        "DC-SET and OFF-SET are disjoint\nThere are minterms left unspecified !\n",
    );
  });

  it("compares two PLAs up to the first one's don't cares", async () => {
    const head = ".i 2\n.o 1\n.ilb a b\n.ob y\n";
    for (
      const [flag, spec, result, code, message] of [
        ["verify", "11 1\n10 -", `${head}1- 1`, 0, /^PLA's compared equal\n$/],
        ["verify", ".type fr\n11 1\n0- 0", `${head}1- 1`, 0, /equal/],
        ["verify", ".type fr\n11 1\n0- 0", `${head}-1 1`, 1, /^some minterm in F is/],
        ["verify", "1- 1", `${head}11 1\n10 -`, 1, /^some minterm in Fold is.*\nPLA comparison failed/],
        ["PLAverify", "10 1", `${head.replace("a b", "b a")}01 1`, 0, /equal/],
      ]
    ) {
      const found = await shell(`logos-stream espresso -D${flag}`, {
        stdin: `${head}${spec}\n.e\n${result}\n`,
      });
      assertEquals(found.code, code, spec);
      assertMatch(found.stdout, message);
    }
  });

  it("ends with status 1, and names a flag that it lacks", async () => {
    for (
      const [args, message] of [
        ["-Dpair", /-Dpair is not supported/],
        ["-Dnone", /bad subcommand "none"/],
        ["-opleasure", /-opleasure is not supported/],
        ["-sd", /-d is not supported/],
        ["-o", /-o needs a value/],
        ["a b", /trailing arguments/],
        ["missing.pla", /cannot read missing.pla/],
        ["", /Unable to find PLA/],
      ]
    ) {
      const { code, stdout, stderr } = await shell(`logos-stream espresso ${args}`);
      assertEquals([code, stdout], [1, ""]);
      assertMatch(stderr, message);
    }
  });
});
