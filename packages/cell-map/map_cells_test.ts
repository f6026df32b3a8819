import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { parseDesigns, parseLibrary } from "@logos-stream/formats";
import { InputError } from "@logos-stream/mbd-core";
import { arbitraryCircuit, arbitraryCover, assertImplements, forAll } from "@logos-stream/mbd-core/testing";
import { cellUsage } from "@logos-stream/mbd-core/unstable";
import { basicLibrary } from "./basic_library.ts";
import { mapCells } from "./map_cells.ts";

const fixture = (name) => Deno.readFileSync(new URL(`../../fixtures/${name}`, import.meta.url));

const LIBRARIES = [
  basicLibrary(),
  parseLibrary(fixture("small.lib")),
  parseLibrary("GATE nor3 1 y=!(a+b+c);"),
  parseLibrary("GATE mux 1 y=a*s+b*!s; GATE zero 0 y=CONST0;"),
  parseLibrary("GATE xor 1 y=a^b; GATE and 0 y=a*b; GATE aoi33 2 y=!(a*b*c+d*e*f);"),
];

/** A chain of carries, in which area and delay pull apart. */
function carryChain(bits) {
  const steps = Array.from(
    { length: bits },
    (_, k) => `c${k + 1} = a${k} * b${k} + c${k} * (a${k} + b${k});`,
  );
  return parseDesigns(steps.join("\n"))[0];
}

describe("mapCells", () => {
  it("implements the circuit with the library's own cells, and sums their area", () => {
    const options = fc.record({
      library: fc.constantFrom(...LIBRARIES),
      goal: fc.constantFrom("area", "delay"),
      effort: fc.constantFrom("fast", "fast", "fast", "normal"),
      ignoreDontCares: fc.boolean(),
    });
    forAll(fc.tuple(arbitraryCircuit(), options), ([circuit, options]) => {
      const { design, stats } = mapCells(circuit, options), cells = design.nodes.filter(({ cell }) => cell);
      assertImplements(circuit, { ...design, latches: circuit.latches });
      assert(
        design.nodes.every(({ cell, fanins }) => options.library.cells.includes(cell) || !fanins.length),
      );
      assert(cells.every(({ cell, cubes, onSet }) => cubes === cell.cubes && onSet === cell.onSet));
      const registers = design.latches.reduce((sum, { instance }) => sum + (instance?.area ?? 0), 0);
      assertEquals(stats.area, cells.reduce((sum, { cell }) => sum + cell.area, registers));
    }, 80);
  });

  it("keeps the function under tight required times, whichever phases are read", () => {
    forAll(arbitraryCover({ inputs: 7 }), (cover) => {
      assertImplements(cover, mapCells(cover, { goal: "delay", library: LIBRARIES[0] }).design);
    }, 25);
  });

  it("needs less area with the design's don't cares than without", () => {
    const [decoder] = parseDesigns(fixture("seven-segment.pla"));
    const [spent, ignored] = [false, true].map((ignoreDontCares) => mapCells(decoder, { ignoreDontCares }));
    assertImplements(decoder, spent.design);
    assert(spent.stats.area < ignored.stats.area);
  });

  it("trades area for delay when asked to", () => {
    const [small, quick] = ["area", "delay"].map((goal) => mapCells(carryChain(8), { goal }).stats);
    assert(quick.delay < small.delay && small.area < quick.area);
  });

  it("meets a limit on the delay in less area than the fastest netlist, or gives a negative slack", () => {
    const [small, quick] = ["area", "delay"].map((goal) => mapCells(carryChain(8), { goal }).stats);
    const maxDelay = (small.delay + quick.delay) / 2;
    const { design, stats } = mapCells(carryChain(8), { maxDelay });
    assertImplements(carryChain(8), design);
    assert(
      cellUsage(design, design.inputs.length).delay <= maxDelay && stats.slack >= 0 &&
        stats.area < quick.area,
    );
    assert(mapCells(carryChain(8), { maxDelay: 1, effort: "fast" }).stats.slack < 0);
  });

  it("moves a late input next to the output", () => {
    const [chain] = parseDesigns("y = ((a * b + c) * d + e) * f + g;");
    const arrivalTimes = chain.inputs.map((name) => name === "a" ? 100 : 0);
    const slowestPin = Math.max(...basicLibrary().cells.flatMap(({ delays }) => delays));
    const { design, stats } = mapCells(chain, { goal: "delay", arrivalTimes });
    assertImplements(chain, design);
    assert(stats.delay > 100 && stats.delay <= 100 + slowestPin);
  });

  it("says what an incomplete library lacks", () => {
    const mapWith = (text) => () => mapCells(carryChain(1), { library: parseLibrary(text) });
    assertThrows(mapWith("GATE and 1 y=a*b; GATE or 1 y=a+b;"), InputError, "inverts");
    assertThrows(mapWith("GATE inv 1 y=!a; GATE xor 1 y=a^b;"), InputError, "an AND or an OR");
  });
});
