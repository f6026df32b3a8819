import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { Budget } from "../budget.ts";
import { not, ONE, X, ZERO } from "../edge.ts";
import { LimitError } from "../errors.ts";
import { anonymousPorts } from "../ports.ts";
import { forAll, truthTables } from "../testing/mod.ts";
import { Manager } from "./manager.ts";

const VARIABLES = 4;
const POINTS = Array.from({ length: 2 ** VARIABLES }, (_, point) => point);
const TERMINALS = { "1": ONE, "0": ZERO, "-": X };

const tabulate = (value) => POINTS.map(value).join("");
const invert = (a) => ({ "0": "1", "1": "0", "-": "-" }[a]);
const both = (a, b) => a === "0" || b === "0" ? "0" : a === "1" ? b : "-";
const either = (a, b) => invert(both(invert(a), invert(b)));
const choose = (a, b, c) => a === "1" || b === c ? b : a === "0" ? c : "-";
const fixed = (table, variable, value) => tabulate((p) => table[p & ~(1 << variable) | value << variable]);
const fold = (table, variable, join) =>
  tabulate((p) => join(fixed(table, variable, 0)[p], fixed(table, variable, 1)[p]));

/** Uses `make` alone, under the present order. */
function build(manager, table, level = 0, point = 0) {
  if (level === VARIABLES) return TERMINALS[table[point]];
  const variable = manager.variableAt(level);
  const [low, high] = [0, 1].map((value) => build(manager, table, level + 1, point | value << variable));
  return manager.make(variable, low, high);
}

function tableOf(manager, edge) {
  return truthTables(manager.toDiagram([edge], anonymousPorts(VARIABLES, 1)))[0];
}

/** Each gives an edge and the truth table that it should have. */
const OPERATIONS = [
  (m, [f, a], [g, b]) => [m.and(f, g), tabulate((p) => both(a[p], b[p]))],
  (m, [f, a], [g, b]) => [m.or(f, not(g)), tabulate((p) => either(a[p], invert(b[p])))],
  (m, [f, a], [g, b]) => [m.xor(f, g), tabulate((p) => choose(a[p], invert(b[p]), b[p]))],
  (m, [f, a], [g, b], [h, c]) => [m.ite(f, g, h), tabulate((p) => choose(a[p], b[p], c[p]))],
  (
    m,
    [f, a],
    [g, b],
    [h, c],
  ) => [m.ite(not(f), not(g), h), tabulate((p) => choose(a[p], c[p], invert(b[p])))],
  (m, [f, a], _g, _h, v) => [m.cofactor(f, v, true), fixed(a, v, 1)],
  (m, [f, a], _g, _h, v) => [
    m.cofactorCube(f, m.cube([v, v ^ 2], (variable) => variable === v)),
    fixed(fixed(a, v, 1), v ^ 2, 0),
  ],
  (m, [f, a], _g, _h, v) => [m.exists(f, m.cube([v, v ^ 1])), fold(fold(a, v, either), v ^ 1, either)],
  (m, [f, a], _g, _h, v) => [m.forAll(f, m.cube([v])), fold(a, v, both)],
  (m, [f, a], [g, b], _h, v) => [
    m.compose(f, v, g),
    tabulate((p) => choose(b[p], fixed(a, v, 1)[p], fixed(a, v, 0)[p])),
  ],
  (m, [f, a]) => [m.onSet(f), a.replaceAll("-", "0")],
  (m, [f, a]) => [m.offSet(f), tabulate((p) => +(a[p] === "0"))],
  (m, [f, a]) => [m.dontCareSet(f), tabulate((p) => +(a[p] === "-"))],
  (m, [f, a]) => [m.join(m.onSet(f), m.dontCareSet(f)), a],
  (m, [f, a], [g, b]) => [
    m.and(m.restrict(f, m.onSet(g)), m.onSet(g)),
    tabulate((p) => b[p] === "1" ? a[p] : "0"),
  ],
];

const arbitraryTable = (marks) =>
  fc.string({ unit: fc.constantFrom(...marks), minLength: POINTS.length, maxLength: POINTS.length });

