import { assert, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { findTool, inScratch, ROOT, shell, succeed } from "./harness.ts";

/** Programs that an example may call, and that a machine may lack. */
const PEERS = ["yosys", "iverilog", "berkeley-abc", "nextpnr-ice40", "parallel", "python3", "make"];

const pages = ["README.md", ...[...Deno.readDirSync(`${ROOT}/docs`)].map(({ name }) => `docs/${name}`)]
  .filter((path) => path.endsWith(".md")).sort();

function blocksOf(page) {
  const text = Deno.readTextFileSync(`${ROOT}/${page}`);
  return [...text.matchAll(/^```(console|ts)\n([^]*?)^```/gm)].map(([, language, body]) => ({
    language,
    body,
  }));
}

/** Each `$ ` line, with its continuation lines or here-document, and the output shown after it. */
function stepsOf(body) {
  return body.split(/^\$ /m).slice(1).map((step) => {
    const [command] = /^.*<<-? ?'?(\w+)'?.*\n[^]*?^\1\n/my.exec(step) ?? /^(?:.*[\\|]\n)*.*\n/.exec(step);
    return { command, shown: step.slice(command.length) };
  });
}

/** Matches the output as shown, where a line `...` stands for any lines. */
function patternOf(shown) {
  const lines = shown.split("\n").slice(0, -1).map((line) =>
    line === "..." ? "(?:.*\n)*" : `${line.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")} *\n`
  );
  return new RegExp(`^${lines.join("")}$`);
}

async function runConsole(body, cwd) {
  for (const { command, shown } of stepsOf(body)) {
    const { code, stdout, stderr } = await shell(command, { cwd });
    // Status 1 is a verdict. An error must be shown, so the example has to send it to standard output.
    const isVerdict = code === 1 && /logos-stream (verify|locate)/.test(command);
    assert(code === 0 || isVerdict || code === 141 || stdout.includes("error:"), `${command}${stderr}`);
    assertMatch(stdout, patternOf(shown), `$ ${command}${stdout}${stderr}`);
  }
}

function runProgram(body, cwd) {
  Deno.writeTextFileSync(`${cwd}/example.ts`, body);
  return succeed(`'${Deno.execPath()}' run -A --config '${ROOT}/deno.json' example.ts`, { cwd });
}

describe("the manual", () => {
  for (const page of pages) {
    const blocks = blocksOf(page);
    if (blocks.length === 0) continue;
    const missing = PEERS.filter((peer) =>
      !findTool(peer) && blocks.some(({ body }) => body.includes(`${peer} `))
    );
    (missing.length > 0 ? it.skip : it)(
      `${page} does what it says${missing.length > 0 ? ` (skipped: ${missing} not installed)` : ""}`,
      () =>
        inScratch(async (cwd) => {
          for (const { language, body } of blocks) {
            await (language === "ts" ? runProgram : runConsole)(body, cwd);
          }
        }),
    );
  }

  it("links only to files that exist", () => {
    for (const page of pages) {
      for (
        const [, target] of Deno.readTextFileSync(`${ROOT}/${page}`).matchAll(/\]\((?!https?:|#)([^)#]+)/g)
      ) {
        Deno.statSync(new URL(target, `file://${ROOT}/${page}`));
      }
    }
  });
});
