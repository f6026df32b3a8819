import { popCount, VARIABLE_MASKS } from "@logos-stream/aig/unstable";
import type { Random } from "@logos-stream/mbd-core/unstable";
import type { SolveStatus } from "@logos-stream/sat";
import type { Graph } from "./graph.ts";
import { MAX_FANINS, nodeCount, PIN_BITS } from "./netlist.ts";

const UNASSIGNED = -1;
/** The reason of a decision, and the lack of a conflict. A gate is its own number, and clause `c` is `-2 - c`. */
const NONE = -1;
/** What examining a gate finds. */
const OPEN = 0;
const JUSTIFIED = 1;
const VIOLATED = 2;
/** The work of examining a gate or a clause, and of explaining one implication. */
const EXAMINE_WORK = 45;
const EXPLAIN_WORK = 130;
/** Each conflict counts this much more than the last. */
const ACTIVITY_GROWTH = 1.1;

/** Per set of the first five pins and their values, `set << 5 | values`, the minterms of a word that agree. */
const CUBES = new Int32Array(1 << 10).map((_, cube) =>
  VARIABLE_MASKS.reduce(
    (word, mask, k) => cube >> 5 + k & 1 ? word & (cube >> k & 1 ? mask : ~mask) : word,
    -1,
  )
);

/**
 * A SAT solver that works on the gates' tables, with clause learning (Lu and others, 2003, for simple gates).
 *
 * Only a gate that has a value constrains anything, and the search ends when the fanins of each explain its value.
 * So a question costs nothing for the logic that it does not need, and a solution fixes few inputs.
 */
export class Justifier {
  /** After "sat", the free nodes that the solution fixes, each as twice the node plus its value. */
  readonly solution: number[] = [];
  work = 0;
  readonly #graph: Graph;
  readonly #random: Random;
  readonly #values: Int8Array;
  readonly #levels: Int32Array;
  readonly #reasons: Int32Array;
  /** Each node's place on the trail. */
  readonly #places: Int32Array;
  readonly #trail: Int32Array;
  #size = 0;
  #propagated = 0;
  /** The trail is justified up to here. */
  #justified = 0;
  /** Per decision: the size of the trail, `#justified`, and `#readerCount`. */
  readonly #marks: Int32Array;
  #level = 0;
  /** Per decision level, a number that no other has had; and per gate, the level that justified it and its number. */
  readonly #epochs: Int32Array;
  #epoch = 0;
  readonly #justifiedIn: Int32Array;
  readonly #justifiedAt: Int32Array;
  /** Per node, a list of the gates with values that read it. An entry is a pin and the next entry; 0 ends a list. */
  readonly #firstReader: Int32Array;
  readonly #readers: Int32Array;
  #readerCount = 2;
  /** Learnt clauses, each its length and its literals, and per literal a list of those that hold it, as above. */
  readonly #clauses: number[] = [];
  readonly #firstClause: Int32Array;
  readonly #occurrences: number[] = [0, 0];
  readonly #activities: Float64Array;
  #bump = 1;
  readonly #active: number[] = [];
  readonly #isSeen: Uint8Array;
  readonly #learnt: number[] = [];
  /** The seen nodes of the present level that are not yet resolved. */
  #pending = 0;
  /** The pins with values of the gate last read, and those of them that are 1. */
  #known = 0;
  #ones = 0;

  constructor(graph: Graph, random: Random) {
    const count = nodeCount(graph);
    this.#graph = graph;
    this.#random = random;
    this.#values = new Int8Array(count).fill(UNASSIGNED);
    this.#values.set([0, 1]);
    this.#levels = new Int32Array(count);
    this.#reasons = new Int32Array(count);
    this.#places = new Int32Array(count).fill(-1);
    this.#trail = new Int32Array(count);
    this.#marks = new Int32Array(3 * count + 3);
    this.#epochs = new Int32Array(count + 1);
    this.#justifiedIn = new Int32Array(count);
    this.#justifiedAt = new Int32Array(count);
    this.#firstReader = new Int32Array(count);
    this.#readers = new Int32Array(2 * MAX_FANINS * count + 2);
    this.#firstClause = new Int32Array(2 * count);
    this.#activities = new Float64Array(count);
    this.#isSeen = new Uint8Array(count);
  }

