import { addSop, Aig, mapLiteral, pruneAig, TRUE } from "@logos-stream/aig/unstable";
import { encodeGates } from "@logos-stream/formats/unstable";
import type { Logic, LogicNode } from "@logos-stream/mbd-core";
import type { Frame } from "./xaiger.ts";

/**
 * LUTs as extended AIGER holds them: each is a cone of gates and an entry of section `m`, which lists its leaves
 * from the fastest pin on. Yosys adds or copies a LUT for a complemented output, so every root is a gate in the
 * phase that is wanted.
 */
class LutCones {
  /** Two literals per gate, the larger first. */
  readonly fanins: number[] = [];
  /** Per LUT, its root, its size and its leaves. */
  readonly mapping: number[] = [];
  luts = 0;
  widest = 0;
  readonly #inputCount: number;

  constructor(inputCount: number) {
    this.#inputCount = inputCount;
  }

  /** Adds a node over literals that are constants or not complemented, and returns such a literal. */
  add(node: LogicNode, literals: number[]): number {
    const leaves = [...new Set(literals.filter((literal) => literal > TRUE))];
    const whole = new Aig(leaves.length);
    const pins = literals.map((literal) => literal > TRUE ? whole.input(leaves.indexOf(literal)) : literal);
    const cone = pruneAig(whole, [addSop(whole, node, pins)]);
    const images = [0, ...leaves];
    for (let gate = cone.firstAnd; gate < cone.size; gate++) {
      images.push(this.#and(mapLiteral(images, cone.fanin0(gate)), mapLiteral(images, cone.fanin1(gate))));
    }
    let root = mapLiteral(images, cone.outputs[0]);
    if (root <= TRUE || leaves.includes(root)) return root;
    if (root & 1) root = this.#and(root, root);
    this.mapping.push(root >> 1, leaves.length, ...leaves.map((leaf) => leaf >> 1));
    this.luts++;
    this.widest = Math.max(this.widest, leaves.length);
    return root;
  }

  #and(a: number, b: number): number {
    return 2 * this.#inputCount + this.fanins.push(Math.max(a, b), Math.min(a, b));
  }
}

function section(letter: string, words: number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(5 + 4 * words.length));
  view.setUint8(0, letter.charCodeAt(0));
  view.setUint32(1, 4 * words.length);
  words.forEach((word, k) => view.setUint32(5 + 4 * k, word));
  return new Uint8Array(view.buffer);
}

/** Writes LUTs in a frame, as the `abc9` pass reads them back. Fanin `k` of a node goes on pin `k`. */
export function writeXaiger(frame: Frame, { nodes, drivers }: Logic): (string | Uint8Array)[] {
  const { primaryInputs, primaryOutputs, boxes, registerClasses, initialValues } = frame;
  const inputCount = boxes.reduce((sum, box) => sum + box.outputs, primaryInputs);
  const cones = new LutCones(inputCount);
  const literals = Array.from({ length: inputCount }, (_, k) => 2 * k + 2);
  for (const node of nodes) literals.push(cones.add(node, node.fanins.map((fanin) => literals[fanin])));
  const gates = cones.fanins.length / 2;
  const boxWords = boxes.flatMap(({ inputs, outputs, type, serial }) => [inputs, outputs, type, serial]);
  return [
    `aig ${inputCount + gates} ${inputCount} 0 ${drivers.length} ${gates}\n`,
    drivers.map((driver) => `${literals[driver]}\n`).join(""),
    encodeGates(cones.fanins, inputCount + 1),
    "c",
    section("h", [1, inputCount, drivers.length, primaryInputs, primaryOutputs, boxes.length, ...boxWords]),
    section("m", [cones.luts, cones.widest, ...cones.mapping]),
    section("r", [registerClasses.length, ...registerClasses]),
    section("s", [initialValues.length, ...initialValues]),
  ];
}
