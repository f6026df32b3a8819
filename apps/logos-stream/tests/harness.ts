import { assertEquals } from "@std/assert";
import { fromFileUrl } from "@std/path/from-file-url";
import { it } from "@std/testing/bdd";

export const ROOT = fromFileUrl(new URL("../../..", import.meta.url)).replace(/\/$/, "");

/** The built command, which `deno task test` builds first. */
export const COMMAND = `${ROOT}/dist/logos-stream`;

export interface Finished {
  code: number;
  stdout: string;
  stderr: string;
}

export interface ShellOptions {
  stdin?: string | Uint8Array;
  cwd?: string;
  env?: Record<string, string>;
}

/** Runs a bash script with `logos-stream` on the path, by default in the project's root. */
export async function shell(
  script: string,
  { stdin = "", cwd = ROOT, env }: ShellOptions = {},
): Promise<Finished> {
  const child = new Deno.Command("bash", {
    args: ["-o", "pipefail", "-c", script],
    cwd,
    env: { PATH: `${ROOT}/dist:${Deno.env.get("PATH")}`, ...env },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  // A script need not read all its input.
  const feeding = new Blob([stdin]).stream().pipeTo(child.stdin).catch(() => {});
  const { code, stdout, stderr } = await child.output();
  await feeding;
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

/** Runs a script, every command of which must succeed, and returns its standard output. */
export async function succeed(script: string, options?: ShellOptions): Promise<string> {
  const { code, stdout, stderr } = await shell(`set -e\n${script}`, options);
  assertEquals(code, 0, `${script}\n${stdout.slice(-2000)}\n${stderr.slice(-2000)}`);
  return stdout;
}

/** Calls `test` with a scratch folder that holds only `fixtures/`, and removes the folder afterwards. */
export async function inScratch(test: (cwd: string) => Promise<void>): Promise<void> {
  const cwd = await Deno.makeTempDir({ prefix: "logos-stream-" });
  try {
    await succeed(`cp -R '${ROOT}/fixtures' fixtures`, { cwd });
    await test(cwd);
  } finally {
    await Deno.remove(cwd, { recursive: true });
  }
}

/** The full path of a program on the path, or of a file if `tool` is an absolute path. */
export function findTool(tool: string): string | undefined {
  const folders = tool.startsWith("/") ? [""] : Deno.env.get("PATH").split(":").map((folder) => `${folder}/`);
  return folders.map((folder) => folder + tool).find((path) => {
    try {
      return Deno.statSync(path).isFile;
    } catch {
      return false;
    }
  });
}

/** A test, run in a scratch folder, that needs other tools. Without them it is skipped, and says so. */
export function itWithTools(tools: string[], name: string, test: (cwd: string) => Promise<void>): void {
  const missing = tools.filter((tool) => !findTool(tool));
  if (missing.length === 0) it(name, () => inScratch(test));
  else it.skip(`${name} (skipped: ${missing.join(", ")} not installed)`, () => {});
}