  /** Looks for values of the free nodes that make two different gates both 1. Without `second`, one will do. */
  solve(first: number, second: number | undefined, maxConflicts: number): SolveStatus {
    this.#epochs[0] = ++this.#epoch;
    this.#assign(first, 1, NONE);
    if (second !== undefined) this.#assign(second, 1, NONE);
    const status = this.#search(maxConflicts);
    this.solution.length = 0;
    for (let k = 0; k < this.#size && status === "sat"; k++) {
      const node = this.#trail[k];
      if (this.#graph.isFree[node] === 1) this.solution.push(2 * node + this.#values[node]);
    }
    this.#undo(0, 0, 2);
    this.#level = 0;
    for (const node of this.#active) {
      this.#activities[node] = this.#firstClause[2 * node] = this.#firstClause[2 * node + 1] = 0;
    }
    this.#active.length = this.#clauses.length = 0;
    this.#occurrences.length = 2;
    this.#bump = 1;
    return status;
  }

  #search(maxConflicts: number): SolveStatus {
    for (let conflicts = 0;;) {
      const conflict = this.#propagate();
      if (conflict === NONE) {
        const gate = this.#nextUnjustified();
        if (gate === NONE) return "sat";
        this.#decide(gate);
      } else if (this.#level === 0) return "unsat";
      else if (conflicts++ === maxConflicts) return "unknown";
      else this.#learn(conflict);
    }
  }

  #assign(node: number, value: number, reason: number): void {
    this.#values[node] = value;
    this.#levels[node] = this.#level;
    this.#reasons[node] = reason;
    this.#trail[this.#places[node] = this.#size++] = node;
  }

  #undo(size: number, justified: number, readerCount: number): void {
    const readers = this.#readers;
    while (this.#size > size) this.#values[this.#trail[--this.#size]] = UNASSIGNED;
    while (this.#readerCount > readerCount) {
      this.#readerCount -= 2;
      this.#firstReader[this.#graph.fanins[readers[this.#readerCount]]] = readers[this.#readerCount + 1];
    }
    this.#propagated = size;
    this.#justified = justified;
  }

