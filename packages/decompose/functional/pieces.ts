import { variableWord, wordCount } from "@logos-stream/aig/unstable";
import { type Diagram, ONE } from "@logos-stream/mbd-core";
import { overLiterals, type PartialFunction } from "./partial.ts";

/** The top of the diagram below a node, as a function of a few inputs and of the nodes where it stops. */
export interface Piece {
  /** The node's number. */
  readonly root: number;
  /** The numbers of the nodes inside, parents first. */
  readonly inside: readonly number[];
  readonly inputs: readonly number[];
  /** The numbers of the nodes where it stops. Each is the root of another piece. */
  readonly frontier: readonly number[];
}

const FIRST_NODE = 2;

function field({ nodes }: Diagram, node: number, offset: number): number {
  return nodes[3 * (node - FIRST_NODE) + offset];
}

/**
 * Goes down from a node level by level. Takes all that lies below if that has at most `width` inputs, and
 * otherwise stops where the fewest new pieces start, for the inputs taken.
 */
function cutPiece(
  diagram: Diagram,
  root: number,
  width: number,
  levelOf: (node: number) => number,
  isRoot: Uint8Array,
): Piece {
  const inside: number[] = [], inputs: number[] = [];
  let frontier = [root], best = { nodes: 0, inputs: 0, frontier, rating: Infinity };
  while (frontier.length > 0 && inputs.length < width) {
    const level = frontier.reduce((top, node) => Math.min(top, levelOf(node)), Infinity),
      next = new Set<number>();
    inputs.push(diagram.order[level]);
    for (const node of frontier) {
      if (levelOf(node) > level) next.add(node);
      else {
        inside.push(node);
        for (const child of [field(diagram, node, 1) >> 1, field(diagram, node, 2) >> 1]) {
          if (child >= FIRST_NODE) next.add(child);
        }
      }
    }
    frontier = [...next];
    if (inputs.length + frontier.length > width) continue;
    const fresh = frontier.filter((node) => !isRoot[node]).length;
    const rating = frontier.length === 0 ? 0 : (1 + fresh + frontier.length) / inputs.length;
    if (rating <= best.rating) best = { nodes: inside.length, inputs: inputs.length, frontier, rating };
  }
  return {
    root,
    inside: inside.slice(0, best.nodes),
    inputs: inputs.slice(0, best.inputs),
    frontier: best.frontier,
  };
}

/** Covers a diagram with pieces of at most `width` signals, 3 or more. Each comes after those that it reads. */
export function cutIntoPieces(diagram: Diagram, width: number): Piece[] {
  const levels = new Int32Array(diagram.inputs.length),
    isRoot = new Uint8Array(FIRST_NODE + diagram.nodes.length / 3);
  diagram.order.forEach((input, level) => levels[input] = level);
  for (const root of diagram.roots) isRoot[root >> 1] = 1;
  const pieces: Piece[] = [];
  for (let node = isRoot.length - 1; node >= FIRST_NODE; node--) {
    if (!isRoot[node]) continue;
    const piece = cutPiece(diagram, node, width, (node) => levels[field(diagram, node, 0)], isRoot);
    for (const stop of piece.frontier) isRoot[stop] = 1;
    pieces.push(piece);
  }
  return pieces.reverse();
}

/** A piece's function, with X as its don't cares, given the literal of each node of its frontier. */
export function pieceFunction(
  diagram: Diagram,
  piece: Piece,
  frontierLiterals: readonly number[],
): PartialFunction {
  const { inside, inputs, frontier } = piece, nodes = [0, 1, ...frontier, ...inside.toReversed()];
  const slots = new Map(nodes.map((node, slot) => [node, slot])), firstInside = nodes.length - inside.length;
  const local = (edge: number): number => 2 * slots.get(edge >> 1)! + (edge & 1);
  const program = nodes.slice(firstInside).flatMap((node) => [
    inputs.indexOf(field(diagram, node, 0)),
    local(field(diagram, node, 1)),
    local(field(diagram, node, 2)),
  ]);
  // Per local edge, the patterns on which it leads to 1.
  const ones = new Int32Array(2 * nodes.length);
  const on = new Int32Array(wordCount(inputs.length + frontier.length)), off = new Int32Array(on.length);
  ones[ONE] = -1;
  for (let word = 0; word < on.length; word++) {
    for (let k = 0; k < frontier.length; k++) {
      ones[2 * (FIRST_NODE + k) + 1] = ~(ones[2 * (FIRST_NODE + k)] = variableWord(inputs.length + k, word));
    }
    for (let at = 0, edge = 2 * firstInside; at < program.length; at += 3, edge += 2) {
      const select = variableWord(program[at], word), low = program[at + 1], high = program[at + 2];
      ones[edge] = select & ones[high] | ~select & ones[low];
      ones[edge + 1] = select & ones[high ^ 1] | ~select & ones[low ^ 1];
    }
    on[word] = ones[ones.length - 2];
    off[word] = ones[ones.length - 1];
  }
  return overLiterals([...inputs.map((input) => 2 * input + 2), ...frontierLiterals], on, off);
}
