import { forAll } from "@logos-stream/mbd-core/testing";
import { assert, assertEquals, assertFalse } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { arbitraryTable } from "./arbitrary_table.ts";
import { cubesToTable, isop } from "./isop.ts";
import { cubeText, sopToTable, tableToSop } from "./sop.ts";
import { orTables, tableImplies, tabulate } from "./table.ts";

describe("isop", () => {
  it("finds a prime, irredundant cover inside the interval", () => {
    forAll(arbitraryTable(8), ({ table: lower, variables }) => {
      const upper = orTables(lower, tabulate(variables, (m) => m % 5 === 3));
      const cubes = isop(lower, upper, variables).map((cube) => cubeText(cube, variables));
      const sum = (cubes) => sopToTable({ cubes, onSet: true }, variables);
      assert(tableImplies(lower, sum(cubes)) && tableImplies(sum(cubes), upper));
      cubes.forEach((cube, k) => {
        assertFalse(tableImplies(lower, sum(cubes.toSpliced(k, 1))));
        for (const { index } of cube.matchAll(/[01]/g)) {
          assertFalse(tableImplies(sum([`${cube.slice(0, index)}-${cube.slice(index + 1)}`]), upper));
        }
      });
    });
  });

  it("takes a table to a sum of products and back, up to the widest", () => {
    forAll(arbitraryTable(), ({ table, variables }) => {
      assertEquals(sopToTable(tableToSop(table, variables), variables), table);
      assertEquals(cubesToTable(isop(table, table, variables), variables), table);
    });
    const widest = { cubes: ["0--------------0", "-1------------11"], onSet: true };
    assertEquals(tableToSop(sopToTable(widest, 16), 16), widest);
  });
});