  /** Returns the gate or the clause that is violated, if any. */
  #propagate(): number {
    const readers = this.#readers;
    const occurrences = this.#occurrences;
    while (this.#propagated < this.#size) {
      const node = this.#trail[this.#propagated++];
      for (let at = this.#firstReader[node]; at !== 0; at = readers[at + 1]) {
        const reader = readers[at] >> PIN_BITS;
        if (this.#isUnjustified(reader) && this.#examine(reader) === VIOLATED) return reader;
      }
      for (
        let at = this.#firstClause[2 * node + 1 - this.#values[node]];
        at !== 0;
        at = occurrences[at + 1]
      ) {
        if (!this.#examineClause(occurrences[at])) return -2 - occurrences[at];
      }
      if (this.#graph.isFree[node] === 1) continue;
      const state = this.#examine(node);
      if (state === VIOLATED) return node;
      if (state === OPEN) this.#watchFanins(node);
    }
    return NONE;
  }

  /** Lets the fanins that had no value when a gate was last read wake it. */
  #watchFanins(node: number): void {
    const { fanins, faninCounts } = this.#graph;
    for (let k = 0; k < faninCounts[node]; k++) {
      if (this.#known >> k & 1) continue;
      const pin = node << PIN_BITS | k;
      this.#readers[this.#readerCount] = pin;
      this.#readers[this.#readerCount + 1] = this.#firstReader[fanins[pin]];
      this.#firstReader[fanins[pin]] = this.#readerCount;
      this.#readerCount += 2;
    }
  }

  /** Sets `#known` and `#ones` from the fanins whose place on the trail is below `end`. */
  #read(node: number, end: number): void {
    const { fanins, faninCounts } = this.#graph;
    let known = 0;
    let ones = 0;
    for (let k = 0; k < faninCounts[node]; k++) {
      const fanin = fanins[node << PIN_BITS | k];
      const value = this.#values[fanin];
      if (value === UNASSIGNED || this.#places[fanin] >= end) continue;
      known |= 1 << k;
      ones |= value << k;
    }
    this.#known = known;
    this.#ones = ones;
  }

  /** The number of minterms in a cube of pins at which a gate has `value`, on a scale that depends on the gate. */
  #count(node: number, value: number, known: number, ones: number): number {
    const { tables, faninCounts } = this.#graph;
    const cube = CUBES[(known & 31) << 5 | ones & 31];
    let count = 0;
    for (let word = (1 << faninCounts[node]) - 1 >> 5; word >= 0; word--) {
      if (((word ^ ones >> 5) & known >> 5) === 0) {
        count += popCount((tables[node << PIN_BITS | word] ^ value - 1) & cube);
      }
    }
    return count;
  }

  /** Gives a gate's fanins the values that its own forces on them. */
  #examine(node: number): number {
    const { tables, fanins, faninCounts } = this.#graph;
    this.#read(node, this.#size);
    this.work += EXAMINE_WORK;
    const size = faninCounts[node];
    const known = this.#known;
    const ones = this.#ones;
    const cube = CUBES[(known & 31) << 5 | ones & 31];
    const flip = this.#values[node] - 1;
    let allowed = 0;
    let barred = 0;
    // The pins beyond the fifth that are 1 in some allowed minterm, and those that are 0 in some.
    let high = 0;
    let low = 0;
    for (let word = (1 << size) - 1 >> 5; word >= 0; word--) {
      if (((word ^ ones >> 5) & known >> 5) !== 0) continue;
      const minterms = (tables[node << PIN_BITS | word] ^ flip) & cube;
      barred |= minterms ^ cube;
      allowed |= minterms;
      if (minterms === 0) continue;
      high |= word;
      low |= ~word;
    }
    if (allowed === 0) return VIOLATED;
    if (barred === 0) {
      this.#justifiedIn[node] = this.#epochs[this.#justifiedAt[node] = this.#level];
      return JUSTIFIED;
    }
    for (let k = 0; k < size; k++) {
      if (known >> k & 1) continue;
      const mayBeOne = k < 5 ? allowed & VARIABLE_MASKS[k] : high >> k - 5 & 1;
      const mayBeZero = k < 5 ? allowed & ~VARIABLE_MASKS[k] : low >> k - 5 & 1;
      const fanin = fanins[node << PIN_BITS | k];
      if (mayBeOne !== 0 && mayBeZero !== 0 || this.#values[fanin] !== UNASSIGNED) continue;
      this.#assign(fanin, mayBeOne !== 0 ? 1 : 0, node << PIN_BITS | k);
    }
    return OPEN;
  }

  /** Makes a clause's last hope true. Returns false if it has none. */
  #examineClause(clause: number): boolean {
    const clauses = this.#clauses;
    let hope = NONE;
    this.work += EXAMINE_WORK >> 1;
    for (let at = clause + clauses[clause]; at > clause; at--) {
      const value = this.#values[clauses[at] >> 1];
      if (value === (clauses[at] & 1) || value === UNASSIGNED && hope !== NONE) return true;
      if (value === UNASSIGNED) hope = clauses[at];
    }
    if (hope !== NONE) this.#assign(hope >> 1, hope & 1, -2 - clause);
    return hope !== NONE;
  }

  #isUnjustified(node: number): boolean {
    const level = this.#justifiedAt[node];
    return this.#graph.isFree[node] === 0 &&
      (level > this.#level || this.#justifiedIn[node] !== this.#epochs[level]);
  }

