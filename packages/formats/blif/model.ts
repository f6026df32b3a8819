import type { Latch } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import { addCell, cellsByName } from "../netlist/cells.ts";
import { BUFFER, type Gate, type Instance, Netlist } from "../netlist/netlist.ts";
import { type Annotations, commentedDirective, isLatchType, readAnnotation } from "../text/annotations.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { isContinued, keywordOf, readContinuation, splitWords } from "../text/words.ts";
import { BulkReader } from "./bulk.ts";

/** Directives that say nothing about the function: attributes, timing, and SIS's notes on state codes. */
const HARMLESS = `cname attr param attrib clock clock_event cycle latch_order code area delay and_gate_delay
wire wire_load_slope max_input_load input_arrival input_drive output_required output_load`;

/** One `.model`, with what only a top model has use for. */
export class BlifModel extends Netlist {
  dontCares: Netlist | undefined;
  readonly annotations: Annotations = { latches: [] };
}

/** Reads one model, up to `.end`, the next `.model` or the end of the input. */
export function* readModel(source: Source): Reading<BlifModel | undefined> {
  const reader = new ModelReader(source);
  for (; source.advance() || (yield* source.next()); reader.readBulk()) {
    const words = splitWords(source.text), { line } = source;
    if (isContinued(words)) yield* readContinuation(source, words);
    if (words.length === 0) reader.readComment();
    else if (!words[0].startsWith(".")) reader.readRow(words, line);
    else {
      const keyword = words[0].toLowerCase();
      if (keyword === ".end") break;
      if (keyword === ".model" && reader.model) {
        source.rewind(line);
        break;
      }
      if (keyword === ".start_kiss") yield* skipStateTable(source);
      else reader.readDirective(keyword, words, line);
    }
  }
  return reader.model;
}

function* skipStateTable(source: Source): Reading<void> {
  const { line } = source;
  while (yield* source.next()) if (keywordOf(source.text) === ".end_kiss") return;
  throw source.error(".start_kiss has no .end_kiss", line);
}

class ModelReader {
  model: BlifModel | undefined;
  readonly #source: Source;
  readonly #bulk: BulkReader;
  readonly #earlyComments: string[][] = [];
  /** The `.names` whose rows are being read, and those rows. */
  #gate: Gate | undefined;
  #cubes: string[] = [];
  #cells: ReturnType<typeof cellsByName> | undefined;

  constructor(source: Source) {
    this.#source = source;
    this.#bulk = new BulkReader(source);
  }

