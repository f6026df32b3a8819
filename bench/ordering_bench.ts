import { reorder } from "@logos-stream/ordering";
import { adder, multiplier, randomCover } from "./circuits.ts";

const FEW = { n: 3, warmup: 1 };
const declared = { method: "none" } as const;
const worstAdder = reorder(adder(12), declared).design, product = reorder(multiplier(8), declared).design;
const cover = reorder(randomCover(12, 4, 60), declared).design, wideAdder = adder(64);

Deno.bench("sift: 12-bit adder from its worst order", () => void reorder(worstAdder, { method: "sift" }));
Deno.bench("sift: 8-bit multiplier", () => void reorder(product, { method: "sift" }));
Deno.bench("build and sift: 64-bit adder", () => void reorder(wideAdder, { method: "sift" }));

for (const method of ["swap-all", "swap-down", "stochastic", "exact", "auto"] as const) {
  Deno.bench(`${method}: random cover of 12 inputs`, FEW, () => void reorder(cover, { method }));
}
