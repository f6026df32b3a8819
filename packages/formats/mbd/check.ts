import { type Diagram, X } from "@logos-stream/mbd-core";

/** What is wrong with a diagram, and in which of its parts or at which index into its nodes. */
export interface DiagramFault {
  cause: string;
  place: "order" | "roots" | number;
}

/** The first breach of the invariants of {@linkcode Diagram}, on which the kernel relies. */
export function findDiagramFault(
  { inputs, outputs, order, nodes, roots }: Diagram,
): DiagramFault | undefined {
  const levels = new Int32Array(inputs.length).fill(-1), count = nodes.length / 3;
  order.forEach((input, level) => levels[input] = level);
  if (order.length !== inputs.length || levels.includes(-1)) {
    return { cause: "the order must list each input's position once", place: "order" };
  }
  const isEdge = (edge: number, nodeCount: number): boolean =>
    edge >= 0 && edge !== 3 && edge >> 1 < nodeCount + 2;
  const levelOf = (edge: number): number => edge < 4 ? inputs.length : levels[nodes[((edge >> 1) - 2) * 3]];
  const isRepeated = repetitionTest(nodes);

  const faultOf = (index: number): string | undefined => {
    const input = nodes[3 * index], low = nodes[3 * index + 1], high = nodes[3 * index + 2];
    if (input < 0 || input >= inputs.length) return `tests input ${input}, which does not exist`;
    if (!isEdge(low, index) || !isEdge(high, index)) {
      return "has an edge to neither a terminal nor an earlier node";
    }
    if (Math.min(levelOf(low), levelOf(high)) <= levels[input]) {
      return "is not above its children in the order";
    }
    if (low === high) return "has two equal edges";
    if ((high === X ? low : high) & 1) return "complements an edge that must be plain";
    if (isRepeated(index)) return "repeats an earlier node";
  };
  for (let index = 0; index < count; index++) {
    const fault = faultOf(index);
    if (fault) return { cause: `node ${index + 2} ${fault}`, place: index };
  }
  if (roots.length !== outputs.length || !roots.every((root) => isEdge(root, count))) {
    return { cause: "each output needs one root, an edge to a terminal or a node", place: "roots" };
  }
}

/** Returns a test of whether a node equals one tested before, by open addressing in a half-empty table. */
function repetitionTest(nodes: Int32Array): (index: number) => boolean {
  const shift = Math.clz32(nodes.length / 3 + 1) - 1, slots = new Int32Array(2 ** (32 - shift));
  return (index) => {
    const at = 3 * index, input = nodes[at], low = nodes[at + 1], high = nodes[at + 2];
    let slot = Math.imul(Math.imul(Math.imul(input, 0x9e3779b1) + low, 0x85ebca6b) + high, 0xc2b2ae35) >>>
      shift;
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const other = slots[slot] - 1;
      if (nodes[other] === input && nodes[other + 1] === low && nodes[other + 2] === high) return true;
    }
    slots[slot] = at + 1;
    return false;
  };
}
