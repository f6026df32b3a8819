// Runs the pinned Deno on a machine that has only Node, installing the dependencies first if need be.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import process from "node:process";

const read = (path) => JSON.parse(readFileSync(path, "utf8"));
const { dependencies, devDependencies } = read("package.json");
const installed = Object.entries({ ...dependencies, ...devDependencies }).every(([name, version]) => {
  const manifest = `node_modules/${name}/package.json`;
  return existsSync(manifest) && read(manifest).version === version;
});

if (!installed) {
  // Deno unpacks itself on first use, so no install script is needed; ours would build the whole package.
  const args = ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--global=false"];
  const { status } = spawnSync("npm", args, { stdio: ["ignore", 2, 2], shell: process.platform === "win32" });
  if (status !== 0) process.exit(status ?? 1);
}
const deno = spawnSync(process.execPath, ["node_modules/deno/bin.cjs", ...process.argv.slice(2)], {
  stdio: "inherit",
});
process.exit(deno.status ?? 1);
