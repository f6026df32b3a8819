import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { arbitraryCircuit, forAll, truthTables } from "@logos-stream/mbd-core/testing";
import { areSymmetric, symmetricBlocks } from "./symmetry.ts";
import { pairedProducts, workspaceOf } from "./testing/support.ts";

describe("symmetry", () => {
  it("is found exactly where the truth tables have it", () => {
    forAll(arbitraryCircuit({ inputs: 4, outputs: 2, size: 4 }), (circuit) => {
      const { manager, depth } = workspaceOf(circuit), tables = truthTables(circuit);
      for (let level = 0; level < depth - 1; level++) {
        const a = manager.variableAt(level), b = manager.variableAt(level + 1);
        const holds = (differ) =>
          tables.every((table) =>
            [...table].every((mark, p) =>
              ((p >> a ^ p >> b) & 1) !== differ || mark === table[p ^ 1 << a ^ 1 << b]
            )
          );
        assertEquals(areSymmetric(manager, level), holds(1) || holds(0));
      }
    }, 400);
  });

  it("groups adjacent variables", () => {
    const space = workspaceOf(pairedProducts(3));
    space.arrange(0, [1, 0, 3, 4, 2, 5], Infinity);
    assertEquals(symmetricBlocks(space.manager, 6).map(({ length }) => length), [1, 2, 1, 2]);
  });
});
