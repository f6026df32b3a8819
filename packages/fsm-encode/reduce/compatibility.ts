import type { Budget } from "@logos-stream/mbd-core/unstable";
import { CubePool } from "../cubes.ts";
import { range, type Table, UNSPECIFIED } from "../table.ts";

/** The table takes a byte for each pair of states, and its work list up to two more. */
const MAX_STATES = 4096;

/** A row whose cubes are numbers in the pools of its {@linkcode PackedTable}. */
export interface PackedRow {
  from: number;
  inputs: number;
  to: number;
  outputs: number;
}

/** A table in which rows are quick to compare. */
export interface PackedTable {
  rows: PackedRow[][];
  inputs: CubePool;
  outputs: CubePool;
}

export function packTable(table: Table): PackedTable {
  const inputs = new CubePool(table.inputCount), outputs = new CubePool(table.outputCount);
  const rows = table.rows.map((list, from) =>
    list.map((row) => ({
      from,
      inputs: inputs.add(row.inputs),
      to: row.to,
      outputs: outputs.add(row.outputs),
    }))
  );
  return { rows, inputs, outputs };
}

/** Which pairs of states no input sequence tells apart (Paull and Unger, 1959). */
export class Compatibility {
  readonly stateCount: number;
  readonly #apart: Uint8Array;

  private constructor(stateCount: number) {
    this.stateCount = stateCount;
    this.#apart = new Uint8Array(stateCount * stateCount);
  }

  /**
   * The compatibility table, unless the machine is too large for it or for the budget. No two states of `distinct`
   * count as compatible, and so neither do two that lead to them.
   */
  static of(table: Table, budget: Budget, distinct = new Set<number>()): Compatibility | undefined {
    const count = table.rows.length;
    if (count > MAX_STATES) return undefined;
    const { rows, inputs, outputs } = packTable(table);
    const result = new Compatibility(count), apart = result.#apart;
    const found = new Int32Array(count * (count - 1) / 2);
    let foundCount = 0;
    const separate = (a: number, b: number): void => {
      apart[a * count + b] = apart[b * count + a] = 1;
      found[foundCount++] = a * count + b;
    };
    const clash = (p: PackedRow, q: PackedRow): boolean =>
      !outputs.intersects(p.outputs, q.outputs) && inputs.intersects(p.inputs, q.inputs);

    for (let a = 0; a < count; a++) {
      for (let b = 0; b < a; b++) {
        if (!budget.spend(rows[a].length * rows[b].length)) return undefined;
        if (distinct.has(a) && distinct.has(b) || rows[a].some((p) => rows[b].some((q) => clash(p, q)))) {
          separate(a, b);
        }
      }
    }
    const entries = rows.map((): PackedRow[] => []);
    for (const row of rows.flat()) if (row.to !== UNSPECIFIED) entries[row.to].push(row);
    for (let k = 0; k < foundCount; k++) {
      const intoA = entries[Math.floor(found[k] / count)], intoB = entries[found[k] % count];
      if (!budget.spend(intoA.length * intoB.length)) return undefined;
      for (const p of intoA) {
        for (const q of intoB) {
          if (p.from === q.from || apart[p.from * count + q.from]) continue;
          if (inputs.intersects(p.inputs, q.inputs)) separate(p.from, q.from);
        }
      }
    }
    return result;
  }

  /** The relation in which each state is compatible with itself alone. */
  static none(stateCount: number): Compatibility {
    const result = new Compatibility(stateCount);
    result.#apart.fill(1);
    for (let state = 0; state < stateCount; state++) result.#apart[state * stateCount + state] = 0;
    return result;
  }

  compatible(a: number, b: number): boolean {
    return this.#apart[a * this.stateCount + b] === 0;
  }

  /** The other states that are compatible with one. */
  partners(state: number): number[] {
    return range(this.stateCount).filter((other) => other !== state && this.compatible(state, other));
  }

  /** The connected parts of the relation. Every class of compatible states lies within one of them. */
  components(): number[][] {
    const seen = new Uint8Array(this.stateCount), components: number[][] = [];
    for (let first = 0; first < this.stateCount; first++) {
      if (seen[first]) continue;
      const members = [first];
      seen[first] = 1;
      for (const state of members) {
        for (let other = 0; other < this.stateCount; other++) {
          if (seen[other] || !this.compatible(state, other)) continue;
          seen[other] = 1;
          members.push(other);
        }
      }
      components.push(members);
    }
    return components;
  }
}
