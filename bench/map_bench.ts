import { mapLuts } from "@logos-stream/fpga-map";
import { adder, multiplier, randomCover } from "./circuits.ts";

const tiny = randomCover(6, 2, 8), cover = randomCover(12, 6, 40), chain = adder(32), large = multiplier(32);

Deno.bench("map a tiny cover to LUTs, fast", () => {
  mapLuts(tiny, { effort: "fast" });
});

Deno.bench("map a 32-bit multiplier to LUTs, fast", () => {
  mapLuts(large, { lutSize: 6, effort: "fast" });
});

Deno.bench("map a cover of 40 cubes to LUTs", { n: 3, warmup: 1 }, () => {
  mapLuts(cover, { lutSize: 6 });
});

Deno.bench("map a 32-bit adder to LUTs for delay", { n: 3, warmup: 1 }, () => {
  mapLuts(chain, { lutSize: 6, goal: "delay" });
});
