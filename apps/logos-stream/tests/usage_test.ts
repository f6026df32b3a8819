import { FORMATS } from "@logos-stream/formats/unstable";
import { DEFAULT_MAX_NODES } from "@logos-stream/mbd-core/unstable";
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { COMMANDS, FORMAT_NAMES, optionsOf, parseArguments, SEARCH } from "@logos-stream/pipeline/unstable";
import { commandHelp } from "../cli/help.ts";
import { itWithTools, shell, succeed } from "./harness.ts";

describe("usage errors", () => {
  const mistakes = {
    "reodrer": /unknown command "reodrer"\. Did you mean "reorder"/,
    "map --lutt 4": /no option --lutt\. Did you mean "--lut"/,
    "map --cost plain": /It belongs to reorder/,
    "reorder --method sfit": /Did you mean "sift"/,
    "map --lut 9": /--lut takes a whole number from 2 to 8, not "9"/,
    "map --lut": /--lut takes a whole number/,
    "map --seed -1": /--seed takes a whole number .*, not "-1"/,
    "map --mux=no": /--mux takes no value/,
    "--lut 4 map": /Options go after the command/,
    "map --lut 4 --mux": /either --lut or --mux/,
    "map --time-limit soon": /positive number of seconds/,
    "map missing.pla": /cannot read missing.pla: no such file/,
    "map fixtures": /cannot read fixtures: is a directory/,
    "map fixtures/adder.pla -o nowhere/f.blif": /there is no directory nowhere/,
    "verify fixtures/adder.pla": /two files/,
    "convert fixtures/bad-character.pla": /fixtures\/bad-character.pla:6:2: .*"z"/,
  };
  for (const [args, message] of Object.entries(mistakes)) {
    it(`explains "${args}"`, async () => {
      const { code, stdout, stderr } = await shell(`logos-stream ${args}`);
      assertMatch(stderr, message);
      assertEquals([code, stdout, /^\s+at /m.test(stderr)], [2, "", false]);
    });
  }
});

describe("help", () => {
  it("shows every option, and examples that parse", () => {
    for (const command of COMMANDS) {
      for (const { name } of optionsOf(command)) assertStringIncludes(commandHelp(command), `--${name}`);
      for (const example of command.examples) parseArguments(command, example.split(" "));
    }
  });

  it("agrees with the library on formats and defaults", () => {
    assertEquals(FORMAT_NAMES.toSorted(), Object.keys(FORMATS).toSorted());
    assertEquals(SEARCH.find(({ name }) => name === "max-nodes").default, String(DEFAULT_MAX_NODES));
  });

  itWithTools(["script"], "appears instead of a wait when standard input is a terminal", async (cwd) => {
    const { code, stdout } = await shell("script -qec 'logos-stream map' /dev/null", { cwd });
    assertStringIncludes(stdout, "Usage: logos-stream map");
    assertEquals(code, 2);
  });
});

describe("the terminal", () => {
  itWithTools(
    ["script"],
    "gets a summary, in colour unless NO_COLOR is set; a pipe gets none",
    async (cwd) => {
      const command = "logos-stream reorder fixtures/adder.pla -o f.mbd";
      const onTerminal = (env, flags = "") =>
        succeed(`script -qec '${command} ${flags}' /dev/null`, { cwd, env });
      assertStringIncludes(await onTerminal({ NO_COLOR: "" }), "\x1b[");
      assertMatch(await onTerminal({ NO_COLOR: "1" }), /^fixtures\/adder.pla: [ -~→]*nodes[ -~→]*\r\n$/);
      assertEquals(await onTerminal({}, "--quiet"), "");
      assertEquals(await succeed(`${command} 2>&1`, { cwd }), "");
    },
  );
});

describe("completions", () => {
  it("offers commands, options and choices in bash", async () => {
    const offers = (line) =>
      succeed(`eval "$(logos-stream completions bash)"; COMP_WORDS=(logos-stream ${line})
        COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _logos_stream; echo "\${COMPREPLY[*]}"`);
    assertEquals(await offers("re"), "reorder reduce\n");
    assertEquals(await offers("map --l"), "--lut --library\n");
    assertEquals(await offers("reorder --method sw"), "swap-all swap-down\n");
  });

  itWithTools(["fish"], "offers choices in fish", async (cwd) => {
    const script = `logos-stream completions fish | source; complete -C "logos-stream map --goal d"`;
    assertMatch(await succeed(`fish --no-config -c '${script}'`, { cwd }), /^delay\b/);
  });

  itWithTools(["zsh"], "hands zsh each command's options", async (cwd) => {
    const script = `compdef() {}; _arguments() { print -l -- $@ }; source <(logos-stream completions zsh)
      words=(logos-stream map --g); CURRENT=3; _logos_stream`;
    assertMatch(await succeed("zsh -f", { cwd, stdin: script }), /^--goal\[.*\]:goal:\(area delay\)$/m);
  });
});
