import { type Aig, networkToAig } from "@logos-stream/aig/unstable";
import type { Logic, LogicNode, Network } from "@logos-stream/mbd-core";
import { constantNode, counted, portsOf } from "@logos-stream/mbd-core/unstable";
import * as optimize from "../commands/optimize.ts";
import { applyTransform } from "../jobs/job.ts";
import type { Mapping, MappingOptions } from "./mapping.ts";

/** How large one sum of products may be. */
export interface SumLimits {
  maxInputs: number;
  maxProducts: number;
}

/** Products of a graph's literals, each in ascending order. */
type Sum = number[][];

/** A node's function over earlier nodes: its sum and that of its complement, each if it is within the limits. */
type Forms = [Sum | undefined, Sum | undefined];

/** Multiplying two sums is not tried if it would take more products than this. */
const MOST_PRODUCTS = 1024;

function supportOf(sum: Sum): number[] {
  return [...new Set(sum.flat().map((literal) => literal >> 1))];
}

/** Drops each product that another contains, and each literal whose complement it lies beside in another. */
function simplify(sum: Sum): Sum {
  const kept: Sum = [];
  for (const open = sum.toSorted((a, b) => b.length - a.length); open.length > 0;) {
    const product = open.pop()!;
    const extras = (of: number[], over: number[]): number[] =>
      of.filter((literal) => !over.includes(literal));
    if (kept.some((other) => other.every((literal) => product.includes(literal)))) continue;
    const [needless] = kept.map((other) => extras(other, product))
      .find((rest) => rest.length === 1 && product.includes(rest[0] ^ 1)) ?? [];
    if (needless !== undefined) {
      open.push(product.filter((literal) => literal !== (needless ^ 1)));
      continue;
    }
    for (let k = kept.length - 1; k >= 0; k--) {
      const rest = extras(product, kept[k]);
      if (rest.length === 0 || (rest.length === 1 && kept[k].includes(rest[0] ^ 1))) {
        open.push(...kept.splice(k, 1));
      }
    }
    kept.push(product);
  }
  return kept;
}

function multiply(left: Sum, right: Sum): Sum {
  const products = left.flatMap((a) => right.map((b) => [...new Set([...a, ...b])].sort((x, y) => x - y)));
  return products.filter((product) => product.every((literal, k) => (literal ^ 1) !== product[k + 1]));
}

function conjoin([leftOn, leftOff]: Forms, [rightOn, rightOff]: Forms, limits: SumLimits): Forms {
  const fitting = (sum: Sum): Sum | undefined =>
    sum.length <= limits.maxProducts && supportOf(sum).length <= limits.maxInputs ? sum : undefined;
  const canMultiply = leftOn && rightOn && leftOn.length * rightOn.length <= MOST_PRODUCTS;
  return [
    canMultiply ? fitting(simplify(multiply(leftOn, rightOn))) : undefined,
    leftOff && rightOff && fitting(simplify([...leftOff, ...rightOff])),
  ];
}

/** Each gate takes in the sums of both fanins if the result fits, or else of the one that leaves more room. */
function growSums(aig: Aig, limits: SumLimits): Forms[] {
  const asLeaf = (literal: number): Forms => [[[literal]], [[literal ^ 1]]];
  const forms = Array.from({ length: aig.firstAnd }, (_, node) => asLeaf(2 * node));
  const opened = (
    literal: number,
  ): Forms => [forms[literal >> 1][literal & 1], forms[literal >> 1][~literal & 1]];
  const size = (found: Forms): number => Math.min(...found.map((sum) => sum?.flat().length ?? Infinity));
  for (let node = aig.firstAnd; node < aig.size; node++) {
    const a = aig.fanin0(node);
    const b = aig.fanin1(node);
    let found = conjoin(opened(a), opened(b), limits);
    if (size(found) === Infinity) {
      const halves = [conjoin(opened(a), asLeaf(b), limits), conjoin(asLeaf(a), opened(b), limits)];
      found = halves[size(halves[0]) <= size(halves[1]) ? 0 : 1];
    }
    forms.push(size(found) === Infinity ? conjoin(asLeaf(a), asLeaf(b), limits) : found);
  }
  return forms;
}

/** Covers a graph with sums of products, or their complements, that are within the limits. */
export function coverWithSums(aig: Aig, limits: SumLimits): Logic {
  const forms = growSums(aig, limits);
  const phaseOf = ([on, off]: Forms): number => (on?.length ?? Infinity) <= (off?.length ?? Infinity) ? 0 : 1;
  const sumOf = (node: number): Sum => forms[node][phaseOf(forms[node])]!;
  const isLeaf = new Uint8Array(aig.size);
  const outputs = new Set(aig.outputs);
  for (let node = aig.size - 1; node >= aig.firstAnd; node--) {
    if (!isLeaf[node] && !outputs.has(2 * node) && !outputs.has(2 * node + 1)) continue;
    for (const leaf of supportOf(sumOf(node))) isLeaf[leaf] = 1;
  }

  const nodes: LogicNode[] = [];
  const signals = new Map(aig.inputs().map((literal, k) => [literal, k]));
  const build = (literal: number): number => {
    const node = literal >> 1;
    if (signals.has(literal)) return signals.get(literal)!;
    if (node === 0) nodes.push(constantNode(literal === 1));
    else {
      const leaves = supportOf(sumOf(node));
      const cubes = sumOf(node).map((product) =>
        leaves.map((leaf) => product.includes(2 * leaf) ? "1" : product.includes(2 * leaf + 1) ? "0" : "-")
          .join("")
      );
      const fanins = leaves.map((leaf) => signals.get(2 * leaf)!);
      nodes.push({ fanins, cubes, onSet: phaseOf(forms[node]) === (literal & 1) });
    }
    signals.set(literal, aig.inputCount + nodes.length - 1);
    return signals.get(literal)!;
  };
  for (let node = aig.firstAnd; node < aig.size; node++) if (isLeaf[node]) build(2 * node);
  return { nodes, drivers: aig.outputs.map(build) };
}

/** Restructures a network, and maps it to the sums of products of a PLA or a CPLD. */
export async function toSums(
  source: Network,
  { poolFor, maxInputs, maxProducts, ...options }: MappingOptions & SumLimits,
): Promise<Mapping> {
  const placement = { name: "optimize", pool: poolFor(source, "optimize") };
  const { design, timedOut = false } = await applyTransform(optimize, source, options, placement);
  const logic = coverWithSums(networkToAig(design as Network), { maxInputs, maxProducts });
  const products = logic.nodes.reduce((sum, node) => sum + node.cubes.length, 0);
  const summary = `${counted(logic.nodes.length, "sum")} of ${counted(products, "product")}`;
  return { design: { kind: "network", ...portsOf(source), ...logic }, summary, warnings: [], timedOut };
}
