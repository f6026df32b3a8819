import { type Format, parseDesigns, stringifyDesign } from "@logos-stream/formats";
import type { Design, Network } from "@logos-stream/mbd-core";
import { multiplier, randomCover } from "./circuits.ts";
import { abc, ours } from "./corpus/processes.ts";

function benchFormat(format: Format, name: string, design: Design): void {
  const bytes = stringifyDesign(design, { format });
  Deno.bench(`read ${format}: ${name}`, () => void parseDesigns(bytes));
  Deno.bench(`write ${format}: ${name}`, () => void stringifyDesign(design, { format }));
}

/** A multiplier of two-input ANDs, with about `10 * bits ** 2` of them. */
function andGraph(bits: number): Network {
  return parseDesigns(stringifyDesign(multiplier(bits), { format: "aig" }))[0] as Network;
}

// Ten times the size should take about ten times as long.
for (const bits of [20, 64]) {
  const graph = andGraph(bits);
  for (const format of ["blif", "aig", "verilog", "eqn", "bench"] as const) {
    benchFormat(format, `${graph.nodes.length} gates`, graph);
  }
}
for (const size of [10_000, 100_000]) {
  benchFormat("pla", `${size} cubes`, randomCover(24, 8, size));
  const line = `y = ${Array.from({ length: size }, (_, k) => `a${k}*!b${k}`).join(" + ")};`;
  Deno.bench(`read eqn: one line of ${size} products`, () => void parseDesigns(line));
}

// Whole processes, start-up included, each reading a file of the size of EPFL's largest and measuring it.
const hasAbc = await abc("quit").then(() => true, () => false);
const large = andGraph(146), folder = Deno.makeTempDirSync();
globalThis.addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
for (const format of ["blif", "aig"] as const) {
  const path = `${folder}/large.${format}`, group = `${format} of ${large.nodes.length} gates`;
  const options = { group, n: 5, warmup: 1 };
  Deno.writeFileSync(path, stringifyDesign(large, { format }));
  Deno.bench(`logos-stream stats: ${group}`, options, async () => void await ours("stats", path));
  Deno.bench(`ABC read: ${group}`, { ...options, baseline: true, ignore: !hasAbc }, async () => {
    await abc(`read ${path}; print_stats`);
  });
}
