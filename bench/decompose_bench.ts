import { decompose, factor } from "@logos-stream/decompose";
import { buildDiagram } from "@logos-stream/ordering";
import { randomCover } from "./circuits.ts";

const cover = randomCover(10, 4, 40), diagram = buildDiagram(cover);

for (const method of ["direct", "resubstitute", "path", "boolean", "functional"] as const) {
  Deno.bench(`decompose 4 outputs of 10 inputs by ${method}, fast`, () => {
    decompose(diagram, { method, effort: "fast" });
  });
}

Deno.bench("factor 4 outputs of 10 inputs, fast", () => {
  factor(cover, { effort: "fast" });
});
