import type { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { range, type Table, UNSPECIFIED } from "../table.ts";
import { type Compatibility, type PackedRow, type PackedTable, packTable } from "./compatibility.ts";

/** Disjoint classes of states, which stay compatible and closed as they are merged. */
class Folding {
  readonly #table: PackedTable;
  readonly #compatibility: Compatibility | undefined;
  readonly #budget: Budget;
  readonly #parent: number[];
  /** At the root of a class, the rows of all its members. */
  readonly #rows: PackedRow[][];
  /** The unions since the last commit, with how many rows the root had before. */
  #unions: [root: number, child: number, rowCount: number][] = [];

  constructor(table: PackedTable, compatibility: Compatibility | undefined, budget: Budget) {
    this.#table = table;
    this.#compatibility = compatibility;
    this.#budget = budget;
    this.#parent = range(table.rows.length);
    this.#rows = table.rows.map((rows) => [...rows]);
  }

  rootOf(state: number): number {
    while (this.#parent[state] !== state) state = this.#parent[state];
    return state;
  }

  /** Merges two classes and all that this implies. Returns how many rows met, or -1 if outputs clash. */
  merge(first: number, second: number): number {
    const { inputs, outputs } = this.#table, pending = [first, second];
    let evidence = 0;
    while (pending.length > 0) {
      const b = pending.pop()!, a = pending.pop()!;
      if (this.#compatibility?.compatible(a, b) === false) return -1;
      const root = Math.min(this.rootOf(a), this.rootOf(b)), child = Math.max(this.rootOf(a), this.rootOf(b));
      if (root === child) continue;
      const rows = this.#rows[root], rowCount = rows.length;
      if (!this.#budget.spend(rowCount * this.#rows[child].length)) return -1;
      this.#unions.push([root, child, rowCount]);
      this.#parent[child] = root;
      for (const row of this.#rows[child]) {
        let isNew = true;
        for (let k = 0; k < rowCount; k++) {
          const other = rows[k];
          if (!inputs.intersects(row.inputs, other.inputs)) continue;
          if (!outputs.intersects(row.outputs, other.outputs)) return -1;
          evidence++;
          if (row.to === UNSPECIFIED || other.to === UNSPECIFIED) continue;
          pending.push(row.to, other.to);
          if (row.inputs === other.inputs && row.outputs === other.outputs) isNew = false;
        }
        if (isNew) rows.push(row);
      }
    }
    return evidence;
  }

  commit(): void {
    this.#unions = [];
  }

  rollBack(): void {
    for (const [root, child, rowCount] of this.#unions.reverse()) {
      this.#parent[child] = child;
      this.#rows[root].length = rowCount;
    }
    this.commit();
  }

  /** In the order of their lowest members. */
  classes(): number[][] {
    const classes = this.#parent.map((): number[] => []);
    this.#parent.forEach((_, state) => classes[this.rootOf(state)].push(state));
    return classes.filter((members) => members.length > 0);
  }
}

/** The states breadth first from state 0, with the successors of each in random order. */
function breadthFirst(table: Table, random: Random): number[] {
  const order: number[] = [], seen = new Uint8Array(table.rows.length);
  const visit = (state: number): void => {
    if (state === UNSPECIFIED || seen[state]) return;
    seen[state] = 1;
    order.push(state);
  };
  for (let root = 0, done = 0; root < table.rows.length; root++) {
    for (visit(root); done < order.length; done++) {
      random.shuffle(table.rows[order[done]].map((row) => row.to)).forEach(visit);
    }
  }
  return order;
}

/** Merges each state in turn into the earlier class with which most rows agree, if there is one. */
function foldOnce(folding: Folding, order: number[], budget: Budget): number[][] {
  const kept: number[] = [];
  for (const state of order) {
    if (!budget.spend(kept.length + 1)) break;
    if (kept.some((other) => folding.rootOf(other) === folding.rootOf(state))) continue;
    let best = -1, most = -1;
    for (const other of kept) {
      const evidence = folding.merge(other, state);
      folding.rollBack();
      if (evidence > most) [best, most] = [other, evidence];
    }
    if (best >= 0 && folding.merge(best, state) >= 0) folding.commit();
    else {
      folding.rollBack();
      kept.push(state);
    }
  }
  return folding.classes();
}

/** The search ends after this many orders in a row bring nothing. */
const PATIENCE = 40;

/**
 * A closed cover of disjoint classes, by evidence-driven state merging (Lang, Pearlmutter and Price, 1998) in
 * several orders. It needs no compatibility table, but fails sooner on a bad merge with one.
 */
export function foldStates(
  table: Table,
  known: { compatibility?: Compatibility; lowerBound: number },
  budget: Budget,
  random: Random,
): number[][] {
  const packed = packTable(table);
  let best = table.rows.map((_, state) => [state]);
  for (let idle = 0; idle < PATIENCE && best.length > known.lowerBound && !budget.exhausted; idle++) {
    const order = idle % 2 === 0 ? breadthFirst(table, random) : random.shuffle(range(table.rows.length));
    const classes = foldOnce(new Folding(packed, known.compatibility, budget), order, budget);
    if (classes.length < best.length) [best, idle] = [classes, -1];
  }
  return best;
}
