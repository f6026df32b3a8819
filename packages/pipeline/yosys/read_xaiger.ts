import { Aig, mapLiteral } from "@logos-stream/aig/unstable";
import { InputError } from "@logos-stream/mbd-core";
import type { BoxType } from "./libraries.ts";
import { type Box, type Handover, placeBoxes } from "./xaiger.ts";

/** Inputs take no room in the file, so its length does not bound them. */
const MAX_INPUTS = 1 << 24;

/** A place in the file, which errors name. */
class Cursor {
  at = 0;
  #line = 0;
  readonly bytes: Uint8Array;
  readonly #file: string;

  constructor(bytes: Uint8Array, file: string) {
    this.bytes = bytes;
    this.#file = file;
  }

  error(cause: string, at = this.at): InputError {
    return new InputError(`byte ${at}: ${cause}`, { file: this.#file, line: Math.max(1, this.#line) });
  }

  /** The groups of a line that must match `pattern`, as numbers. */
  line(pattern: RegExp, thing: string): number[] {
    this.#line++;
    const end = this.bytes.indexOf(10, this.at);
    const match = end >= 0 && end < this.at + 80 &&
      pattern.exec(String.fromCharCode(...this.bytes.subarray(this.at, end)));
    if (!match) throw this.error(end < 0 ? `the file ends where ${thing} should be` : `expected ${thing}`);
    this.at = end + 1;
    return match.slice(1).map(Number);
  }

  /** Leaves the lines of text. */
  startBinary(): void {
    this.#line++;
  }

  /** A difference between literals: seven bits a byte, the low bits first. */
  delta(): number {
    let value = 0;
    for (let scale = 1; this.at < this.bytes.length; scale *= 128) {
      const byte = this.bytes[this.at++];
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw this.error("the file ends among the gates");
  }
}

interface Section {
  at: number;
  view: DataView;
}

function readGraph(cursor: Cursor): Aig {
  const header = /^aig (\d+) (\d+) 0 (\d+) (\d+)$/;
  const [variables, inputs, outputs, gates] = cursor.line(
    header,
    'a header without latches, such as "aig 3 2 0 1 1"',
  );
  if (variables !== inputs + gates) {
    throw cursor.error(`the header has ${variables} variables for ${inputs + gates} inputs and gates`, 0);
  }
  if (inputs > MAX_INPUTS || outputs + gates > cursor.bytes.length) {
    throw cursor.error("the header counts more than the file can hold", 0);
  }
  const sinks = Array.from({ length: outputs }, () => {
    const [literal] = cursor.line(/^(\d+)$/, "an output's literal");
    if (literal > 2 * variables + 1) throw cursor.error(`there is no literal ${literal}`);
    return literal;
  });
  cursor.startBinary();
  const aig = new Aig(inputs, gates);
  const images = Int32Array.from({ length: variables + 1 }, (_, variable) => 2 * variable);
  for (let variable = inputs + 1; variable <= variables; variable++) {
    const larger = 2 * variable - cursor.delta();
    const smaller = larger - cursor.delta();
    if (!(smaller >= 0 && larger < 2 * variable)) {
      throw cursor.error(`gate ${variable - inputs} has a fanin that does not precede it`);
    }
    images[variable] = aig.and(mapLiteral(images, larger), mapLiteral(images, smaller));
  }
  aig.outputs = sinks.map((literal) => mapLiteral(images, literal));
  return aig;
}

/** The sections by their letters. Free text follows the last. */
function readSections(cursor: Cursor): Map<string, Section> {
  const { bytes } = cursor;
  const letter = (): string => String.fromCharCode(bytes[cursor.at] ?? 0);
  const view = (at: number, length: number): DataView => {
    if (at + length > bytes.length) throw cursor.error(`the file ends inside section "${letter()}"`);
    return new DataView(bytes.buffer, bytes.byteOffset + at, length);
  };
  if (letter() !== "c") throw cursor.error('expected "c" and the extensions after the gates');
  cursor.at++;
  if (letter() === "\n") cursor.at++;
  const sections = new Map<string, Section>();
  while (/[a-zM]/.test(letter())) {
    const length = view(cursor.at + 1, 4).getUint32(0);
    sections.set(letter(), { at: cursor.at, view: view(cursor.at + 5, length) });
    cursor.at += 5 + length;
  }
  return sections;
}

function wordsOf({ view }: Section): number[] {
  return Array.from({ length: view.byteLength >> 2 }, (_, k) => view.getUint32(4 * k));
}

/** A section that is a count and that many words. */
function readList(cursor: Cursor, section: Section | undefined): number[] {
  const [count, ...items] = section ? wordsOf(section) : [0];
  if (count !== items.length) throw cursor.error("this section's count and length disagree", section!.at);
  return items;
}

/** Unlike the words, times are in the byte order of the machine, and every one that Deno runs on is little-endian. */
function readTimes(cursor: Cursor, section: Section | undefined, count: number): number[] {
  if (!section) return new Array(count).fill(0);
  if (section.view.byteLength < 4 * count) throw cursor.error(`expected ${count} times`, section.at);
  const times = Array.from({ length: count }, (_, k) => section.view.getFloat32(4 * k, true));
  if (!times.every(Number.isFinite)) throw cursor.error("a time is no number", section.at);
  return times;
}

function readHierarchy(
  cursor: Cursor,
  section: Section,
  aig: Aig,
  types: Map<number, BoxType>,
): Pick<Handover, "primaryInputs" | "primaryOutputs" | "boxes"> {
  const [version, sources, sinks, primaryInputs, primaryOutputs, count, ...rest] = wordsOf(section);
  if (version !== 1 || rest.length !== 4 * count) throw cursor.error('section "h" is damaged', section.at);
  const boxes = Array.from({ length: count }, (_, k): Box => {
    const [inputs, outputs, type, serial] = rest.slice(4 * k, 4 * k + 4);
    const known = types.get(type);
    if (known?.inputs !== inputs || known.delays.length !== outputs || serial !== k) {
      throw cursor.error(`box ${k} matches no box of the library`, section.at + 29 + 16 * k);
    }
    return { type, serial, inputs, outputs };
  });
  const inputs = boxes.reduce((sum, box) => sum + box.outputs, primaryInputs);
  const outputs = boxes.reduce((sum, box) => sum + box.inputs, primaryOutputs);
  if (
    sources !== inputs || inputs !== aig.inputCount || sinks !== outputs || outputs !== aig.outputs.length
  ) {
    throw cursor.error("the ports and boxes do not add up to the header's inputs and outputs", section.at);
  }
  return { primaryInputs, primaryOutputs, boxes };
}

/** The boxes' functions, which are a graph of their own inside a section. */
function readBoxLogic(cursor: Cursor, section: Section | undefined, outputs: number): Aig | undefined {
  if (!section) return undefined;
  cursor.at = section.at + 5;
  const logic = readGraph(cursor);
  if (logic.outputs.length === outputs && cursor.at <= section.at + 5 + section.view.byteLength) return logic;
  throw cursor.error("expected one function for each output of each box", section.at);
}

/** The first box that depends on itself or on a later one, or -1. */
function firstBoxOutOfOrder(handover: Handover): number {
  const { aig } = handover;
  const lastInput = Int32Array.from({ length: aig.size }, (_, node) => node);
  for (let node = aig.firstAnd; node < aig.size; node++) {
    lastInput[node] = Math.max(lastInput[aig.fanin0(node) >> 1], lastInput[aig.fanin1(node) >> 1]);
  }
  return placeBoxes(handover).findIndex(({ firstSink, inputs, firstSource }) =>
    aig.outputs.slice(firstSink, firstSink + inputs).some((literal) => lastInput[literal >> 1] > firstSource)
  );
}

/** Reads extended AIGER whose boxes are of `types`. An error names the line and the byte. */
export function readXaiger(bytes: Uint8Array, file: string, types: Map<number, BoxType>): Handover {
  const cursor = new Cursor(bytes, file);
  const aig = readGraph(cursor);
  const sections = readSections(cursor);
  const hierarchy = sections.get("h");
  if (!hierarchy) throw cursor.error('expected section "h", which lists the ports and boxes');
  const { primaryInputs, primaryOutputs, boxes } = readHierarchy(cursor, hierarchy, aig, types);
  const registerClasses = readList(cursor, sections.get("r"));
  const initialValues = readList(cursor, sections.get("s"));
  const registers = registerClasses.length;
  if (registers !== initialValues.length || registers > Math.min(primaryInputs, primaryOutputs)) {
    throw cursor.error(
      'sections "r", "s" and "h" disagree about the registers',
      (sections.get("r") ?? hierarchy).at,
    );
  }
  const handover = {
    aig,
    boxLogic: readBoxLogic(cursor, sections.get("a"), aig.inputCount - primaryInputs),
    primaryInputs,
    primaryOutputs,
    boxes,
    registerClasses,
    initialValues,
    arrivalTimes: readTimes(cursor, sections.get("i"), primaryInputs),
    requiredTimes: readTimes(cursor, sections.get("o"), primaryOutputs).map((time) =>
      time > 0 ? time : Infinity
    ),
  };
  const looped = firstBoxOutOfOrder(handover);
  if (looped >= 0) throw cursor.error(`box ${looped} depends on itself or on a later box`, hierarchy.at);
  return handover;
}
