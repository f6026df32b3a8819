import { networkToAig } from "@logos-stream/aig/unstable";
import { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { optimize } from "@logos-stream/optimize";
import { annealAig, optimizeAig } from "@logos-stream/optimize/unstable";
import { multiplier, randomCover } from "./circuits.ts";

const network = multiplier(8), cover = randomCover(10, 4, 40), aig = networkToAig(multiplier(16));

Deno.bench("local passes over a 16-bit multiplier", () => void optimizeAig(aig));

Deno.bench("anneal a 16-bit multiplier", () => {
  annealAig(aig, { budget: new Budget(5e7), random: new Random(1), literals: true });
});

for (const method of ["auto", "sdc", "odc"] as const) {
  Deno.bench(`optimize an 8-bit multiplier by ${method}, fast`, () => {
    optimize(network, { method, effort: "fast" });
  });
  Deno.bench(`optimize a random cover by ${method}, fast`, () => {
    optimize(cover, { method, effort: "fast" });
  });
}
