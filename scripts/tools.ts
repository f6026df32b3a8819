let latestRun = Promise.resolve();

/**
 * Runs Deno with `args`, showing its output, and ends this process if it fails. Runs never overlap: on a fresh
 * machine each would fill the same cache, and two that both fetch the bundler fail.
 */
export function deno(...args: string[]): Promise<void> {
  return latestRun = latestRun.then(async () => {
    const { success, code } = await new Deno.Command(Deno.execPath(), { args }).spawn().status;
    if (!success) Deno.exit(code);
  });
}

/** The paths of all files below `directory`, in a fixed order. */
export function filesBelow(directory: string): string[] {
  return [...Deno.readDirSync(directory)].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesBelow(`${directory}/${name}`) : [`${directory}/${name}`]
  ).sort();
}

/** Whether a path is TypeScript source, as opposed to a test or what only tests use. */
export function isSource(path: string): boolean {
  return path.endsWith(".ts") && !/_test\.ts$|\/(tests|testing)\//.test(path);
}

/** Makes `directory` exist and be empty. */
export function emptyDirectory(directory: string): void {
  Deno.mkdirSync(directory, { recursive: true });
  Deno.removeSync(directory, { recursive: true });
  Deno.mkdirSync(directory);
}

/** Bundles entry modules into `directory`, split so that shared and lazily loaded code are chunks. */
export async function bundle(entries: string[], directory: string, ...flags: string[]): Promise<void> {
  emptyDirectory(directory);
  await deno("bundle", "--quiet", "--code-splitting", "--outdir", directory, ...flags, ...entries);
}
