import type { LogicNode } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import { sortGates } from "../netlist/build.ts";
import { Netlist } from "../netlist/netlist.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { splitWords } from "../text/words.ts";

/** The numbers in an AIGER header. */
export interface Counts {
  variables: number;
  inputs: number;
  latches: number;
  outputs: number;
  gates: number;
  bad: number;
  constraints: number;
  justice: number;
  fairness: number;
}

/**
 * Gates in order, and the literals that leave them. Signal `k` is variable `k + 1`, as in the binary form.
 */
export interface Graph {
  nodes: LogicNode[];
  sinks: number[];
}

/** The cubes of an AND gate, by which of its fanins are complemented. All gates share them. */
const AND_CUBES = [["11"], ["01"], ["10"], ["00"]];

/** Four bytes of seven bits hold any literal within the limit on signals. */
const MAX_DELTA_BITS = 28;

function andNode(left: number, right: number): LogicNode & { fanins: number[] } {
  if (left > 1 && right > 1) {
    const cubes = AND_CUBES[left & 1 | (right & 1) << 1];
    return { fanins: [(left >> 1) - 1, (right >> 1) - 1], cubes, onSet: true };
  }
  const open = [left, right].filter((literal) => literal > 1);
  const cubes = left === 0 || right === 0 ? [] : [open.map((literal) => ~literal & 1).join("")];
  return { fanins: open.map((literal) => (literal >> 1) - 1), cubes, onSet: true };
}

/** Reads a line of `count` literals, and perhaps `optional` more. */
export function* readLiterals(
  source: Source,
  { variables }: Counts,
  thing: string,
  count: number,
  optional = 0,
): Reading<number[]> {
  let words: string[] = [];
  while (words.length === 0) {
    if (!(yield* source.next())) {
      throw source.error(`the file is cut short: it ends where ${thing} should be`);
    }
    words = splitWords(source.text);
  }
  if (words.length < count || words.length > count + optional) {
    throw source.error(`expected ${counted(count, "literal")} for ${thing}, found ${words.length}`);
  }
  return words.map((word) => {
    if (/^\d+$/.test(word) && Number(word) <= 2 * variables + 1) return Number(word);
    throw source.error(
      `expected a literal up to ${2 * variables + 1}, found ${quote(word)}`,
      undefined,
      word,
    );
  });
}

/** Reads the gates of the binary form, each as two differences of seven bits a byte, the low bits first. */
export function* readBinaryGates(source: Source, { inputs, latches, gates }: Counts): Reading<LogicNode[]> {
  const decoder = new GateDecoder(source, inputs + latches, gates);
  while (!decoder.decodeArrived()) {
    if (source.closed) {
      throw source.error(
        `the file is cut short: it ends after ${decoder.nodes.length} of ${gates} gates`,
        decoder.line,
      );
    }
    yield;
  }
  return decoder.nodes;
}

/** Holds its place between chunks, so that the loop over bytes runs outside any generator. */
class GateDecoder {
  readonly nodes: LogicNode[] = [];
  /** The line on which the bytes begin. */
  readonly line: number;
  readonly #source: Source;
  readonly #sources: number;
  readonly #gates: number;
  #delta = 0;
  #bits = 0;
  /** The larger fanin of the gate in hand, once it is known. */
  #larger = -1;

  constructor(source: Source, sources: number, gates: number) {
    this.line = source.line + 1;
    this.#source = source;
    this.#sources = sources;
    this.#gates = gates;
  }

  /** Decodes the bytes that have arrived, and returns whether all gates are read. */
  decodeArrived(): boolean {
    const { nodes } = this, source = this.#source;
    let delta = this.#delta, bits = this.#bits, larger = this.#larger;
    for (let byte; nodes.length < this.#gates && (byte = source.byte()) >= 0;) {
      delta |= (byte & 0x7f) << bits;
      if (byte & 0x80) {
        if ((bits += 7) === MAX_DELTA_BITS) throw this.#damaged();
        continue;
      }
      const literal = (larger < 0 ? 2 * (this.#sources + nodes.length + 1) : larger) - delta;
      if (literal < 0 || larger < 0 && delta === 0) throw this.#damaged();
      if (larger >= 0) nodes.push(andNode(literal, larger));
      larger = larger < 0 ? literal : -1;
      delta = bits = 0;
    }
    [this.#delta, this.#bits, this.#larger] = [delta, bits, larger];
    return nodes.length === this.#gates;
  }

  #damaged(): Error {
    const cause = `gate ${this.nodes.length + 1} has a fanin that does not precede it; the file is damaged`;
    return this.#source.error(cause, this.line);
  }
}

/**
 * Reads the gates of the ASCII form, in any order. `sources` and `sinks` hold a literal and its line each.
 */
export function* readAsciiGates(
  source: Source,
  counts: Counts,
  sources: number[][],
  sinks: number[][],
): Reading<Graph> {
  const netlist = new Netlist(source), signals = new Map<number, number>();
  const renumber = (literal: number, line: number): number => {
    if (literal < 2) return literal;
    const plain = literal - literal % 2;
    if (!signals.has(plain)) signals.set(plain, netlist.addSignal(String(plain), line));
    return 2 * (signals.get(plain)! + 1) + literal % 2;
  };
  const define = (literal: number, line: number): number => {
    if (literal > 1 && literal % 2 === 0) return renumber(literal, line) / 2 - 1;
    throw source.error(`only an even literal from 2 up can be defined, not ${literal}`, line);
  };
  for (const [literal, line] of sources) netlist.addInput(define(literal, line), line);
  const wanted = sinks.map(([literal, line]) => renumber(literal, line));
  for (let k = 0; k < counts.gates; k++) {
    const [own, left, right] = yield* readLiterals(source, counts, "a gate", 3), { line } = source;
    const node = andNode(renumber(left, line), renumber(right, line));
    netlist.addGate(define(own, line), node.fanins, node, line).name = undefined;
  }
  const open = netlist.drivers.indexOf(undefined);
  if (open >= 0) {
    throw source.error(`literal ${netlist.names[open]} is never defined`, netlist.mentions[open]);
  }

  const { nodes, drivers } = sortGates(netlist, netlist.inputs, wanted.map((literal) => (literal >> 1) - 1));
  return {
    nodes,
    sinks: wanted.map((literal, k) => literal < 2 ? literal : 2 * drivers[k] + 2 + literal % 2),
  };
}
