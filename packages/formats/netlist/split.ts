import type { LogicNode, Network } from "@logos-stream/mbd-core";
import { constantValue } from "./signal_names.ts";

/** Yosys makes a look-up table of each node, and refuses one with more inputs than this. */
const MAX_FANINS = 12;

/** Deeper than this, products are only packed and no longer factored, which bounds the recursion. */
const MAX_FACTOR_DEPTH = 24;

/** Literals are twice a signal, plus 1 if complemented. */
type Product = number[];
type Sum = Product[];

function supportOf(sum: Sum): Set<number> {
  const support = new Set<number>();
  for (const product of sum) for (const literal of product) support.add(literal >> 1);
  return support;
}

/** The products of a node, less those that need a signal to be both 0 and 1. */
function sumOf({ cubes, fanins }: LogicNode): Sum {
  return cubes.flatMap((cube) => {
    const literals = new Set<number>();
    for (let k = 0; k < cube.length; k++) {
      if (cube[k] !== "-") literals.add(2 * fanins[k] + Number(cube[k] === "0"));
    }
    return [...literals].some((literal) => literals.has(literal ^ 1)) ? [] : [[...literals]];
  });
}

/** Groups products by the most frequent literal that each has. */
function groupsOf(sum: Sum): Sum[] {
  const counts = new Map<number, number>();
  for (const product of sum) {
    for (const literal of product) counts.set(literal, (counts.get(literal) ?? 0) + 1);
  }
  const groups = new Map<number, Sum>();
  for (const product of sum) {
    const key = product.reduce((best, literal) =>
      (counts.get(literal)! - counts.get(best)! || best - literal) > 0 ? literal : best
    );
    if (!groups.get(key)?.push(product)) groups.set(key, [product]);
  }
  return [...groups.values()];
}

/** Breaks wide sums along their common literals, so that a factored form grows by about a literal a node. */
class Splitter {
  readonly nodes: LogicNode[] = [];
  readonly #inputCount: number;
  /** The literals of the parts that are nodes already. */
  readonly #parts = new Map<string, number>();

  constructor(inputCount: number) {
    this.#inputCount = inputCount;
  }

  add(node: LogicNode): number {
    return this.#inputCount + this.nodes.push(node) - 1;
  }

  nodeOf(sum: Sum): Pick<LogicNode, "fanins" | "cubes"> {
    const fanins = [...supportOf(sum)].sort((a, b) => a - b);
    const cubes = sum.map((product) => {
      const marks = fanins.map(() => "-");
      for (const literal of product) marks[fanins.indexOf(literal >> 1)] = literal & 1 ? "0" : "1";
      return marks.join("");
    });
    return { fanins, cubes };
  }

  /** The same function over few enough signals. */
  narrow(sum: Sum, depth = 0): Sum {
    if (sum.some((product) => product.length === 0)) return [[]];
    if (supportOf(sum).size <= MAX_FANINS) return sum;
    if (sum.length === 1) return [this.#narrowProduct(sum[0])];
    if (depth > MAX_FACTOR_DEPTH) return this.#pack(sum.map((product) => [this.#narrowProduct(product)]));
    const groups = groupsOf(sum);
    if (groups.length > 1) return this.#pack(groups.map((group) => this.narrow(group, depth + 1)));
    const common = sum.reduce((shared, product) => shared.filter(Set.prototype.has, new Set(product)));
    const isCommon = new Set(common);
    const quotient = this.narrow(
      sum.map((product) => product.filter((literal) => !isCommon.has(literal))),
      depth + 1,
    );
    if (supportOf(quotient).size + common.length <= MAX_FANINS) {
      return quotient.map((product) => common.concat(product));
    }
    return [this.#narrowProduct([...common, this.#literalOf(quotient)])];
  }

  #literalOf(sum: Sum): number {
    if (sum.length === 1 && sum[0].length === 1) return sum[0][0];
    const node = this.nodeOf(sum);
    const key = `${node.fanins} ${node.cubes.toSorted()}`;
    if (!this.#parts.has(key)) this.#parts.set(key, 2 * this.add({ ...node, onSet: true }));
    return this.#parts.get(key)!;
  }

  #narrowProduct(product: Product): Product {
    const queue = [...product];
    let at = 0;
    while (queue.length - at > MAX_FANINS) queue.push(this.#literalOf([queue.slice(at, at += MAX_FANINS)]));
    return queue.slice(at);
  }

  /** The sum of narrow terms. Runs of them become nodes, the widest first, until the rest fit in one. */
  #pack(terms: Sum[]): Sum {
    const queue = terms.map((sum) => ({ sum, support: supportOf(sum) }));
    queue.sort((a, b) => b.support.size - a.support.size);
    for (let at = 0;;) {
      const first = at;
      const support = new Set<number>();
      for (; at < queue.length; at++) {
        for (const signal of queue[at].support) support.add(signal);
        if (support.size > MAX_FANINS) break;
      }
      const run = queue.slice(first, at).flatMap(({ sum }) => sum);
      if (at === queue.length) return run;
      const literal = this.#literalOf(run);
      queue.push({ sum: [[literal]], support: new Set([literal >> 1]) });
    }
  }
}

/** The network with each node that is too wide for Yosys spread over several. */
export function splitWideNodes(network: Network): Network {
  const isWide = (node: LogicNode): boolean =>
    node.fanins.length > MAX_FANINS && !node.cell && constantValue(node) === undefined;
  if (!network.nodes.some(isWide)) return network;
  const splitter = new Splitter(network.inputs.length);
  const moved = [...network.inputs.keys()];
  for (const original of network.nodes) {
    const node = { ...original, fanins: original.fanins.map((fanin) => moved[fanin]) };
    moved.push(
      splitter.add(isWide(node) ? { ...node, ...splitter.nodeOf(splitter.narrow(sumOf(node))) } : node),
    );
  }
  return { ...network, nodes: splitter.nodes, drivers: network.drivers.map((driver) => moved[driver]) };
}
