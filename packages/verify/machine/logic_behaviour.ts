import { addLogic, Aig, FALSE, mapLiteral, pruneAig } from "@logos-stream/aig/unstable";
import { LimitError, type Network, ONE, ZERO } from "@logos-stream/mbd-core";
import type { Manager } from "@logos-stream/mbd-core/unstable";
import { outputsAt } from "../wrong_outputs.ts";
import type { Behaviour, Move, Wiring } from "./behaviour.ts";

/** A gate whose value the state alone settles costs this fraction of a step in a diagram. */
const GATE_WORK = 1 / 16;

/** Where an encoded machine has its ports and its state bits. Any other input is a clock, and reads as 0. */
export interface Encoding extends Wiring {
  presentState: readonly number[];
  nextState: readonly number[];
}

/**
 * Encoded logic as a {@linkcode Behaviour}. A state is a code with one of `0`, `1` and `-` per bit. A `-`
 * comes from an unknown initial value or a don't care, and must work either way, so it stands for a variable
 * of its own after those of the inputs.
 */
export class LogicBehaviour implements Behaviour<string> {
  readonly #manager: Manager;
  readonly #network: Network;
  readonly #encoding: Encoding;
  /** Its outputs are the value and then the don't-care set of each output of the network. */
  readonly #aig: Aig;
  readonly #edges: Int32Array;
  readonly #functions = new Map<string, number[]>();

  constructor(manager: Manager, network: Network, encoding: Encoding) {
    this.#manager = manager;
    this.#network = network;
    this.#encoding = encoding;
    const aig = new Aig(network.inputs.length), { drivers, dontCares } = network;
    const values = addLogic(aig, network), free = dontCares && addLogic(aig, dontCares);
    this.#aig = pruneAig(
      aig,
      drivers.flatMap((driver, k) => [values[driver], free ? free[dontCares.drivers[k]] : FALSE]),
    );
    this.#edges = new Int32Array(this.#aig.size).fill(ZERO);
    encoding.inputs.forEach((input, k) => this.#edges[input + 1] = manager.literal(k));
    encoding.presentState.forEach(() => manager.addVariable());
  }

  outputs(code: string): readonly number[] {
    const functions = this.#functionsOf(code);
    return this.#encoding.outputs.map((output) => functions[output]);
  }

  moves(code: string, guard: number): Move<string>[] {
    const manager = this.#manager, functions = this.#functionsOf(code);
    let moves = [{ guard, to: "" }];
    for (const output of this.#encoding.nextState) {
      const bit = functions[output];
      const parts = [manager.offSet(bit), manager.onSet(bit), manager.dontCareSet(bit)];
      moves = moves
        .flatMap(({ guard, to }) =>
          parts.map((part, k) => ({ guard: manager.and(guard, part), to: to + "01-"[k] }))
        )
        .filter((move) => move.guard !== ZERO);
      if (moves.length > manager.maxNodes) throw new LimitError("too many next states");
    }
    return moves;
  }

  simulate(code: string, point: readonly boolean[]): { outputs: string; to: string } {
    const { inputs, outputs, presentState, nextState } = this.#encoding;
    const values = this.#network.inputs.map(() => false);
    inputs.forEach((input, k) => values[input] = point[k]);
    presentState.forEach((input, k) =>
      values[input] = code[k] === "-" ? point[inputs.length + k] : code[k] === "1"
    );
    const marks = outputsAt(this.#network, values);
    return { outputs: outputs.map((k) => marks[k]).join(""), to: nextState.map((k) => marks[k]).join("") };
  }

  #functionsOf(code: string): number[] {
    if (!this.#functions.has(code)) this.#functions.set(code, this.#build(code));
    return this.#functions.get(code)!;
  }

  #build(code: string): number[] {
    const manager = this.#manager,
      aig = this.#aig,
      edges = this.#edges,
      { inputs, presentState } = this.#encoding;
    presentState.forEach((input, k) => {
      edges[input + 1] = code[k] === "-" ? manager.literal(inputs.length + k) : code[k] === "1" ? ONE : ZERO;
    });
    for (let node = aig.firstAnd; node < aig.size; node++) {
      const a = mapLiteral(edges, aig.fanin0(node)), b = mapLiteral(edges, aig.fanin1(node));
      edges[node] = a === ZERO || b === ZERO ? ZERO : manager.and(a, b);
    }
    manager.budget.spend(aig.size * GATE_WORK);
    const edgeOf = (output: number): number => mapLiteral(edges, aig.outputs[output]);
    return this.#network.outputs.map((_, k) => manager.join(edgeOf(2 * k), edgeOf(2 * k + 1)));
  }
}
