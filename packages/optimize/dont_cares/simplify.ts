import { Aig, FALSE, logicToAig } from "@logos-stream/aig/unstable";
import { diagramWithin } from "@logos-stream/decompose/unstable";
import { LimitError, type Logic, type Network } from "@logos-stream/mbd-core";
import { Manager, type Run } from "@logos-stream/mbd-core/unstable";
import { SumNetwork } from "../network/sum_network.ts";
import type { SumNode } from "../network/sum_node.ts";
import { sweep } from "../network/sweep.ts";
import type { Context } from "./algebra.ts";
import { GlobalDiagrams } from "./global_diagrams.ts";
import { minimizeNode } from "./minimize_node.ts";
import { SatWindow, type WindowSource } from "./sat_window.ts";

/** Diagrams fit if those of the outputs have at most this many nodes, and all that is built the second. */
const MAX_OUTPUT_NODES = 5000, MAX_DIAGRAM_NODES = 500_000;
/** The work that diagrams may take before windows take over, and that windows may take. */
const DIAGRAM_WORK = { fast: 2e6, normal: 1e7, high: 1e8 },
  WINDOW_WORK = { fast: 3e7, normal: 2e8, high: 2e9 };
/** The most passes over the network. A pass that gains nothing is the last. */
const PASSES = { fast: 1, normal: 3, high: 8 };
/** Divisors besides the fanins. */
const MAX_DIVISORS = 24;
/** Readers of one divisor that are tried as divisors; an input may have thousands. */
const MAX_READERS = 40;

/** Options for {@linkcode simplify}. */
export interface SimplifyOptions {
  /** Uses observability don't cares besides the satisfiability ones. */
  observability: boolean;
  /** Uses windows even where diagrams would fit. */
  windowsOnly?: boolean;
}

/** A node's fanins, and the nodes that depend on nothing else: the subset support filter (Saldanha, 1989). */
function divisorsOf(network: SumNetwork, signal: number): number[] {
  const divisors = new Set(network.nodes[signal]!.fanins), limit = divisors.size + MAX_DIVISORS;
  for (const divisor of divisors) {
    let tries = 0;
    for (const reader of network.readers[divisor]) {
      if (divisors.size >= limit || ++tries > MAX_READERS) break;
      if (reader !== signal && network.nodes[reader]!.fanins.every((k) => divisors.has(k))) {
        divisors.add(reader);
      }
    }
  }
  return [...divisors];
}

/** Replaces a node by its best cover, and returns whether there was a better one. */
function improve(
  network: SumNetwork,
  signal: number,
  divisors: readonly number[],
  context: Context,
): boolean {
  const node = network.nodes[signal]!;
  const own = node.fanins.filter((k) => network.readers[k].size === 1 && !network.outputsOf.has(k));
  // A fanin that only this node reads goes with its last literal.
  const costOf = ({ cost, fanins }: SumNode): number =>
    own.reduce((total, k) => total + (fanins.includes(k) ? network.nodes[k]?.cost ?? 0 : 0), cost);
  const isBetter = (a: SumNode, b: SumNode): boolean =>
    a.cost <= node.cost && (costOf(a) - costOf(b) || a.sum.length - b.sum.length) < 0;
  const best = minimizeNode(context, signal, node, divisors).reduce((b, a) => isBetter(a, b) ? a : b, node);
  if (best !== node) network.replace(signal, best);
  return best !== node;
}

/** Improves nodes from the end of `pending` for as long as the diagrams fit, and returns whether they did. */
function passWithDiagrams(
  source: WindowSource,
  manager: Manager,
  pending: number[],
  observability: boolean,
): boolean {
  const { network } = source;
  try {
    const diagrams = new GlobalDiagrams(manager, network, source.dontCares);
    for (; pending.length > 0; pending.pop()) {
      const signal = pending[pending.length - 1];
      if (!network.nodes[signal]) continue;
      const context = diagrams.open(signal, observability);
      if (improve(network, signal, divisorsOf(network, signal), context)) diagrams.update(signal);
    }
    return true;
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}

function passWithWindows(source: WindowSource, pending: readonly number[], observability: boolean): void {
  const { network, budget } = source;
  for (const signal of pending.toReversed()) {
    if (budget.exhausted) return;
    if (!network.nodes[signal]) continue;
    const divisors = divisorsOf(network, signal);
    improve(network, signal, divisors, new SatWindow(source, signal, divisors, observability));
  }
}

function dontCaresOf({ dontCares, inputs, outputs }: Network): Aig {
  if (dontCares) return logicToAig(dontCares, inputs.length);
  return Object.assign(new Aig(inputs.length), { outputs: outputs.map(() => FALSE) });
}

/**
 * Minimizes one node after another with its don't cares, widest first (Jacobi, 1993, section 7.2). They are
 * found anew for each node, so they need not be compatible with those of any other.
 */
export function simplify(given: Network, run: Run, { observability, windowsOnly }: SimplifyOptions): Logic {
  const network = new SumNetwork(given, given.inputs.length), budget = run.budget(run.byEffort(WINDOW_WORK));
  const source = { network, dontCares: dontCaresOf(given), budget, random: run.random() };
  const limits = {
    maxNodes: Math.min(run.maxNodes, MAX_DIAGRAM_NODES),
    budget: run.budget(run.byEffort(DIAGRAM_WORK)),
  };
  let order = windowsOnly ? undefined : diagramWithin(given, MAX_OUTPUT_NODES, run)?.order;
  sweep(network);
  for (let pass = 0, before = Infinity; pass < run.byEffort(PASSES) && network.cost < before; pass++) {
    before = network.cost;
    run.progress("simplifying", before, "literals");
    const width = (signal: number): number => network.nodes[signal]!.fanins.length;
    const pending = network.order().sort((a, b) => width(a) - width(b));
    if (order && !passWithDiagrams(source, new Manager(order, limits), pending, observability)) {
      order = undefined;
    }
    passWithWindows(source, pending, observability);
    sweep(network);
  }
  return network.toLogic();
}
