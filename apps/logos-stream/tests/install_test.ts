import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { after, before, describe, it } from "@std/testing/bdd";
import { findTool, itWithTools, ROOT, succeed } from "./harness.ts";
import { CURRENT_YOSYS } from "./yosys.ts";

/** These tests ask npm's registry for packages, so they run only where the caller says that they may. */
const wanted = Deno.env.has("TEST_INSTALL");

/** What the launchers and these scripts call. Deno and Node are not among them. */
const SHELL_TOOLS = "bash sh cat grep head mkdir mktemp mv rm tail tar gzip readlink".split(" ");

const USE = `
  cat $FIXTURES/seven-segment.pla | $COMMAND reorder | $COMMAND map --effort high --jobs 2 -o mapped.blif
  $COMMAND verify $FIXTURES/seven-segment.pla mapped.blif
  $COMMAND view mapped.blif --to svg | grep -c '<svg'`;

let scratch;

/** Runs a script in a new, empty folder, with npm and Node on the path or with neither. */
function inFolder(folder, script, { node = false, command = "" } = {}) {
  Deno.mkdirSync(`${scratch}/${folder}`, { recursive: true });
  const path = node ? `${scratch}/node:${scratch}/bin:/usr/bin` : `${scratch}/bin`;
  const env = {
    PATH: path,
    COMMAND: command,
    FIXTURES: `${ROOT}/fixtures`,
    XDG_CACHE_HOME: `${scratch}/cache`,
  };
  return succeed(script, { cwd: `${scratch}/${folder}`, env });
}

async function assertServesStudio(command) {
  const env = { PATH: `${scratch}/bin`, XDG_CACHE_HOME: `${scratch}/cache` };
  const options = { args: ["studio", "--port", "0"], env, stdout: "piped", stderr: "piped" };
  const server = new Deno.Command(command, options).spawn();
  try {
    const { value } = await Promise.race([server.stdout, server.stderr].map((out) => out.getReader().read()));
    const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(new TextDecoder().decode(value));
    const page = await (await fetch(address)).text();
    const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], address));
    assert(script.ok && (await script.text()).length > 0);
  } finally {
    server.kill();
    await server.status;
  }
}

/** Runs the README's line with `logos-stream-abc` from `folder`, and with neither Deno nor Node on the path. */
async function assertStandsInForAbc(folder, cwd) {
  const log = await succeed(
    `cat fixtures/yosys/core.v > top.v
    '${CURRENT_YOSYS}' -p 'scratchpad -set abc9.exe logos-stream-abc; synth_ice40 -json top.json' top.v
    grep -q SB_LUT4 top.json`,
    { cwd, env: { PATH: `${folder}:${scratch}/bin`, XDG_CACHE_HOME: `${scratch}/cache` } },
  );
  assertMatch(log, /^ABC: logos-stream: .* LUTs/m);
}

async function install(folder, source) {
  const flags = "--prefer-offline --no-audit --no-fund";
  await inFolder(folder, `echo '{"type":"module"}' > package.json; npm install ${flags} ${source}`, {
    node: true,
  });
  const command = `${scratch}/${folder}/node_modules/.bin/logos-stream`;
  assertMatch(await inFolder(folder, USE, { command }), /^equivalent/);
  await assertServesStudio(command);
}

