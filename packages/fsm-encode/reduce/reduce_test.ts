import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError, type Machine } from "@logos-stream/mbd-core";
import { forAll } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, Random } from "@logos-stream/mbd-core/unstable";
import { range } from "../table.ts";
import { arbitraryMachine, behavesAs, machineOf, patterns, step } from "../testing/machines.ts";
import { reduce, ReduceStream } from "./reduce.ts";

/** The size of the smallest closed cover, from the definition, with sets of states as bit masks. */
function bruteForceMinimum(machine: Machine): number {
  const count = machine.states.length;
  const steps = patterns(machine.inputs.length).map((pattern) =>
    range(count).map((s) => step(machine, s, pattern))
  );
  const stepsOf = (set: number) => steps.map((row) => row.filter((_, state) => set >> state & 1));
  const agrees = (set: number) =>
    stepsOf(set).every((row) =>
      machine.outputs.every((_, k) =>
        !["0", "1"].every((value) => row.some((entry) => entry.outputs[k] === value))
      )
    );
  const implied = range(1 << count).map((set) =>
    stepsOf(set).map((row) => row.reduce((next, { to }) => to < 0 ? next : next | 1 << to, 0))
  );
  const classes = range(1 << count).filter(agrees);
  const needed = (machine.reset === undefined ? range(count) : [machine.reset]).map((state) => 1 << state);
  const canFinish = (chosen: number[], spare: number): boolean => {
    const open = [...needed, ...chosen.flatMap((set) => implied[set])]
      .find((set) => !chosen.some((other) => (set & ~other) === 0));
    if (open === undefined) return true;
    return spare > 0 && classes.some((set) => (open & ~set) === 0 && canFinish([...chosen, set], spare - 1));
  };
  return range(count + 1).find((size) => canFinish([], size))!;
}

/** A counter of `size` states whose output is 1 once in every `period` steps. */
function counter(size: number, period: number): Machine {
  const rows = range(size).map((k) => `1 s${k} s${(k + 1) % size} ${k % period ? 0 : 1}; 0 s${k} s${k} 0`);
  return machineOf(rows.join(";"), "s0");
}

describe("reduce", () => {
  it("matches brute force on small incomplete machines", () =>
    forAll(arbitraryMachine(6, 2), (machine) => {
      const { design, stats } = reduce(machine, { method: "exact" });
      assert(behavesAs(machine, design));
      assertEquals([design.states.length, stats.minimum], [bruteForceMinimum(machine), true]);
    }, 300));

  it("keeps the behaviour with the heuristic, and claims only true bounds", () =>
    forAll(arbitraryMachine(6, 3), (machine) => {
      const before = structuredClone(machine), { design, stats } = reduce(machine, { method: "heuristic" });
      assert(behavesAs(machine, design));
      assert(stats.lowerBound <= bruteForceMinimum(machine));
      assertEquals(machine, before);
    }));

  it("puts a state in two classes where no partition is as small", () => {
    const machine = machineOf("0 a c -; 1 a b 0; 0 b a 0; 1 b a 0; 0 c a 1; 1 c a 0");
    const { design, stats } = reduce(machine);
    assertEquals(stats.classes.toSorted(), [["a", "b"], ["a", "c"]]);
    assert(behavesAs(machine, design));
    assertEquals(reduce(machine, { method: "heuristic" }).stats.states, 3);
  });

  it("finds the machine behind renamed copies of its states, however their rows are cut", () => {
    const random = new Random(3), copy = (state: number) => `s${state % 5}_${random.below(4)}`;
    const rows = range(20).flatMap((k) => {
      const state = k % 5, from = `s${state}_${Math.floor(k / 5)}`;
      const hold = (k % 2 ? ["0-"] : ["00", "01"]).map((cube) => `${cube} ${from} ${copy(state)} 0`);
      return [...hold, `1- ${from} ${copy(state + 1)} ${state ? 0 : 1}`];
    });
    const machine = machineOf(rows.join(";")), { design, stats } = reduce(machine);
    assertEquals([stats.states, stats.minimum], [5, true]);
    assertEquals(stats.classes[1], ["s1_0", "s1_1", "s1_2", "s1_3"]);
    assert(behavesAs(machine, design));
  });

  it("refines complete machines of 10,000 states that only long sequences tell apart", () => {
    assertEquals(reduce(counter(500, 500)).stats.lowerBound, 500);
    assertEquals(reduce(counter(10_000, 2_500)).stats.states, 2_500);
  });

  it("drops what the reset does not reach, and keeps it without a reset", () => {
    const rows = "- a b 0; - b a 1; 0 c c 1; 1 c a 0";
    const { design, stats } = reduce(machineOf(rows, "b"));
    assertEquals([design.states, design.reset, stats.unreachable], [["b", "a"], 0, ["c"]]);
    assertEquals(reduce(machineOf(rows)).design.states, ["a", "b", "c"]);
  });

  it("returns a valid machine, and no claim, when there is no time", () => {
    const machine = machineOf("0 a b 0; 1 b c 1; 0 c a 1; 1 d a 0");
    const { design, stats, timedOut } = reduce(machine, { timeLimit: 0 });
    assert(timedOut && !stats.minimum && behavesAs(machine, design));
  });

  it("refuses circuits and unknown methods", () => {
    assertThrows(
      () => reduce({ kind: "cover", ...anonymousPorts(1, 1), cubes: [], rest: "off" }),
      InputError,
    );
    assertThrows(() => reduce(counter(2, 2), { method: "quick" }), InputError, "method must be one of");
  });

  it("works as a stream stage", async () => {
    const stage = new ReduceStream();
    stage.writable.getWriter().write(counter(6, 3));
    assertEquals((await stage.readable.getReader().read()).value.states.length, 3);
  });
});
