import { forAll } from "@logos-stream/mbd-core/testing";
import { Random } from "@logos-stream/mbd-core/unstable";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { Graph } from "./graph.ts";
import { groupGates } from "./grouping.ts";
import { FIRST_INPUT, isBox, PIN_BITS, pinDelay } from "./netlist.ts";
import { cutIntoParts, joinParts } from "./parts.ts";
import { assertAgree, randomGate, randomNetlist, UNEVEN_COSTS as COSTS } from "./testing/mod.ts";
import { Timer } from "./timer.ts";
import { arrivalTimes, latenessOf } from "./timing.ts";
import { Window } from "./window.ts";

function randomProblem(random, slack) {
  const netlist = randomNetlist({ inputs: 6, gates: 50, outputs: 12, maxFanins: 4, boxes: 3 }, random, COSTS);
  const arrivals = Float64Array.from({ length: 6 }, () => random.below(8) / 4);
  const times = arrivalTimes(netlist, COSTS, arrivals);
  const required = Float64Array.from(netlist.outputs, (node) => Math.max(0, times[node]) + slack());
  return { netlist, constraints: { arrivals, required } };
}

/** Times every gate by following every path anew. */
function assertTimed(graph, timer, { arrivals, required }) {
  const pinsOf = (node) => Array.from({ length: graph.faninCounts[node] }, (_, k) => node << PIN_BITS | k);
  const memo = (find, known = new Map()) => (node) =>
    known.get(node) ?? known.set(node, find(node)).get(node);
  const arrivalOf = memo((node) =>
    node < graph.firstGate
      ? arrivals[node - FIRST_INPUT] ?? -Infinity
      : Math.max(...pinsOf(node).map((pin) => arrivalOf(graph.fanins[pin]) + pinDelay(graph, COSTS, pin)))
  );
  const requiredOf = memo((node) =>
    Math.min(
      ...required.filter((_, output) => graph.outputs[output] === node),
      ...graph.gates.flatMap(pinsOf).filter((pin) => graph.fanins[pin] === node)
        .map((pin) => requiredOf(pin >> PIN_BITS) - pinDelay(graph, COSTS, pin)),
    )
  );
  for (const node of graph.gates) {
    assertEquals([timer.arrivals[node], timer.required[node]], [arrivalOf(node), requiredOf(node)]);
  }
}

/** Rewires random gates, some through a new gate, whatever that does to the function but never beyond their times. */
function editAtRandom({ netlist, constraints }, random) {
  const graph = new Graph(netlist, COSTS, { spareGates: 30 });
  const timer = new Timer(graph, constraints);
  const window = new Window(graph, timer.levels, 1);
  timer.update();
  for (let edit = 0; edit < 15 && graph.gates.length > 0; edit++) {
    const node = graph.gates[random.below(graph.gates.length)];
    window.open(node, 1);
    const inputs = Array.from({ length: graph.inputCount }, (_, k) => FIRST_INPUT + k);
    const signals = [...inputs, ...graph.gates].filter((other) => !window.dependsOnPivot(other));
    if (isBox(graph, node) || signals.length === 0) continue;
    const inner = randomGate(signals, 3, random);
    inner.simplify();
    const helper = inner.size > 1 ? graph.add(inner) : signals[0];
    if (inner.size > 1) timer.admit(helper);
    const gate = randomGate([...signals, helper, helper, helper], 4, random);
    gate.simplify();
    if (gate.arrival(COSTS, timer.arrivals) <= timer.allowedTime(node)) graph.rewire(node, gate);
    graph.release(helper);
    timer.update();
    assertTimed(graph, timer, constraints);
  }
  return graph.toNetlist(constraints.arrivals);
}

describe("incremental timing", () => {
  it("equals timing from scratch across random edits, splits and merges, and keeps the required times", () => {
    forAll(fc.integer(), (seed) => {
      const random = new Random(seed);
      let problem = randomProblem(random, () => random.below(4));
      for (let round = 0; round < 2; round++) {
        const groups = groupGates(problem.netlist, 3, random).slice(random.below(2));
        const parts = cutIntoParts(problem, COSTS, groups, { contextSize: 0, random });
        const edited = parts.map((part) => editAtRandom(part.problem, random));
        problem = { ...problem, netlist: joinParts(problem, COSTS, parts, edited) ?? problem.netlist };
        assertEquals(latenessOf(problem.netlist, COSTS, problem.constraints).total, 0);
        editAtRandom(problem, random);
      }
    });
  });

  it("makes no output later than it was where the required times cannot be met", () => {
    forAll(fc.integer(), (seed) => {
      const random = new Random(seed);
      const problem = randomProblem(random, () => random.below(5) - 2);
      const { arrivals, required } = problem.constraints;
      const parts = cutIntoParts(problem, COSTS, groupGates(problem.netlist, 3, random), {
        contextSize: 0,
        random,
      });
      const joined = joinParts(
        problem,
        COSTS,
        parts,
        parts.map((part) => editAtRandom(part.problem, random)),
      );
      if (!joined) return;
      const worst = Math.max(0, latenessOf(problem.netlist, COSTS, { arrivals, required }).worst);
      assert(latenessOf(joined, COSTS, problem.constraints).worst <= worst + 1e-6);
    });
  });
});

describe("parts", () => {
  it("join to the function that they were cut from", () => {
    forAll(fc.integer(), (seed) => {
      const random = new Random(seed);
      const problem = randomProblem(random, () => 1);
      const parts = cutIntoParts(problem, COSTS, groupGates(problem.netlist, 4, random), {
        contextSize: 5,
        random,
      });
      assertAgree(
        problem.netlist,
        joinParts(problem, COSTS, parts, parts.map((part) => part.problem.netlist)),
      );
    }, 20);
  });
});