describe("Manager", () => {
  for (const [title, marks] of [["two-valued functions", "01"], ["functions with X", "01--"]]) {
    it(`agrees with truth tables on ${title}, across collections and swaps`, () => {
      const steps = fc.array(fc.array(fc.nat(9999), { minLength: 6, maxLength: 6 }), { minLength: 30 });
      forAll(fc.tuple(fc.array(arbitraryTable(marks), { minLength: 3 }), steps), ([tables, steps]) => {
        const manager = new Manager(VARIABLES);
        const pool = [...tables, ...[...marks].map((mark) => tabulate(() => mark))]
          .map((table) => [manager.keep(build(manager, table)), table]);
        for (const [operation, f, g, h, variable, action] of steps) {
          const operands = [f, g, h].map((pick) => pool[pick % pool.length]);
          const result = OPERATIONS[operation % OPERATIONS.length](
            manager,
            ...operands,
            variable % VARIABLES,
          );
          manager.keep(result[0]);
          manager.release(pool.splice(action % pool.length, 1, result)[0][0]);
          if (action % 3 === 0) manager.collect();
          if (action % 3 === 1) manager.swap(variable % (VARIABLES - 1));
          if (action % 3 < 2) {
            assertEquals(
              manager.size,
              manager.reachable(pool.map(([edge]) => edge)).length,
            );
          }
          assertEquals(tableOf(manager, result[0]), result[1]);
          for (const [edge, table] of pool) assertEquals(build(manager, table), edge);
        }
      }, 150);
    });
  }

  it("counts minterms, finds one and knows the support", () => {
    forAll(arbitraryTable("0001-"), (table) => {
      const manager = new Manager([2, 0, 3, 1]), narrow = fixed(table, 0, 1), f = build(manager, narrow);
      for (const [mark, terminal] of Object.entries(TERMINALS)) {
        assertEquals(manager.countMinterms(f, terminal), BigInt(narrow.split(mark).length - 1));
      }
      const minterm = manager.findMinterm(f);
      assertEquals(minterm && manager.evaluate(f, minterm), narrow.includes("1") ? ONE : undefined);
      assertEquals(manager.support(f), [0, 1, 2, 3].filter((v) => fixed(narrow, v, 0) !== narrow));
    });
  });

  it("exports the same nodes however it came to an order, and loads them under any other", () => {
    forAll(fc.tuple(arbitraryTable("01--"), fc.array(fc.nat(2))), ([table, swaps]) => {
      const swapped = new Manager(VARIABLES), f = swapped.keep(build(swapped, table));
      for (const level of swaps) swapped.swap(level);
      const fresh = new Manager(swapped.order), ports = anonymousPorts(VARIABLES, 1);
      const diagram = swapped.toDiagram([f], ports), other = new Manager([3, 1, 0, 2]);
      assertEquals(diagram, fresh.toDiagram([build(fresh, table)], ports));
      assertEquals(other.load(diagram), [build(other, table)]);
    });
  });

  it("stays usable after either limit", () => {
    for (const limits of [{ maxNodes: 200 }, { budget: new Budget(500) }]) {
      const manager = new Manager(24, limits), kept = manager.keep(manager.cube([0, 23]));
      const pairs = () =>
        Array.from({ length: 12 }, (_, k) => manager.cube([k, k + 12])).reduce((f, g) => manager.or(f, g));
      assertThrows(pairs, LimitError);
      manager.collect();
      assertEquals([manager.size, manager.support(kept)], [2, [0, 23]]);
      Object.assign(manager, { maxNodes: Infinity, budget: new Budget(Infinity) });
      assertEquals(manager.countMinterms(pairs()), 4n ** 12n - 3n ** 12n);
    }
  });

  it("works on diagrams far deeper than the call stack", () => {
    const count = 30_000, manager = new Manager(count), { order } = manager;
    const even = manager.cube(order.filter((v) => v % 2 === 0)),
      odd = manager.cube(order.filter((v) => v % 2));
    const all = manager.and(even, odd);
    assertEquals(all, manager.cube(order));
    assertEquals([manager.exists(all, odd), manager.restrict(all, odd)], [even, even]);
    assert(manager.dontCareSet(manager.join(ONE, all)) === all);
    assertEquals(manager.countMinterms(all), 1n);
  });
});
