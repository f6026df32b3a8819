import { type Budget, popCount } from "@logos-stream/mbd-core/unstable";
import { cubeChanges } from "./cube_changes.ts";
import { GroupSolver } from "./group_solver.ts";
import { type Netlist, typeKey } from "./netlist.ts";
import { MAX_NEW_WIRES, newFunctions } from "./new_function.ts";
import type { RepairProver } from "./repair_prover.ts";
import { type ChangeFamily, MAX_ATTEMPTS, rankedChanges } from "./repair_search.ts";
import type { Samples } from "./samples.ts";
import { type Change, localChanges, wiringChanges } from "./simple_changes.ts";
import { Suspect } from "./suspect.ts";

/** The share of the work that may go into listing groups, and the most that are listed. */
const LISTING_SHARE = 1 / 3;
const MAX_GROUPS = 5000;
/** The changes of one gate that are followed up with changes of the others. */
const MAX_BRANCHES = 12;
/** Once this many groups have a guess, the likeliest is proven before more are looked at. */
const MAX_GUESSES = 50;

function simple(suspect: Suspect, netlist: Netlist): Change[] {
  return [...localChanges(suspect, netlist), ...cubeChanges(suspect)];
}

function rewired(suspect: Suspect, netlist: Netlist): Change[] {
  return [...simple(suspect, netlist), ...wiringChanges(suspect, netlist)];
}

function rewritten(suspect: Suspect, netlist: Netlist): Change[] {
  return [...rewired(suspect, netlist), ...newFunctions(suspect, netlist, MAX_NEW_WIRES)];
}

/** Changes of several gates under which every sample is right. */
export interface GroupRepair {
  /** Signals have the numbers of the netlist as it was given. */
  changes: { signal: number; change: Change }[];
  odds: number;
  netlist: Netlist;
}

function demandCount({ demands }: Suspect): number {
  return demands.reduce((sum, { ones, zeros }) => sum + popCount(ones | zeros), 0);
}

/** The changes that give a gate different functions, none of them its present one. */
function distinctChanges({ gate }: Suspect, changes: Change[]): Change[] {
  const seen = new Set([`${gate.fanins} ${typeKey(gate)}`]);
  return changes.filter(({ node }) => seen.size < seen.add(`${node.fanins} ${typeKey(node)}`).size);
}

/** Looks for a repair that changes a given number of gates. */
export class GroupSearch {
  /** The groups of up to that size that explain every sample, none of which contains another. */
  readonly groups: number[][];
  readonly #samples: Samples;
  readonly #size: number;
  readonly #prover: RepairProver;
  readonly #budget: Budget;
  #complete = true;

  /** `smaller` has the groups of fewer gates, in which no repair was found. */
  constructor(samples: Samples, smaller: number[][], size: number, prover: RepairProver, budget: Budget) {
    this.#samples = samples;
    this.#size = size;
    this.#prover = prover;
    this.#budget = budget;
    this.groups = smaller.filter((group) =>
      samples.blocks.every((block) => !samples.unexplained(block, group))
    );
    this.#listGroups();
  }

  /** False if a limit left a group or a change untried. */
  get complete(): boolean {
    return this.#complete && !this.#budget.exhausted;
  }

  /** Tries the likelier kinds of mistake first. A smaller group is filled up with any other gates. */
  findRepair(): GroupRepair | undefined {
    const full = this.groups.filter((group) => group.length === this.#size);
    return this.#sweep(full, simple) ?? this.#sweep(full, rewired) ?? this.#sweep(this.#filledUp(), simple) ??
      this.#sweep(full, rewritten) ?? this.#sweep(this.#filledUp(), rewritten);
  }

  #listGroups(): void {
    const solver = new GroupSolver(this.#samples, this.#size);
    const part = this.#budget.part(this.#budget.remaining * LISTING_SHARE);
    for (const group of this.groups) solver.exclude(group);
    let found = solver.next(part);
    for (; typeof found !== "string" && this.groups.length < MAX_GROUPS; found = solver.next(part)) {
      this.groups.push(found);
      solver.exclude(found);
    }
    this.#complete &&= found === "none";
    this.#budget.spend(part.spent);
  }

  *#filledUp(): Generator<number[]> {
    const { network, signalCount } = this.#samples.netlist;
    const size = this.#size;
    function* fill(group: number[], below: number): Generator<number[]> {
      if (group.length === size) return yield group;
      for (let signal = below - 1; signal >= network.inputs.length; signal--) {
        if (!group.includes(signal)) yield* fill([...group, signal], signal);
      }
    }
    // A gate near the inputs explains everything less often by chance than one near the outputs.
    const partial = this.groups.filter((group) => group.length < size);
    for (const group of partial.sort((a, b) => Math.max(...a) - Math.max(...b))) {
      yield* fill(group, signalCount);
    }
  }

  #sweep(groups: Iterable<number[]>, family: ChangeFamily): GroupRepair | undefined {
    const guesses: GroupRepair[] = [];
    for (const group of groups) {
      if (this.#budget.exhausted) return undefined;
      const guess = this.#guess(this.#samples, group, family);
      if (guess) guesses.push(guess);
      const proven = guesses.length === MAX_GUESSES && this.#settle(guesses.splice(0), family);
      if (proven) return proven;
    }
    return this.#settle(guesses, family);
  }

  /** Proves one of some guesses, the likeliest first. Each counterexample joins the samples and revises the guesses. */
  #settle(guesses: GroupRepair[], family: ChangeFamily): GroupRepair | undefined {
    const samples = this.#samples;
    const queue = guesses.map((guess) => ({ guess, blocks: samples.blocks.length, attempts: 0 }));
    while (queue.length > 0 && !this.#budget.exhausted) {
      const entry = queue.sort((a, b) => a.guess.odds - b.guess.odds).pop()!;
      if (entry.blocks < samples.blocks.length) {
        const guess = this.#guess(samples, entry.guess.changes.map(({ signal }) => signal), family);
        if (guess) queue.push({ ...entry, guess, blocks: samples.blocks.length });
        continue;
      }
      const found = this.#prover.prove(entry.guess.netlist.network, this.#budget);
      if (found === "equal") return entry.guess;
      if (found !== "undecided") samples.addAround(found);
      if (found !== "undecided" && ++entry.attempts < MAX_ATTEMPTS) queue.push(entry);
      else this.#complete = false;
    }
  }

  /** Changes the gate of which most is demanded, whatever the others do, and then the others in the same way. */
  #guess(samples: Samples, group: number[], family: ChangeFamily): GroupRepair | undefined {
    const { netlist } = samples;
    const signals = group.map((origin) => netlist.origins.indexOf(origin));
    const suspects = signals.map((signal, k) => new Suspect(samples, signal, signals.toSpliced(k, 1)));
    if (!suspects.every((suspect) => suspect.explainsAll())) return undefined;
    const [suspect] = suspects.sort((a, b) => demandCount(b) - demandCount(a) || a.signal - b.signal);
    const signal = netlist.origins[suspect.signal];
    const others = group.filter((other) => other !== signal);
    const changes = distinctChanges(suspect, rankedChanges(suspect, family, netlist, this.#budget));
    for (const change of changes.slice(0, MAX_BRANCHES)) {
      if (this.#budget.exhausted) break;
      const changed = netlist.replace(suspect.signal, change.node);
      const rest = others.length === 0
        ? { changes: [], odds: 1, netlist: changed }
        : this.#guess(samples.on(changed), others, family);
      if (rest) {
        return { ...rest, changes: [{ signal, change }, ...rest.changes], odds: change.odds * rest.odds };
      }
    }
  }
}
