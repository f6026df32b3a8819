import { mapMultiplexers } from "@logos-stream/fpga-map";
import { adder, multiplier } from "./circuits.ts";

const sum = adder(16), product = multiplier(8);

Deno.bench("map a 16-bit adder's diagram to multiplexers, fast", () => {
  mapMultiplexers(sum, { method: "diagram", effort: "fast" });
});

Deno.bench("map an 8-bit multiplier to multiplexers, fast", () => {
  mapMultiplexers(product, { effort: "fast" });
});