  /** The gate that took the most part in conflicts, or else the oldest, of those that their fanins do not explain. */
  #nextUnjustified(): number {
    const trail = this.#trail;
    const activities = this.#activities;
    while (this.#justified < this.#size && !this.#isUnjustified(trail[this.#justified])) this.#justified++;
    if (this.#justified === this.#size) return NONE;
    let best = trail[this.#justified];
    if (this.#active.length === 0) return best;
    this.work += 2 * (this.#size - this.#justified);
    for (let place = this.#size - 1; place > this.#justified; place--) {
      if (activities[trail[place]] > activities[best] && this.#isUnjustified(trail[place])) {
        best = trail[place];
      }
    }
    return best;
  }

  /** Gives a value to the most active fanin of a gate, or else to the one that does most to explain it. */
  #decide(node: number): void {
    const { fanins, faninCounts } = this.#graph;
    this.#read(node, this.#size);
    const size = faninCounts[node];
    const value = this.#values[node];
    const total = this.#count(node, value, this.#known, this.#ones);
    let chance = this.#random.word();
    let best = 0;
    let bestScore = -Infinity;
    for (let k = 0; k < size; k++, chance >>= 4) {
      if (this.#known >> k & 1) continue;
      const fanin = fanins[node << PIN_BITS | k];
      const lead = 2 * this.#count(node, value, this.#known | 1 << k, this.#ones | 1 << k) - total;
      const phase = lead === 0 ? chance >> 3 & 1 : +(lead > 0);
      const score = 1024 * this.#activities[fanin] + Math.abs(lead) + (chance & 7) / 8;
      if (score <= bestScore) continue;
      bestScore = score;
      best = 2 * fanin + phase;
    }
    // Nothing propagates towards the outputs, so the fanin may have its other value already.
    if (this.#graph.isFree[best >> 1] === 0) {
      this.#read(best >> 1, this.#size);
      if (this.#count(best >> 1, best & 1, this.#known, this.#ones) === 0) best ^= 1;
    }
    this.work += 3 * EXAMINE_WORK;
    const mark = 3 * this.#level++;
    this.#epochs[this.#level] = ++this.#epoch;
    this.#marks[mark] = this.#size;
    this.#marks[mark + 1] = this.#justified;
    this.#marks[mark + 2] = this.#readerCount;
    this.#assign(best >> 1, best & 1, NONE);
  }

  /** Learns the clause of the first unique implication point, jumps back, and asserts it. */
  #learn(conflict: number): void {
    const learnt = this.#learnt;
    learnt.length = this.#pending = 0;
    if (conflict < 0) this.#seeClause(-2 - conflict, NONE);
    else this.#seeGate(conflict, NONE);
    let place = this.#size;
    let node = 0;
    while (this.#pending > 0) {
      do node = this.#trail[--place]; while (this.#isSeen[node] === 0);
      this.#isSeen[node] = 0;
      if (--this.#pending === 0) break;
      const reason = this.#reasons[node];
      if (reason < 0) this.#seeClause(-2 - reason, node);
      else this.#seeGate(reason >> PIN_BITS, reason & MAX_FANINS - 1);
    }
    let level = 0;
    for (const literal of learnt) {
      this.#isSeen[literal >> 1] = 0;
      level = Math.max(level, this.#levels[literal >> 1]);
    }
    const value = 1 - this.#values[node];
    const clause = this.#clauses.push(learnt.push(2 * node + value)) - 1;
    for (const literal of learnt) {
      this.#clauses.push(literal);
      this.#firstClause[literal] = this.#occurrences.push(clause, this.#firstClause[literal]) - 2;
    }
    this.#undo(this.#marks[3 * level], this.#marks[3 * level + 1], this.#marks[3 * level + 2]);
    this.#level = level;
    this.#bump *= ACTIVITY_GROWTH;
    this.#assign(node, value, -2 - clause);
  }

  #seeClause(clause: number, implied: number): void {
    const clauses = this.#clauses;
    for (let at = clause + clauses[clause]; at > clause; at--) {
      if (clauses[at] >> 1 !== implied) this.#see(clauses[at] >> 1);
    }
  }

  /** Sees a gate and the fewest fanins that force the value of its pin `implied`, or that contradict the gate. */
  #seeGate(node: number, implied: number): void {
    const { fanins, faninCounts } = this.#graph;
    const forced = implied === NONE ? 0 : fanins[node << PIN_BITS | implied];
    this.#read(node, implied === NONE ? this.#size : this.#places[forced]);
    this.work += EXPLAIN_WORK;
    const candidates = this.#known;
    let known = candidates | (implied === NONE ? 0 : 1 << implied);
    const ones = this.#ones | (implied === NONE ? 0 : 1 - this.#values[forced] << implied);
    for (let k = 0; k < faninCounts[node]; k++) {
      const fanin = fanins[node << PIN_BITS | k];
      if ((candidates >> k & 1) === 0 || this.#levels[fanin] === 0 || this.#isSeen[fanin] === 1) continue;
      if (this.#count(node, this.#values[node], known ^ 1 << k, ones) === 0) known ^= 1 << k;
      else this.#see(fanin);
    }
    this.#see(node);
  }

  #see(node: number): void {
    if (this.#isSeen[node] === 1) return;
    if (this.#activities[node] === 0) this.#active.push(node);
    this.#activities[node] += this.#bump;
    if (this.#levels[node] === 0) return;
    this.#isSeen[node] = 1;
    if (this.#levels[node] === this.#level) this.#pending++;
    else this.#learnt.push(2 * node + 1 - this.#values[node]);
  }
}
