import type { Cover, Cube } from "@logos-stream/mbd-core";
import type { Warn } from "../options.ts";
import { annotationLines } from "../text/annotations.ts";
import { spellColumns, spellWord } from "../text/namer.ts";
import { outputColumns } from "./columns.ts";

/** Writes a cover as a PLA. With `streamed`, those are the rows, and their number is not stated. */
export function* writePla(cover: Cover, warn: Warn, streamed?: Iterable<Cube>): Generator<string> {
  const columns = outputColumns(cover);
  const arrange = <T>(row: ArrayLike<T>): T[] => columns?.map((output) => row[output]) ?? Array.from(row);
  const phase = (inverted: boolean[]): string => arrange(inverted).map((flag) => flag ? 0 : 1).join("");

  const variables = variableColumns(cover), names = spellColumns(cover, spellWord, warn);
  yield* shapeLines(cover, variables);
  if (!cover.anonymous) {
    const spell = (ports: string[]): string => ports.map((port) => ` ${names.get(port)}`).join("");
    for (const [k, [from, to]] of variables.entries()) {
      const keyword = k === 0 ? ".ilb" : `.label var=${variables[0][1] + k - 1}`;
      if (to > from) yield `${keyword}${spell(cover.inputs.slice(from, to))}\n`;
    }
    if (cover.outputs.length > 0) yield `.ob${spell(arrange(cover.outputs))}\n`;
  }
  for (const line of annotationLines(cover, names)) yield `# ${line}\n`;
  yield typeLines(cover, streamed !== undefined);
  if (cover.inverted?.includes(true)) yield `#.phase ${phase(cover.inverted)}\n`;
  if (cover.invertWhenMinimizing?.includes(true)) yield `.phase ${phase(cover.invertWhenMinimizing)}\n`;
  if (!streamed) yield `.p ${cover.cubes.length}\n`;

  for (const cube of streamed ?? cover.cubes) {
    const marks = columns ? arrange(cube.outputs).join("") : cube.outputs;
    const inputs = variables.length === 1 ? cube.inputs : spellValues(cube.inputs, variables);
    yield `${inputs} ${cover.rest === "off" ? marks.replaceAll("~", "0") : marks}\n`;
  }
  yield ".e\n";
}

/** The range of the binary inputs' columns, then that of each multiple-valued input. */
function variableColumns({ inputs, multipleValued = [] }: Cover): [number, number][] {
  let end = multipleValued.reduce((left, { size }) => left - size, inputs.length);
  return [[0, end], ...multipleValued.map(({ size }): [number, number] => [end, end += size])];
}

function* shapeLines({ outputs }: Cover, [[, binary], ...others]: [number, number][]): Generator<string> {
  if (others.length === 0) return yield `.i ${binary}\n.o ${outputs.length}\n`;
  const sizes = others.map(([from, to]) => to - from).join(" ");
  yield `.mv ${binary + others.length + 1} ${binary} ${sizes} ${outputs.length}\n`;
}

function spellValues(inputs: string, variables: [number, number][]): string {
  return variables.map(([from, to], k) => {
    const part = inputs.slice(from, to);
    return k === 0 ? part : part.replaceAll("-", "1");
  }).join(" ");
}

/**
 * No type lists all three sets and leaves the rest free, so that case adds a comment, which is safe to
 * ignore.
 */
function typeLines({ rest, cubes }: Cover, streamed: boolean): string {
  if (rest === "off") return "";
  const listsDontCares = streamed || cubes.some((cube) => cube.outputs.includes("-"));
  if (rest === "on") return listsDontCares ? ".type dr\n" : ".type r\n";
  return listsDontCares ? ".type fdr\n# .rest dont-care\n" : ".type fr\n";
}
