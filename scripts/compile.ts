// Makes the built command one file: deno task compile [--output FILE] [--target TRIPLE] [--self-extracting]
import { parseArgs } from "@std/cli/parse-args";
import { dirname } from "@std/path/dirname";
import { resolve } from "@std/path/resolve";
import { filesBelow } from "./tools.ts";

/** What the command needs at run time, below `dist/`. */
const PARTS = ["command", "studio"];

/** Runs `deno compile`, and returns its complaint if it fails. */
async function compile(output: string, target?: string): Promise<string | undefined> {
  const args = [
    ...[
      "compile",
      "--no-config",
      "--no-check",
      "--no-npm",
      "--no-prompt",
      "--v8-flags=--max-semi-space-size=4",
    ],
    ...["--allow-read", "--allow-write", "--allow-net=127.0.0.1", "--allow-env=LOGOS_STREAM_OPTIONS"],
    ...PARTS.flatMap((part) => ["--include", `dist/${part}`]),
    ...target ? ["--target", target] : [],
    ...["--output", output, "dist/command/main.js"],
  ];
  const env = { DENO_NO_PACKAGE_JSON: "1" };
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args, env }).output();
  return success ? undefined : new TextDecoder().decode(stderr);
}

/** Names a build by its content, so that no other build's files in the cache are mistaken for its own. */
async function buildName(files: string[]): Promise<string> {
  const content = new Blob([
    Deno.version.deno,
    Deno.build.target,
    ...files.map((file) => Deno.readFileSync(file)),
  ]);
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await content.arrayBuffer()));
  return Array.from(digest.subarray(0, 12), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

async function packSelfExtracting(output: string): Promise<void> {
  const files = ["dist/logos-stream", ...PARTS.flatMap((part) => filesBelow(`dist/${part}`))];
  const build = await buildName(files), scratch = await Deno.makeTempDir();
  try {
    for (const file of files) {
      const copy = file.replace("dist", () => `${scratch}/${build}`);
      await Deno.mkdir(dirname(copy), { recursive: true });
      await Deno.copyFile(file, copy);
    }
    await Deno.copyFile(Deno.execPath(), `${scratch}/${build}/deno`);
    const tar = await new Deno.Command("tar", {
      args: ["-czf", "-", "-C", scratch, build],
      stderr: "inherit",
    }).output();
    if (!tar.success) throw new Error("tar failed");
    const template = await Deno.readTextFile("scripts/self_extracting.sh");
    const header = template.replaceAll("@BUILD@", build).replace(
      "@PAYLOAD_LINE@",
      `${template.split("\n").length}`,
    );
    await Deno.writeFile(output, new Blob([header, tar.stdout]).stream(), { mode: 0o755 });
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}

/** Runs an example on workers, away from the build. Returns the complaint if that fails. */
async function tryOut(output: string): Promise<string | undefined> {
  const cwd = await Deno.makeTempDir();
  try {
    const args = ["optimize", resolve("fixtures/seven-segment.pla"), "--jobs", "2"];
    const more = ["--effort", "high", "--time-limit", "1"];
    const { success, stdout, stderr } = await new Deno.Command(resolve(output), {
      args: [...args, ...more],
      cwd,
      env: { XDG_CACHE_HOME: cwd },
    }).output();
    const text = new TextDecoder();
    return success && text.decode(stdout).includes(".names") ? undefined : text.decode(stderr);
  } finally {
    await Deno.remove(cwd, { recursive: true });
  }
}

const { output, target, "self-extracting": selfExtracting } = parseArgs(Deno.args, {
  string: ["output", "target"],
  boolean: ["self-extracting"],
  default: { output: "dist/single/logos-stream" },
}) as unknown as { output: string; target?: string; "self-extracting": boolean };

await Deno.mkdir(dirname(output), { recursive: true });
const complaint = selfExtracting ? undefined : await compile(output, target);
if (complaint !== undefined) {
  // The stand-in holds this machine's Deno, so it is no answer for another target or another fault.
  if (target || !/denort/.test(complaint)) {
    console.error(complaint);
    Deno.exit(1);
  }
  console.error("Deno's runtime could not be downloaded; making a self-extracting executable instead.");
}
if (selfExtracting || complaint !== undefined) await packSelfExtracting(output);
const failure = target && target !== Deno.build.target ? undefined : await tryOut(output);
if (failure !== undefined) {
  console.error(`${output} does not work on an example.\n${failure}`);
  Deno.exit(1);
}
console.error(`Wrote ${output}`);
