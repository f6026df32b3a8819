import { tabulate } from "@logos-stream/aig/unstable";
import { Gate, NetlistBuilder, uniformConstraints } from "@logos-stream/netlist/unstable";
import { forAll } from "@logos-stream/mbd-core/testing";
import { Random, Run } from "@logos-stream/mbd-core/unstable";
import { assertAgree, randomNetlist } from "@logos-stream/netlist/testing";
import {
  areaOf,
  arrivalTimes,
  cutIntoParts,
  groupGates,
  joinParts,
  latenessOf,
} from "@logos-stream/netlist/unstable";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { LutTarget } from "../../fpga-map/lut/lut_target.ts";
import { reduceDepth } from "../restructuring/reduce_depth.ts";
import { recover, remap } from "../restructuring/remap.ts";
import { anneal, hasten } from "../resynthesis/anneal.ts";
import { improve, keepsTime } from "./steps.ts";

const run = new Run();
const cases = fc.record({ seed: fc.integer(), size: fc.integer({ min: 2, max: 8 }), isEven: fc.boolean() });

function setUp({ seed, size, isEven }, shape, slack = 0) {
  const random = new Random(seed);
  const luts = Array.from({ length: size }, (_, k) => ({
    area: isEven ? 1 : 1 + (k >> 1),
    delays: isEven ? [1] : Array.from({ length: k + 1 }, (_, pin) => 1 + pin / 4),
  }));
  const target = new LutTarget(luts);
  const netlist = randomNetlist({ outputs: 5, maxFanins: size, ...shape }, random, target);
  const arrivals = Float64Array.from({ length: shape.inputs }, () => random.below(2));
  const times = arrivalTimes(netlist, target, arrivals);
  const required = Float64Array.from(netlist.outputs, (node) => Math.max(0, times[node]) + slack);
  return { random, target, problem: { netlist, constraints: { arrivals, required } } };
}

/** The same netlist with so many unused inputs that a sample and SAT decide every change. */
function withSample(problem) {
  const { inputCount } = problem.netlist;
  const context = randomNetlist(
    { inputs: inputCount + 15, gates: 0, outputs: 0, maxFanins: 2 },
    new Random(1),
  );
  return {
    ...problem,
    context: { ...context, outputs: Int32Array.from({ length: inputCount }, (_, k) => 2 + k) },
  };
}

describe("each step of the mapper", () => {
  const steps = {
    anneal: (problem, target, random) => anneal(problem, target, run.budget(2e6), random),
    "anneal with proofs": (problem, target, random) =>
      anneal(withSample(problem), target, run.budget(3e6), random),
    hasten: (problem, target, random) => hasten(problem, target, run.budget(1e6), random),
    reduceDepth: (problem, target, random) => reduceDepth(problem, target, random, run),
    recover: (problem, target, random) => recover(problem, target, random, run),
  };
  for (const [name, step] of Object.entries(steps)) {
    it(`${name} keeps the function around boxes, and makes no output later than it is or may be`, () => {
      forAll(fc.tuple(cases, fc.integer({ min: -2, max: 2 })), ([options, slack]) => {
        const { random, target, problem } = setUp(options, { inputs: 5, gates: 16, boxes: 2 }, slack);
        const changed = step(problem, target, random);
        assertAgree(problem.netlist, changed);
        const worst = Math.max(0, -slack);
        assert(latenessOf(changed, target, problem.constraints).worst <= worst + 1e-6);
      }, 25);
    });
  }

  it("remap keeps the function", () => {
    forAll(cases, (options) => {
      const { random, target, problem } = setUp(options, { inputs: 5, gates: 12, boxes: 1 });
      assertAgree(problem.netlist, remap(problem, target, random, run));
    }, 15);
  });

  it("keeps the function where the rare patterns that matter are in no sample", () => {
    forAll(cases, (options) => {
      const { random, target, problem } = setUp(options, { inputs: 13, gates: 60 }, 5);
      assertAgree(problem.netlist, anneal(withSample(problem), target, run.budget(1e7), random));
    }, 4);
  });

  it("keeps the function of the widest clusters, whose tables are longer than a sample", () => {
    for (let size = 6; size <= 8; size++) {
      const { random, target } = setUp({ seed: size, size, isEven: true }, { inputs: 2, gates: 0 });
      // A full LUT that reads one of five inputs.
      const builder = new NetlistBuilder(target, size + 4);
      const and = (literals) => {
        const table = tabulate(literals.length, (minterm) => minterm === (1 << literals.length) - 1);
        return builder.add(new Gate().set(literals.length, literals, table));
      };
      const inputs = Array.from({ length: size + 4 }, (_, k) => builder.input(k) ^ k & 1);
      const netlist = builder.finish([and([and(inputs.slice(0, 5)) ^ 1, ...inputs.slice(5)])]);
      const problem = withSample({ netlist, constraints: uniformConstraints(size + 4, 1) });
      assertAgree(netlist, anneal(problem, target, run.budget(1e6), random));
    }
  });

  it("spends don't cares, and nothing else", () => {
    let gained = 0;
    forAll(fc.tuple(cases, fc.boolean()), ([options, isSampled]) => {
      const { random, target, problem } = setUp(options, { inputs: 6, gates: 15 }, 3);
      const dontCares = randomNetlist({ inputs: 6, gates: 6, outputs: 5, maxFanins: 3 }, random);
      const posed = isSampled ? withSample(problem) : problem;
      const free = anneal({ ...posed, dontCares }, target, run.budget(2e6), random);
      assertAgree(problem.netlist, free, dontCares);
      gained += areaOf(anneal(posed, target, run.budget(2e6), random), target) - areaOf(free, target);
    }, 20);
    assert(gained > 0);
  });

  it("keeps the function and the times of a whole whose parts use their contexts", () => {
    const recipe = { steps: ["recover", "refine", "anneal", "speedUp"], work: 1e5 };
    forAll(cases, (options) => {
      const { random, target, problem } = setUp(options, { inputs: 6, gates: 36, boxes: 2 }, 1);
      const parts = cutIntoParts(problem, target, groupGates(problem.netlist, 3, random), {
        contextSize: 9,
        random,
      });
      const improved = parts.map((part) => improve(part.problem, target, recipe, random, run));
      parts.forEach((part, k) => assert(keepsTime(part.problem, improved[k], target)));
      const joined = joinParts(problem, target, parts, improved);
      assertAgree(problem.netlist, joined);
      assertEquals(latenessOf(joined, target, problem.constraints).total, 0);
    }, 20);
  });
});