(wanted ? describe : describe.skip)(`installing${wanted ? "" : " (skipped: set TEST_INSTALL=1)"}`, () => {
  before(async () => {
    scratch = await Deno.makeTempDir({ prefix: "logos-stream-" });
    for (const [folder, tools] of [["bin", SHELL_TOOLS], ["node", ["node", "npm"]]]) {
      Deno.mkdirSync(`${scratch}/${folder}`);
      for (const tool of tools) Deno.symlinkSync(findTool(tool), `${scratch}/${folder}/${tool}`);
    }
    // Packing rebuilds dist/, which other tests are using, so it happens in a copy.
    await succeed(`
      mkdir '${scratch}/source'
      tar -c --exclude ./node_modules --exclude ./dist --exclude ./.git . | tar -x -C '${scratch}/source'
      cd '${scratch}/source'
      git init -q . && git add -A && git -c user.name=test -c user.email=test@example.org commit -qm copy
      ln -s '${ROOT}/node_modules' node_modules`);
    await inFolder("source", "npm pack", { node: true });
  });
  after(() => Deno.remove(scratch, { recursive: true }));

  it("gives the command from the tarball", () => install("tarball", "../source/*.tgz"));

  it("gives the manual, its pictures and its examples' files from the tarball", () => {
    const installed = `${scratch}/tarball/node_modules/logos-stream`;
    for (const folder of ["docs", "docs/images", "fixtures"]) {
      const namesBelow = (root) => [...Deno.readDirSync(`${root}/${folder}`)].map(({ name }) => name).sort();
      assertEquals(namesBelow(installed), namesBelow(`${scratch}/source`));
    }
  });

  itWithTools(
    [CURRENT_YOSYS],
    "gives Yosys its mapper from the tarball",
    (cwd) => assertStandsInForAbc(`${scratch}/tarball/node_modules/.bin`, cwd),
  );

  it("gives a library that type-checks, and runs in Node and in Deno", async () => {
    const subpaths = Object.keys(JSON.parse(Deno.readTextFileSync(`${ROOT}/package.json`)).exports);
    const packages = [...Deno.readDirSync(`${ROOT}/packages`)].map(({ name }) => `./${name}`)
      .filter((subpath) => findTool(`${ROOT}/packages/${subpath}/mod.ts`));
    assertEquals(subpaths.toSorted(), packages.sort());
    const [, example] = /^```ts\n([^]*?)^```/m.exec(Deno.readTextFileSync(`${ROOT}/README.md`));
    const imports = subpaths.map((subpath, k) =>
      `export * as part${k} from "logos-stream${subpath.slice(1)}";\n`
    );
    const misuse = `// @ts-expect-error the size is a number\n() => new LutMapStream({ lutSize: "4" });\n`;
    Deno.writeTextFileSync(`${scratch}/tarball/program.ts`, imports.join("") + example + misuse);
    const tsc =
      `node '${ROOT}/node_modules/typescript/lib/tsc.js' --strict --module nodenext --target es2023`;
    const inNode = await inFolder("tarball", `${tsc} program.ts; node program.js`, { node: true });
    assertStringIncludes(inNode, ".names");
    assertEquals(await inFolder("tarball", `'${Deno.execPath()}' run program.ts`), inNode);
  });

  it("gives a pool that runs a stage, on workers in Deno and without them in Node", async () => {
    const [example] = /^import \{ DesignParseStream[^`]*pool\.close\(\);/m.exec(
      Deno.readTextFileSync(`${ROOT}/docs/library.md`),
    );
    Deno.writeTextFileSync(`${scratch}/tarball/pooled.js`, example);
    assertMatch(await inFolder("tarball", "node pooled.js", { node: true }), /^core/);
    assertMatch(await inFolder("tarball", `'${Deno.execPath()}' run --allow-read pooled.js`), /^core/);
  });

  it("gives the command from a git URL", () => install("git", `git+file://${scratch}/source`));

  it("gives one file that needs neither Deno nor Node, also when two copies start at once", async () => {
    const command = `${scratch}/elsewhere/logos-stream`;
    await succeed(`'${Deno.execPath()}' run -A scripts/compile.ts --self-extracting --output '${command}'`, {
      cwd: `${scratch}/source`,
    });
    // The stages of the first pipe both find the cache empty.
    assertMatch(await inFolder("elsewhere", USE, { command }), /^equivalent/);
    assertEquals([...Deno.readDirSync(`${scratch}/cache/logos-stream`)].length, 1);
    await assertServesStudio(command);
  });

  itWithTools([CURRENT_YOSYS], "gives Yosys its mapper from a link to that file", (cwd) => {
    Deno.symlinkSync("logos-stream", `${scratch}/elsewhere/logos-stream-abc`);
    return assertStandsInForAbc(`${scratch}/elsewhere`, cwd);
  });
});
