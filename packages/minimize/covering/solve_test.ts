import { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { BranchAndBound } from "./branch_and_bound.ts";
import { solveCovering } from "./solve.ts";
import { Table } from "./table.ts";

const COLUMNS = 14;

/** Tables of short rows, which have cyclic cores; every third one falls into two blocks. */
function* randomTables(count) {
  const random = new Random(7);
  for (let k = 0; k < count; k++) {
    const width = k % 3 === 0 ? COLUMNS / 2 : COLUMNS;
    yield Array.from({ length: 1 + random.below(45) }, () => {
      const first = width * random.below(COLUMNS / width);
      return random.shuffle(Array.from({ length: width }, (_, k) => first + k)).slice(0, 2 + random.below(3));
    });
  }
}

function minimumByBruteForce(rows) {
  const masks = rows.map((row) => row.reduce((mask, column) => mask | 1 << column, 0));
  let least = COLUMNS;
  for (let set = 0; set < 1 << COLUMNS; set++) {
    if (masks.every((mask) => mask & set)) {
      least = Math.min(least, set.toString(2).replaceAll("0", "").length);
    }
  }
  return least;
}

const covers = (rows, columns) => rows.every((row) => row.some((column) => columns.includes(column)));

describe("solveCovering", () => {
  it("proves the minimum that brute force finds, as does branching alone", () => {
    for (const rows of randomTables(150)) {
      const least = minimumByBruteForce(rows),
        { columns, proven } = solveCovering(rows, new Budget(Infinity));
      const branched = new BranchAndBound(new Float64Array(rows.length), new Budget(Infinity))
        .search(Table.of(rows), COLUMNS + 1);
      assert(covers(rows, columns) && covers(rows, branched) && proven);
      assertEquals([columns.length, branched.length], [least, least]);
    }
  });

  it("gives an irredundant cover and a true bound wherever the budget ends", () => {
    let work = 0;
    for (const rows of randomTables(100)) {
      const { columns, lowerBound } = solveCovering(rows, new Budget(work += 100));
      assert(covers(rows, columns) && lowerBound <= minimumByBruteForce(rows));
      assert(columns.every((_, k) => !covers(rows, columns.toSpliced(k, 1))));
    }
  });

  it("prefers the lower penalty among equal covers", () => {
    const { columns } = solveCovering([[0, 1, 2], [0, 1, 2], [3, 4]], new Budget(1e4), {
      penalties: [5, 1, 3, 2, 9],
    });
    assertEquals(columns, [1, 3]);
  });

  it("needs no column without rows, and refuses an empty row", () => {
    assertEquals(solveCovering([], new Budget(10)), { columns: [], lowerBound: 0, proven: true });
    assertThrows(() => solveCovering([[0], []], new Budget(10)), RangeError);
  });
});
