import { netlistToLogic } from "@logos-stream/mapping/unstable";
import { type NetlistShape, randomNetlist } from "@logos-stream/netlist/testing";
import { type Cover, InputError, type Network } from "@logos-stream/mbd-core";
import {
  arbitraryCircuit,
  arbitraryNetwork,
  assertImplements,
  assertSameFunction,
  forAll,
} from "@logos-stream/mbd-core/testing";
import { evaluateLogic, isWire, levelCount, Random, solve } from "@logos-stream/mbd-core/unstable";
import { reorder } from "@logos-stream/ordering";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { attemptLutTask, mapLuts, mapLutsInRounds } from "./map_luts.ts";

const goals = fc.constantFrom("area", "delay");

function names(prefix: string, count: number): string[] {
  return Array.from({ length: count }, (_, k) => prefix + k);
}

function randomNetwork(shape: NetlistShape, seed: number): Network {
  const ports = {
    name: "random",
    inputs: names("x", shape.inputs),
    outputs: names("y", shape.outputs),
    latches: [],
  };
  return { kind: "network", ...ports, ...netlistToLogic(randomNetlist(shape, new Random(seed))) };
}

/** The conjunctions of the first two inputs, of the first three, and so on, as a chain. */
function conjunctions(count: number): Network {
  const nodes = names("", count - 1).map((_, k) => ({
    fanins: [k ? count - 1 + k : 0, k + 1],
    cubes: ["11"],
    onSet: true,
  }));
  const ports = { name: "chain", inputs: names("x", count), outputs: names("y", count - 1), latches: [] };
  return { kind: "network", ...ports, nodes, drivers: nodes.map((_, k) => count + k) };
}

function lutsIn(network: Network): number {
  return network.nodes.filter((node) => !isWire(node)).length;
}

