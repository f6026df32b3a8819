import type { Sop } from "@logos-stream/mbd-core";
import type { Netlist } from "../netlist/netlist.ts";
import type { Stretch } from "../text/line_splitter.ts";
import type { Source } from "../text/source.ts";
import { extendHash, HASH_SEED, TextIndex } from "../text/text_index.ts";

const LF = 10, CR = 13, SPACE = 32, HASH = 35, DOT = 46, BACKSLASH = 92, DELETE = 127;

const NAMES = ".names ";

/** A table of rows, and the number of marks in each. */
interface Table extends Sop {
  width: number;
}

/**
 * Reads runs of `.names` as tools write them, straight from the bytes: without comments, continuations or
 * unusual spacing. It stops before anything else, which is left to the general reader. Nodes with the same
 * rows share them, so a node costs little more than its name.
 */
export class BulkReader {
  readonly #source: Source;
  readonly #texts: string[] = [];
  readonly #index = new TextIndex(this.#texts);
  /** Per text, its table if it is a plain one. */
  readonly #tables: (Table | undefined)[] = [];
  /** The start, end and hash of each word of the `.names` in hand. */
  readonly #words: number[] = [];
  #wordCount = 0;
  /** Where the last scan ended. */
  #at = 0;

  constructor(source: Source) {
    this.#source = source;
  }

  /** Adds the nodes that come next to the netlist, and returns whether there were any. */
  read(netlist: Netlist): boolean {
    const source = this.#source, stretch = source.stretch();
    if (!stretch) return false;
    let end = stretch.start, line = source.line + 1;
    while (stretch.text.startsWith(NAMES, end) && this.#scanWords(stretch.bytes, end + NAMES.length)) {
      const table = this.#scanTable(stretch);
      if (!table || table.cubes.length > 0 && table.width !== this.#wordCount - 1) break;
      if (!this.#addNode(netlist, stretch.text, table, line)) break;
      line += 1 + table.cubes.length;
      end = this.#at;
    }
    source.pass(end, line - 1 - source.line);
    return end > stretch.start;
  }

  #scanWords(bytes: Uint8Array, from: number): boolean {
    const words = this.#words;
    let count = 0, start = from, hash = HASH_SEED;
    for (let at = from; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte > SPACE && byte < DELETE && byte !== HASH && byte !== BACKSLASH) {
        hash = extendHash(hash, byte);
        continue;
      }
      if (at > start) {
        words[count++] = start;
        words[count++] = at;
        words[count++] = hash;
      }
      if (byte !== SPACE) {
        if (byte === CR && at + 1 < bytes.length) at++;
        this.#wordCount = count / 3;
        this.#at = at + 1;
        return count > 0 && bytes[at] === LF && (byte === LF || byte === CR);
      }
      start = at + 1;
      hash = HASH_SEED;
    }
    return false;
  }

  /** The rows up to the next directive, if that has arrived. */
  #scanTable({ bytes, text }: Stretch): Table | undefined {
    const start = this.#at;
    let end = start, hash = HASH_SEED;
    for (; end < bytes.length && bytes[end] !== DOT; end++) hash = extendHash(hash, bytes[end]);
    if (end === bytes.length) return undefined;
    this.#at = end;
    let position = this.#index.find(text, start, end, hash);
    if (position < 0) {
      this.#index.add(position = this.#texts.push(text.slice(start, end)) - 1, hash);
      this.#tables.push(plainTable(this.#texts[position]));
    }
    return this.#tables[position];
  }

  /** A second driver is left to the general reader, whose error can show the line. */
  #addNode(netlist: Netlist, text: string, table: Table, line: number): boolean {
    const words = this.#words, fanins = new Array<number>(this.#wordCount - 1);
    let at = 0;
    for (let k = 0; k < fanins.length; k++) {
      fanins[k] = netlist.signalAt(text, words[at++], words[at++], words[at++], line);
    }
    const output = netlist.signalAt(text, words[at++], words[at++], words[at], line);
    if (netlist.drivers[output] !== undefined) return false;
    netlist.addGate(output, fanins, table, line);
    return true;
  }
}

function plainTable(text: string): Table | undefined {
  const rows = text.split(/\r?\n/), width = rows[0].length - 2, ending = rows[0].slice(-2);
  if (rows.pop() !== "" || rows.length > 0 && ending !== " 1" && ending !== " 0") return undefined;
  const cubes = rows.map((row) => row.slice(0, width));
  const isPlain = cubes.every((cube, k) =>
    rows[k].length === width + 2 && rows[k].endsWith(ending) && !/[^01-]/.test(cube)
  );
  return isPlain ? { cubes, onSet: ending !== " 0", width } : undefined;
}
