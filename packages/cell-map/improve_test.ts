import { assert } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { networkToAig } from "@logos-stream/aig/unstable";
import { arbitraryNetwork, assertImplements, forAll } from "@logos-stream/mbd-core/testing";
import { Run } from "@logos-stream/mbd-core/unstable";
import { basicLibrary } from "./basic_library.ts";
import { annealGates, coverGraphs, optimizePhases } from "./improve.ts";
import { Matcher } from "./matching/matcher.ts";
import { netlistToLogic } from "./netlist/to_logic.ts";

const STEPS = {
  "phase optimization": (netlist, run) => optimizePhases(netlist, run.random(), run),
  "matching with don't cares": (netlist, run) => annealGates(netlist, 20_000, run.random(), run),
};

/** Gives every gate the dearest cell that computes it. */
function spoilPhases(netlist) {
  netlist.gates.forEach((gate, signal) => {
    const match = gate && netlist.matcher.matches(gate.table, gate.leaves.length).at(-1);
    if (match) netlist.replace(signal, { ...gate, match });
  });
}

describe("improving a netlist", () => {
  for (const [name, step] of Object.entries(STEPS)) {
    it(`${name} keeps the function, never adds area, and sometimes saves some`, () => {
      const matcher = new Matcher(basicLibrary(), "area"), run = new Run({ effort: "high" });
      let saved = 0;
      forAll(arbitraryNetwork({ dontCares: false }), (network) => {
        const netlist = coverGraphs(
          [networkToAig(network)],
          matcher,
          run.random(),
          new Run({ effort: "fast" }),
        );
        spoilPhases(netlist);
        const before = netlist.area;
        step(netlist, run);
        const logic = netlistToLogic(netlist),
          area = logic.nodes.reduce((sum, { cell }) => sum + (cell?.area ?? 0), 0);
        assertImplements(network, { ...network, ...logic });
        assert(area === netlist.area && area <= before);
        saved += before - area;
      }, 200);
      assert(saved > 0);
    });
  }
});
