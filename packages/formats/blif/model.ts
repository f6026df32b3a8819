import type { Latch } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import { Catalog } from "../netlist/catalog.ts";
import { bitsConstant } from "../netlist/constants.ts";
import { BUFFER, type Gate, type Instance, Netlist } from "../netlist/netlist.ts";
import { commentedDirective, isLatchType } from "../text/annotations.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { isContinued, keywordOf, readContinuation, splitWords } from "../text/words.ts";
import { BulkReader } from "./bulk.ts";

/** Directives that say nothing about the function: attributes and timing. */
const HARMLESS = `attrib clock_event cycle area delay and_gate_delay wire wire_load_slope max_input_load
input_arrival input_drive output_required output_load`.split(/\s/);

/** The annotations that BLIF needs. Any other comment that starts with a dot is a line put out of use. */
const NOTES = /^\.(code|clock|port|properties|default)$/;

/** One `.model`, with what only a top model has use for. */
export class BlifModel extends Netlist {
  dontCares: Netlist | undefined;
  listsInputs = false;
  listsOutputs = false;
  /** The latches' states, in the order of the bits of `.code`. */
  latchOrder: string[] | undefined;
}

/** A `.search` line. */
export interface Search {
  name: string;
  source: Source;
  line: number;
}

/** Reads one model, up to `.end`, the next `.model` or the end of the input. */
export function* readModel(source: Source, searches: Search[]): Reading<BlifModel | undefined> {
  const reader = new ModelReader(source);
  let hasTable = false;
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
      if (keyword === ".search") {
        if (words.length < 2) throw source.error(".search needs the name of a file", line);
        searches.push({ name: words.slice(1).join(" ").replace(/^"(.*)"$/, "$1"), source, line });
      } else if (keyword === ".start_kiss") {
        hasTable = true;
        yield* skipStateTable(source);
      } else reader.readDirective(keyword, words, line);
    }
  }
  if (reader.model) reader.model.isTable = hasTable && reader.model.hasNoBody;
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
  /** The `.subckt` or `.gate` that `.cname`, `.param` and `.attr` speak of. */
  #instance: Instance | undefined;

  constructor(source: Source) {
    this.#source = source;
    this.#bulk = new BulkReader(source);
  }

  /** Reads on for as long as the nodes are spelled in the usual way. */
  readBulk(): void {
    if (this.model && this.#bulk.read(this.model.dontCares ?? this.model)) {
      this.#gate = this.#instance = undefined;
    }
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
    if (NOTES.test(words[0]?.toLowerCase())) (this.model?.notes ?? this.#earlyComments).push(words);
  }

  readDirective(keyword: string, words: string[], line: number): void {
    const source = this.#source,
      model = this.model ?? this.#startModel(line),
      netlist = model.dontCares ?? model;
    this.#gate = undefined;
    if (/^\.(cname|param|attr)$/.test(keyword)) return this.#describeInstance(keyword, words, line);
    this.#instance = undefined;
    switch (keyword) {
      case ".names":
        return this.#readNames(netlist, words, line);
      case ".model":
        if (words.length > 1) model.name = words[1];
        return;
      case ".inputs":
      case ".input":
        model.listsInputs ||= netlist === model;
        return words.slice(1).forEach((name) => this.#declareInput(netlist, name, line));
      case ".outputs":
      case ".output":
        model.listsOutputs ||= netlist === model;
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
      case ".clock":
        return words.slice(1).forEach((name) => model.clocks.add(name));
      case ".code":
        return void model.notes.push(words);
      case ".latch_order":
        return void (model.latchOrder = words.slice(1));
      default:
        if (!HARMLESS.includes(keyword.replace(/^\.(default_)?/, ""))) {
          throw source.error(`unsupported BLIF directive ${quote(words[0])}`, line);
        }
    }
  }

  #startModel(line: number): BlifModel {
    this.model = new BlifModel(this.#source, undefined, line);
    for (const words of this.#earlyComments) this.model.notes.push(words);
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
    const latch = { init: Number(init) as Latch["init"], ...(type ? { type } : {}) };
    const [from, to] = [next, state].map((name) => netlist.signal(name, line));
    netlist.addLatch(latch, from, to, clocked ? netlist.signal(rest[1], line) : undefined, line);
  }

  /** Yosys gives a parameter as bits or as a string, in which `#` starts no comment. */
  #describeInstance(keyword: string, [, name, value = ""]: string[], line: number): void {
    const instance = this.#instance;
    if (!instance || name === undefined) return;
    if (keyword === ".cname") instance.name = name;
    else if (keyword === ".attr") {
      if (name === "init" && /^[01x]+$/.test(value)) {
        instance.init = "01x".indexOf(value.at(-1)!) as Latch["init"];
      }
    } else {
      const string = value.startsWith('"') ? /"([^"\\]|\\.)*"/.exec(this.#source.text)?.[0] : undefined;
      if (!string && /^("|$)/.test(value)) throw this.#source.error("expected .param NAME VALUE", line);
      (instance.parameters ??= []).push([
        name,
        string ?? (/^[01xz]+$/.test(value) ? bitsConstant(value) : value),
      ]);
    }
  }

  #readInstance(netlist: Netlist, [keyword, model, ...pairs]: string[], line: number): Instance {
    if (!model) throw this.#source.error(`${keyword} needs a name`, line);
    const connections = pairs.map((pair): [string, number[]] => {
      const at = pair.indexOf("=");
      if (at < 1) throw this.#source.error(`expected PIN=SIGNAL, found ${quote(pair)}`, line, pair);
      return [pair.slice(0, at), at + 1 < pair.length ? [netlist.signal(pair.slice(at + 1), line)] : []];
    });
    return this.#instance = { model, connections, line };
  }

  #readGate(netlist: Netlist, words: string[], line: number): void {
    const { library } = this.#source.options, instance = this.#readInstance(netlist, words, line);
    const catalog = Catalog.of(library);
    const cell = catalog.gate(instance.model);
    if (cell) return catalog.addGate(netlist, cell, instance);
    if (catalog.has(instance.model) && netlist === this.model) {
      return void netlist.instances.push(Object.assign(instance, { isCell: true }));
    }
    const cause = library
      ? `is not in library ${quote(library.name)}`
      : "needs its library; give it with --library";
    throw this.#source.error(`cell ${quote(instance.model)} ${cause}`, line, instance.model);
  }
}
