import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { attemptMapping } from "@logos-stream/mapping/unstable";
import { Random } from "@logos-stream/mbd-core/unstable";
import { gateCount, levelsOf, uniformConstraints } from "@logos-stream/netlist/unstable";
import { MUX_TARGET } from "../mux_target.ts";
import { assertEquivalent, netlistOf, randomNetlist } from "../testing/netlists.ts";

/** Every output is free where inputs 0 and 1 are both 1. */
function freeWhereBothSet({ inputCount, outputs }) {
  return netlistOf(inputCount, [[0, 2, 3, 0, 0, 0, 0, 0]], Array.from(outputs, () => 2 + inputCount));
}

/** A product of all inputs, one cell for each but the first. */
function chain(inputs) {
  const cells = Array.from(
    { length: inputs - 1 },
    (_, k) => [0, k === 0 ? 2 : 1 + inputs + k, 3 + k, 0, 0, 0, 0, 0],
  );
  return netlistOf(inputs, cells, [2 * inputs]);
}

function take(step, netlist, { dontCares, levels, work = 1e5, stream = 1 } = {}) {
  const constraints = uniformConstraints(netlist.inputCount, netlist.outputs.length, levels);
  const job = { problem: { netlist, constraints, dontCares }, recipe: { steps: [step], work } };
  return attemptMapping({ job, options: { effort: "fast" }, stream }, MUX_TARGET);
}

describe("the moves on multiplexer cells", () => {
  for (const [inputs, proof] of [[7, "simulation"], [15, "SAT"]] as const) {
    it(`shrink random netlists and keep their function and depth, proven by ${proof}`, () => {
      let saved = 0;
      for (let stream = 0; stream < 12; stream++) {
        const netlist = randomNetlist(inputs, 40, new Random(stream));
        const dontCares = stream & 1 ? freeWhereBothSet(netlist) : undefined;
        const levels = stream & 2 ? levelsOf(netlist) : Infinity;
        const result = take("anneal", netlist, { dontCares, levels, stream });
        assertEquivalent(netlist, result, ([a, b]) => dontCares ? a & b : 0);
        assert(levelsOf(result) <= levels);
        saved += gateCount(netlist) - gateCount(result);
      }
      assert(saved > 12, `${saved} cells saved`);
    });
  }

  it("keep a function that is 1 on one point, which no random pattern shows", () => {
    const result = take("anneal", chain(18), { work: 6e5 });
    assertEquivalent(chain(18), result);
    assert(gateCount(result) <= 9);
  });

  it("shorten a chain of gates into a tree", () => {
    const result = take("speedUp", chain(8), { levels: 2 });
    assertEquivalent(chain(8), result);
    assertEquals(levelsOf(result), 2);
  });

  it("turn a cell into a wire where the don't cares allow", () => {
    const netlist = netlistOf(2, [[2, 0, 3, 0, 0, 0, 0, 0]], [4]);
    const result = take("anneal", netlist, { dontCares: freeWhereBothSet(netlist) });
    assertEquals([gateCount(result), [...result.outputs]], [0, [2]]);
  });
});
