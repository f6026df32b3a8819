/**
 * Espresso's output, character for character.
 *
 * @module
 */
import type { LiteralPla } from "@logos-stream/formats/pla";
import { type Cover, type Cube, InputError } from "@logos-stream/mbd-core";
import type { SetName } from "./planes.ts";

/** An equation goes on in the next line before a name would pass this column. */
const EQUATION_WIDTH = 72;

/** Where each variable's columns begin and end: the binary inputs together, then each multiple-valued one. */
function rangesOf({ inputs, multipleValued = [] }: Cover): [number, number][] {
  let end = multipleValued.reduce((left, { size }) => left - size, inputs.length);
  return [[0, end], ...multipleValued.map(({ size }): [number, number] => [end, end += size])];
}

function phaseOf(inverted: readonly boolean[]): string {
  return inverted.map((flag) => flag ? "0" : "1").join("");
}

function headerLines({ cover, isLabelled }: LiteralPla): string[] {
  const [[, binary], ...others] = rangesOf(cover);
  const { inputs, outputs } = cover;
  const sizes = [...others.map(([from, to]) => to - from), outputs.length];
  const lines = others.length === 0
    ? [`.i ${binary}`, `.o ${outputs.length}`]
    : [`.mv ${binary + sizes.length} ${binary} ${sizes.join(" ")}`];
  if (isLabelled[0] && binary > 0) lines.push(`.ilb ${inputs.slice(0, binary).join(" ")}`);
  if (isLabelled.at(-1)) lines.push(`.ob ${outputs.join(" ")}`);
  others.forEach(([from, to], k) => {
    if (isLabelled[k + 1]) lines.push(`.label var=${binary + k} ${inputs.slice(from, to).join(" ")}`);
  });
  return lines;
}

/** A PLA of some sets. With `inverted`, it states its phases. */
export function plaLines(
  pla: LiteralPla,
  sets: [SetName, Cube[]][],
  inverted?: readonly boolean[],
): string[] {
  const type = sets.map(([set]) => set).join("");
  const [[, binary], ...others] = rangesOf(pla.cover);
  const lines = type === "f" ? headerLines(pla) : [`.type ${type}`, ...headerLines(pla)];
  if (inverted) lines.push(`#.phase ${phaseOf(inverted)}`);
  lines.push(`.p ${sets.reduce((count, [, rows]) => count + rows.length, 0)}`);
  for (const [set, rows] of sets) {
    const mark = { f: "1", d: "2", r: "0" }[set];
    for (const { inputs, outputs } of rows) {
      const values = others.map(([from, to]) => ` ${inputs.slice(from, to).replaceAll("-", "1")}`).join("");
      const marks = type === "f" ? outputs.replaceAll("~", "0") : outputs.replaceAll("1", mark);
      lines.push(`${inputs.slice(0, binary)}${values} ${marks}`);
    }
  }
  lines.push(type === "f" ? ".e" : ".end");
  return lines;
}

/** One equation per output, for `eqntott`. The constant 0 is an empty sum, and 1 an empty product. */
export function equationLines({ cover, isLabelled }: LiteralPla, rows: Cube[]): string[] {
  if (cover.multipleValued) throw new InputError("Must have binary-valued function for EQNTOTT output mode");
  const inputs = cover.inputs.map((name, k) => isLabelled[0] ? name : `v${k}`);
  return cover.outputs.map((name, output) => {
    let text = "";
    let column = 0;
    const add = (piece: string): void => {
      text += piece;
      column += piece.length;
    };
    add(`${isLabelled[1] ? name : `v${inputs.length}.${output}`} = `);
    rows.filter(({ outputs }) => outputs[output] === "1").forEach((row, term) => {
      add(term === 0 ? "(" : " | (");
      inputs.flatMap((_, k) => row.inputs[k] === "-" ? [] : k).forEach((k, place) => {
        if (column + inputs[k].length > EQUATION_WIDTH) {
          text += "\n    ";
          column = 4;
        }
        add(`${place === 0 ? "" : "&"}${row.inputs[k] === "0" ? "!" : ""}${inputs[k]}`);
      });
      add(")");
    });
    return `${text};\n`;
  });
}

/** The cubes, in brackets those not known to be prime, and the transistors of each plane. */
export function costOf(cover: Cover, rows: Cube[], arePrime = false): string {
  const [[, binary]] = rangesOf(cover);
  let literals = 0;
  let values = 0;
  let connections = 0;
  for (const { inputs, outputs } of rows) {
    literals += inputs.slice(0, binary).replaceAll("-", "").length;
    values += inputs.slice(binary).replaceAll("0", "").length;
    connections += outputs.replaceAll("~", "").length;
  }
  const start = `c=${rows.length}(${arePrime ? 0 : rows.length}) in=${literals}`;
  if (cover.multipleValued) return `${start} mv=${values} out=${connections}`;
  return `${start} out=${connections} tot=${literals + connections}`;
}

/** The comments of `-s` and `-Dstats`, given the cost of each set. */
export function summaryLines(
  cover: Cover,
  file: string,
  costs: Record<SetName, string>,
  inverted?: readonly boolean[],
): string[] {
  const [[, binary], ...others] = rangesOf(cover);
  const sizes = [...others.map(([from, to]) => to - from), cover.outputs.length];
  const shape = others.length === 0
    ? `${binary} inputs and ${sizes[0]} outputs`
    : `${binary + sizes.length} variables (${binary} binary, mv sizes ${sizes.join(" ")})`;
  const allValues = others.map(([from, to]) => ` ${"1".repeat(to - from)}`).join("");
  return [
    `# PLA is ${file} with ${shape}`,
    `# ON-set cost is  ${costs.f}`,
    `# OFF-set cost is ${costs.r}`,
    `# DC-set cost is  ${costs.d}`,
    ...inverted ? [`# phase is ${"-".repeat(binary)}${allValues} ${phaseOf(inverted)}`] : [],
  ];
}

/** The comment that ends a step, which began at `start` by `performance.now()`. */
export function stepLine(name: string, start: number, cost: string): string {
  return `# ${name}\tTime was ${((performance.now() - start) / 1000).toFixed(2)} sec, cost is ${cost}`;
}
