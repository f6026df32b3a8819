import type { Cell, Library } from "./design.ts";

/** Name, transistors, delay, and the cubes on which the output is 0. */
const CELLS: [string, number, number, ...string[]][] = [
  ["inv", 2, 1, "1"],
  ["buf", 4, 2, "0"],
  ["nand2", 4, 1.3, "11"],
  ["nand3", 6, 1.7, "111"],
  ["nand4", 8, 2, "1111"],
  ["nor2", 4, 1.7, "1-", "-1"],
  ["nor3", 6, 2.3, "1--", "-1-", "--1"],
  ["and2", 6, 2.3, "0-", "-0"],
  ["or2", 6, 2.7, "00"],
  ["aoi21", 6, 2, "11-", "--1"],
  ["oai21", 6, 2, "1-1", "-11"],
  ["aoi22", 8, 2.3, "11--", "--11"],
  ["oai22", 8, 2.3, "1-1-", "1--1", "-11-", "-1-1"],
  ["xor2", 10, 3, "00", "11"],
  ["xnor2", 10, 3, "01", "10"],
  ["mux2", 12, 3.3, "0-0", "-01"],
];

/**
 * A small library of static CMOS gates. Area counts transistors, and delay is in units of one inverter. The
 * pins are `a`, `b`, `c` and `d`, the output is `y`, and `mux2` gives `c ? b : a`.
 */
export function basicLibrary(): Library {
  const cells = CELLS.map(([name, area, delay, ...cubes]): Cell => {
    const pins = [..."abcd".slice(0, cubes[0].length)];
    return {
      name: `${name}_x1`,
      area,
      pins,
      output: "y",
      delays: pins.map(() => delay),
      cubes,
      onSet: false,
    };
  });
  return { name: "basic", cells };
}
