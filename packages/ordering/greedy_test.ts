import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { swapAll, swapDown } from "./greedy.ts";
import { countByTable, randomFunction, workspaceOf } from "./testing/support.ts";

const swapped = (order, level) => order.toSpliced(level, 2, order[level + 1], order[level]);

/** Runs a method beside its published description, carried out on truth tables. */
function assertFollows(method, step) {
  for (let seed = 0; seed < 12; seed++) {
    const circuit = randomFunction(6, seed), space = workspaceOf(circuit, "plain");
    const count = countByTable(circuit, "plain");
    let order = space.variables();
    for (let before = Infinity; count(order) < before; order = step(order, count)) before = count(order);
    method(space);
    assertEquals(space.variables(), order);
  }
}

describe("the greedy methods", () => {
  it("swap-all takes the best swap each time", () => {
    assertFollows(swapAll, (order, count) =>
      order.slice(1).map((_, level) => swapped(order, level))
        .reduce((best, next) => count(next) < count(best) ? next : best, order));
  });

  it("swap-down takes every swap that does not lose", () => {
    assertFollows(
      swapDown,
      (order, count) =>
        order.slice(1).reduce(
          (now, _, level) => count(swapped(now, level)) <= count(now) ? swapped(now, level) : now,
          order,
        ),
    );
  });
});
