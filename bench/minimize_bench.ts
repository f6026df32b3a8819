import { compact, minimize } from "@logos-stream/minimize";
import { minimizeSop } from "@logos-stream/minimize/unstable";
import { Budget } from "@logos-stream/mbd-core/unstable";
import { buildDiagram } from "@logos-stream/ordering";
import { adder, multiplier, randomCover } from "./circuits.ts";

const FEW = { n: 3, warmup: 1 };
const cover = randomCover(12, 6, 150), diagram = buildDiagram(cover), product = buildDiagram(multiplier(4));
const sum = buildDiagram(adder(10)), node = randomCover(8, 1, 12).cubes.map(({ inputs }) => inputs);

for (const effort of ["fast", "normal"] as const) {
  Deno.bench(`minimize, ${effort}: random cover of 12 inputs`, FEW, () => void minimize(cover, { effort }));
}
Deno.bench("minimize, exact: 4-bit multiplier", FEW, () => void minimize(product, { method: "exact" }));
for (const method of ["isop", "bottom-up"] as const) {
  Deno.bench(`minimize, ${method}: 10-bit adder`, FEW, () => void minimize(sum, { method }));
}
Deno.bench("minimize: one node of 8 inputs", () => void minimizeSop({ on: node }, new Budget(Infinity)));

for (const method of ["auto", "matching"] as const) {
  Deno.bench(`compact, ${method}: random cover of 12 inputs`, FEW, () => void compact(diagram, { method }));
}
