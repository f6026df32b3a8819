import { Aig, appendAig } from "@logos-stream/aig/unstable";
import { InputError, type Ports } from "@logos-stream/mbd-core";
import { MAX_FANINS } from "@logos-stream/netlist/unstable";
import type { Box, Subject } from "../covering/subject.ts";
import type { InputLayout } from "../logic.ts";

/** A way through a box, such as a carry or a memory, that is timed but whose logic is not mapped. */
export interface BoxPath {
  /** The position of the design's output that feeds the box. */
  output: number;
  /** The position of the design's input that the box drives. Its own arrival time is then not used. */
  input: number;
  /** The time from the one to the other. */
  delay: number;
}

/** The timed boxes of a design, as plain data. */
export interface Boxes extends InputLayout {
  /** Per input that a box drives, the paths to it. */
  readonly paths: ReadonlyMap<number, readonly BoxPath[]>;
}

export function boxesOf({ inputs, outputs }: Ports, boxPaths: readonly BoxPath[] = []): Boxes {
  const paths = new Map<number, BoxPath[]>();
  for (const path of boxPaths) {
    if (!(path.input in inputs && path.output in outputs && Number.isFinite(path.delay) && path.delay >= 0)) {
      throw new InputError(
        `a box path needs an output, an input and a delay of 0 or more: ${JSON.stringify(path)}`,
      );
    }
    if (!paths.get(path.input)?.push(path)) paths.set(path.input, [path]);
  }
  return { count: inputs.length, positions: [...inputs.keys()].filter((input) => !paths.has(input)), paths };
}

/** A graph over a design's ports as a subject. A box with many pins becomes a chain of narrower ones. */
export function subjectOf(source: Aig, { count, positions, paths }: Boxes): Subject {
  if (paths.size === 0) return { aig: source, boxes: [] };
  const links = (pins: number): number => Math.max(1, Math.ceil((pins - 1) / (MAX_FANINS - 1)));
  const boxCount = [...paths.values()].reduce((sum, { length }) => sum + links(length), 0);
  const aig = new Aig(positions.length + boxCount, source.andCount);
  const inputs = new Int32Array(count);
  positions.forEach((position, k) => inputs[position] = aig.input(k));
  let next = positions.length;
  for (const [input, { length }] of paths) inputs[input] = aig.input((next += links(length)) - 1);
  aig.outputs = appendAig(aig, source, inputs);

  const boxes: Box[] = [];
  for (const [input, own] of paths) {
    const pins = own.map(({ output, delay }) => ({ literal: aig.outputs[output], delay }));
    for (let left = links(own.length); left > 0; left--) {
      const taken = pins.splice(-MAX_FANINS);
      pins.push({ literal: aig.input(positions.length + boxes.length), delay: 0 });
      const kind = ~(left === 1 ? input : count + boxes.length);
      boxes.push({ kind, firstOutput: aig.outputs.length, delays: taken.map(({ delay }) => delay) });
      aig.outputs.push(...taken.map(({ literal }) => literal));
    }
  }
  return { aig, boxes };
}
