import { not, ONE, ZERO } from "@logos-stream/mbd-core";
import { Manager } from "@logos-stream/mbd-core/unstable";
import { buildInto } from "@logos-stream/ordering/unstable";
import { multiplier } from "./circuits.ts";

/** The placements of `size` queens that do not attack each other. Variable `row * size + column` is a square. */
function queens(manager: Manager, size: number): number {
  const squares = Array.from({ length: size * size }, (_, square) => square);
  const attacks = (a: number, b: number): boolean => {
    const rows = Math.abs(Math.floor(a / size) - Math.floor(b / size)),
      columns = Math.abs(a % size - b % size);
    return rows === 0 || columns === 0 || rows === columns;
  };
  let board = manager.keep(ONE);
  for (let row = 0; row < size; row++) {
    let someQueen = ZERO;
    for (let queen = row * size; queen < (row + 1) * size; queen++) {
      const alone = manager.cube(
        squares.filter((other) => attacks(queen, other)),
        (other) => other === queen,
      );
      someQueen = manager.or(someQueen, alone);
    }
    manager.release(board);
    board = manager.keep(manager.and(board, someQueen));
    manager.tidy();
  }
  return board;
}

Deno.bench("ITE: 10 queens", { n: 3, warmup: 1 }, () => {
  const manager = new Manager(100);
  if (manager.countMinterms(queens(manager, 10)) !== 724n) throw new Error("10 queens have 724 placements");
});

Deno.bench("ITE: 10-bit multiplier", { n: 3, warmup: 1 }, () => {
  const manager = new Manager(20), [lowest] = buildInto(manager, multiplier(10), { sift: false });
  if (manager.countMinterms(not(lowest)) !== 3n << 18n) throw new Error("three products in four are even");
});

Deno.bench("swaps: a variable through an 8-bit multiplier and back", (timer) => {
  const manager = new Manager(16);
  buildInto(manager, multiplier(8), { sift: false });
  manager.collect();
  timer.start();
  manager.move(0, 15);
  manager.move(15, 0);
  timer.end();
});
