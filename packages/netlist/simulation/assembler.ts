// Assembles WebAssembly functions that run once along rows of bits, 128 at a time. The numbers are the opcodes of the
// WebAssembly core specification, version 2.

/** Code that leaves one value on the stack. */
type Code = readonly number[];

const I32 = 0x7f;
const V128 = 0x7b;
const VECTOR_BYTES = 16;

const get = (local: number): Code => [0x20, local];
const set = (local: number, value: Code): Code => [...value, 0x21, local];
const small = (value: number): Code => [0x41, value];
const vector = (opcode: number, ...operands: Code[]): Code => [...operands.flat(), 0xfd, opcode];

export const and = (a: Code, b: Code): Code => vector(0x4e, a, b);
export const andNot = (a: Code, b: Code): Code => vector(0x4f, a, b);
export const or = (a: Code, b: Code): Code => vector(0x50, a, b);
export const xor = (a: Code, b: Code): Code => vector(0x51, a, b);
export const choose = (selector: Code, high: Code, low: Code): Code => vector(0x52, high, low, selector);

function unsigned(value: number): Code {
  return value < 0x80 ? [value] : [value & 0x7f | 0x80, ...unsigned(value >>> 7)];
}

const sized = (bytes: Code): Code => [...unsigned(bytes.length), ...bytes];
const list = (items: Code[]): Code => [...unsigned(items.length), ...items.flat()];
const name = (text: string): Code => sized([...text].map((letter) => letter.charCodeAt(0)));

/** The body of a loop along rows. Its function takes its parameters, and then the number of words in a row. */
export class Loop {
  readonly #parameters: number;
  readonly #before: number[] = [];
  readonly #body: number[] = [];
  readonly #result: number[] = [...small(0)];
  #flags = 0;
  #vectors = 0;

  constructor(parameters: number) {
    this.#parameters = parameters;
  }

  get type(): Code {
    return [0x60, ...list(Array.from({ length: this.#parameters + 1 }, () => [I32])), 1, I32];
  }

  get code(): Code {
    const offset = this.#parameters + 1;
    const advance = [...get(offset), ...small(VECTOR_BYTES), 0x6a, 0x22, offset];
    const repeat = [...advance, ...get(this.#parameters), 0x49, 0x0d, 0];
    const locals = list([[1, I32], [this.#vectors, V128]]);
    const loop = [0x03, 0x40, ...this.#body, ...repeat, 0x0b];
    return sized([
      ...locals,
      ...this.#before,
      ...this.#inBytes(this.#parameters),
      ...loop,
      ...this.#result,
      0x0b,
    ]);
  }

  /** Declares that a parameter is the first word of a row, and returns the address of the row's present bits. */
  row(parameter: number): Code {
    this.#before.push(...this.#inBytes(parameter));
    return [...get(parameter), ...get(this.#parameters + 1), 0x6a];
  }

  /** The parameter in every word. */
  mask(parameter: number): Code {
    const local = this.#local();
    this.#before.push(...set(local, vector(0x11, get(parameter))));
    return get(local);
  }

  load(row: Code): Code {
    return [...vector(0x00, row), 4, 0];
  }

  store(row: Code, value: Code): void {
    this.#body.push(...vector(0x0b, row, value), 4, 0);
  }

  /** Computes a value now, for use more than once. */
  keep(value: Code): Code {
    const local = this.#local();
    this.#body.push(...set(local, value));
    return get(local);
  }

  /** Sets the next bit of the function's result if the value has a 1 anywhere along the rows. */
  flag(value: Code): void {
    const local = this.#local();
    this.#body.push(...set(local, or(get(local), value)));
    this.#result.push(...vector(0x53, get(local)), ...small(this.#flags++), 0x74, 0x72);
  }

  #local(): number {
    return this.#parameters + 2 + this.#vectors++;
  }

  #inBytes(parameter: number): Code {
    return set(parameter, [...get(parameter), ...small(2), 0x74]);
  }
}

/** A module that exports each loop under its name, and its memory as `memory`. */
export function assemble(loops: Record<string, Loop>): WebAssembly.Module {
  const all = Object.values(loops);
  const exports = Object.keys(loops).map((key, index) => [...name(key), 0, index]);
  const section = (id: number, items: Code[]): Code => [id, ...sized(list(items))];
  return new WebAssembly.Module(Uint8Array.from([
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, all.map((loop) => loop.type)),
    section(3, all.map((_, index) => [index])),
    section(5, [[0, 1]]),
    section(7, [...exports, [...name("memory"), 2, 0]]),
    section(10, all.map((loop) => loop.code)),
  ].flat()));
}
