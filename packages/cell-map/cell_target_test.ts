import { assert } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { networkToAig } from "@logos-stream/aig/unstable";
import { attemptMapping, cover } from "@logos-stream/mapping/unstable";
import { arbitraryNetwork, assertImplements, forAll } from "@logos-stream/mbd-core/testing";
import { Run } from "@logos-stream/mbd-core/unstable";
import { areaOf, latenessOf, uniformConstraints } from "@logos-stream/netlist/unstable";
import { basicLibrary } from "./basic_library.ts";
import { CellTarget } from "./cell_target.ts";
import { optimizePhases } from "./moves/phases.ts";
import { cellsToLogic } from "./to_logic.ts";

const library = basicLibrary();
const target = new CellTarget({ library, isTimed: true, isExact: false });
const options = { effort: "high" };

/** The fastest cover of a network, which wastes area, and the times that it meets. */
function fastestCover(network) {
  const aig = networkToAig(network);
  const arrivals = Float64Array.from(network.inputs, (_, position) => position % 3);
  const constraints = { arrivals };
  const required = (earliest) => constraints.required = earliest;
  return { netlist: cover({ aig, boxes: [] }, target, { arrivals, required }, new Run()), constraints };
}

const takeStep = (step) => (problem) =>
  attemptMapping({ job: { problem, recipe: { steps: [step], work: 2e4 } }, options, stream: 1 }, target);

const STEPS = {
  "phase optimization": (problem) =>
    optimizePhases(problem, target.matcher, new Run().random(), new Run(options)),
  "matching with don't cares": takeStep("anneal"),
  "rebuilding": takeStep("rebuild"),
};

describe("the cell target", () => {
  it("gets a cover that meets the earliest times that the coverer promised", () => {
    forAll(arbitraryNetwork({ dontCares: false }), (network) => {
      const { netlist, constraints } = fastestCover(network);
      assertImplements(network, { ...network, ...cellsToLogic(netlist, target.matcher.forms, library) });
      assert(latenessOf(netlist, target, constraints).total === 0);
    }, 100);
  });

  for (const [name, step] of Object.entries(STEPS)) {
    it(`${name} keeps the function and the times, never adds area, and sometimes saves some`, () => {
      let saved = 0;
      forAll(fc.tuple(arbitraryNetwork({ dontCares: false }), fc.boolean()), ([network, isTimed]) => {
        const { netlist, constraints: tight } = fastestCover(network);
        const constraints = isTimed ? tight : uniformConstraints(netlist.inputCount, netlist.outputs.length);
        const changed = step({ netlist, constraints });
        assertImplements(network, { ...network, ...cellsToLogic(changed, target.matcher.forms, library) });
        assert(latenessOf(changed, target, constraints).total === 0);
        assert(areaOf(changed, target) <= areaOf(netlist, target));
        saved += areaOf(netlist, target) - areaOf(changed, target);
      }, 100);
      assert(saved > 0);
    });
  }
});
