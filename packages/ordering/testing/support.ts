import type { Circuit, Cover } from "@logos-stream/mbd-core";
import { truthTables } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, Budget, Random } from "@logos-stream/mbd-core/unstable";
import { reorder } from "../reorder.ts";
import type { Cost } from "../size.ts";
import { Workspace } from "../workspace.ts";

/** a1 b1 + ... + an bn with all the a's declared first, which is its worst order. */
export function pairedProducts(pairs: number): Cover {
  const cubes = Array.from({ length: pairs }, (_, k) => ({
    inputs: "1".padStart(k + 1, "-").padEnd(pairs, "-").repeat(2),
    outputs: "1",
  }));
  return { kind: "cover", ...anonymousPorts(2 * pairs, 1), cubes, rest: "off" };
}

/** A cover of three outputs, with don't cares if the seed is odd. */
export function randomFunction(inputs: number, seed: number): Cover {
  const random = new Random(seed);
  const marks = (alphabet: string, length: number): string =>
    Array.from({ length }, () => alphabet[random.below(alphabet.length)]).join("");
  const cubes = Array.from({ length: inputs + random.below(12) }, () => ({
    inputs: marks("01-", inputs),
    outputs: marks(seed % 2 ? "11~~-" : "1~", 3),
  }));
  return { kind: "cover", ...anonymousPorts(inputs, 3), cubes, rest: "off" };
}

/** A circuit under its declared order, ready for a search. */
export function workspaceOf(circuit: Circuit, cost: Cost = "nodes", work = Infinity): Workspace {
  return new Workspace(reorder(circuit, { method: "none" }).design, cost, new Budget(work));
}

/** Gives a circuit's size under any order without a diagram, as the number of its distinct subfunctions. */
export function countByTable(circuit: Circuit, cost: Cost): (order: number[]) => number {
  const complement = (table: string): string => table.replace(/[01]/g, (mark) => mark === "0" ? "1" : "0");
  const fix = (table: string, input: number, value: number): string =>
    [...table].map((_, point) => table[point & ~(1 << input) | value << input]).join("");
  const roots = truthTables(circuit), cuts = new Map<number, string[]>();
  return (order) => {
    const seen = new Set<string>();
    let set = 0, cut = roots;
    for (const input of [undefined, ...order]) {
      if (input !== undefined) set |= 1 << input;
      if (!cuts.has(set)) {
        const tables = input === undefined
          ? cut
          : cut.flatMap((table) => [fix(table, input, 0), fix(table, input, 1)]);
        const classes = cost === "plain"
          ? tables
          : tables.map((table) => [table, complement(table)].sort()[0]);
        cuts.set(set, [...new Set(classes)]);
      }
      for (const table of cut = cuts.get(set)!) seen.add(table);
    }
    return seen.size;
  };
}
