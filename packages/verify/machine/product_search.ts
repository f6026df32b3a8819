import { LimitError, type Machine, ONE, ZERO } from "@logos-stream/mbd-core";
import type { Manager } from "@logos-stream/mbd-core/unstable";
import type { SequenceDifference } from "../verdict.ts";
import { patternText, wrongOutputs, wrongPoints } from "../wrong_outputs.ts";
import type { Behaviour } from "./behaviour.ts";
import { TableBehaviour } from "./table_behaviour.ts";

/** What the bookkeeping for one pair of states costs, in steps of a diagram operation. */
const PAIR_WORK = 8;

/** A state of the table, and a state of the implementation that has to behave as it. */
export interface Pair<State> {
  state: number;
  image: State;
  /** The pair from which the search first got here, and on which input patterns. */
  from?: Departure<State>;
}

/** Some input patterns, as an edge, applied in a pair of states. */
export interface Departure<State> {
  pair: Pair<State>;
  guard: number;
}

/** The departures from a start to `last`, in order. */
export function pathTo<State>(last: Departure<State>): Departure<State>[] {
  const path: Departure<State>[] = [];
  for (let step: Departure<State> | undefined = last; step; step = step.pair.from) path.push(step);
  return path.reverse();
}

/** Runs a table and its implementation side by side, breadth first, wherever the table speaks. */
export class ProductSearch<State> {
  readonly #manager: Manager;
  readonly #machine: Machine;
  readonly #spec: TableBehaviour;
  readonly #impl: Behaviour<State>;
  /** Per state of the table, the states that are proven to behave as it, or assumed to during a search. */
  readonly #images: Set<State>[];

  constructor(manager: Manager, spec: Machine, impl: Behaviour<State>) {
    const wiring = { inputs: [...spec.inputs.keys()], outputs: [...spec.outputs.keys()] };
    this.#manager = manager;
    this.#machine = spec;
    this.#spec = new TableBehaviour(manager, spec, wiring);
    this.#impl = impl;
    this.#images = spec.states.map(() => new Set());
  }

  /** Whether some state is already proven to behave as `state`. */
  covers(state: number): boolean {
    return this.#images[state].size > 0;
  }

  /** Proves the `starts`, or returns the nearest place where the implementation goes wrong. */
  search(starts: Pair<State>[]): Departure<State> | undefined {
    const queue: Pair<State>[] = [];
    for (const start of starts) this.#enqueue(start, queue);
    for (const pair of queue) {
      if (!this.#manager.budget.spend(PAIR_WORK) || queue.length > this.#manager.maxNodes) {
        throw new LimitError("too many pairs of states");
      }
      const guard = this.#compareOutputs(pair) ?? this.#advance(pair, queue);
      if (guard === undefined) continue;
      for (const { state, image } of queue) this.#images[state].delete(image);
      return { pair, guard };
    }
  }

  /** Picks an input sequence that leads to a failure, and confirms it by simulating both sides. */
  replay(failure: Departure<State>, fromPowerUp: boolean): SequenceDifference {
    const path = pathTo(failure), { inputs, states } = this.#machine, steps: SequenceDifference["steps"] = [];
    let { state, image } = path[0].pair;
    for (const { guard } of path) {
      const point = this.#manager.findMinterm(guard)!;
      const expected = this.#spec.simulate(state, point), actual = this.#impl.simulate(image, point);
      const wrong = wrongOutputs(this.#machine, expected.outputs, actual.outputs);
      steps.push({ state: states[state], pattern: patternText(point.slice(0, inputs.length)) });
      if (wrong.length === 0 && expected.to === undefined) break;
      if (wrong.length > 0 || actual.to === undefined) {
        return { kind: "sequence", fromPowerUp, inputs, steps, wrong };
      }
      [state, image] = [expected.to!, actual.to];
    }
    throw new Error("simulation does not confirm the input sequence");
  }

  #enqueue(pair: Pair<State>, queue: Pair<State>[]): void {
    if (this.#images[pair.state].has(pair.image)) return;
    this.#images[pair.state].add(pair.image);
    queue.push(pair);
  }

  /** Returns patterns on which an output is wrong, if there are any. */
  #compareOutputs({ state, image }: Pair<State>): number | undefined {
    const expected = this.#spec.outputs(state), actual = this.#impl.outputs(image);
    for (let k = 0; k < expected.length; k++) {
      const wrong = expected[k] === actual[k] ? ZERO : wrongPoints(this.#manager, expected[k], actual[k]);
      if (wrong !== ZERO) return wrong;
    }
  }

  /** Queues the next pairs. Returns patterns on which only the table has a next state, if there are any. */
  #advance(pair: Pair<State>, queue: Pair<State>[]): number | undefined {
    for (const { guard: specified, to: state } of this.#spec.moves(pair.state, ONE)) {
      if (state === undefined) continue;
      for (const { guard, to: image } of this.#impl.moves(pair.image, specified)) {
        if (image === undefined) return guard;
        this.#enqueue({ state, image, from: { pair, guard } }, queue);
      }
    }
  }
}
