import { assert, assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { barCells, parseDesigns, parseLibrary, parseSdc, stringifyDesign } from "@logos-stream/formats";
import { arbitraryNetwork, assertImplements, forAll } from "@logos-stream/mbd-core/testing";
import { Random } from "@logos-stream/mbd-core/unstable";
import { Graph } from "@logos-stream/netlist/unstable";
import { basicLibrary, mapCells, timeCells } from "../mod.ts";
import { Boundary } from "../timing/boundary.ts";
import { instancesToNetlist } from "../timing/instances.ts";
import { PriceTimer } from "../timing/price_timer.ts";
import { CellMoves } from "./moves.ts";
import { paletteOf } from "./palette.ts";
import { Recipes } from "./recipes.ts";

const TEXT = Deno.readTextFileSync(new URL("../../../fixtures/timed.lib", import.meta.url));
const library = parseLibrary(TEXT);

const clocked = (design, period, more = "") =>
  parseSdc(
    `create_clock -name c -period ${period}; set_input_delay 0 -clock c [all_inputs]
    set_output_delay 0 -clock c [all_outputs]; set_driving_cell -lib_cell INV1 [all_inputs]\n${more}`,
    design,
  );

const equations = (count, lineOf) =>
  parseDesigns(Array.from({ length: count }, (_, k) => lineOf(k)).join("\n"))[0];
const broadcast = equations(60, (k) => `y${k} = !(s * a${k});`);
const adder = (bits) =>
  equations(
    bits,
    (k) => `s${k} = a${k} ^ b${k} ^ c${k}; c${k + 1} = a${k} * b${k} + c${k} * (a${k} + b${k});`,
  );

describe("mapping under delay tables", () => {
  const libraries = [
    library,
    barCells(library, ["BUF*"]),
    barCells(library, ["BUF*", "INV*"]),
    basicLibrary(),
  ];

  it("keeps the function, with any goal and clock, and with or without buffers, inverters and tables", () => {
    const cases = fc.tuple(
      arbitraryNetwork(),
      fc.constantFrom(...libraries),
      fc.constantFrom(0.1, 0.3, 0.8, 5),
      fc.boolean(),
    );
    forAll(cases, ([network, library, period, isFastest]) => {
      const constraints = clocked(
        network,
        period,
        "set_load 0.03 [all_outputs]; set_max_fanout 3 [current_design]",
      );
      const { design } = mapCells(network, {
        library,
        constraints,
        effort: "fast",
        goal: isFastest ? "delay" : "area",
      });
      assertImplements(network, { ...design, latches: network.latches });
      const barred = new Set(library.dontUse?.map(({ name }) => name));
      assert(design.nodes.every(({ cell, fanins }) => cell ? !barred.has(cell.name) : fanins.length === 0));
    }, 40);
  });

  it("pays area for a tighter clock, and reports one that it cannot meet", () => {
    const design = adder(4);
    const [loose, tight, hopeless] = [9, 1, 0.05].map((period) =>
      mapCells(design, { library, constraints: clocked(design, period), effort: "fast" }).stats
    );
    assert(loose.delay > 1 && tight.slack >= 0 && loose.area < tight.area && hopeless.slack < 0);
  });

  it("keeps to limits on fanout and transition, with inverters if there is no buffer", () => {
    for (const cells of libraries.slice(0, 2)) {
      const constraints = clocked(
        broadcast,
        9,
        "set_max_fanout 6 [current_design]; set_max_transition 0.2 [current_design]",
      );
      const { design, stats } = mapCells(broadcast, { library: cells, constraints, effort: "fast" });
      const readers = Map.groupBy(design.nodes.flatMap(({ fanins }) => fanins), (fanin) => fanin);
      assert([...readers.values()].every(({ length }) => length <= 6));
      assertEquals(stats.overloadedNets, undefined);
    }
  });

  it("says what a library lacks", () => {
    const constraints = clocked(broadcast, 9, "set_max_fanout 6 [current_design]");
    const warningsOf = (library) =>
      mapCells(broadcast, { library, constraints, effort: "fast" }).stats.warnings.join();
    assertMatch(warningsOf(libraries[2]), /no buffer and no inverter/);
    assertMatch(warningsOf(libraries[3]), /no delay tables/);
  });

  it("uses full adders and tie cells, and writes each as one instance", () => {
    const source = equations(2, (k) => k ? "s = a ^ b ^ c; m = a * b + c * (a + b);" : "one = 1; zero = 0;");
    const { design, stats } = mapCells(source, { library });
    assertImplements(source, design);
    assertEquals([stats.cells, stats.area], [{ FULL: 1, TIE: 1 }, 20]);
    for (const format of ["blif", "verilog"]) {
      const bytes = stringifyDesign(design, { format });
      const [back] = parseDesigns(bytes, { library });
      assertEquals(new TextDecoder().decode(bytes).match(/FULL|TIE/g).length, 2);
      assertImplements(source, back);
      assertEquals(timeCells(back, { library }).delay, stats.delay);
    }
    assertEquals(mapCells(source, { library: barCells(library, ["FULL"]) }).stats.cells.FULL, undefined);
  });

  it("times a library in other units alike", () => {
    const scaled = (text) => text.replace(/\d*\.?\d+/g, (number) => `${1000 * number}`);
    const other = parseLibrary(
      TEXT.replace(
        /(values|index_\d) \([^)]*\)|(capacitance|max_transition) : [\d.]+/g,
        (all) => all.replace(/[(:].*/, scaled),
      )
        .replace('"1ns"', '"1ps"').replace("(1, pf)", "(1, ff)"),
    );
    const { design, stats } = mapCells(adder(3), { library, effort: "fast" });
    assertAlmostEquals(timeCells(design, { library: other }).delay, 1000 * stats.delay, 1e-3);
  });
});

describe("the timer that prices moves", () => {
  it("agrees with timing from scratch after any moves", () => {
    const palette = paletteOf(library);
    let changed = 0;
    forAll(fc.tuple(arbitraryNetwork({ dontCares: false }), fc.nat()), ([network, seed]) => {
      const { design } = mapCells(network, { library, effort: "fast" });
      const boundary = new Boundary(design, palette.model, clocked(design, 0.2));
      const { netlist } = instancesToNetlist(design, design.inputs.length, palette.model);
      const random = new Random(seed);
      const moves = new CellMoves({ netlist, palette, boundary, aim: {} }, new Recipes(palette), random);
      const { graph, timer } = moves;
      const price = (timer) => {
        timer.dueTimes.fill(0.1);
        timer.timeForward(timer.graph.topologicalOrder());
        timer.timeBackward(timer.graph.topologicalOrder());
      };
      timer.isThorough = true;
      price(timer);
      for (let step = 0; step < 60; step++) moves.visit(random.below(graph.gateLimit), 8, 1);
      changed += graph.area !== new Graph(netlist, palette.model, { spareGates: 0 }).area;
      const fresh = new PriceTimer(
        new Graph(graph.snapshot(), palette.model, { spareGates: 0 }),
        palette.model,
        boundary,
        palette.estimator,
      );
      fresh.update();
      price(fresh);
      const near = (a, b) =>
        assertAlmostEquals(Math.max(-9, Math.min(9, a)), Math.max(-9, Math.min(9, b)), 1e-4);
      netlist.outputs.forEach((_, output) => near(timer.outputTime(output), fresh.outputTime(output)));
      for (let node = 2; node < graph.firstGate; node++) near(timer.required[node], fresh.required[node]);
    }, 20);
    assert(changed > 0);
  });
});
