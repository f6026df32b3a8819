import type { Cube } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import { quote, type Source } from "../text/source.ts";

/** The three parts of a row: what each may hold, and what its marks and their synonyms stand for. */
const PARTS = {
  binary: { marks: "01-2xX", meanings: "01----", expected: "0, 1 or - in the input part" },
  values: { marks: "01", meanings: "0-", expected: "0 or 1 for a value of a multiple-valued input" },
  outputs: { marks: "01-~423xX", meanings: "01-~1-~--", expected: "0, 1, - or ~ in the output part" },
};

/** Gathers a PLA's rows, which may be spaced freely and wrapped over lines. */
export class PlaRows {
  readonly cubes: Cube[] = [];
  /** The line on which each row starts. */
  readonly lines: number[] = [];
  readonly #source: Source;
  readonly #binary: number;
  readonly #inputs: number;
  readonly #width: number;
  /** The marks of a row that is not yet complete. */
  #open: string[] = [];

  constructor(source: Source, binary: number, sizes: number[], outputs: number) {
    this.#source = source;
    this.#binary = binary;
    this.#inputs = sizes.reduce((sum, size) => sum + size, binary);
    this.#width = this.#inputs + outputs;
  }

  /** Takes the current line, of which `words` are the words. */
  read(words: string[]): void {
    if (this.#open.length === 0) {
      this.lines.push(this.#source.line);
      if (words.length === 2 && this.#isPlain(words[0], words[1])) {
        return void this.cubes.push({ inputs: words[0], outputs: words[1] });
      }
    }
    this.#readMarks();
    if (this.#open.length < this.#width) return;
    const row = this.#open.join("");
    this.cubes.push({ inputs: row.slice(0, this.#inputs), outputs: row.slice(this.#inputs) });
    this.#open = [];
  }

  /** Refuses a row that is still open. */
  expectComplete(): void {
    if (this.#open.length > 0) throw this.#wrongLength(this.#countMarks(this.lines.at(-1)!));
  }

  #isPlain(inputs: string, outputs: string): boolean {
    return inputs.length === this.#binary && this.#binary === this.#inputs &&
      inputs.length + outputs.length === this.#width && !/[^01-]/.test(inputs) && !/[^01~-]/.test(outputs);
  }

  /**
   * A row ends with its line. One that would end elsewhere has lost or gained a mark, and is not guessed
   * at.
   */
  #readMarks(): void {
    const { text, line } = this.#source, open = this.#open;
    for (let at = 0; at < text.length && text[at] !== "#"; at++) {
      if (text[at] <= " " || text[at] === "|") continue;
      const column = open.length;
      const part = column < this.#binary
        ? PARTS.binary
        : column < this.#inputs
        ? PARTS.values
        : PARTS.outputs;
      const meaning = part.meanings[part.marks.indexOf(text[at])];
      if (!meaning) {
        throw this.#source.error(`expected ${part.expected}, found ${quote(text[at])}`, line, at + 1);
      }
      if (column === this.#width) throw this.#wrongLength(this.#countMarks(this.lines.at(-1)!));
      open.push(meaning);
    }
  }

  #countMarks(line: number): number {
    return this.#source.textAt(line)!.replace(/#.*|[\s|]/g, "").length;
  }

  #wrongLength(found: number): Error {
    const wanted = `${counted(this.#inputs, "input")} and ${counted(this.#width - this.#inputs, "output")}`;
    return this.#source.error(
      `this row has ${counted(found, "mark")}, but the PLA has ${wanted}`,
      this.lines.at(-1),
    );
  }
}
