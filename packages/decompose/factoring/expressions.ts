import type { Logic, LogicNode, Network } from "@logos-stream/mbd-core";
import { anonymousPorts, constantNode, pruneLogic } from "@logos-stream/mbd-core/unstable";
import { type Form, substitute } from "../algebra/form.ts";
import { factorSop } from "../algebra/quick_factor.ts";
import { distinctProducts, multiplyProducts, nodeOf, type Product } from "../algebra/sum.ts";

/** A tree of nodes is cut at this height, so that forms may be walked recursively. */
const MAX_TREE_HEIGHT = 12;

/** One equation of a network: a node with the unnamed nodes that only one of its literals reads. */
export interface Expression {
  /** The signal that it defines. */
  signal: number;
  /** The signals that it reads. Variable `k` of the form and input `k` of the function is `leaves[k]`. */
  leaves: number[];
  /** The nodes as they stand, each factored algebraically. */
  form: Form;
  /** Its function, with the design's don't cares if it alone computes an output from the inputs. */
  alone: Network;
}

/** The logic of one signal over `leaves`, which must cut it off from the other inputs. */
function coneOf(logic: Logic, inputCount: number, root: number, leaves: readonly number[]): Logic {
  const moved = new Map(leaves.map((leaf, k) => [leaf, k])), inside = new Set<number>();
  for (const pending = [root]; pending.length > 0;) {
    const signal = pending.pop()!;
    if (moved.has(signal) || inside.has(signal)) continue;
    inside.add(signal);
    for (const fanin of logic.nodes[signal - inputCount].fanins) pending.push(fanin);
  }
  const nodes = [...inside].sort((a, b) => a - b).map((signal, k): LogicNode => {
    const { fanins, cubes, onSet } = logic.nodes[signal - inputCount];
    moved.set(signal, leaves.length + k);
    return { fanins: fanins.map((fanin) => moved.get(fanin)!), cubes, onSet };
  });
  return { nodes, drivers: [moved.get(root)!] };
}

/** A network's equations, each after those that it reads. */
export function* expressionsOf(network: Network): Generator<Expression> {
  const inputCount = network.inputs.length, { nodes, drivers, dontCares } = network;
  const readers = new Int32Array(inputCount + nodes.length), outputs = new Map<number, number[]>();
  for (const { fanins, cubes } of nodes) {
    fanins.forEach((fanin, k) =>
      readers[fanin] += cubes.reduce((uses, cube) => uses + Number(cube[k] !== "-"), 0) || 1
    );
  }
  drivers.forEach((driver, output) => outputs.get(driver)?.push(output) ?? outputs.set(driver, [output]));
  const inlined = new Map<number, { form: Form; leaves: number[]; height: number }>();

  for (let signal = inputCount; signal < readers.length; signal++) {
    const node = nodes[signal - inputCount], below = node.fanins.map((fanin) => inlined.get(fanin));
    const form = substitute(factorSop(node), (k) => below[k]?.form ?? 2 * node.fanins[k]);
    const height = below.reduce((most, tree) => Math.max(most, 1 + (tree?.height ?? 0)), 0);
    let leaves = [...new Set(node.fanins.flatMap((fanin, k) => below[k]?.leaves ?? fanin))];
    for (const fanin of node.fanins) inlined.delete(fanin);
    if (
      node.name === undefined && readers[signal] === 1 && !outputs.has(signal) && height < MAX_TREE_HEIGHT
    ) {
      inlined.set(signal, { form, leaves, height });
      continue;
    }
    let free: Logic | undefined;
    if (dontCares && readers[signal] === 0 && outputs.get(signal)?.length === 1) {
      if (leaves.every((leaf) => leaf < inputCount)) {
        leaves = network.inputs.map((_, input) => input);
        free = coneOf(dontCares, inputCount, dontCares.drivers[outputs.get(signal)![0]], leaves);
      }
    }
    leaves.sort((a, b) => a - b);
    const columns = new Map(leaves.map((leaf, k) => [leaf, k]));
    const logic = coneOf(network, inputCount, signal, leaves);
    yield {
      signal,
      leaves,
      form: substitute(form, (leaf) => 2 * columns.get(leaf)!),
      alone: { kind: "network", ...anonymousPorts(leaves.length, 1), ...logic, dontCares: free },
    };
  }
}

/** Writes forms as nodes: one for each sum, unnamed but for the outermost. */
export class FormWriter {
  readonly #nodes: LogicNode[] = [];
  readonly #inputCount: number;

  constructor(inputCount: number) {
    this.#inputCount = inputCount;
  }

  /** Adds a form whose variables are signals, and returns its own signal. */
  add(form: Form, name?: string): number {
    const terms = typeof form !== "number" && form.operator === "or" ? form.operands : [form];
    const products = terms.map((term) => this.#product(term)).filter((product) => product !== undefined);
    const isTrue = products.some((product) => product.length === 0);
    const node = isTrue ? constantNode(true) : nodeOf(distinctProducts(products));
    return this.#inputCount + this.#nodes.push(name === undefined ? node : { ...node, name }) - 1;
  }

  finish(drivers: number[]): Logic {
    return pruneLogic({ nodes: this.#nodes, drivers }, this.#inputCount);
  }

  #product(term: Form): Product | undefined {
    let product: Product | undefined = [];
    for (const factor of typeof term === "number" ? [term] : term.operands) {
      product &&= multiplyProducts(product, [typeof factor === "number" ? factor : 2 * this.add(factor)]);
    }
    return product;
  }
}
