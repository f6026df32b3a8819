import { grown } from "./grown.ts";

/** Where a clause's glue and its first literal lie, counted from its size. */
export const GLUE = 1, LITERALS = 2;

/** Stands for the clause in a watch of a two-literal clause, whose other literal is the blocker. */
export const BINARY = -1;

/**
 * The clauses and their watch lists, in two flat arrays.
 *
 * A clause of three or more literals is its offset in `arena`, which holds its size, its glue (the number of
 * decision levels it spanned when learnt, or 0 if it was given) and its literals, the two watched ones first.
 * A two-literal clause lives in the watch lists alone.
 *
 * The clauses that watch literal `l` are `watches[watchStart[l] .. watchEnd[l]]`, as pairs of a clause and a
 * blocker: one of its other literals, which spares the visit when it is true.
 */
export class ClauseStore {
  arena: Int32Array = new Int32Array(256);
  watches: Int32Array = new Int32Array(512);
  watchStart: Int32Array = new Int32Array(0);
  watchEnd: Int32Array = new Int32Array(0);
  /** The number of learnt clauses in the arena. */
  learntCount = 0;
  #watchLimit: Int32Array = new Int32Array(0);
  #arenaTop = 0;
  #watchesTop = 0;

  /** Forgets every clause, and keeps the memory. */
  clear(): void {
    this.#arenaTop = this.#watchesTop = this.learntCount = 0;
  }

  /** Makes room for `count` variables. */
  reserve(count: number): void {
    this.watchStart = grown(this.watchStart, 2 * count);
    this.watchEnd = grown(this.watchEnd, 2 * count);
    this.#watchLimit = grown(this.#watchLimit, 2 * count);
  }

  /** Gives a new variable its two empty watch lists. */
  addVariable(variable: number): void {
    for (let literal = 2 * variable; literal < 2 * variable + 2; literal++) {
      this.watchStart[literal] = this.watchEnd[literal] = this.#watchLimit[literal] = 0;
    }
  }

  /** Stores the first `size` literals, at least two, and returns the clause or {@linkcode BINARY}. */
  add(literals: Int32Array, size: number, glue: number): number {
    let clause = BINARY;
    if (size > 2) {
      clause = this.#arenaTop;
      this.#arenaTop += LITERALS + size;
      if (this.#arenaTop > this.arena.length) this.arena = grown(this.arena, this.#arenaTop);
      const arena = this.arena;
      arena[clause] = size;
      arena[clause + GLUE] = glue;
      for (let k = 0; k < size; k++) arena[clause + LITERALS + k] = literals[k];
      if (glue > 0) this.learntCount++;
    }
    this.watch(literals[0], clause, literals[1]);
    this.watch(literals[1], clause, literals[0]);
    return clause;
  }

  /** Appends to a literal's watch list. This may replace `watches`, but moves no other list. */
  watch(literal: number, clause: number, blocker: number): void {
    if (this.watchEnd[literal] === this.#watchLimit[literal]) this.#relocate(literal);
    const at = this.watchEnd[literal];
    this.watches[at] = clause;
    this.watches[at + 1] = blocker;
    this.watchEnd[literal] = at + 2;
  }

  #relocate(literal: number): void {
    const from = this.watchStart[literal], length = this.watchEnd[literal] - from, to = this.#watchesTop;
    this.#watchesTop += Math.max(8, 2 * length);
    if (this.#watchesTop > this.watches.length) this.watches = grown(this.watches, this.#watchesTop);
    const watches = this.watches;
    for (let k = 0; k < length; k++) watches[to + k] = watches[from + k];
    this.watchStart[literal] = to;
    this.watchEnd[literal] = to + length;
    this.#watchLimit[literal] = this.#watchesTop;
  }

  /**
   * Deletes the satisfied clauses and the half of the learnt ones with the highest glue, oldest first
   * (Audemard and Simon, 2009). Clauses move, so there must be no decision and nothing left to propagate.
   */
  reduce(values: Int8Array, variableCount: number): void {
    const arena = this.arena, top = this.#arenaTop;
    let { glue: worstKept, surplus } = this.#medianGlue();
    this.#unwatchLongClauses(variableCount);
    this.#arenaTop = this.learntCount = 0;
    for (let clause = 0, next = 0; clause < top; clause = next) {
      const size = arena[clause], glue = arena[clause + GLUE];
      next = clause + LITERALS + size;
      if (glue > worstKept || (glue === worstKept && surplus-- > 0)) continue;
      const literals = arena.subarray(clause + LITERALS, next);
      if (!literals.some((literal) => values[literal] > 0)) this.add(literals.slice(), size, glue);
    }
  }

  /** The median glue of the learnt clauses, and how many clauses with that glue lie in the worse half. */
  #medianGlue(): { glue: number; surplus: number } {
    const arena = this.arena, glues = new Int32Array(this.learntCount);
    for (let clause = 0, count = 0; clause < this.#arenaTop; clause += LITERALS + arena[clause]) {
      if (arena[clause + GLUE] > 0) glues[count++] = arena[clause + GLUE];
    }
    const middle = glues.length >> 1, glue = glues.sort()[middle];
    return { glue, surplus: glues.lastIndexOf(glue) - middle };
  }

  #unwatchLongClauses(variableCount: number): void {
    const { watches, watchStart, watchEnd } = this;
    for (let literal = 0; literal < 2 * variableCount; literal++) {
      let kept = watchStart[literal];
      for (let at = kept; at < watchEnd[literal]; at += 2) {
        if (watches[at] !== BINARY) continue;
        watches[kept++] = BINARY;
        watches[kept++] = watches[at + 1];
      }
      watchEnd[literal] = kept;
    }
  }
}
