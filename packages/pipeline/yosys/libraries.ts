// The small text files that Yosys writes for ABC: LUT sizes, boxes, constraints; and our stand-in for SCL.
import { InputError, type Position } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";

/** The LUT of one size. */
export interface LutSize {
  area: number;
  /** Per pin, the fastest first. */
  delays: number[];
}

/** A kind of box. */
export interface BoxType {
  name: string;
  /** Whether its function is known. */
  white: boolean;
  inputs: number;
  /** Per output and input, the delay of that path if there is one. */
  delays: (number | undefined)[][];
  /** Per output, the name that Yosys gives it in a comment. */
  outputNames: string[];
}

/** What `read_constr` says of a block's surroundings. */
export interface Surroundings {
  /** The cell that drives each input. */
  drivingCell?: string;
  /** The load on each output, in femtofarads. */
  load?: number;
}

interface Row {
  words: string[];
  comment: string;
  position: Position;
}

/** The lines that hold more than a comment. */
function rowsOf(text: string, file: string): Row[] {
  return text.split(/\r\n?|\n/).flatMap((line, k) => {
    const [, content, comment = ""] = /^(.*?)(?:(?:^|\s)#(.*))?$/s.exec(line)!;
    const words = content.match(/\S+/g);
    return words ? [{ words, comment: comment.trim(), position: { file, line: k + 1 } }] : [];
  });
}

function amount(word: string | undefined, thing: string, position: Position): number {
  const value = Number(word ?? NaN);
  if (Number.isFinite(value) && value >= 0) return value;
  throw new InputError(`expected ${thing}, found ${word === undefined ? "nothing" : `"${word}"`}`, position);
}

/** Reads rows of a size, an area, and one delay or one per pin. Entry `k - 1` is the LUT of `k` inputs. */
export function parseLutLibrary(text: string, file: string): LutSize[] {
  const sizes = rowsOf(text, file).map(({ words: [size, area, ...times], position }, k) => {
    if (Number(size) !== k + 1) {
      throw new InputError(`expected the LUT of size ${k + 1}, found "${size}"`, position);
    }
    if (times.length !== 1 && times.length !== k + 1) {
      throw new InputError(
        `expected an area, then one delay or one per pin of this ${k + 1}-input LUT`,
        position,
      );
    }
    return {
      area: amount(area, "an area", position),
      delays: Array.from({ length: k + 1 }, (_, pin) => amount(times[pin] ?? times[0], "a delay", position)),
    };
  });
  if (sizes.length < 2) throw new InputError("there is no LUT of two inputs or more", { file, line: 1 });
  return sizes;
}

/** Reads boxes by their numbers. Each has a row of name, number, whiteness, inputs and outputs, then its delays. */
export function parseBoxLibrary(text: string, file: string): Map<number, BoxType> {
  const rows = rowsOf(text, file);
  const types = new Map<number, BoxType>();
  for (let at = 0; at < rows.length;) {
    const { words: [name, ...figures], position } = rows[at++];
    if (figures.length !== 4 || !figures.every((word) => /^\d{1,6}$/.test(word))) {
      throw new InputError(
        "expected a box: its name, number, 0 or 1, and counts of inputs and outputs",
        position,
      );
    }
    const [id, white, inputs, outputs] = figures.map(Number);
    if (types.has(id)) throw new InputError(`there is already a box number ${id}`, position);
    const type: BoxType = { name, white: white === 1, inputs, delays: [], outputNames: [] };
    while (type.delays.length < outputs) {
      const row = inputs === 0 ? { words: [], comment: "", position } : rows[at++];
      if (row?.words.length !== inputs) {
        const cause = `expected ${counted(inputs, "delay")} for each output of ${name}`;
        throw new InputError(cause, row?.position ?? position);
      }
      // A setup time may be negative, but no path takes less than no time.
      const delayOf = (word: string): number =>
        /^-[\d.]+$/.test(word) ? 0 : amount(word, 'a delay or "-"', row.position);
      type.delays.push(row.words.map((word) => word === "-" ? undefined : delayOf(word)));
      type.outputNames.push(row.comment);
    }
    types.set(id, type);
  }
  return types;
}

/** Reads the file of `abc -constr`. */
export function parseSurroundings(text: string, file: string): Surroundings {
  const surroundings: Surroundings = {};
  for (const { words: [name, value], position } of rowsOf(text, file)) {
    if (name === "set_load") surroundings.load = amount(value, "a load in femtofarads", position);
    else if (name === "set_driving_cell" && value) surroundings.drivingCell = value;
    else throw new InputError(`expected "set_driving_cell CELL" or "set_load FEMTOFARADS"`, position);
  }
  return surroundings;
}

/** The names of the outputs' wires, from the lines `output NUMBER BIT NAME` of `write_xaiger -map`. */
export function parseOutputNames(text: string): string[] {
  const names: string[] = [];
  for (const [, output, name] of text.matchAll(/^output (\d{1,8}) -?\d+ (\S+)/gm)) {
    names[Number(output)] = name;
  }
  return names;
}

/** A file of cells, and the patterns of the names that must not be used. */
export interface CellSource {
  path: string;
  dontUse: string[];
}

const SCL_HEADER = "logos-stream libraries 1\n";

/** What we leave in Yosys' cache of converted libraries: where they are, so that it never goes stale. */
export function stringifyScl(sources: CellSource[]): string {
  return `${SCL_HEADER}${JSON.stringify(sources)}\n`;
}

/** Reads what {@linkcode stringifyScl} wrote. */
export function parseScl(text: string, file: string): CellSource[] {
  try {
    const sources = text.startsWith(SCL_HEADER) && JSON.parse(text.slice(SCL_HEADER.length));
    return sources.map(({ path, dontUse }: CellSource) => ({
      path: path.toString(),
      dontUse: dontUse.map(String),
    }));
  } catch {
    throw new InputError("another program wrote this library, or it is damaged; remove it", {
      file,
      line: 1,
    });
  }
}
