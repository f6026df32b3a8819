import { basicLibrary, mapCells } from "@logos-stream/cell-map";
import { multiplier } from "./circuits.ts";

const circuit = multiplier(8), library = basicLibrary();

for (const goal of ["area", "delay"] as const) {
  Deno.bench(`map an 8-bit multiplier to cells for ${goal}, fast`, () => {
    mapCells(circuit, { library, goal, effort: "fast" });
  });
}
