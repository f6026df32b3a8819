import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { arbitraryCircuit, assertSameFunction, forAll } from "@logos-stream/mbd-core/testing";
import { orderExactly } from "./exact.ts";
import { reorder } from "./reorder.ts";
import { sizeOf } from "./size.ts";
import { countByTable, randomFunction, workspaceOf } from "./testing/support.ts";

function permutations(count) {
  if (count === 0) return [[]];
  return permutations(count - 1).flatMap((order) =>
    Array.from({ length: count }, (_, at) => order.toSpliced(at, 0, count - 1))
  );
}

function assertMinimal(circuit, cost) {
  const least = Math.min(...permutations(circuit.inputs.length).map(countByTable(circuit, cost)));
  // From the declared order, so that no heuristic has done the work already.
  const space = workspaceOf(circuit, cost);
  assert(orderExactly(space));
  assertEquals(sizeOf(space.toDiagram(), cost), least);
  assertSameFunction(circuit, space.toDiagram());
  const { design, stats } = reorder(circuit, { method: "exact", cost });
  assertEquals([sizeOf(design, cost), stats.proven], [least, true]);
}

describe("orderExactly", () => {
  for (const cost of ["nodes", "plain"]) {
    it(`agrees with trying all permutations, counting ${cost}`, () => {
      for (let seed = 0; seed < 24; seed++) assertMinimal(randomFunction(2 + (seed >> 2), seed), cost);
      forAll(arbitraryCircuit(), (circuit) => assertMinimal(circuit, cost), 60);
    });
  }

  it("claims nothing and changes nothing when its budget ends", () => {
    const space = workspaceOf(randomFunction(12, 3), "nodes", 20_000), before = space.toDiagram();
    assertEquals([orderExactly(space), space.toDiagram()], [false, before]);
  });
});