describe("mapLuts", () => {
  it("implements any circuit or its diagram in LUTs that fit, and counts them and their levels", () => {
    const options = fc.record({
      lutSize: fc.integer({ min: 2, max: 8 }),
      goal: goals,
      effort: fc.constantFrom("fast", "fast", "normal"),
    });
    forAll(
      fc.tuple(arbitraryCircuit({ inputs: 8 }), fc.boolean(), options),
      ([circuit, ordered, options]) => {
        const { design, stats } = mapLuts(ordered ? reorder(circuit).design : circuit, options);
        assertImplements(circuit, design);
        assert(design.nodes.every((node) => node.fanins.length <= options.lutSize));
        assertEquals(stats, { luts: lutsIn(design), levels: levelCount(design, design.inputs.length) });
      },
    );
  });

  it("spends don't cares, before or after reordering, unless told to ignore them", () => {
    // The parity of four inputs where two more are equal. With its don't cares as 0 it needs all six.
    const cubes = Array.from({ length: 64 }, (_, point) => {
      const inputs = point.toString(2).padStart(6, "0"), ones = inputs.slice(0, 4).split("1").length - 1;
      return { inputs, outputs: inputs[4] !== inputs[5] ? "-" : ones & 1 ? "1" : "~" };
    });
    const cover: Cover = {
      kind: "cover",
      name: "f",
      inputs: names("x", 6),
      outputs: ["y"],
      latches: [],
      cubes,
      rest: "off",
    };
    for (const source of [cover, reorder(cover).design]) {
      for (const effort of ["fast", "normal"]) assertEquals(mapLuts(source, { effort }).stats.luts, 1);
    }
    const ignoring = mapLuts(cover, { ignoreDontCares: true });
    assertEquals(ignoring.stats.luts, 2);
    assertSameFunction({ ...cover, cubes: cubes.filter(({ outputs }) => outputs === "1") }, ignoring.design);
  });

  it("never makes a network that fits larger, or for delay deeper", () => {
    forAll(fc.tuple(arbitraryNetwork({ inputs: 8 }), goals), ([network, goal]) => {
      const lutSize = Math.max(2, ...network.nodes.map(({ fanins }) => fanins.length));
      const { stats } = mapLuts(network, { lutSize, goal, effort: "fast" });
      if (goal === "area") assert(stats.luts <= lutsIn(network));
      else assert(stats.levels <= levelCount(network, network.inputs.length));
    });
    const { design, stats } = mapLuts(randomNetwork({ inputs: 10, gates: 30, outputs: 5, maxFanins: 5 }, 1));
    assert(mapLuts(design, { effort: "fast" }).stats.luts <= stats.luts);
  });

  it("is never worse at a higher effort", () => {
    for (const goal of ["area", "delay"]) {
      const network = randomNetwork({ inputs: 7, gates: 14, outputs: 3, maxFanins: 5 }, 2);
      const costs = ["fast", "normal", "high"].map((effort) => {
        const { design, stats } = mapLuts(network, { goal, effort });
        assertImplements(network, design);
        return stats.luts + (goal === "delay" ? 1000 * stats.levels : 0);
      });
      assert(costs[0] >= costs[1] && costs[1] >= costs[2], `${costs}`);
    }
  });

  it("maps a large network in parts, with the same result wherever the tasks run", () => {
    const network = randomNetwork({ inputs: 1000, gates: 2200, outputs: 1200, maxFanins: 4 }, 3),
      random = new Random(1);
    for (const goal of ["area", "delay"]) {
      const options = { effort: "fast", goal }, { design } = mapLuts(network, options);
      for (let round = 0; round < 20; round++) {
        const words = network.inputs.map(() => random.word());
        const [expected, actual] = [network, design].map((logic) => {
          const values = evaluateLogic(logic, words);
          return logic.drivers.map((driver) => values[driver]);
        });
        assertEquals(actual, expected);
      }
      let tasks = 0;
      const attempt = (task) => (tasks++, structuredClone(attemptLutTask(structuredClone(task))));
      assertEquals(solve({ rounds: mapLutsInRounds(network, options), attempt }).design, design);
      assert(tasks > 1);
    }
  });

  it("gives 64 growing conjunctions the three levels that the widest needs, if the goal is delay", () => {
    assertEquals(mapLuts(conjunctions(64), { lutSize: 6, goal: "delay" }).stats.levels, 3);
  });

  it("keeps to a limit on the levels, and otherwise returns the closest netlist with its miss", () => {
    const chain = conjunctions(40);
    const results = [1, 3, 13].map((maxLevels) => mapLuts(chain, { maxLevels, effort: "fast" }).stats);
    assertEquals(results.map(({ slack }) => Math.min(0, slack)), [-2, 0, 0]);
    assertEquals(results[2].luts, 39);
    assert(results[1].levels === 3 && results[1].luts > 39);
  });

  it("puts a late input last, on the fastest pin", () => {
    const wide = { ...conjunctions(10), outputs: ["y"], drivers: [18] };
    const luts = [1, 2, 3, 4].map((size) => ({ area: 1, delays: [1, 2, 3, 4].slice(0, size) }));
    const arrivalTimes = [100, ...new Array(9).fill(0)];
    const { design, stats } = mapLuts(wide, { luts, wireDelay: 0.5, arrivalTimes, goal: "delay" });
    assertImplements(wide, design);
    assertEquals([stats.delay, stats.luts, design.nodes.at(-1).fanins[0]], [101.5, 3, 0]);
  });

  it("meets each output's own required time", () => {
    const requiredTimes = names("", 15).map((_, k) => k === 14 ? 2 : 20);
    const { design, stats } = mapLuts(conjunctions(16), { requiredTimes });
    assertEquals(levelCount({ ...design, drivers: [design.drivers[14]] }, 16), 2);
    assertEquals(stats.slack, 0);
  });

  it("times paths through boxes of any width, and refuses a loop through one", () => {
    // The first input comes back from the conjunctions of the others, through a box with eleven pins.
    const chain = conjunctions(13);
    const nodes = chain.nodes.map((node, k) => ({ ...node, fanins: [k ? 12 + k : 1, (k + 2) % 13] }));
    const boxPaths = names("", 11).map((_, output) => ({ output, input: 0, delay: 10 + output }));
    const { design, stats } = mapLuts({ ...chain, nodes }, { boxPaths, goal: "delay", effort: "fast" });
    assertImplements({ ...chain, nodes }, design);
    assertEquals(stats.delay, 2 + 20 + 1);
    assertThrows(() => mapLuts(chain, { boxPaths }), InputError, "loop");
  });

  it("finds a table of few inputs inside a large circuit, and builds it from its diagram", () => {
    const random = new Random(5);
    const inputs = names("x", 16);
    const mixers = names("", 8).map((_, k) => ({ fanins: [k, 8 + k], cubes: ["01", "10"], onSet: true }));
    const tables = names("", 4).map(() => ({
      fanins: mixers.map((_, k) => 16 + k),
      cubes: names("", 256).map((_, point) => point.toString(2).padStart(8, "0")).filter(() =>
        random.word() < 0
      ),
      onSet: true,
    }));
    const ports = { name: "table", inputs, outputs: names("y", 4), latches: [] };
    const network = { kind: "network", ...ports, nodes: [...mixers, ...tables], drivers: [24, 25, 26, 27] };
    // Any function of eight signals is four LUTs of six and a multiplexer.
    assert(mapLuts(network, { lutSize: 6 }).stats.luts <= 8 + 4 * 5);
  });

  it("adds no level that saves no LUT", () => {
    // Each output fits a LUT, though the second would need fewer wires if it read the first.
    const nodes = ["111-", "1111"].map((cube) => ({ fanins: [0, 1, 2, 3], cubes: [cube], onSet: true }));
    const ports = { name: "f", inputs: names("x", 4), outputs: names("y", 2), latches: [] };
    assertEquals(mapLuts({ kind: "network", ...ports, nodes, drivers: [4, 5] }).stats, {
      luts: 2,
      levels: 1,
    });
  });

  it("still returns a netlist when the time is up, and says so", () => {
    const network = randomNetwork({ inputs: 8, gates: 30, outputs: 4, maxFanins: 6 }, 4);
    const { design, timedOut } = mapLuts(network, { effort: "high", timeLimit: 0 });
    assertImplements(network, design);
    assert(timedOut);
  });

  it("refuses a LUT size or a goal that it does not have", () => {
    const network = randomNetwork({ inputs: 3, gates: 2, outputs: 1, maxFanins: 2 }, 1);
    for (
      const options of [
        { lutSize: 1 },
        { lutSize: 9 },
        { lutSize: 4.5 },
        { goal: "power" },
        { maxLevels: -1 },
        { arrivalTimes: [0] },
        { luts: [] },
      ]
    ) {
      assertThrows(() => mapLuts(network, options), InputError);
    }
  });
});
