// Builds the command: its two launchers, the bundle that they start, and the page that it serves.
import { basename } from "@std/path/basename";
import { bundle, filesBelow } from "./tools.ts";

await bundle(["apps/logos-stream/main.ts"], "dist/command");
await bundle(["apps/logos-stream/espresso/main.ts"], "dist/command/espresso", "--minify");
await bundle(
  ["apps/studio/main.ts", "apps/studio/worker.ts"],
  "dist/studio",
  "--platform",
  "browser",
  "--minify",
);
// Espresso uses no stream, but the mere mention of this class makes Deno load them, for a sixth of a run's time.
const espresso = "dist/command/espresso/main.js";
Deno.writeTextFileSync(
  espresso,
  Deno.readTextFileSync(espresso).replaceAll(" extends TransformStream", " extends null"),
);
// Deno reads every module that an `import("...")` names before it runs any. It cannot see through a call.
for (const file of filesBelow("dist/command")) {
  const code = await Deno.readTextFile(file);
  await Deno.writeTextFile(file, code.replace(/\bimport\(("\.[^"]+")\)/g, "import(String($1))"));
}
for (const file of filesBelow("apps/studio/static")) {
  await Deno.copyFile(file, `dist/studio/${basename(file)}`);
}
for (const launcher of ["dist/logos-stream", "dist/logos-stream-abc"]) {
  await Deno.copyFile("apps/logos-stream/launcher.sh", launcher);
  await Deno.chmod(launcher, 0o755);
}
