import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { literal, Solver } from "./mod.ts";

function withVariables(count, solver = new Solver()) {
  while (solver.variableCount < count) solver.addVariable();
  return solver;
}

function randomLiterals(random, variables, length) {
  return Array.from({ length }, () => random.below(2 * variables));
}

function isSatisfiable(variables, clauses, assumptions) {
  for (let point = 0; point < 2 ** variables; point++) {
    const holds = (l) => (point >> (l >> 1) & 1) !== (l & 1);
    if (assumptions.every(holds) && clauses.every((clause) => clause.some(holds))) return true;
  }
  return false;
}

function assertModel(solver, clauses, assumptions = []) {
  assert(assumptions.every((l) => solver.holds(l)));
  assert(clauses.every((clause) => clause.some((l) => solver.holds(l))));
}

function pigeonhole(holes) {
  const solver = withVariables(holes * (holes + 1));
  for (let pigeon = 0; pigeon <= holes; pigeon++) {
    solver.addClause(Array.from({ length: holes }, (_, hole) => literal(pigeon * holes + hole)));
    for (let other = 0; other < pigeon; other++) {
      for (let hole = 0; hole < holes; hole++) {
        solver.addBinary(literal(pigeon * holes + hole, true), literal(other * holes + hole, true));
      }
    }
  }
  return solver;
}

describe("Solver", () => {
  it("agrees with brute force as clauses are added, under assumptions, and after resets", () => {
    const random = new Random(1), solver = new Solver(), seen = { sat: 0, unsat: 0 };
    for (let round = 0; round < 300; round++) {
      const variables = 1 + random.below(10), clauses = [];
      solver.reset();
      withVariables(variables, solver);
      for (let step = 0; step < 10; step++) {
        for (let k = 0; k < variables / 2; k++) {
          clauses.push(randomLiterals(random, variables, random.below(30) ? 2 + random.below(4) : 1));
          solver.addClause(clauses.at(-1));
        }
        const assumptions = randomLiterals(random, variables, random.below(4));
        const status = solver.solve(assumptions);
        seen[status]++;
        assertEquals(status, isSatisfiable(variables, clauses, assumptions) ? "sat" : "unsat");
        if (status === "sat") assertModel(solver, clauses, assumptions);
        else {
          assert(solver.failedAssumptions.every((l) => assumptions.includes(l)));
          assert(!isSatisfiable(variables, clauses, solver.failedAssumptions));
        }
      }
    }
    assert(seen.sat > 500 && seen.unsat > 500);
  });

  it("finds planted solutions of formulas hard enough for restarts and clause deletion", () => {
    const random = new Random(2), variables = 220;
    let mostConflicts = 0;
    for (let round = 0; round < 4; round++) {
      const solver = withVariables(variables), clauses = [];
      const planted = Array.from({ length: variables }, () => random.below(2));
      while (clauses.length < 4.4 * variables) {
        const clause = randomLiterals(random, variables, 3);
        // The complement is planted too, so that the literals' signs give nothing away.
        if (new Set(clause.map((l) => planted[l >> 1] ^ (l & 1))).size === 2) clauses.push(clause);
      }
      for (const [a, b, c] of clauses) solver.addTernary(a, b, c);
      assertEquals(solver.solve(), "sat");
      assertModel(solver, clauses);
      mostConflicts = Math.max(mostConflicts, solver.conflicts);
    }
    assert(mostConflicts > 2500, `${mostConflicts} conflicts`);
  });

  it("answers within the cone of a circuit's gates as it does for the whole", () => {
    const random = new Random(3), inputs = 7, total = 60;
    for (let round = 0; round < 30; round++) {
      const solver = withVariables(total), fanins = [];
      for (let gate = inputs; gate < total; gate++) {
        const [a, b] = fanins[gate] = randomLiterals(random, gate, 2);
        solver.addBinary(literal(gate, true), a);
        solver.addBinary(literal(gate, true), b);
        solver.addTernary(literal(gate), a ^ 1, b ^ 1);
      }
      const reaches = (point, goals) => {
        const values = [], holds = (l) => values[l >> 1] !== (l & 1);
        for (let v = 0; v < total; v++) values.push(v < inputs ? point >> v & 1 : +fanins[v].every(holds));
        return goals.every(holds);
      };
      for (let query = 0; query < 20; query++) {
        const goals = randomLiterals(random, total, 2), cone = new Set(goals.map((l) => l >> 1));
        for (const gate of cone) fanins[gate]?.forEach((l) => cone.add(l >> 1));
        const status = solver.solve(goals, query % 5 === 4 ? {} : { cone: [...cone] });
        const possible = Array.from({ length: 2 ** inputs }).some((_, point) => reaches(point, goals));
        assertEquals(status, possible ? "sat" : "unsat");
        let point = 0;
        for (let v = 0; v < inputs; v++) point |= +solver.value(v) << v;
        assertEquals(reaches(point, goals), possible);
      }
    }
  });

  it("stops at a conflict limit or the end of a budget, and goes on afterwards", () => {
    const solver = pigeonhole(7), budget = new Budget(5000);
    assertEquals(solver.solve([], { conflicts: 10 }), "unknown");
    assertEquals(solver.conflicts, 10);
    const before = solver.work;
    assertEquals(solver.solve([], { budget }), "unknown");
    assertEquals(budget.spent, solver.work - before);
    assertEquals(solver.solve(), "unsat");
    assertEquals(solver.failedAssumptions, []);
  });

  it("keeps the last solution while clauses are added, and follows suggestions", () => {
    const solver = withVariables(2);
    solver.suggest(1, true);
    assertEquals(solver.solve(), "sat");
    solver.addUnit(literal(1, true));
    assertEquals([solver.value(0), solver.value(1)], [false, true]);
  });

  it("solves the empty formula, refutes the empty clause and refuses unknown variables", () => {
    const solver = new Solver();
    assertEquals(solver.solve(), "sat");
    assertThrows(() => solver.addUnit(0), RangeError);
    assertThrows(() => solver.solve([0]), RangeError);
    solver.addClause([]);
    assertEquals(solver.solve(), "unsat");
  });
});
