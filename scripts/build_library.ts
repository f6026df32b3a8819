// Builds dist/lib: each package as JavaScript with its type declarations, for Node, Deno and browsers.
import { dirname } from "@std/path/dirname";
import { join } from "@std/path/join";
import manifest from "../package.json" with { type: "json" };
import { bundle, deno } from "./tools.ts";

const OUTPUT = "dist/lib";

/** Emits a declaration file for every module that the entries reach, laid out like `packages/`. */
async function emitDeclarations(entries: string[], directory: string): Promise<void> {
  const packages = join(Deno.cwd(), "packages");
  const compilerOptions = {
    declaration: true,
    emitDeclarationOnly: true,
    allowImportingTsExtensions: true,
    noCheck: true,
    strict: true,
    target: "esnext",
    module: "preserve",
    types: [],
    rootDir: packages,
    outDir: directory,
    paths: { "@logos-stream/*": [`${packages}/*/mod.ts`, `${packages}/*.ts`] },
  };
  const files = entries.map((entry) => join(Deno.cwd(), entry));
  await Deno.writeTextFile(`${directory}/tsconfig.json`, JSON.stringify({ compilerOptions, files }));
  await deno("run", "-A", "node_modules/typescript/lib/tsc.js", "--project", directory);
}

/** Copies the declarations that the public modules need, with specifiers that resolve inside the package. */
function copyDeclarations(modules: string[], directory: string): void {
  const needed = new Set(modules);
  for (const module of needed) {
    const toRoot = "../".repeat(module.split("/").length - 1);
    const text = Deno.readTextFileSync(`${directory}/${module}.d.ts`).replace(
      /(from |import\()"(?:@logos-stream\/([\w-]+)(\/\w+)?|(\.[^"]+)\.ts)"/g,
      (_, keyword: string, name?: string, entry: string = "/mod", relative?: string) => {
        const target = relative ?? toRoot + name + entry;
        needed.add(join(dirname(module), target));
        return `${keyword}"${target}.js"`;
      },
    );
    Deno.mkdirSync(`${OUTPUT}/${dirname(module)}`, { recursive: true });
    Deno.writeTextFileSync(`${OUTPUT}/${module}.d.ts`, text);
  }
}

const modules = Object.keys(manifest.exports).map((subpath) => `${subpath.slice(2)}/mod`);
const entries = modules.map((module) => `packages/${module}.ts`);
const scratch = await Deno.makeTempDir();
try {
  await bundle([...entries, "packages/pipeline/worker.ts"], OUTPUT, "--platform", "browser");
  await emitDeclarations(entries, scratch);
  copyDeclarations(modules, scratch);
} finally {
  await Deno.remove(scratch, { recursive: true });
}
