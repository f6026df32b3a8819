import { counted } from "@logos-stream/mbd-core/unstable";
import { Namer } from "../text/namer.ts";
import { quote, type Source } from "../text/source.ts";

/** The names that a header line gave to some columns. */
export interface Labels {
  keyword: string;
  names: string[];
  line: number;
}

/** One name per column, or a gap where the header gave none. A wrong number of names is a warning. */
export function fitLabels(source: Source, labels: Labels | undefined, count: number): (string | undefined)[] {
  if (labels && labels.names.length !== count) {
    const { keyword, names, line } = labels;
    source.warn(`${keyword} gives ${counted(names.length, "name")} for ${counted(count, "column")}`, line);
  }
  return Array.from({ length: count }, (_, k) => labels?.names[k]);
}

/** Fills the gaps with made-up names, and makes the inputs' names distinct. */
export function nameColumns(
  source: Source,
  inputs: (string | undefined)[],
  outputs: (string | undefined)[],
  line: number,
): { inputs: string[]; outputs: string[]; anonymous?: true } {
  const namer = new Namer(), seen = new Set<string>();
  const given = [...inputs, ...outputs].filter((name) => name !== undefined);
  for (const name of new Set(given)) namer.claim(name);
  const nameInput = (name: string | undefined, k: number): string => {
    if (name === undefined) return namer.claim(`x${k}`);
    if (seen.size < seen.add(name).size) return name;
    const other = namer.claim(name);
    source.warn(`two inputs are called ${quote(name)}; the later one becomes ${quote(other)}`, line);
    return other;
  };
  return {
    inputs: inputs.map(nameInput),
    outputs: outputs.map((name, k) => name ?? namer.claim(`y${k}`)),
    ...(given.length === 0 ? { anonymous: true } : {}),
  };
}
