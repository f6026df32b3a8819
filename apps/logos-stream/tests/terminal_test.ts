import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { inScratch, itWithTools, shell, succeed } from "./harness.ts";

/** Runs a command on a terminal of its own, and returns what that showed. */
const onTerminal = (command, cwd) => succeed(`script -qec '${command}' /dev/null`, { cwd });

/** The flags above are those of util-linux, which has the second tool too. */
const TOOLS = ["script", "scriptreplay"];

describe("on a terminal", () => {
  itWithTools(TOOLS, "view writes a new file and says where", async (cwd) => {
    await succeed("echo mine > adder.html", { cwd });
    assertMatch(await onTerminal("logos-stream view fixtures/adder.eqn", cwd), /wrote adder-2\.html\r\n$/);
    assertEquals(Deno.readTextFileSync(`${cwd}/adder.html`), "mine\n");
    assertMatch(Deno.readTextFileSync(`${cwd}/adder-2.html`), /^<!doctype html>/i);
  });

  itWithTools(TOOLS, "the status line shows without a report from the work, and is cleared", async (cwd) => {
    // The input ends only once the line has been drawn.
    const feed = '{ echo .i 1; until grep -q "r[e]ading" shown; do sleep 0.1; done; echo .o 1; echo 1 1; }';
    await succeed(`timeout 60 script -qfec '${feed} | logos-stream minimize' shown`, { cwd });
    const shown = Deno.readTextFileSync(`${cwd}/shown`).replaceAll("\x1b", "");
    assertMatch(shown, /reading \(\d+ s\)\[K[^]*\r\[K\.i 1\r\n/);
  });

  itWithTools(TOOLS, "espresso ends although a thread draws its status", async (cwd) => {
    assertMatch(
      await onTerminal("timeout 60 logos-stream espresso fixtures/seven-segment.pla", cwd),
      /\.e\r\n$/,
    );
  });
});

it("an extension that is no format gets a warning, which --strict makes an error", () =>
  inScratch(async (cwd) => {
    const convert = (options) => shell(`logos-stream convert fixtures/adder.eqn ${options}`, { cwd });
    assertMatch((await convert("-o f.vhd")).stderr, /^warning: \.vhd is no format.* as blif;/);
    assertEquals((await convert("-o f.vhd --to verilog")).stderr, "");
    assertEquals((await convert("-o g.vhd --strict")).code, 2);
    await succeed("test ! -e g.vhd", { cwd });
  }));
