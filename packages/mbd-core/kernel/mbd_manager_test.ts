import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError, LimitError } from "../errors.ts";
import { anonymousPorts } from "../ports.ts";
import { truthTables } from "../testing/mod.ts";
import { MbdManager } from "./mbd_manager.ts";

/** The sum of `variable(k) * variable(partner(k))` for `k` in `firsts`, with every other handle freed. */
function sumOfPairs(m, firsts, partner) {
  return firsts.reduce((sum, k) => {
    const a = m.variable(k), b = m.variable(partner(k)), product = m.and(a, b), next = m.or(sum, product);
    for (const f of [a, b, product, sum]) m.free(f);
    return next;
  }, m.constant(0));
}

describe("MbdManager", () => {
  it("computes each operation", () => {
    const m = new MbdManager(2), a = m.variable(0), b = m.variable(1), f = m.join(a, m.and(a, b));
    const { on, dontCare } = m.split(f);
    const cases = [
      [f, "010-"],
      [on, "0100"],
      [dontCare, "0001"],
      [m.not(f), "101-"],
      [m.or(f, b), "0111"],
      [m.xor(f, b), "011-"],
      [m.ite(a, b, m.constant("X")), "-0-1"],
      [m.cofactor(f, 1, true), "0-0-"],
      [m.exists(f, [1, 1]), "0101"],
      [m.forAll(f, [1]), "0-0-"],
      [m.compose(f, 1, m.not(b)), "0-01"],
      [m.restrict(m.xor(a, b), f), "1111"],
    ];
    assertEquals(truthTables(m.toDiagram(cases.map(([g]) => g))), cases.map(([, table]) => table));
    assertEquals([0, 1, "X"].map((value) => m.countMinterms(f, value)), [2n, 1n, 1n]);
    assertEquals([m.evaluate(f, [true, true]), m.evaluate(f, [true, false]), m.support(b)], ["X", 1, [1]]);
    assert(m.equals(m.join(on, dontCare), f) && !m.equals(on, f));
    assert(m.equals(m.load(m.toDiagram([f]))[0], f));
  });

  it("refuses freed, foreign and made-up handles", () => {
    const m = new MbdManager(2), a = m.variable(0), freed = m.variable(0);
    m.free(freed);
    assertThrows(() => m.and(a, freed), InputError, "freed");
    assertThrows(() => m.free(freed), InputError, "freed");
    assertThrows(() => m.not(new MbdManager(2).variable(0)), InputError, "another manager");
    for (const value of [4, undefined, null, {}]) {
      assertThrows(() => m.support(value), InputError, "expected");
    }
    assertEquals(m.countMinterms(a), 2n);
  });

  it("refuses variables, levels, orders and sizes that do not fit", () => {
    const m = new MbdManager(2), a = m.variable(0), diagram = m.toDiagram([a]);
    const misuses = [
      ...[-1, 2, 0.5, NaN, "0"].flatMap((bad) => [() => m.variable(bad), () => m.exists(a, [bad])]),
      ...[[0], [0, 0], [0, 2]].map((order) => () => m.setOrder(order)),
      ...[[2, 1, 0], [0, 4, 0], [0, 3, 0], [0, 1]].map((bad) => () =>
        m.load({ ...diagram, nodes: Int32Array.from(bad) })
      ),
      () => m.load({ ...diagram, roots: [6] }),
      () => m.swap(1),
      () => m.constant(2),
      () => m.evaluate(a, [true]),
      () => m.toDiagram([a], anonymousPorts(2, 2)),
      () => new MbdManager(-1),
      () => new MbdManager(1, { maxNodes: NaN }),
    ];
    for (const misuse of misuses) assertThrows(misuse, InputError);
  });

  it("reuses freed nodes, and stays valid at its limit", () => {
    const m = new MbdManager(16, { maxNodes: 100 }), evens = [0, 2, 4, 6, 8, 10, 12, 14];
    for (let round = 0; round < 50; round++) {
      m.free(sumOfPairs(m, evens, (k) => (k + 1 + round % 2 * 2) % 16));
    }
    const f = sumOfPairs(m, evens, (k) => k + 1);
    assertEquals(m.countNodes([f]), 16);
    assertThrows(() => m.setOrder([...evens, ...evens.map((k) => k + 1)]), LimitError);
    assert(m.countNodes([f]) <= 100);
    assertEquals(m.countMinterms(f), 4n ** 8n - 3n ** 8n);
  });
});
