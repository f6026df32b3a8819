import { type Aig, appendAig, pruneAig } from "@logos-stream/aig/unstable";
import type { Cover } from "@logos-stream/mbd-core";
import { anonymousPorts, type Run } from "@logos-stream/mbd-core/unstable";
import { bitText, decomposedAig, smallDiagram } from "./function.ts";

/**
 * Completes a graph whose outputs are a code for the inputs, with logic that turns the code into a function's
 * outputs. `rows` holds one of `0`, `1` and `-` per output for each code that occurs; the others are don't cares.
 */
export function withDecoder(
  encoder: Aig,
  rows: ReadonlyMap<number, string>,
  run: Run,
  stream: number,
): Aig | undefined {
  const codeLength = encoder.outputs.length;
  const cubes = Array.from(rows, ([code, outputs]) => ({ inputs: bitText(code, codeLength), outputs }));
  if (cubes.length === 0) return undefined;
  const ports = anonymousPorts(codeLength, cubes[0].outputs.length);
  const diagram = smallDiagram({ kind: "cover", ...ports, cubes, rest: "dont-care" } satisfies Cover, run);
  if (!diagram) return undefined;
  return pruneAig(encoder, appendAig(encoder, decomposedAig(diagram, run, { stream }), encoder.outputs));
}