  /** Reads on for as long as the nodes are spelled in the usual way. */
  readBulk(): void {
    if (this.model && this.#bulk.read(this.model.dontCares ?? this.model)) this.#gate = undefined;
  }

  readRow(words: string[], line: number): void {
    const source = this.#source, gate = this.#gate;
    const stray = words.find((word) => /[^01xX2-]/.test(word));
    if (!gate || stray) {
      const expected = gate ? "a row of 0, 1 and -, or a directive" : "a directive such as .names";
      throw source.error(`expected ${expected}, found ${quote(stray ?? words[0])}`, line, stray);
    }
    const value = words.pop()!, cube = words.join("").replace(/[xX2]/g, "-"), width = gate.fanins.length;
    if (cube.length !== width || value !== "0" && value !== "1") {
      throw source.error(
        `a row of ${quote(gate.name!)} needs ${counted(width, "input mark")}, then 0 or 1`,
        line,
      );
    }
    if (this.#cubes.length > 0 && gate.onSet !== (value === "1")) {
      throw source.error(`${quote(gate.name!)} mixes ON-set rows, which end in 1, and OFF-set rows`, line);
    }
    gate.onSet = value === "1";
    this.#cubes.push(cube);
  }

  readComment(): void {
    const words = splitWords(commentedDirective(this.#source.text) ?? "");
    if (words[0]?.toLowerCase() !== ".code") return;
    if (this.model) readAnnotation(words, this.model.annotations);
    else this.#earlyComments.push(words);
  }

  readDirective(keyword: string, words: string[], line: number): void {
    const source = this.#source,
      model = this.model ?? this.#startModel(line),
      netlist = model.dontCares ?? model;
    this.#gate = undefined;
    switch (keyword) {
      case ".names":
        return this.#readNames(netlist, words, line);
      case ".model":
        if (words.length > 1) model.name = words[1];
        return;
      case ".inputs":
      case ".input":
        return words.slice(1).forEach((name) => this.#declareInput(netlist, name, line));
      case ".outputs":
      case ".output":
        return words.slice(1).forEach((name) => netlist.addOutput(netlist.signal(name, line), line));
      case ".conn":
      case ".barbuf":
        if (words.length !== 3) throw source.error(`${keyword} takes two signals`, line);
        return void netlist.addGate(
          netlist.signal(words[2], line),
          [netlist.signal(words[1], line)],
          BUFFER,
          line,
        );
      case ".gate":
        return this.#readGate(netlist, words, line);
      case ".latch":
      case ".subckt":
      case ".exdc":
        if (model.dontCares) throw source.error(`${keyword} cannot stand inside .exdc`, line);
        if (keyword === ".latch") this.#readLatch(model, words, line);
        else if (keyword === ".subckt") model.instances.push(this.#readInstance(model, words, line));
        else model.dontCares = new Netlist(source);
        return;
      case ".blackbox":
        model.blackBox = true;
        return;
      case ".search":
        throw source.error(".search is not supported; join the files with cat, the top model first", line);
      default:
        if (!HARMLESS.split(/\s/).includes(keyword.replace(/^\.(default_)?/, ""))) {
          throw source.error(`unsupported BLIF directive ${quote(words[0])}`, line);
        }
    }
  }

  #startModel(line: number): BlifModel {
    this.model = new BlifModel(this.#source, undefined, line);
    for (const words of this.#earlyComments) readAnnotation(words, this.model.annotations);
    return this.model;
  }

  #declareInput(netlist: Netlist, name: string, line: number): void {
    const signal = netlist.signal(name, line), driver = netlist.drivers[signal];
    const isRepeated = typeof driver === "number" && /^\s*\.inputs?\s/i.test(this.#source.textAt(driver)!);
    if (isRepeated) this.#source.warn(`input ${quote(name)} is already declared on line ${driver}`, line);
    else netlist.addInput(signal, line);
  }

  #readNames(netlist: Netlist, words: string[], line: number): void {
    if (words.length < 2) throw this.#source.error(".names needs the name of its output", line);
    const fanins = new Array<number>(words.length - 2);
    for (let k = 0; k < fanins.length; k++) fanins[k] = netlist.signal(words[k + 1], line);
    const output = netlist.signal(words[words.length - 1], line);
    this.#gate = netlist.addGate(output, fanins, { cubes: this.#cubes = [], onSet: true }, line);
  }

  /** `.latch INPUT OUTPUT [TYPE CLOCK] [INIT]` */
  #readLatch(netlist: Netlist, words: string[], line: number): void {
    const [, next, state, ...rest] = words, init = rest.length % 2 === 1 ? rest.pop()! : "3";
    const type = rest[0]?.toLowerCase(), clocked = rest.length === 2 && rest[1].toUpperCase() !== "NIL";
    if (!state || rest.length > 2 || !/^[0-3]$/.test(init) || type !== undefined && !isLatchType(type)) {
      throw this.#source.error("expected .latch INPUT OUTPUT [fe|re|ah|al|as CLOCK] [0|1|2|3]", line);
    }
    netlist.addRegister({
      next: netlist.signal(next, line),
      state: netlist.signal(state, line),
      init: Number(init) as Latch["init"],
      type,
      clock: clocked ? netlist.signal(rest[1], line) : undefined,
      line,
    });
  }

  #readInstance(netlist: Netlist, [keyword, model, ...pairs]: string[], line: number): Instance {
    if (!model) throw this.#source.error(`${keyword} needs a name`, line);
    const connections = pairs.map((pair): [string, number[]] => {
      const at = pair.indexOf("=");
      if (at < 1) throw this.#source.error(`expected PIN=SIGNAL, found ${quote(pair)}`, line, pair);
      return [pair.slice(0, at), at + 1 < pair.length ? [netlist.signal(pair.slice(at + 1), line)] : []];
    });
    return { model, connections, line };
  }

  #readGate(netlist: Netlist, words: string[], line: number): void {
    const { library } = this.#source.options, instance = this.#readInstance(netlist, words, line);
    const cell = (this.#cells ??= cellsByName(library)).get(instance.model);
    if (cell) return addCell(netlist, cell, instance);
    const cause = library
      ? `is not in library ${quote(library.name)}`
      : "needs its library; give it with --library";
    throw this.#source.error(`cell ${quote(instance.model)} ${cause}`, line, instance.model);
  }
}
