import { MAX_PORTS } from "../limits.ts";
import type { Labels } from "../table/columns.ts";
import { type Annotations, readAnnotation } from "../text/annotations.ts";
import { quote, type Source } from "../text/source.ts";

/** A directive's value, and its line for later messages. */
interface Stated<T> {
  value: T;
  line: number;
}

/** What the directives of one PLA say. */
export class PlaHeader {
  /** The number of binary inputs. */
  inputs: number | undefined;
  outputs: number | undefined;
  /** The sizes of the multiple-valued inputs. */
  sizes: number[] = [];
  /** Which of the ON-set (f), don't-care set (d) and OFF-set (r) the rows give. */
  type = "fd";
  /** True if the points that an `fdr` table leaves out are don't cares. */
  restIsFree = false;
  rows: Stated<number> | undefined;
  /** `.phase`: the polarities to minimize in. */
  phase: Stated<string> | undefined;
  /** `#.phase`: the polarities that the rows are in. */
  appliedPhase: Stated<string> | undefined;
  /** By `.ilb`, `.ob` or the number of a multiple-valued variable. */
  readonly labels = new Map<string | number, Labels>();
  readonly annotations: Annotations = { latches: [] };
  readonly #source: Source;

  constructor(source: Source) {
    this.#source = source;
  }

  /** Takes a directive, and returns its labels if it is one that names columns. */
  read(keyword: string, values: string[]): Labels | undefined {
    const source = this.#source, { line } = source;
    switch (keyword) {
      case ".i":
        this.inputs = source.count(this.#only(keyword, values), "inputs", MAX_PORTS);
        return;
      case ".o":
        if (this.outputs !== undefined) throw source.error("the number of outputs is given twice");
        this.outputs = source.count(this.#only(keyword, values), "outputs", MAX_PORTS);
        return;
      case ".mv":
        return void this.#readSizes(values);
      case ".p":
        this.rows = { value: source.count(this.#only(keyword, values), "rows"), line };
        return;
      case ".type":
        this.type = this.#only(keyword, values)?.toLowerCase() ?? "";
        if (/^(f|r|fd|fr|dr|fdr)$/.test(this.type)) return;
        throw source.error(
          `expected .type f, r, fd, fr, dr or fdr, found ${quote(this.type)}`,
          line,
          values[0],
        );
      case ".phase":
        this.phase = { value: values.join(""), line };
        return;
      case ".model":
      case ".name":
        this.annotations.name = values[0];
        return;
      case ".ilb":
      case ".ob":
        return this.#addLabels(keyword, keyword, values);
      case ".label": {
        const variable = /^var=(\d+)$/i.exec(values[0] ?? "");
        if (!variable) throw source.error("expected var=NUMBER after .label", line, values[0]);
        return this.#addLabels(Number(variable[1]), keyword, values.slice(1));
      }
      case ".symbolic":
      case ".symbolic-output":
      case ".pair":
      case ".kiss":
        throw source.error(
          `${keyword} is not supported; use .mv for multiple-valued inputs, or KISS2 for states`,
        );
      default:
        throw source.error(`unknown PLA directive ${quote(keyword)}`);
    }
  }

  /** Takes a directive that stands in a comment. Any other comment means nothing. */
  readComment(words: string[]): void {
    const keyword = words[0].toLowerCase(), value = words.slice(1).join("");
    if (keyword === ".phase" && /^[01]+$/.test(value)) this.appliedPhase = { value, line: this.#source.line };
    else if (keyword === ".rest") this.restIsFree = value === "dont-care";
    else readAnnotation(words, this.annotations);
  }

  /** Per output, whether a phase line marks it with the 0 that stands for its complement. */
  complemented(phase: Stated<string> | undefined): boolean[] | undefined {
    if (!phase) return undefined;
    if (phase.value.length !== this.outputs || /[^01]/.test(phase.value)) {
      throw this.#source.error(`.phase needs a 0 or a 1 for each of the ${this.outputs} outputs`, phase.line);
    }
    return phase.value.includes("0") ? Array.from(phase.value, (mark) => mark === "0") : undefined;
  }

  #only(keyword: string, values: string[]): string | undefined {
    if (values.length <= 1) return values[0];
    throw this.#source.error(`${keyword} takes one value, found ${quote(values[1])}`, undefined, values[1]);
  }

  #addLabels(key: string | number, keyword: string, names: string[]): Labels {
    const labels = this.labels.get(key) ?? { keyword, names: [], line: this.#source.line };
    for (const name of names) labels.names.push(name);
    this.labels.set(key, labels);
    return labels;
  }

  /** `.mv VARIABLES BINARY SIZE...`, where the last variable is the outputs. */
  #readSizes([all, binary, ...sizes]: string[]): void {
    const source = this.#source, variables = source.count(all, "variables", MAX_PORTS);
    this.inputs = source.count(binary, "binary inputs", MAX_PORTS);
    if (sizes.some((size) => size.startsWith("-"))) {
      throw source.error(
        "symbolic variables (negative sizes in .mv) are not supported; write states as KISS2",
      );
    }
    if (sizes.length === 0 || sizes.length !== variables - this.inputs) {
      throw source.error(".mv needs a size for each variable that is not binary, the outputs last");
    }
    this.sizes = sizes.map((size) => source.count(size, "values", MAX_PORTS));
    this.outputs = this.sizes.pop();
    if (this.sizes.includes(0)) throw source.error("a multiple-valued input needs at least one value");
    source.count(String(this.sizes.reduce((sum, size) => sum + size, this.inputs)), "inputs", MAX_PORTS);
  }
}
