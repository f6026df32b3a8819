import { decomposeIntoBlocks, diagramWithin, gateCost, isLongTable } from "@logos-stream/decompose/unstable";
import type { BlockOptions } from "@logos-stream/decompose/unstable";
import type { Aig } from "@logos-stream/aig/unstable";
import { type Circuit, type Diagram, not, ONE, X } from "@logos-stream/mbd-core";
import type { Run } from "@logos-stream/mbd-core/unstable";
import { factoredAig } from "../algebraic/factored_aig.ts";

/** The largest diagram that is worth decomposing or covering. */
const DIAGRAM_NODES = { fast: 1000, normal: 3000, high: 10_000 };
/** A long truth table has no structure of its own to fall back on, and may have a diagram this many times as large. */
const TABLE_FACTOR = 10;
/** Work for functional decomposition, per node of the diagram up to a limit. */
const DECOMPOSITION_WORK = { fast: 2000, normal: 10_000, high: 100_000 };
const MAX_PAID_NODES = 3000;
/** Blocks of this many inputs are large enough to be a multiplexer or two XORs. */
const BLOCK_INPUTS = 3;
/** The most inputs, and outputs, of a function whose every point is listed. */
export const MAX_LISTED_INPUTS = 16;
export const MAX_LISTED_OUTPUTS = 30;

/** A circuit's sifted diagram, if that is small for the run's effort. */
export function smallDiagram(circuit: Circuit, run: Run): Diagram | undefined {
  return diagramWithin(circuit, run.byEffort(DIAGRAM_NODES) * (isLongTable(circuit) ? TABLE_FACTOR : 1), run);
}

/** A graph from the functional decomposition of a diagram. */
export function decomposedAig(diagram: Diagram, run: Run, options: Partial<BlockOptions> = {}): Aig {
  const work = run.byEffort(DECOMPOSITION_WORK) * (Math.min(diagram.nodes.length / 3, MAX_PAID_NODES) + 50);
  const blocks = decomposeIntoBlocks(
    diagram,
    { maxInputs: BLOCK_INPUTS, work, costOf: gateCost(), ...options },
    run,
  );
  return factoredAig(blocks, diagram.inputs.length, run);
}

/** The terminal at which `root` ends, given 0 or 1 per input. */
function terminalAt({ nodes }: Diagram, root: number, point: Uint8Array): number {
  let edge = root;
  while (edge > X) {
    const at = 3 * ((edge >> 1) - 2);
    const child = nodes[at + 1 + point[nodes[at]]];
    edge = edge & 1 ? not(child) : child;
  }
  return edge;
}

/** One of `0`, `1` and `-` per output, given 0 or 1 per input. */
export function outputsAt(diagram: Diagram, point: Uint8Array): string {
  return diagram.roots.map((root) => "10-"[terminalAt(diagram, root, point)]).join("");
}

/** Stands for the outputs at a point where all of them are free. */
export const FREE = -1;

/** A function with all its points listed. Input `k` is bit `k` of a point's number. */
export interface Listing {
  inputCount: number;
  outputCount: number;
  /** Per point, a word with output `k` in bit `k`, or {@linkcode FREE}. Other don't cares read as 0. */
  words: Int32Array;
}

/** Lists a diagram's points, unless they or its outputs are too many. */
export function listPoints(diagram: Diagram): Listing | undefined {
  const inputCount = diagram.inputs.length;
  const outputCount = diagram.roots.length;
  if (inputCount > MAX_LISTED_INPUTS || outputCount > MAX_LISTED_OUTPUTS) return undefined;
  const point = new Uint8Array(inputCount);
  const words = new Int32Array(1 << inputCount).map((_, number) => {
    for (let input = 0; input < inputCount; input++) point[input] = number >> input & 1;
    let word = 0;
    let isFree = true;
    for (let output = 0; output < outputCount; output++) {
      const terminal = terminalAt(diagram, diagram.roots[output], point);
      if (terminal === ONE) word |= 1 << output;
      isFree &&= terminal === X;
    }
    return isFree ? FREE : word;
  });
  return { inputCount, outputCount, words };
}

/** The low `length` bits of a number as `0` and `1`, the least significant first. */
export function bitText(number: number, length: number): string {
  let text = "";
  for (let bit = 0; bit < length; bit++) text += number >> bit & 1;
  return text;
}

/** The listing's words with the first output most significant. */
export function reversedWords({ words, outputCount }: Listing): Int32Array {
  return words.map((word) => {
    let reversed = 0;
    for (let bit = 0; bit < outputCount; bit++) reversed = reversed << 1 | word >> bit & 1;
    return word === FREE ? FREE : reversed;
  });
}
