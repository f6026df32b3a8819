import type { Aig } from "@logos-stream/aig/unstable";
import type { Gate } from "@logos-stream/netlist/unstable";

/** A box in a graph: an input that settles some time after some outputs do. */
export interface Box {
  /** As in a netlist. */
  readonly kind: number;
  /** The graph's outputs that it reads follow one another from this one. */
  readonly firstOutput: number;
  readonly delays: readonly number[];
}

/** A gate that a graph's literal is known to equal. Its fanins are literals too. */
export interface KnownGate {
  readonly literal: number;
  readonly gate: Gate;
}

/** A graph to cover. */
export interface Subject {
  readonly aig: Aig;
  /** As in `ChoiceAig`. */
  readonly nextChoice?: Int32Array;
  /** They are the graph's last inputs, and read its last outputs. */
  readonly boxes: readonly Box[];
  /** The gates of an earlier cover, which then remains possible. */
  readonly known?: readonly KnownGate[];
}

/** The number of a subject's inputs that are not boxes. */
export function ownInputs({ aig, boxes }: Subject): number {
  return aig.inputCount - boxes.length;
}

/** The number of a subject's outputs that no box reads. */
export function ownOutputs({ aig, boxes }: Subject): number {
  return boxes[0]?.firstOutput ?? aig.outputs.length;
}

/** A subject's boxes and AND nodes, each after all that it may read, or `undefined` if a loop runs through a box. */
export function coveringOrder(subject: Subject): Int32Array | undefined {
  const { aig, nextChoice, boxes } = subject;
  const first = 1 + ownInputs(subject);
  const order = new Int32Array(aig.size - first).map((_, k) => first + k);
  if (boxes.length === 0) return order;
  const [OPEN, DONE] = [1, 2];
  const states = new Uint8Array(aig.size).fill(DONE, 0, first);
  const needs = (node: number): number[] => {
    if (aig.isAnd(node)) return [aig.fanin0(node), aig.fanin1(node), nextChoice?.[node] ?? 0];
    const { firstOutput, delays } = boxes[node - first];
    return aig.outputs.slice(firstOutput, firstOutput + delays.length);
  };
  const pending = [...order].reverse();
  for (let size = 0; pending.length > 0;) {
    const node = pending[pending.length - 1];
    if (states[node] === OPEN) order[size++] = node;
    if (states[node] !== 0) states[pending.pop()!] = DONE;
    else {
      states[node] = OPEN;
      for (const literal of needs(node)) {
        if (states[literal >> 1] === OPEN) return undefined;
        if (states[literal >> 1] === 0) pending.push(literal >> 1);
      }
    }
  }
  return order;
}
