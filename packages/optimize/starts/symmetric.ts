import { Aig, FALSE, pruneAig, TRUE } from "@logos-stream/aig/unstable";
import { type Diagram, LimitError } from "@logos-stream/mbd-core";
import { Manager, type Run } from "@logos-stream/mbd-core/unstable";
import { addTerms } from "./arithmetic/adder_tree.ts";
import { withDecoder } from "./decoder.ts";
import { outputsAt } from "./function.ts";

/** The most bits that the counts of all groups may have together. */
const MAX_CODE_BITS = 14;
/** Counting fewer literals than this shortens nothing. */
const MIN_GROUP = 3;
/** Work for finding the groups, per node of the diagram. */
const WORK_PER_NODE = 2000;
/** A sorting network grows faster than a counter, and is not built for more literals than this. */
const MAX_SORTED = 64;

/** Literals of inputs, as a graph numbers them, of which only the number that are 1 matters. */
type Group = number[];

function countBits(group: Group): number {
  return 32 - Math.clz32(group.length);
}

function codeBits(groups: Group[]): number {
  return groups.reduce((bits, group) => bits + countBits(group), 0);
}

/** The inputs that matter, in groups. Nothing if no group is worth counting, or they are too many. */
function symmetricGroups(diagram: Diagram, run: Run): Group[] | undefined {
  const budget = run.budget(WORK_PER_NODE * (diagram.nodes.length / 3 + 50));
  const manager = new Manager(diagram.order, { maxNodes: run.maxNodes, budget });
  const groups: Group[] = [];
  try {
    const roots = manager.load(diagram);
    const fix = (f: number, literal: number): number =>
      manager.cofactor(f, (literal >> 1) - 1, literal % 2 === 0);
    const commute = (a: number, b: number): boolean =>
      roots.every((root) => fix(fix(root, a), b ^ 1) === fix(fix(root, a ^ 1), b));
    const support = new Set(diagram.nodes.filter((_, at) => at % 3 === 0));
    for (const input of diagram.order.filter((input) => support.has(input))) {
      const phases = [2 * input + 2, 2 * input + 3];
      const group = groups.find(([first]) => phases.some((literal) => commute(first, literal)));
      if (group) group.push(phases.find((literal) => commute(group[0], literal))!);
      else groups.push([phases[0]]);
      if (codeBits(groups) > MAX_CODE_BITS) return undefined;
    }
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
  return groups.some((group) => group.length >= MIN_GROUP) ? groups : undefined;
}

/** The outputs where, in each group, as many literals are 1 as `counts` says. */
function outputsAtCounts(diagram: Diagram, groups: Group[], counts: number[]): string {
  const point = new Uint8Array(diagram.inputs.length);
  groups.forEach((group, k) => {
    group.forEach((literal, rank) => point[(literal >> 1) - 1] = (rank < counts[k] ? 1 : 0) ^ literal & 1);
  });
  return outputsAt(diagram, point);
}

/** A counter for each group of symmetric inputs, and a decoder of the counts. */
export function countingStart(diagram: Diagram, run: Run, stream: number): Aig | undefined {
  const groups = symmetricGroups(diagram, run);
  if (!groups) return undefined;
  const aig = new Aig(diagram.inputs.length);
  aig.outputs = groups.flatMap((group) =>
    addTerms(aig, group.map((literal) => ({ literal, weight: 1 })), 0, countBits(group))
  );
  const rows = new Map<number, string>();
  for (let code = 0; code < 1 << aig.outputs.length; code++) {
    const counts = groups.map((group, k) =>
      code >> codeBits(groups.slice(0, k)) & (1 << countBits(group)) - 1
    );
    if (counts.every((count, k) => count <= groups[k].length)) {
      rows.set(code, outputsAtCounts(diagram, groups, counts));
    }
  }
  return withDecoder(aig, rows, run, stream);
}

/** Sorts literals in place, ones first, by Batcher's merge exchange. */
function sortLiterals(aig: Aig, wires: number[]): void {
  const top = 1 << 31 - Math.clz32(wires.length - 1);
  for (let bit = top; bit > 0; bit >>= 1) {
    for (
      let span = top, side = 0, distance = bit;
      distance > 0;
      distance = span - bit, span >>= 1, side = bit
    ) {
      for (let k = 0; k + distance < wires.length; k++) {
        if ((k & bit) !== side) continue;
        const [a, b] = [wires[k], wires[k + distance]];
        wires[k] = aig.or(a, b);
        wires[k + distance] = aig.and(a, b);
      }
    }
  }
}

/** For a function that is symmetric in all its inputs: a sorting network, and per output its runs of counts. */
export function sortingStart(diagram: Diagram, run: Run): Aig | undefined {
  const groups = symmetricGroups(diagram, run);
  if (groups?.length !== 1 || groups[0].length > MAX_SORTED) return undefined;
  const aig = new Aig(diagram.inputs.length);
  const sorted = [...groups[0]];
  sortLiterals(aig, sorted);
  const atLeast = [TRUE, ...sorted];
  const rows = atLeast.map((_, count) => outputsAtCounts(diagram, groups, [count]));
  const outputs = diagram.roots.map((_, output) => {
    let literal = FALSE;
    let value = "0";
    rows.forEach((row, count) => {
      if (row[output] === "-" || row[output] === value) return;
      value = row[output];
      literal = value === "1" ? aig.or(literal, atLeast[count]) : aig.and(literal, atLeast[count] ^ 1);
    });
    return literal;
  });
  return pruneAig(aig, outputs);
}
