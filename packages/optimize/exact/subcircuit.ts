import {
  Aig,
  appendAig,
  mapLiteral,
  pruneAig,
  simulateAnd,
  variableWord,
  wordCount,
} from "@logos-stream/aig/unstable";
import { lowestBit, type Random } from "@logos-stream/mbd-core/unstable";
import type { Relation } from "./synthesis.ts";

/** Exact synthesis is slow beyond this many inputs and outputs. */
const MAX_LEAVES = 6;
const MAX_ROOTS = 4;

/** A few gates of a graph, which no path leaves to come back. */
export interface Subcircuit {
  /** In rising order. */
  gates: number[];
  /** The nodes outside that the gates read. */
  leaves: number[];
  /** The gates that something outside reads. */
  roots: number[];
  /** Per node, 1 for the gates and all that depends on them. */
  isAffected: Uint8Array;
}

/** Per node, the gates that read it, and 0 for each output that does. */
export function readersOf(aig: Aig): number[][] {
  const readers = Array.from({ length: aig.size }, (): number[] => []);
  for (let edge = 2 * aig.firstAnd; edge < 2 * aig.size; edge++) {
    readers[aig.fanins[edge] >> 1].push(edge >> 1);
  }
  for (const output of aig.outputs) readers[output >> 1].push(0);
  return readers;
}

function borderOf(aig: Aig, readers: number[][], gates: number[]): Pick<Subcircuit, "leaves" | "roots"> {
  const fanins = new Set(gates.flatMap((gate) => [aig.fanin0(gate) >> 1, aig.fanin1(gate) >> 1]));
  return {
    leaves: [...fanins].filter((node) => !gates.includes(node)),
    roots: gates.filter((gate) => readers[gate].some((reader) => !gates.includes(reader))),
  };
}

/** Grows a subcircuit of `size` gates from a random one, keeping its border short. Nothing if that fails. */
export function growSubcircuit(
  aig: Aig,
  readers: number[][],
  size: number,
  random: Random,
): Subcircuit | undefined {
  const gates = [aig.firstAnd + random.below(aig.andCount)];
  while (gates.length < size) {
    const { leaves } = borderOf(aig, readers, gates);
    const near = new Set([
      ...leaves,
      ...[...gates, ...leaves].flatMap((node) => readers[node].slice(0, size)),
    ]);
    const candidates = [...near].filter((node) => aig.isAnd(node) && !gates.includes(node));
    if (candidates.length === 0) break;
    const lengths = candidates.map((node) => {
      const { leaves, roots } = borderOf(aig, readers, [...gates, node]);
      return leaves.length + roots.length + 1.5 * random.fraction();
    });
    gates.push(candidates[lengths.indexOf(Math.min(...lengths))]);
  }
  gates.sort((a, b) => a - b);
  const { leaves, roots } = borderOf(aig, readers, gates);
  if (leaves.length > MAX_LEAVES || roots.length > MAX_ROOTS) return undefined;
  const isAffected = new Uint8Array(aig.size);
  for (const gate of gates) isAffected[gate] = 1;
  for (let node = gates[0]; node < aig.size; node++) {
    isAffected[node] |= isAffected[aig.fanin0(node) >> 1] | isAffected[aig.fanin1(node) >> 1];
  }
  return leaves.some((leaf) => isAffected[leaf]) ? undefined : { gates, leaves, roots, isAffected };
}

/** The logic within which a subcircuit is judged, on all values of its sources. */
export interface Scope {
  sources: number[];
  /** In rising order. */
  gates: number[];
  /** The nodes whose values must stay, each where its table in `cares` is 1, or else everywhere. */
  observed: number[];
  cares?: Int32Array[];
}

/** What the roots may be for each pattern of the leaves, found by forcing them to every vector in turn. */
export function relationOf(aig: Aig, { leaves, roots, isAffected }: Subcircuit, scope: Scope): Relation {
  const words = wordCount(scope.sources.length);
  const values = new Int32Array(aig.size * words);
  scope.sources.forEach((source, k) => {
    for (let word = 0; word < words; word++) values[source * words + word] = variableWord(k, word);
  });
  for (const gate of scope.gates) simulateAnd(values, words, gate, aig.fanin0(gate), aig.fanin1(gate));
  const right = values.slice();
  const patterns = new Uint8Array(32 * words);
  leaves.forEach((leaf, k) => {
    for (let point = 0; point < patterns.length; point++) {
      patterns[point] |= (right[leaf * words + (point >> 5)] >> point & 1) << k;
    }
  });
  const allowed = new Int32Array(1 << leaves.length).fill(-1);
  for (let vector = 0; vector < 1 << roots.length; vector++) {
    for (const gate of scope.gates) {
      const root = roots.indexOf(gate);
      if (root >= 0) values.fill(-(vector >> root & 1), gate * words, (gate + 1) * words);
      else if (isAffected[gate]) simulateAnd(values, words, gate, aig.fanin0(gate), aig.fanin1(gate));
    }
    for (let word = 0; word < words; word++) {
      let wrong = 0;
      scope.observed.forEach((node, k) => {
        wrong |= (values[node * words + word] ^ right[node * words + word]) & (scope.cares?.[k][word] ?? -1);
      });
      for (; wrong !== 0; wrong &= wrong - 1) {
        allowed[patterns[32 * word + lowestBit(wrong)]] &= ~(1 << vector);
      }
    }
  }
  return { inputCount: leaves.length, outputCount: roots.length, allowed };
}

/** The graph with `replacement`, from the leaves to the roots, in the subcircuit's place. */
export function replaceSubcircuit(
  aig: Aig,
  { gates, leaves, roots, isAffected }: Subcircuit,
  replacement: Aig,
): Aig {
  const result = new Aig(aig.inputCount, aig.andCount);
  const images = new Int32Array(aig.size);
  const copy = (affected: number): void => {
    for (let node = aig.firstAnd; node < aig.size; node++) {
      if (isAffected[node] !== affected || gates.includes(node)) continue;
      images[node] = result.and(mapLiteral(images, aig.fanin0(node)), mapLiteral(images, aig.fanin1(node)));
    }
  };
  images.set(result.inputs(), 1);
  copy(0);
  appendAig(result, replacement, leaves.map((leaf) => images[leaf])).forEach((literal, k) =>
    images[roots[k]] = literal
  );
  copy(1);
  return pruneAig(result, aig.outputs.map((output) => mapLiteral(images, output)));
}
