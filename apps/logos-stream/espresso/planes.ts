import type { LiteralPla } from "@logos-stream/formats/pla";
import type { Cover, Cube } from "@logos-stream/mbd-core";
import { minimize } from "@logos-stream/minimize";

/** The ON-set, the don't cares and the OFF-set, by Espresso's letters. */
export type SetName = "f" | "d" | "r";

const MARKS = { f: "1", d: "-", r: "0" };

/** The rows that have a mark, with `1` where they have it. */
export function rowsWith(cubes: Cube[], mark: string): Cube[] {
  const others = new RegExp(`[^${mark}]`, "g");
  return cubes.filter(({ outputs }) => outputs.includes(mark))
    .map(({ inputs, outputs }) => ({ inputs, outputs: outputs.replace(others, "~").replaceAll(mark, "1") }));
}

/** A PLA's three sets as rows, with each output in a chosen phase. The set that its type leaves out is computed. */
export class Planes {
  /** Per output, whether the sets are those of its complement. */
  readonly inverted: boolean[];
  readonly #cover: Cover;
  /** The set that is whatever the other two leave, if the type has one. */
  readonly implied: SetName | undefined;
  #complement: Cube[] | undefined;

  constructor({ cover, type }: LiteralPla, inverted: readonly boolean[] = []) {
    this.#cover = cover;
    this.inverted = cover.outputs.map((_, k) => inverted[k] ?? false);
    this.implied = type === "fdr" ? undefined : type === "fr" ? "d" : type.includes("f") ? "r" : "f";
  }

  /** The rows that the file lists for a set, in the file's phases. */
  listed(set: SetName): Cube[] {
    return rowsWith(this.#cover.cubes, MARKS[set]);
  }

  /** The rows of a set. */
  rows(set: SetName): Cube[] {
    const isFlipped = this.inverted.map((inverted, k) => inverted !== (this.#cover.inverted?.[k] ?? false));
    if (set === "d" || !isFlipped.includes(true)) return this.#inFilePhases(set);
    const atOutputs = (rows: Cube[], flipped: boolean): Cube[] =>
      rows.map(({ inputs, outputs }) => ({
        inputs,
        outputs: outputs.replace(/1/g, (mark, k) => isFlipped[k] === flipped ? mark : "~"),
      }));
    const kept = atOutputs(this.#inFilePhases(set), false);
    const exchanged = atOutputs(this.#inFilePhases(set === "f" ? "r" : "f"), true);
    return rowsWith(kept.concat(exchanged), "1");
  }

  #inFilePhases(set: SetName): Cube[] {
    if (set !== this.implied) return this.listed(set);
    const cubes = this.#cover.cubes.map(({ inputs, outputs }) => ({
      inputs,
      outputs: outputs.replace(/[1-]/g, "0"),
    }));
    const rest: Cover = {
      ...this.#cover,
      cubes,
      rest: "on",
      inverted: undefined,
      invertWhenMinimizing: undefined,
    };
    return this.#complement ??= minimize(rest, { method: "isop" }).design.cubes;
  }
}
